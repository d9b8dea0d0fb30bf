/* Goes down the structure from the root, and starts a task for each setting. */
import type { Problem } from '../issues/problem';
import { toError } from '../issues/wording';
import { NO_CANDIDATES, placeOf, type Candidate } from '../layers/candidate';
import { candidatesByKey } from '../layers/merge';
import { Unresolved, type Pausing, type Work } from '../references/tasks';
import { declarationsIn, isLeaf } from '../structure/declaration';
import { leaveOutIncomplete } from './bare-items';
import { resolveBranch } from './branch';
import { childChoice, rootChoice, type Choice } from './choice';
import { reserve, type Context } from './context';
import { resolveLeaf } from './leaf';
import { withMovedKeys } from './moved';
import { locate } from './problems';
import { applyRenames } from './renamed';
import { candidatesForRest } from './rest';
import { childKeys, isOn, isPlainBranch } from './section';
import { pickVariant } from './variant';

/** Works out which settings there are and what value each has. A problem stays with its setting. */
export function* resolve(context: Context): Pausing<void> {
  start(context.root, NO_CANDIDATES, context);
  yield* context.tasks.finish();
  if (context.bareItems.length > 0) leaveOutIncomplete(context.bareItems, context.report);
  context.root.steps = context.steps;
  const names = new Set<string>();
  for (const step of context.steps) {
    if (step.kind === 'unset') names.add(step.name);
    else if (step.kind === 'variable' && !step.isOwn) names.add(step.variable.name);
  }
  if (names.size > 0) context.root.referencedVariables = names;
}

/**
 * Resolves each default that is not in use, on its own, to find its mistakes. This fetches nothing.
 */
export function tryDefaults(context: Context): Choice[] {
  const trials: Choice[] = [];
  for (const declared of declarationsIn(context.structure)) {
    if (declared.definition.default === undefined || context.defaulted.has(declared)) continue;
    const trial = { ...rootChoice(declared), isTrial: true };
    trials.push(trial);
    start(trial, NO_CANDIDATES, context);
  }
  return trials;
}

/**
 * `inherited` are the candidates that the branch above hands down. `failure` is why that branch
 * could not be fetched. It becomes the problem of each setting for which nothing else has a value.
 */
function start(
  choice: Choice,
  inherited: readonly Candidate[],
  context: Context,
  failure?: Problem,
): void {
  reserve(context);
  choice.work = resolveSetting(choice, inherited, context, failure);
  context.tasks.advance(choice);
}

function* resolveSetting(
  choice: Choice,
  inherited: readonly Candidate[],
  context: Context,
  failure?: Problem,
): Work {
  const { declared } = choice;
  let keys: readonly string[] | undefined;
  try {
    if (context.renames)
      [inherited, failure] = yield* withMovedKeys(choice, [inherited, failure], context);
    if (isLeaf(declared)) return yield* resolveLeaf(choice, inherited, context, failure);
    yield* resolveBranch(choice, inherited, context, failure);
    if (context.renames) applyRenames(choice, context);
    if (!isOn(choice, context)) return;
    if (declared.variants) yield* resolveTag(choice, context, failure);
    keys = childKeys(choice, context);
  } catch (thrown) {
    const [winner] = choice.winners;
    choice.problem = locate(thrown, choice.path, winner && placeOf(winner)).problem;
    if (context.allowance.isSpent || context.isOutOfMemory) throw toError(choice.problem);
    if (isPlainBranch(declared) && isOn(choice, context)) keys = childKeys(choice, context);
  }
  // A list replaces all lower layers, so its items do not depend on one that could not be fetched.
  if (keys)
    startChildren(choice, keys, context, declared.isList ? undefined : (choice.problem ?? failure));
}

function* resolveTag(choice: Choice, context: Context, failure?: Problem): Work {
  const tag = (choice.tag = childChoice(choice, choice.declared.tag!));
  start(tag, candidatesByKey(choice.winners).get(tag.key) ?? NO_CANDIDATES, context, failure);
  while (tag.work) yield tag;
  if (tag.problem) throw new Unresolved(tag.problem);
  pickVariant(choice, tag, context);
}

function startChildren(
  choice: Choice,
  keys: readonly string[],
  context: Context,
  failure?: Problem,
): void {
  const { declared, tag } = choice;
  if (declared.item) reserve(context, 400 * keys.length);
  const inherited = candidatesByKey(choice.winners);
  if (declared.restKey) inherited.set(declared.restKey, candidatesForRest(choice));
  choice.children = new Map();
  for (const key of keys) {
    const child = key === tag?.key ? tag : childChoice(choice, key);
    choice.children.set(key, child);
    if (child !== tag) start(child, inherited.get(key) ?? NO_CANDIDATES, context, failure);
  }
}
