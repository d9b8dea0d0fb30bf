import type { Problem } from '../issues/problem';
import { toError } from '../issues/wording';
import { candidatesByKey, placeOf, type Candidate } from '../layers/merge';
import { Unresolved, type Pausing, type Work } from '../references/tasks';
import { declarationsIn, isLeaf } from '../structure/declaration';
import { gatherEntries } from './branch';
import { childKeys, isOn, isPlain } from './children';
import { childChoice, NO_ENTRIES, rootChoice, type Choice } from './choice';
import { reserve, type Context } from './context';
import { withRenames } from './layering';
import { resolveLeaf } from './leaf';
import { locate } from './problems';
import { sortKeys } from './unknown-keys';
import { pickVariant } from './variant';

/** Works out which settings there are and what value each has. Problems stay with their choices. */
export function* resolve(entries: readonly Candidate[], context: Context): Pausing<void> {
  start(context.root, entries, context);
  yield* context.tasks.finish();
}

/** Resolves each default that is not in use, on its own. Such a trial fetches nothing. */
export function tryDefaults(context: Context): Choice[] {
  const trials: Choice[] = [];
  for (const declared of declarationsIn(context.root.declared)) {
    if (declared.definition.default === undefined || context.defaulted.has(declared)) continue;
    trials.push({ ...rootChoice(declared), trial: true });
    start(trials.at(-1)!, [], context);
  }
  return trials;
}

/** `inherited` is why a branch above could not be fetched. It holds unless a higher layer has a value. */
function start(
  choice: Choice,
  configured: readonly Candidate[],
  context: Context,
  inherited?: Problem,
): void {
  reserve(context);
  choice.work = resolveNode(choice, configured, context, inherited);
  context.tasks.advance(choice);
}

function* resolveNode(
  choice: Choice,
  configured: readonly Candidate[],
  context: Context,
  inherited?: Problem,
): Work {
  const { declared } = choice;
  let keys: Iterable<string> | undefined;
  try {
    if (isLeaf(declared)) return yield* resolveLeaf(choice, configured, context, inherited);
    yield* gatherEntries(choice, configured, context, inherited);
    if (context.renames.length > 0)
      choice.winners = withRenames(choice, choice.winners, context.renames, context.report);
    if (!isOn(choice, context)) return;
    if (declared.variants) yield* resolveTag(choice, context, inherited);
    keys = childKeys(choice, context);
  } catch (thrown) {
    const [entry] = choice.winners;
    choice.problem = locate(thrown, choice.path, entry && placeOf(entry)).problem;
    if (context.expander.allowance.isSpent) throw toError(choice.problem);
    if (isPlain(declared) && isOn(choice, context)) keys = childKeys(choice, context);
  }
  if (!keys) return;
  // A list replaces whole whatever could not be fetched.
  const failure = declared.isList ? undefined : (choice.problem ?? inherited);
  if (declared.item) reserve(context, 400 * (keys as string[]).length);
  const below = candidatesByKey(choice.winners);
  const { children, rest } = choice.declared;
  const others = children && sortKeys(choice, context);
  if (rest) below.set(rest, others!);
  choice.children = new Map();
  for (const key of keys) {
    const child = key === declared.tag ? choice.tag! : childChoice(choice, key);
    choice.children.set(key, child);
    if (child !== choice.tag) start(child, below.get(key) ?? NO_ENTRIES, context, failure);
  }
}

function* resolveTag(choice: Choice, context: Context, inherited?: Problem): Work {
  const tag = (choice.tag = childChoice(choice, choice.declared.tag!));
  start(tag, candidatesByKey(choice.winners).get(tag.key) ?? NO_ENTRIES, context, inherited);
  while (tag.work) yield tag;
  if (tag.problem) {
    // A key that no variant has is wrong whichever it is, and may be the tag misspelt.
    if (tag.problem.code === 'missing_value') sortKeys(choice, context);
    throw new Unresolved(tag.problem);
  }
  pickVariant(choice, tag, context);
}
