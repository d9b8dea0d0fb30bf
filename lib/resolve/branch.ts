/*
 * Finds the data that counts for a branch or a section. Its children then choose within that data.
 */
import { inert, isBlank, isMapping, mapScalars, OutsideText } from '../data/value';
import { readJson } from '../isa/outside';
import type { Problem } from '../issues/problem';
import { candidateOf, isOverride, placeOf, type Candidate, type Input } from '../layers/candidate';
import { appended, merge, withValue } from '../layers/merge';
import { PRECEDENCE } from '../providers/precedence';
import { asList } from '../references/lists';
import { scopeOf } from '../references/scope';
import type { Work } from '../references/tasks';
import { declarationsIn } from '../structure/declaration';
import { collect } from './candidates';
import type { Choice } from './choice';
import type { Context } from './context';
import { BRANCH, newWalk, type Walk } from './differences';
import {
  expand,
  follow,
  isOutsideValue,
  isReferenceFor,
  noteVariable,
  standsForData,
} from './evaluate';
import { locate } from './problems';
import { moveOut } from './renamed';
import { walkCandidates } from './walk';

/** Items and the keys of a `Rest` take about this many times the memory of their data. */
const WEIGHT_OF_ITEMS = 32;

/** Sets `choice.winners` to that data, with each reference replaced by what it gives. */
export function* resolveBranch(
  choice: Choice,
  inherited: readonly Candidate[],
  context: Context,
  failure?: Problem,
): Work {
  collect(choice, inherited, context);
  const { candidates } = choice;
  const overrides = candidates.filter(isOverride);
  const others = overrides.length > 0 ? candidates.filter((each) => !isOverride(each)) : candidates;
  const walk = newWalk(choice, context, BRANCH, read);
  try {
    yield* walkCandidates(walk, others, failure, overrides);
  } finally {
    // After a failure too, since the children still take what the higher layers have.
    const { taken, mode } = walk;
    choice.winners = mode === 'append' && taken.length > 1 ? [appended(taken)] : taken.slice();
    if (context.renames) moveOut(choice, context);
  }
}

function* read(walk: Walk, written: readonly Candidate[]): Work<Candidate | undefined> {
  const { choice, context } = walk;
  const top = written[0]!;
  const candidate = written.length > 1 ? withValue(top, merge(written)) : top;
  if (!isOutsideValue(candidate) && !standsForData(choice.declared, candidate.value, context)) {
    const { kind, reference } = top.input;
    if (reference && choice.declared.isList && isMapping(top.value))
      return withValue(top, asList(top.value));
    if (kind === 'config' || kind === 'override') return top;
    return candidateOf(top.value, { ...top.input, ...precedenceWithin(top.input) });
  }
  choice.winners = walk.taken;
  try {
    return yield* dataOf(choice, candidate, context);
  } catch (thrown) {
    throw locate(thrown, choice.path, placeOf(candidate));
  }
}

/**
 * For the settings within a branch, the data in its flag, its variable or its default counts as
 * config. So `APP_DB_HOST` takes precedence over the host in `--db='{"host":"a"}'`.
 */
function precedenceWithin(input: Input): Input {
  const { kind, precedence, original = input } = input;
  return kind === 'config' || kind === 'override'
    ? { kind, precedence, original }
    : { kind: 'config', precedence: Math.min(precedence, PRECEDENCE.dataOfSection), original };
}

/** The data that a reference, a variable or a text stands for, unless that is nothing. */
function* dataOf(
  choice: Choice,
  candidate: Candidate,
  context: Context,
): Work<Candidate | undefined> {
  const { interpolator, allowance, steps } = context;
  const { declared } = choice;
  const { input } = candidate;
  // A YAML block leaves a line end after a placeholder.
  const value = typeof candidate.value === 'string' ? candidate.value.trim() : candidate.value;
  const isFetched = isReferenceFor(declared, value, context);
  noteVariable(candidate, choice, context);
  if (!isFetched && !interpolator) steps.push({ kind: 'text', scope: scopeOf(choice), value });
  const found = yield* (isFetched ? follow : expand)(value, choice, context);
  if (found === undefined || isBlank(found)) return undefined;

  const parse = (): unknown => {
    const json = found instanceof OutsideText ? readJson(found) : undefined;
    // A store may keep every value as text, so each value of its mapping is read like a variable.
    const data = json === undefined ? mapScalars(found, inert) : inert(json);
    return declared.isList && (isFetched || input.reference) ? asList(data) : data;
  };
  // Data that many sections repeat counts against the load's allowance. A leaf counts its own value.
  const weight = declarationsIn(declared).some(({ item, restKey }) => item ?? restKey)
    ? WEIGHT_OF_ITEMS
    : 0;
  return candidateOf(allowance.share(found, declared, parse, weight), {
    ...precedenceWithin(input),
    place: placeOf(candidate),
    isOutside: true,
    reference: isFetched ? choice.reference : input.reference,
    isHidden: isFetched || input.isHidden || declared.holdsSecret,
    isForeign:
      isFetched ||
      input.isForeign ||
      (declared.holdsSecret && interpolator?.templates.isPlaceholder(value)),
  });
}
