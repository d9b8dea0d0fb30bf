import type { Parts } from '../inputs/parts';
import { ConfigError, type Issue } from '../issues/issue';
import { printable, toIssue } from '../issues/wording';
import { pipeline, runNow } from '../load/pipeline';
import { runAsync } from '../load/run-async';
import { newRun, start } from '../load/running';
import type { Pausing } from '../references/tasks';
import type { Node } from '../tree/node';
import { adviceOn } from './advice';
import { readArguments, type Arguments } from './arguments';
import { withArguments } from './command-line';
import { exitWithMistakes, exitWithOutput } from './exit';
import { helpOf } from './help';
import { mistakesIn } from './mistakes';
import { readScript, type Script } from './options';
import { flagsKeptByNpm, strandedFlag } from './package-manager';
import { messageForUser, isAuthorMistake } from './problems';
import { lineWidth, writeLines } from './terminal';

/** Implements `loadScript`. The entry point passes in the `parts` that it includes. */
export function scriptNow(parts: Parts, options: unknown): object {
  const script = readScript(parts, options, 'sync');
  return runNow(loadOrExit(script, readArguments(script)));
}

/** Implements `loadScriptAsync`. */
export async function scriptLater(parts: Parts, options: unknown): Promise<object> {
  const script = readScript(parts, options, 'async');
  return runAsync(loadOrExit(script, readArguments(script)), script.options.signal);
}

/**
 * The first load, which exits the process if the user made a mistake. A reload or an override runs
 * the pipeline without this function, and so never exits.
 */
export function* loadOrExit(script: Script, given: Arguments): Pausing<object> {
  const show = (issue: Issue): void =>
    void writeLines('stderr', [
      `${script.name}: warning: ${printable(messageForUser(issue, script, given))}`,
    ]);
  const { on_warning = show } = script.options;
  checkArguments(script, given, (text) => on_warning(toIssue({ code: 'advice', text })));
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
function checkArguments(script: Script, given: Arguments, advise: (text: string) => void): void {
  if (given.requests.has('help')) exitWithOutput(script, helpOf(script, lineWidth()));
  if (given.requests.has('version')) exitWithOutput(script, [printable(script.version!)]);
  const stranded = strandedFlag(script);
  // In `-- a -n`, the `--` may be meant, so a script with no commands still runs.
  const isCertain = stranded?.position === 1 || script.command !== undefined;
  if (stranded && isCertain) exitWithMistakes(script, [stranded.message]);
  if (stranded) advise(stranded.message);
  flagsKeptByNpm(script, given).forEach((text) => advise(text));
  const mistakes = mistakesIn(script, given);
  if (mistakes.length > 0) exitWithMistakes(script, mistakes);
  adviceOn(script, given).forEach((text) => advise(text));
}
