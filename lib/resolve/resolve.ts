import { Heap } from '../data/heap';
import { isMapping } from '../data/value';
import { readFlags } from '../flags/flags';
import type { Layer } from '../inputs/input';
import type { Problem } from '../issues/problem';
import type { Report } from '../issues/report';
import { toIssue } from '../issues/wording';
import { entriesAt, placeOf, rootEntries, type Entry } from '../layers/merge';
import { Expander } from '../references/expand';
import type { Fetcher } from '../references/sources';
import { NOT_FETCHED, Tasks, type Pausing, type Work } from '../references/tasks';
import { declarationsIn, isCalled, isLeaf, type Declaration } from '../structure/declaration';
import { Bindings } from '../variables/bindings';
import type { Variables } from '../variables/lookup';
import { reportStrays } from '../variables/strays';
import { childKeys, gatherEntries } from './branch';
import { childChoice, hasFailed, rootChoice, visit, type Choice } from './choice';
import { reserve, type Context } from './context';
import { resolveLeaf } from './leaf';
import { locate } from './problems';
import { valueAt } from './setting';

export interface ResolveOptions {
  env_prefix?: string;
  argv?: readonly string[];
  interpolate?: boolean;
  types?: object;
}

/** Works out which settings there are and what value each has, and gives the root's choice. */
export function* resolve(
  structure: Declaration,
  layers: readonly Layer[],
  variables: Variables,
  fetcher: Fetcher,
  { env_prefix, argv, interpolate, types }: ResolveOptions,
  report: Report,
): Pausing<Choice> {
  const root = rootChoice(structure);
  const tasks = new Tasks();
  const bindings = new Bindings(structure, env_prefix, variables, report);
  const settings = { structure, valueAt: valueAt.bind(null, root) };
  const context: Context = {
    report,
    tasks,
    variables,
    bindings,
    flags: argv && readFlags(structure, argv, report),
    expander: new Expander(settings, tasks, variables, fetcher, interpolate, bindings.secrets),
    interpolate,
    keepsInputs: types !== undefined,
    heap: new Heap(),
    defaulted: new Set(),
  };
  start(root, rootEntries(layers), context);
  yield* tasks.finish();
  reportProblems(root, report);
  if (report.policy.checksUnusedDefaults) tryDefaults(structure, context);
  // Which items there are is not known unless references are fetched.
  const owners = fetcher.offline ? new Map<string, Declaration>() : bindings.owners;
  if (env_prefix !== undefined) reportStrays(env_prefix, owners, variables, report);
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
