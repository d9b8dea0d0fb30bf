/*
 * Brings a renamed key to its new place from a branch that was fetched or given as JSON. With
 * `'db.password': 'auth.password'`, the root cannot move the key while `db` is only a reference. So
 * `db` sets the key aside once it has its data, and `auth.password` waits for that.
 */
import type { Problem } from '../issues/problem';
import { isBound, NO_CANDIDATES, type Candidate } from '../layers/candidate';
import { candidatesByKey, nested } from '../layers/merge';
import { NOT_FETCHED, Unresolved, type Work } from '../references/tasks';
import { isLeaf } from '../structure/declaration';
import { collect } from './candidates';
import { ancestorAt, childChoice, depthOf, type Choice } from './choice';
import type { Context } from './context';
import { standsForData } from './evaluate';
import type { Move } from './renamed';
import { isPlainBranch } from './section';

/**
 * What a setting starts from: the candidates that it inherits, and why others could not be fetched.
 */
type Inheritance = [inherited: readonly Candidate[], failure: Problem | undefined];

/**
 * Adds the keys that move to this setting. A plain branch leaves them to its children, so that
 * those which get none need not wait. Any other section takes them itself, since they may turn it
 * on.
 */
export function* withMovedKeys(
  choice: Choice,
  [inherited, failure]: Inheritance,
  { renames }: Context,
): Work<Inheritance> {
  const moved: Candidate[] = [];
  for (const move of choice.isTrial ? [] : renames!.arriving.at(choice).entries) {
    const keysBelow = move.to.slice(depthOf(choice) - move.at.length);
    if (keysBelow.length > 0 && isPlainBranch(choice.declared)) continue;
    for (const { movedOut, problem } of yield* oldBranches(choice, move)) {
      for (const old of movedOut?.get(move) ?? []) moved.push(nested(keysBelow, old));
      movedOut?.delete(move);
      const isUnread = problem === NOT_FETCHED || problem?.code === 'unreadable_reference';
      if (isUnread && keysBelow.length === 0) failure ??= problem;
    }
  }
  // The sort is stable, so the new name wins within one layer.
  const byPrecedence = (a: Candidate, b: Candidate): number => writtenAt(b) - writtenAt(a);
  return [moved.length > 0 ? inherited.concat(moved).sort(byPrecedence) : inherited, failure];
}

function writtenAt({ input }: Candidate): number {
  return (input.original ?? input).precedence;
}

/**
 * Waits for the branches on the old path. It gives up on one that needs the value of `choice`
 * first.
 */
function* oldBranches(choice: Choice, { at, from }: Move): Work<Choice[]> {
  const branches: Choice[] = [];
  let branch: Choice | undefined = ancestorAt(choice, at.length);
  choice.mayStopWaiting = true;
  try {
    for (const key of from) {
      const declared = branch?.declared.children?.get(key);
      if (!declared || isLeaf(declared)) break;
      while (branch!.work) yield branch!;
      branch = branch!.children?.get(key);
      while (branch?.work) yield branch;
      if (branch) branches.push(branch);
    }
  } catch (thrown) {
    if (!(thrown instanceof Unresolved)) throw thrown;
  }
  choice.mayStopWaiting = false;
  return branches;
}

/** Whether a branch's reference may hold an old key whose new place has no value from above it. */
export function mayHoldMovedKey(choice: Choice, reference: Candidate, context: Context): boolean {
  const moves = context.renames?.leaving.at(choice).entries ?? [];
  return moves.some(({ at, to }) => {
    let target = ancestorAt(choice, at.length);
    let above: readonly Candidate[] = target.winners.filter(
      (layer) => writtenAt(layer) >= writtenAt(reference),
    );
    for (const key of to) {
      if (!target.declared.children?.has(key)) return false;
      above = candidatesByKey(above).get(key) ?? NO_CANDIDATES;
      target = childChoice(target, key);
      collect(target, above, context);
      const { declared, candidates } = target;
      const givesWhole = (each: Candidate): boolean =>
        isBound(each) || standsForData(declared, each.value, context);
      if (candidates.some(givesWhole)) return false;
    }
    return above.length === 0;
  });
}
