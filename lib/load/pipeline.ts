import { checkRecord } from '../checks/checks';
import { checkRules } from '../checks/rules';
import { readFlags } from '../flags/flags';
import type { Files } from '../inputs/files';
import { readInput, type Layer, type Reader } from '../inputs/input';
import { isFile, toList } from '../inputs/options';
import { openReader } from '../inputs/reader';
import { doubtfulMode } from '../issues/policy';
import type { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { STACKS } from '../layers/stack';
import type { Fetcher } from '../references/sources';
import type { Pausing } from '../references/tasks';
import { openContext, type Inputs } from '../resolve/context';
import { resolve, tryDefaults } from '../resolve/resolve';
import { declarationsIn } from '../structure/declaration';
import { readStructure } from '../structure/structure';
import { matchHooks } from '../tree/hooks';
import { Node } from '../tree/node';
import { Variables } from '../variables/lookup';
import { Naming } from '../variables/names';
import { dotenvSets, folderSets, type VariableSet } from '../variables/sets';
import { fetchSets } from './dotenv';
import type { Options } from './options';

/** One run of the pipeline: its inputs, and the problems that it has found. */
export interface Run {
  options: Options;
  files: Files;
  report: Report;
  fetcher: Fetcher;
  /** Absent until they have been read. An override builds a new tree from these same inputs. */
  inputs?: Inputs;
  isReload: boolean;
  /** When the run began, as `Date.now()`. */
  began: number;
}

/** Reads the inputs and builds the tree. The caller must close the report. */
export function* pipeline(run: Run): Pausing<Node> {
  run.inputs = yield* readInputs(run);
  return yield* buildTree(run);
}

function* readInputs(run: Run): Pausing<Inputs> {
  const { options, files, report } = run;
  const doubt = doubtfulMode(options);
  if (doubt) report.add(doubt);
  const naming = new Naming(options);
  const hasSets = options.dotenv !== undefined || options.secrets_dir !== undefined;
  const sets = hasSets ? yield* readSets(run, naming) : [];
  const variables = new Variables(options.env, sets, naming.hasSeparator);
  const reader = openReader(options.parts, options, files, variables.textOf);
  const declared = report.attempt(() => readInput(options.structure, 'structure', reader));
  const structure = declared && readStructure(declared, options.types, report);
  const layers = [...toList(options.config)]
    .reverse()
    .flatMap((input) => readLayers(input, reader, run));
  report.stopIfFailed();
  const misplaced = options.misplaced?.find((key) => !structure!.children!.has(key));
  if (misplaced) {
    const text = `'${misplaced}' is taken as a key of the config, and not as an option`;
    report.add({ code: 'advice', text, fix: 'options go third: load(structure, config, options)' });
  }
  const { argv } = options;
  const inputs: Inputs = {
    structure: structure!,
    overrides: [],
    setFlags: argv && ((flags) => readFlags(flags, argv)),
    variables,
    naming,
    bindsVariables:
      naming.stems.length + sets.length > 0 || declarationsIn(structure!).some(({ env }) => env),
    layers,
    files,
  };
  return options.adaptInputs?.(inputs, reader) ?? inputs;
}

/** The dotenv files and secrets folders, highest precedence first. */
function* readSets(
  { options, files, report, fetcher }: Run,
  naming: Naming,
): Pausing<VariableSet[]> {
  const dotenv = toList(options.dotenv);
  const context = { fetcher, variables: new Variables(options.env), steps: [] };
  const fetched = yield* fetchSets(dotenv, context, report);
  const ofDotenv = dotenv.flatMap((given) =>
    isFile(given) ? dotenvSets([given], files) : (fetched.get(given) ?? []),
  );
  return [...ofDotenv.reverse(), ...folderSets(toList(options.secrets_dir), naming.stems, files)];
}

/** Resolves and checks what a run has read. In `overrides`, the newest comes first. */
export function* buildTree(
  { options, inputs, fetcher, report }: Run,
  overrides: readonly Layer[] = [],
): Pausing<Node> {
  const { parts, hooks, rules } = options;
  const context = openContext({ ...inputs!, overrides }, fetcher, options, report);
  const { root } = context;
  yield* resolve(context);
  checkRecord(report.policy.checksUnusedDefaults ? tryDefaults(context) : [], context);
  if (rules) checkRules(root, rules, report);
  return new Node(root, {
    hooks: hooks ? matchHooks(hooks, root, report, parts) : undefined,
    masksUnasked: report.policy.masksUnasked,
  });
}

function readLayers(input: unknown, reader: Reader, { files, report, isReload }: Run): Layer[] {
  if (input === undefined) return [];
  const stack = STACKS.get(input as object)?.(isReload ? files : undefined);
  if (!stack) return report.attempt(() => [readInput(input, 'config', reader)]) ?? [];
  for (const [path, content] of stack.files.seen) files.seen.set(path, content);
  // `layers` has already warned of these, but this load's policy may make them errors.
  for (const issue of stack.warned)
    report.addIssue(issue, report.policy.severities[issue.code] === 'fail' ? 'fail' : 'ignore');
  return stack.layers;
}

export function runNow<Result>(work: Pausing<Result>): Result {
  const step = work.next();
  if (step.done) return step.value;
  const { path, reference } = step.value[0]!;
  // Leave out the ref. It may contain a secret, and that is known only after resolving.
  const text = `source '${reference.source}' is asynchronous`;
  throw toError({ code: 'async_source', path, text, fix: 'use loadAsync instead of load' });
}
