/*
 * The one walk over a setting's candidates, from the highest precedence down. It serves leaves and
 * branches, and leaves a verdict on each candidate that it reaches. Each has its own `read`
 * function. Wherever else they differ, the walk asks a rule of `differences.ts`.
 */
import { isList, isMapping } from '../data/value';
import type { Problem } from '../issues/problem';
import { isOverride, NO_CANDIDATES, type Candidate, type Verdict } from '../layers/candidate';
import { Unresolved, type Work } from '../references/tasks';
import { defaultOf } from './candidates';
import type { Walk } from './differences';

/**
 * Fills `walk.taken` with the values that count. `overrides` go on top of whichever candidate wins.
 * `failure` is why the branch above could not be fetched.
 */
export function* walkCandidates(
  walk: Walk,
  candidates: readonly Candidate[],
  failure: Problem | undefined,
  overrides = NO_CANDIDATES,
): Work {
  const { choice, rules, context } = walk;
  const onTop = (group: readonly Candidate[]): readonly Candidate[] =>
    overrides.length > 0 ? overrides.concat(group) : group;

  let winner: Candidate | undefined;
  for (const group of groupsOf(candidates, overrides.length > 0)) {
    yield* walkGroup(walk, onTop(group));
    winner = overrides.length > 0 ? walk.taken.find(decidesValue) : walk.taken[0];
    if (winner) break;
  }

  // Where the type has no place for `null`, it says "not set here", and the default counts.
  const isReset = winner?.value === null && !rules.takesNull(choice.declared);
  if (failure && (walk.taken.length === 0 || rules.needsFailedLayer(walk, isReset)))
    throw new Unresolved(failure);
  if (winner && !isReset) return;
  // The branch that could not be fetched might have had a value, so the default must not count.
  if (failure && !winner) return;

  if (isReset) judge(walk.written, 'null');
  const fallback = defaultOf(choice);
  if (!fallback) return;
  context.defaulted.add(choice.declared);
  const group = [fallback];
  choice.candidates = choice.candidates.length > 0 ? choice.candidates.concat(group) : group;
  yield* walkGroup(walk, isReset ? group : onTop(group));
}

/** An override's mapping only changes some keys. Any other value decides what the setting is. */
function decidesValue(candidate: Candidate): boolean {
  return !isOverride(candidate) || !isMapping(candidate.value);
}

/**
 * The candidates in groups, of which only one can win. Config layers make one group, since they
 * merge. Any other candidate stands alone: `APP_DB='{"port":1}'` replaces all that the files say
 * for `db`.
 */
function groupsOf(
  candidates: readonly Candidate[],
  hasOverrides: boolean,
): (readonly Candidate[])[] {
  if (candidates.length < 2) return candidates.length > 0 || hasOverrides ? [candidates] : [];
  const groups: Candidate[][] = [];
  let layers: Candidate[] | undefined;
  for (const candidate of candidates) {
    if (candidate.input.kind !== 'config') {
      layers = undefined;
      groups.push([candidate]);
    } else if (layers) layers.push(candidate);
    else groups.push((layers = [candidate]));
  }
  return groups;
}

/** Reads the candidates of one group in turn, until one leaves no room for those below it. */
function* walkGroup(walk: Walk, group: readonly Candidate[]): Work {
  const { rules, mode } = walk;
  const taken: Candidate[] = (walk.taken = []);
  for (let index = 0; index < group.length;) {
    const written = rules.readTogether(walk, group, index);
    if (rules.isNeedless(walk, written)) return;
    index += rules.countAsRead(written);
    walk.written = written;
    walk.isAppending = mode === 'append' && (taken.length > 0 || index < group.length);

    judge(written, 'used');
    const result = yield* walk.read(walk, written);
    if (!result) {
      judge(written, 'unset');
      if (rules.hidesLowerLayers(walk, written)) return;
      continue;
    }

    const addsUp = mode === 'append' ? isList(result.value) : isMapping(result.value);
    if (taken.length > 0 && !addsUp) {
      // A lower value that cannot be appended to is a mistake, unless it is valid on its own. It
      // takes the place of the lists, so that the check of its type reports it.
      walk.isAppending = false;
      if (mode === 'append' && !rules.isValidBelowList(walk, result)) walk.taken = [result];
      else judge(written, undefined);
      return;
    }
    taken.push(result);
    if (!addsUp) walk.isAppending = false;
    const endsLayer = group[index]?.input !== written[0]!.input;
    if (!addsUp || !rules.leavesRoom(walk, result, endsLayer)) return;
  }
}

function judge(candidates: readonly Candidate[], verdict: Verdict | undefined): void {
  for (const candidate of candidates) candidate.verdict = verdict;
}
