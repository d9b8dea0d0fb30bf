import { isAbsent } from '../data/value';
import type { Place, Reference } from '../issues/problem';
import { looseEntry, merge, type Entry } from '../layers/merge';
import type { Leaf } from '../structure/structure';

/** What won for one leaf. */
export interface Choice {
  leaf: Leaf;
  /** What was written: several entries only where mappings merge. */
  entries: readonly Entry[];
  overridden: boolean;
  /** The written or fetched value, and in the end the checked one. */
  value: unknown;
  /** The last reference that was followed. */
  reference?: Reference;
  /** What that reference's source did, unless it left the leaf to its default. */
  fetched?: Fetched;
}

/** The outcome of asking a source. It is filled in once `pending`, which never rejects, is over. */
export interface Fetched {
  value?: unknown;
  failure?: { thrown: unknown };
  pending?: PromiseLike<void>;
}

/** Work that pauses for the choices whose sources have yet to answer. */
export type Pausing<Result> = Generator<Choice[], Result, void>;

const DEFAULT: Place = { kind: 'default' };

/** Takes what was given, or else the default. */
export function choose(leaf: Leaf, given: readonly Entry[]): Choice {
  const top = given[0]?.value;
  // `null` is a value only for a type that has a place for it. Otherwise it says "not set here".
  const overridden = top === null ? isAbsent(leaf.type?.check(null, true)) : top !== undefined;
  const written = overridden || (top === null && leaf.definition.default === undefined);
  const entries = written ? given : [looseEntry(leaf.definition.default, DEFAULT)];
  return { leaf, entries, overridden, value: merge(entries) };
}
