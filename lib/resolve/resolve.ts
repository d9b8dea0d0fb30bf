import { Heap } from '../data/heap';
import { isMapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { OpenReader } from '../inputs/reader';
import type { Problem } from '../issues/problem';
import type { Report } from '../issues/report';
import { toIssue } from '../issues/wording';
import { entriesAt, placeOf, rootEntries, type Entry } from '../layers/merge';
import { declarationsIn, isCalled, isLeaf, type Declaration } from '../structure/declaration';
import { readFlags } from './argv';
import { childKeys, gatherEntries } from './branch';
import { childChoice, hasFailed, NOT_FETCHED, rootChoice, visit, type Choice } from './choice';
import { reserve, type Context } from './context';
import { Environment } from './environment';
import { Expander, type ExpandOptions } from './expand';
import { resolveLeaf } from './leaf';
import { locate } from './problems';
import { reportStrays } from './strays';
import { Tasks, type Pausing, type Work } from './tasks';

export interface ResolveOptions extends ExpandOptions {
  env_prefix?: string;
  argv?: readonly string[];
  types?: object;
}

/** Works out which settings there are and what value each has, and gives the root's choice. */
export function* resolve(
  structure: Declaration,
  layers: readonly Layer[],
  options: ResolveOptions,
  reader: OpenReader,
  report: Report,
): Pausing<Choice> {
  const root = rootChoice(structure);
  const tasks = new Tasks();
  const environment = new Environment(structure, options.env_prefix, reader, report);
  const context: Context = {
    report,
    tasks,
    environment,
    flags: options.argv && readFlags(structure, options.argv, report),
    expander: new Expander(root, tasks, reader, options, environment.secrets),
    interpolate: options.interpolate,
    keepsInputs: options.types !== undefined,
    heap: new Heap(),
    defaulted: new Set(),
  };
  start(root, rootEntries(layers), context);
  yield* tasks.finish();
  reportProblems(root, report);
  if (report.policy.checksUnusedDefaults) tryDefaults(structure, context);
  if (options.env_prefix !== undefined)
    reportStrays(options.env_prefix, environment, reader, report);
  return root;
}

/** `inherited` is why a branch above could not be fetched. It holds unless a higher layer has a value. */
function start(
  choice: Choice,
  configured: readonly Entry[],
  context: Context,
  inherited?: Problem,
): void {
  reserve(context);
  choice.work = resolveNode(choice, configured, context, inherited);
  context.tasks.advance(choice);
}

function* resolveNode(
  choice: Choice,
  configured: readonly Entry[],
  context: Context,
  inherited?: Problem,
): Work {
  const { declared } = choice;
  let keys: Iterable<string> | undefined;
  try {
    if (isLeaf(declared)) return yield* resolveLeaf(choice, configured, context, inherited);
    yield* gatherEntries(choice, configured, context, inherited);
    keys = childKeys(choice, context);
  } catch (thrown) {
    const [entry] = choice.entries;
    choice.problem = locate(thrown, choice.path, entry && placeOf(entry)).problem;
    // A plain branch has its children whatever happens.
    if (!isLeaf(declared) && !isCalled(declared)) keys = childKeys(choice, context);
  }
  if (!keys) return;
  // A list replaces whole whatever could not be fetched.
  const failure = declared.isList ? undefined : (choice.problem ?? inherited);
  // Text that is yet to be expanded may turn out to be a mapping.
  const mayAdd = (value: unknown): boolean => isMapping(value) || context.expander.expands(value);
  choice.children = new Map();
  for (const key of keys) {
    const child = childChoice(choice, key);
    choice.children.set(key, child);
    const entries = entriesAt(choice.entries, key, isLeaf(child.declared) ? isMapping : mayAdd);
    start(child, entries, context, failure);
  }
}

/** In the order of the tree, however the work went. What the policy defers stays with its node. */
function reportProblems(root: Choice, report: Report): void {
  const reported = new Set([NOT_FETCHED]);
  visit(root, (choice) => {
    const { problem } = choice;
    if (!problem || (choice.trial && problem.code === 'missing_value')) return;
    const deferred = problem !== NOT_FETCHED && report.policy.deferred.includes(problem.code);
    if (deferred && hasFailed(choice)) choice.deferred = toIssue(problem);
    if (!reported.has(problem)) report.add(problem, deferred ? 'ignore' : undefined);
    reported.add(problem);
  });
}

/** Resolves each default that is not in use, on its own. Such a trial fetches nothing. */
function tryDefaults(structure: Declaration, context: Context): void {
  for (const declared of declarationsIn(structure)) {
    if (declared.definition.default === undefined || context.defaulted.has(declared)) continue;
    const choice = { ...rootChoice(declared), trial: true };
    start(choice, [], context);
    reportProblems(choice, context.report);
  }
}
