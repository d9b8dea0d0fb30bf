import { append, isList, isMapping, put, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { Place, Reference } from '../issues/problem';
import type { Variable } from '../variables/variable';

/** What one layer says at one path. Lists of entries always have the highest priority first. */
export interface Candidate {
  value: unknown;
  input: Pick<Layer, 'placeOf' | 'isBare'> & Provenance;
  holder: object;
  key: string;
  /** What each key of its value stands for, if that was put together and is in no document. */
  parts?: ReadonlyMap<string, Candidate> | undefined;
}

/** How the data of an entry came, if not in a config file or object. */
export interface Provenance {
  /** Whether it is an override's, and so outranks flags and variables. */
  isForced?: boolean;
  isOutside?: boolean;
  /** What gave it, if it was fetched. */
  reference?: Reference;
  /** Whether it came as one value for a branch, and may be a secret. None of it is told. */
  hidden?: boolean;
  /** Whether it is all that a source or a variable holds, which may be more than is asked of it. */
  foreign?: boolean;
  /** The variable that it is, for the setting that binds it. */
  variable?: Variable;
}

export function rootEntries(layers: readonly Layer[]): Candidate[] {
  return layers.map((layer) => ({ value: layer.data, input: layer, holder: layer.data, key: '' }));
}

/** An entry that stands in no document: a variable, a flag, a default, or what was fetched. */
export function looseEntry(
  value: unknown,
  place: Place,
  provenance?: Omit<Candidate['input'], 'placeOf'>,
): Candidate {
  return { value, input: { ...provenance, placeOf: () => place }, holder: place, key: '' };
}

/** What every layer says one level down, by key, in the order in which the layers bring keys in. */
export function candidatesByKey(parents: readonly Candidate[]): Map<string, Candidate[]> {
  const byKey = new Map<string, Candidate[]>();
  for (const { value: holder, input: layer, parts } of parents.toReversed()) {
    parts?.forEach((part, key) => append(byKey, key, part));
    if (parts || (!isMapping(holder) && !isList(holder))) continue;
    for (const key of Object.keys(holder)) {
      const value = (holder as Mapping)[key];
      // `undefined` says nothing.
      if (value !== undefined) append(byKey, key, { value, input: layer, holder, key });
    }
  }
  if (parents.length > 1) for (const entries of byKey.values()) entries.reverse();
  return byKey;
}

/** What one entry says one level down. */
export function partsOf(entry: Candidate): Map<string, Candidate> {
  return new Map(Array.from(candidatesByKey([entry]), ([key, [part]]) => [key, part!]));
}

/** An entry with other keys, each of which keeps its own place. */
export function withParts(
  entry: Candidate,
  given: Iterable<readonly [string, Candidate]>,
  value: object = {},
): Candidate {
  const parts = new Map(given);
  parts.forEach((part, key) => put(value, key, part.value));
  return { ...entry, value, parts };
}

/** An entry for a mapping in which these keys lead to what `entry` has. */
export function nested(keys: readonly string[], entry: Candidate): Candidate {
  return keys.reduceRight((inner, key) => withParts(entry, [[key, inner]]), entry);
}

/** The entry with only some of its keys, if it is a mapping. */
export function pick(entry: Candidate, keeps: (key: string) => boolean): Candidate {
  return isMapping(entry.value)
    ? withParts(
        entry,
        [...partsOf(entry)].filter(([key]) => keeps(key)),
      )
    : entry;
}

/** Those that count. This is the merge rule: mappings add up, and anything else replaces all below it. */
export function mergingTogether(entries: readonly Candidate[]): readonly Candidate[] {
  const end = entries.length > 1 ? entries.findIndex(({ value }) => !isMapping(value)) : -1;
  return end < 0 ? entries : entries.slice(0, Math.max(end, 1));
}

/** The value that entries which count add up to. */
export function merge(entries: readonly Candidate[]): unknown {
  if (entries.length < 2) return entries[0]?.value;
  const merged: Mapping = {};
  for (const [key, below] of candidatesByKey(entries))
    put(merged, key, merge(mergingTogether(below)));
  return merged;
}

export function placeOf({ input: layer, holder, key }: Candidate): Place {
  return layer.placeOf(holder, key);
}

/** Where the part of a merged value that `steps` lead to was written, as nearly as is known. */
export function placeWithin(
  entries: readonly Candidate[],
  [step, ...rest]: readonly (string | number)[],
): Place {
  const below = step !== undefined && candidatesByKey(entries).get(String(step));
  return below ? placeWithin(mergingTogether(below), rest) : placeOf(entries[0]!);
}
