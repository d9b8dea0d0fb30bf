import { check } from '../isa/check';
import type { Type } from '../isa/parse';
import { isAbsent } from '../isa/scalars';
import type { Place, Reference } from '../issues/problem';
import { looseEntry, merge, type Entry } from '../layers/merge';
import type { Leaf } from '../structure/structure';
import { referenceIn, type Fetch, type Fetcher } from './references';

/** What won for one leaf. */
export interface Choice {
  leaf: Leaf;
  /** What was written: several entries only where mappings merge. */
  entries: readonly Entry[];
  overridden: boolean;
  /** The written or fetched value, and in the end the checked one. */
  value: unknown;
  /** The last reference that was followed. */
  reference: Reference | undefined;
  /** Set while that reference decides the value. */
  fetch: Fetch | undefined;
}

const DEFAULT: Place = { kind: 'default' };

/** Takes what was given, or else the default, and starts the fetch if that is a reference. */
export function choose(leaf: Leaf, given: readonly Entry[], fetcher: Fetcher): Choice {
  const { type, definition } = leaf;
  const top = given[0]?.value;
  // `null` is a value only for a type that has a place for it. Otherwise it says "not set here".
  const overridden = top === null ? takesNull(type) : top !== undefined;
  const written = overridden || (top === null && definition.default === undefined);
  const entries = written ? mergeable(given, type) : [looseEntry(definition.default, DEFAULT)];
  const value = merge(entries);
  const reference = type && referenceIn(value, type);
  return {
    leaf,
    entries,
    overridden,
    value,
    reference,
    fetch: reference && fetcher.fetch(reference),
  };
}

function takesNull(type: Type | undefined): boolean {
  return type !== undefined && isAbsent(check(type, null, true));
}

/** A whole reference stands for one value, so it does not merge with a mapping of data. */
function mergeable(entries: readonly Entry[], type: Type | undefined): readonly Entry[] {
  if (entries.length < 2 || !type) return entries;
  const index = entries.findIndex(({ value }) => referenceIn(value, type));
  if (index < 0 || (index > 0 && referenceIn(merge(entries), type))) return entries;
  return entries.slice(0, Math.max(index, 1));
}

/** Takes a source's answer. Gives true if that leads on to a default which is a reference too. */
export function receive(choice: Choice, fetcher: Fetcher): boolean {
  const { value, failure } = choice.fetch!;
  choice.value = value ?? undefined;
  if (failure || !isAbsent(value) || !choice.overridden) return false;
  const fallback = choose(choice.leaf, [], fetcher);
  Object.assign(choice, fallback, { reference: fallback.reference ?? choice.reference });
  return fallback.fetch !== undefined;
}
