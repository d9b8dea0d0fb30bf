/*
 * Applies the option `renamed` to a branch's data. This cannot be done to the layers beforehand,
 * since fetched data arrives only in the walk. Flags and variables translate their own names.
 */
import { append, isMapping } from '../data/value';
import { placeOf, type Candidate } from '../layers/candidate';
import { nested, entriesOf, withEntries } from '../layers/merge';
import { pathOf } from '../structure/paths';
import { PatternIndex } from '../structure/pattern-index';
import type { Rename } from '../structure/renames';
import { ancestorAt, depthOf, type Choice } from './choice';
import type { Context } from './context';

/** A rename, and its place in the order in which renames are applied. */
export interface Move extends Rename {
  order: number;
}

export interface Renames {
  byOldPath: PatternIndex<Move>;
  /** The renames that lead out of a branch, under each branch that they leave. */
  leaving: PatternIndex<Move>;
  /** The same renames, under each branch that they enter and under their new path. */
  arriving: PatternIndex<Move>;
}

/** What a layer had under an old name. */
type Taken = [move: Move, old: Candidate];

export function indexRenames(renames: readonly Rename[]): Renames {
  const moves = renames.map((rename, order) => ({ ...rename, order }));
  const along = (keysOf: (move: Move) => string[]): PatternIndex<Move> =>
    PatternIndex.of(
      moves
        .filter(leavesBranch)
        .flatMap((move) =>
          keysOf(move).map(
            (_, index, keys) => [move.at.concat(keys.slice(0, index + 1)), move] as const,
          ),
        ),
    );
  return {
    byOldPath: PatternIndex.of(moves.map((move) => [move.at.concat(move.from), move])),
    leaving: along(({ from }) => from.slice(0, -1)),
    arriving: along(({ to }) => to),
  };
}

function leavesBranch({ from, to }: Rename): boolean {
  return from.length > 1 && from[0] !== to[0];
}

/**
 * What a layer has under an old name counts under the new one, just below the rest of that layer.
 */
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

/** Sets aside the old keys that have arrived in this branch from outside, and belong in another. */
export function moveOut(choice: Choice, context: Context): void {
  const oldPaths = context.renames!.byOldPath.at(choice);
  const depth = depthOf(choice);
  const applies = (move: Move): boolean => move.at.length < depth && leavesBranch(move);
  const taken: Taken[] = [];
  choice.winners = choice.winners.map((layer) =>
    layer.input.isOutside ? takeOut(layer, oldPaths, applies, taken) : layer,
  );
  for (const [move, old] of taken) {
    noteOldKey(choice, move, old, context);
    append((choice.movedOut ??= new Map<Rename, Candidate[]>()), move, old);
  }
}

function noteOldKey(
  choice: Choice,
  { at, from, to }: Move,
  old: Candidate,
  { oldKeys }: Context,
): void {
  const { path } = ancestorAt(choice, at.length);
  const [oldPath, newPath] = [pathOf(from, path), pathOf(to, path)];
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
  const entries = entriesOf(candidate);
  for (const [key, part] of entries) {
    const below = oldPaths.below(key);
    const move = below.entries.find(applies);
    if (move) taken.push([move, part]);
    const remainder = move ? undefined : takeOut(part, below, applies, taken);
    if (remainder === part) continue;
    if (remainder?.entries!.size) entries.set(key, remainder);
    else entries.delete(key);
  }
  return taken.length > takenBefore ? withEntries(candidate, entries) : candidate;
}
