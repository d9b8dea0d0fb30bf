import { equal } from '../data/equal';
import { holds, isAbsent, isList, isLiteral, mapScalars, plain, type Mapping } from '../data/value';
import { Mismatch, type Type } from '../isa/type';
import { MASK } from '../issues/issue';
import { isLeaf, type Declaration } from './declaration';

/** A copy of the keys of a leaf or a section. What may hold a secret is masked unless revealed. */
export function metadataOf(declared: Declaration, reveal = false): Mapping {
  const { definition, type, sensitive, holdsSecret } = declared;
  const show = (value: unknown): unknown => {
    if (holdsSecret && !reveal) return MASK;
    return plain(type && holds(value, isLiteral) ? displayForm(value, type) : value);
  };
  const metadata = plain(definition) as Mapping;
  if (!isLeaf(declared)) delete metadata.fields;
  if ((declared.item ?? declared).variants) delete metadata.variants;
  if (sensitive && declared.isa) metadata.sensitive ||= true;
  if (!isAbsent(definition.default)) metadata.default = show(definition.default);
  // An example of a secret is too often the secret.
  const { examples } = definition;
  if (!isAbsent(examples))
    metadata.examples = isList(examples) ? examples.map(show) : show(examples);
  return metadata;
}

/**
 * Plain data that the type reads as it reads `value`. So `1.10` under `Str` is not shown as 1.1, nor
 * `1.50` under `Duration[s]` as 1500.
 */
function displayForm(value: unknown, type: Type): unknown {
  const checked = type.check(value);
  if (checked instanceof Mismatch) return value;
  const asWritten = mapScalars(value, (scalar) =>
    isLiteral(scalar) ? (scalar.text ?? scalar.value) : scalar,
  );
  const readsBack = (shown: unknown): boolean => equal(type.check(shown), checked);
  return [checked, plain(value), asWritten].find(readsBack) ?? checked;
}
