import { holdsLiteral, isAbsent, isList, plain, type Mapping } from '../data/value';
import { Mismatch } from '../isa/type';
import { MASK } from '../issues/issue';
import type { Leaf } from './structure';

/** A copy of a leaf's keys, with a sensitive default masked unless revealed. */
export function metadataOf(leaf: Leaf, reveal = false): Mapping {
  const { default: fallback, examples } = leaf.definition;
  const metadata = plain(leaf.definition) as Mapping;
  if (!isAbsent(fallback))
    metadata.default = leaf.sensitive && !reveal ? MASK : shown(leaf, fallback);
  if (isList(examples)) metadata.examples = examples.map((example) => shown(leaf, example));
  return metadata;
}

/** The declared type decides here too: a default of `1.10` under `Str` is not shown as 1.1. */
function shown({ type }: Leaf, value: unknown): unknown {
  const checked = type && holdsLiteral(value) ? type.check(value) : value;
  return plain(checked instanceof Mismatch ? value : checked);
}
