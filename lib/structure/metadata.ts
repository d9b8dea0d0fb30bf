import { equal } from '../data/equal';
import { holds, isAbsent, isList, isLiteral, mapScalars, plain, type Mapping } from '../data/value';
import { Mismatch, type Type } from '../isa/type';
import { MASK } from '../issues/issue';
import { isLeaf, type Declaration } from './declaration';

/**
 * A copy of the definition of a leaf or section, without its fields and variants. If it may hold a
 * secret, its default and examples are masked unless `reveal` is true.
 */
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
  // Examples are masked too, because people often use the real secret as the example.
  const { examples } = definition;
  if (!isAbsent(examples))
    metadata.examples = isList(examples) ? examples.map(show) : show(examples);
  return metadata;
}

/**
 * Finds plain data to show for `value`, such that the type reads it back as the same value. For
 * example, `1.10` under `Str` is not shown as 1.1, and `1.50` under `Duration[s]` is not shown as
 * 1500.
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
