import type { Parts } from '../inputs/parts';
import { ConfigError, type Issue } from '../issues/issue';
import { printable } from '../issues/wording';
import { pipeline, runNow } from '../load/pipeline';
import { runAsync } from '../load/run-async';
import { newRun, start } from '../load/running';
import type { Pausing } from '../references/tasks';
import type { Node } from '../tree/node';
import { builtInFlags, readArguments, type Arguments } from './arguments';
import { missingFiles, withArguments } from './command-line';
import { helpOf } from './help';
import { readScript, type Script } from './options';
import { messageForUser, isAuthorMistake } from './problems';
import { lineWidth, writeLines } from './terminal';

const MAX_LISTED_MISTAKES = 20;

/** Implements `loadScript`. The entry point passes in the `parts` that it includes. */
export function scriptNow(parts: Parts, options: unknown): object {
  return runNow(loadOrExit(readScript(parts, options, 'sync')));
}

/** Implements `loadScriptAsync`. */
export async function scriptLater(parts: Parts, options: unknown): Promise<object> {
  const script = readScript(parts, options, 'async');
  return runAsync(loadOrExit(script), script.options.signal);
}

/**
 * The first load, which exits the process if the user made a mistake. A reload or an override runs
 * the pipeline without this function, and so never exits.
 */
function* loadOrExit(script: Script): Pausing<object> {
  const given = readArgumentsOrExit(script);
  const show = (issue: Issue): void =>
    writeLines('stderr', [
      `${script.name}: warning: ${printable(messageForUser(issue, script, given))}`,
    ]);
  const { on_warning = show } = script.options;
  const warned = new WeakSet<Issue>();
  const run = newRun({
    ...withArguments(script, given),
    on_warning(issue) {
      warned.add(issue);
      on_warning(issue);
    },
  });
  let root: Node;
  try {
    root = yield* pipeline(run);
    run.report.close();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const problems = error.issues.filter((issue) => !warned.has(issue));
    if (problems.some((issue) => isAuthorMistake(issue, script))) throw error;
    const mistakes = problems.map((issue) => messageForUser(issue, script, given));
    exitWithMistakes(script, mistakes);
  }
  return start(run, root);
}

/**
 * Exits on `--help`, on `--version` and on a mistake in the arguments. Nothing is loaded after such
 * a mistake, because the other arguments may have been misread, and would cause misleading errors.
 */
function readArgumentsOrExit(script: Script): Arguments {
  const given = readArguments(script);
  if (given.requests.has('help')) exit(0, helpOf(script, lineWidth()));
  if (given.requests.has('version')) exit(0, [printable(script.version!)]);
  const mistakes = [...given.mistakes, ...missingFiles(script, given)];
  return mistakes.length > 0 ? exitWithMistakes(script, mistakes) : given;
}

function exitWithMistakes(script: Script, mistakes: readonly string[]): never {
  const { name } = script;
  const lines = mistakes.slice(0, MAX_LISTED_MISTAKES).map((text) => `${name}: ${printable(text)}`);
  if (mistakes.length > lines.length) lines.push(`… and ${mistakes.length - lines.length} more`);
  const help = builtInFlags(script).findLast((flag) => flag !== '--version');
  if (help) lines.push(`Try '${name} ${help}' for more information.`);
  exit(2, lines);
}

function exit(code: 0 | 2, lines: readonly string[]): never {
  writeLines(code === 0 ? 'stdout' : 'stderr', lines);
  process.exit(code);
}
