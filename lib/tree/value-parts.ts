/* Takes the value of a leaf apart, because each key of a mapping can come from another input. */
import { equal } from '../data/equal';
import { isAbsent, isBlank, isMapping, own } from '../data/value';
import type { Candidate } from '../layers/candidate';
import { candidatesByKey } from '../layers/merge';
import type { Choice } from '../resolve/choice';

/** A leaf's value, or the value of one key within it. */
export interface Part {
  value: unknown;
  /** The key, unless this is the whole value. */
  key?: string;
  /** The first is the candidate that gave it. For a missing key, they are those of its mapping. */
  winners: readonly Candidate[];
}

export function isFilled(value: unknown): boolean {
  return !isAbsent(value) && !isBlank(value);
}

/** Each part of a leaf that had a value and has changed, with what is in its place now. */
export function changedParts(previous: Choice, current: Choice): Iterable<[Part, Part]> {
  const whole = ({ value, winners }: Choice): Part => ({ value, winners });
  return changesWithin(whole(previous), whole(current));
}

function* changesWithin(before: Part, after: Part): Generator<[Part, Part]> {
  if (isMapping(before.value) && isMapping(after.value)) {
    const [oldPartAt, newPartAt] = [partsOf(before), partsOf(after)];
    for (const key of Object.keys(before.value))
      yield* changesWithin(oldPartAt(key), newPartAt(key));
  } else if (isFilled(before.value) && !equal(before.value, after.value)) yield [before, after];
}

function partsOf({ value, winners }: Part): (key: string) => Part {
  const byKey = candidatesByKey(winners);
  // The candidate of fetched or parsed data does not show its keys.
  const wholes = winners.filter(({ input }) => !input.keys);
  return (key) => ({
    value: isMapping(value) ? own(value, key) : undefined,
    key,
    winners: byKey.get(key) ?? wholes,
  });
}
