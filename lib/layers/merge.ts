/* The merge rule, and the ways to take a candidate apart by its keys and put it together again. */
import { append, isList, isMapping, put, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { Place } from '../issues/problem';
import { candidateOf, CONFIG_PRECEDENCE, placeOf, type Candidate, type Kind } from './candidate';

/**
 * The candidates for the root: one for each layer, each with one less precedence than the one
 * before.
 */
export function rootCandidates(
  layers: readonly Layer[],
  kind: Kind = 'config',
  precedence = CONFIG_PRECEDENCE,
): Candidate[] {
  return layers.map(({ data, placeOf, isBare }, index) =>
    candidateOf(data, { kind, precedence: precedence - index, placeOf, isBare }),
  );
}

/**
 * The candidates one level down, by key. The keys are in the order in which the layers bring them
 * in.
 */
export function candidatesByKey(parents: readonly Candidate[]): Map<string, Candidate[]> {
  const byKey = new Map<string, Candidate[]>();
  for (const { value: holder, input, entries } of parents.toReversed()) {
    entries?.forEach((part, key) => append(byKey, key, part));
    if (entries || (!isMapping(holder) && !isList(holder))) continue;
    for (const key of Object.keys(holder)) {
      const value = (holder as Mapping)[key];
      // A key whose value is `undefined` counts as absent.
      if (value !== undefined)
        append(byKey, key, { value, input, holder, key, verdict: undefined });
    }
  }
  // The copy also drops the spare room of a list that was pushed to. The record keeps these lists.
  if (parents.length > 1)
    byKey.forEach((candidates, key) => byKey.set(key, candidates.toReversed()));
  return byKey;
}

/** What one candidate has one level down. */
export function entriesOf(candidate: Candidate): Map<string, Candidate> {
  return new Map(Array.from(candidatesByKey([candidate]), ([key, [part]]) => [key, part!]));
}

/** A candidate from the same place, with another value. */
export function withValue({ input, holder, key }: Candidate, value: unknown): Candidate {
  return { value, input, holder, key, verdict: undefined };
}

/** A candidate with other keys, each of which keeps its own place. */
export function withEntries(
  candidate: Candidate,
  given: Iterable<readonly [string, Candidate]>,
  value: object = {},
): Candidate {
  const entries = new Map(given);
  entries.forEach((part, key) => put(value, key, part.value));
  return { ...withValue(candidate, value), entries };
}

/** Wraps a candidate in mappings: the keys `a` and `b` make `{ a: { b: value } }`. */
export function nested(keys: readonly string[], candidate: Candidate): Candidate {
  return keys.reduceRight((inner, key) => withEntries(candidate, [[key, inner]]), candidate);
}

/** The candidate with only some of its keys, if it is a mapping. */
export function pick(candidate: Candidate, keeps: (key: string) => boolean): Candidate {
  if (!isMapping(candidate.value)) return candidate;
  const kept = [...entriesOf(candidate)].filter(([key]) => keeps(key));
  return withEntries(candidate, kept);
}

/** One list with the items of all, those of the lowest layer first. */
export function appended(lists: readonly Candidate[]): Candidate {
  const items = lists.toReversed().flatMap((list) => [...entriesOf(list).values()]);
  const top = lists.find(({ input }) => input.isHidden) ?? lists[0]!;
  const entries = items.map((item, index) => [String(index), item] as const);
  return withEntries(top, entries, []);
}

/**
 * The candidates from `start` on that make one value. This is the merge rule: mappings add up, and
 * any other value replaces all below it.
 */
export function mergingTogether(candidates: readonly Candidate[], start = 0): readonly Candidate[] {
  let end = start;
  while (isMapping(candidates[end]?.value)) end++;
  end = Math.max(end, start + 1);
  return start === 0 && end >= candidates.length ? candidates : candidates.slice(start, end);
}

/** The value of candidates that merge together. */
export function merge(candidates: readonly Candidate[]): unknown {
  if (candidates.length < 2) return candidates[0]?.value;
  const merged: Mapping = {};
  for (const [key, below] of candidatesByKey(candidates))
    put(merged, key, merge(mergingTogether(below)));
  return merged;
}

/** Where one key of a candidate's mapping was written. */
export function placeOfKey({ value, input, entries }: Candidate, key: string): Place {
  return placeOf(
    entries?.get(key) ?? { value, input, holder: value as object, key, verdict: undefined },
  );
}

/** Where the part of a merged value that the steps lead to was written, as nearly as is known. */
export function placeWithin(
  candidates: readonly Candidate[],
  [step, ...laterSteps]: readonly (string | number)[],
): Place {
  const below = step !== undefined && candidatesByKey(candidates).get(String(step));
  return below ? placeWithin(mergingTogether(below), laterSteps) : placeOf(candidates[0]!);
}
