/*
 * Applies the option `renamed` to a branch's data. This cannot be done to the layers beforehand, since
 * fetched data arrives only in the walk. Flags and variables translate their own names.
 */
import { isMapping } from '../data/value';
import { placeOf, type Candidate } from '../layers/candidate';
import { nested, partsOf, withParts } from '../layers/merge';
import { pathOf } from '../structure/paths';
import { matches } from '../structure/patterns';
import type { Choice } from './choice';
import type { Context } from './context';

/** What a layer has under an old name counts under the new one, just below the rest of that layer. */
export function applyRenames(choice: Choice, { renames, oldKeys }: Context): void {
  for (const { at, from, to } of renames) {
    if (!matches(at, choice)) continue;
    choice.winners = choice.winners.flatMap((layer) => {
      const [remainder, old] = takeOut(layer, from);
      if (!old) return layer;
      const [oldPath, newPath] = [pathOf(from, choice.path), pathOf(to, choice.path)];
      oldKeys.push({ oldPath, newPath, place: placeOf(old) });
      return [remainder, nested(to, old)];
    });
  }
}

/** Splits off what the keys lead to. A mapping that held nothing else is removed too. */
function takeOut(
  candidate: Candidate,
  [key, ...laterKeys]: readonly string[],
): [remainder: Candidate, taken?: Candidate] {
  if (!isMapping(candidate.value) || !Object.hasOwn(candidate.value, key!)) return [candidate];
  const parts = partsOf(candidate);
  const part = parts.get(key!);
  const [remainder, taken] =
    part && laterKeys.length > 0 ? takeOut(part, laterKeys) : [undefined, part];
  if (!taken) return [candidate];
  if (remainder?.parts!.size) parts.set(key!, remainder);
  else parts.delete(key!);
  return [withParts(candidate, parts), taken];
}
