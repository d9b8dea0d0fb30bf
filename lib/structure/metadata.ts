import { holds, isAbsent, isList, isLiteral, plain, type Mapping } from '../data/value';
import { Mismatch } from '../isa/type';
import { MASK } from '../issues/issue';
import { isLeaf, type Declaration } from './declaration';

/** A copy of the keys of a leaf or a section. What may hold a secret is masked unless revealed. */
export function metadataOf(declared: Declaration, reveal = false): Mapping {
  const { definition, type, sensitive, holdsSecret } = declared;
  const shown = (value: unknown): unknown => {
    if (holdsSecret && !reveal) return MASK;
    // The declared type decides here too: a default of `1.10` under `Str` is not shown as 1.1.
    const checked = type && holds(value, isLiteral) ? type.check(value) : value;
    return plain(checked instanceof Mismatch ? value : checked);
  };
  const metadata = plain(definition) as Mapping;
  if (!isLeaf(declared)) delete metadata.fields;
  if (sensitive && declared.isa) metadata.sensitive ||= true;
  if (!isAbsent(definition.default)) metadata.default = shown(definition.default);
  // An example of a secret is too often the secret.
  const { examples } = definition;
  if (!isAbsent(examples))
    metadata.examples = isList(examples) ? examples.map(shown) : shown(examples);
  return metadata;
}
