/*
 * Applies the option `renamed` to a branch's data. This cannot be done to the layers beforehand, since
 * fetched data arrives only in the walk. Flags and variables translate their own names.
 */
import { isMapping } from '../data/value';
import { placeOf, type Candidate } from '../layers/candidate';
import { nested, partsOf, withParts } from '../layers/merge';
import { pathOf } from '../structure/paths';
import { PatternIndex } from '../structure/pattern-index';
import type { Rename } from '../structure/renames';
import type { Choice } from './choice';
import type { Context } from './context';

/** A rename, and its place in the order in which renames are applied. */
export interface Move extends Rename {
  order: number;
}

export interface Renames {
  byOldPath: PatternIndex<Move>;
}

/** What a layer had under an old name. */
type Taken = [move: Move, old: Candidate];

export function indexRenames(renames: readonly Rename[]): Renames {
  const moves = renames.map((rename, order) => ({ ...rename, order }));
  return { byOldPath: PatternIndex.of(moves.map((move) => [[...move.at, ...move.from], move])) };
}

/** What a layer has under an old name counts under the new one, just below the rest of that layer. */
export function applyRenames(choice: Choice, context: Context): void {
  const oldPaths = context.renames!.byOldPath.at(choice);
  const depth = depthOf(choice);
  // What one rename has moved may be moved again by a later one.
  const withNewNames = (layer: Candidate, after: number): Candidate[] => {
    const taken: Taken[] = [];
    const applies = ({ at, order }: Move): boolean => at.length === depth && order > after;
    const remainder = takeOut(layer, oldPaths, applies, taken);
    taken.sort(([a], [b]) => a.order - b.order);
    for (const [move, old] of taken) noteOldKey(choice, move, old, context);
    const moved = taken
      .reverse()
      .flatMap(([{ to, order }, old]) => withNewNames(nested(to, old), order));
    return [remainder, ...moved];
  };
  choice.winners = choice.winners.flatMap((layer) => withNewNames(layer, -1));
}

/** `at` is the branch that contains both paths. */
function noteOldKey(at: Choice, { from, to }: Move, old: Candidate, { oldKeys }: Context): void {
  const [oldPath, newPath] = [pathOf(from, at.path), pathOf(to, at.path)];
  oldKeys.push({ oldPath, newPath, place: placeOf(old) });
}

/**
 * The candidate without its old keys, which go to `taken`. A mapping that held nothing else is
 * removed too.
 */
function takeOut(
  candidate: Candidate,
  oldPaths: PatternIndex<Move>,
  applies: (move: Move) => boolean,
  taken: Taken[],
): Candidate {
  if (oldPaths.isEmpty || !isMapping(candidate.value)) return candidate;
  const takenBefore = taken.length;
  const parts = partsOf(candidate);
  for (const [key, part] of parts) {
    const below = oldPaths.below(key);
    const move = below.entries.find(applies);
    if (move) taken.push([move, part]);
    const remainder = move ? undefined : takeOut(part, below, applies, taken);
    if (remainder === part) continue;
    if (remainder?.parts!.size) parts.set(key, remainder);
    else parts.delete(key);
  }
  return taken.length > takenBefore ? withParts(candidate, parts) : candidate;
}

function depthOf({ parent }: Choice): number {
  return parent ? depthOf(parent) + 1 : 0;
}
