import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { PARTS } from '../entries/parts';
import { throwIfAny } from '../inputs/options';
import { ConfigError, type Issue } from '../issues/issue';
import { describeThrown, toIssue } from '../issues/wording';
import { readOptions, type Options } from '../load/options';
import { pipeline, type Run } from '../load/pipeline';
import { runAsync } from '../load/run-async';
import { newRun, start } from '../load/running';
import { faultOf } from '../tree/fault';
import type { Node } from '../tree/node';
import type { Flags } from './arguments';
import { asFile, readStructureInput } from './inputs';
import { sourcesWithTimeout } from './timeouts';

interface Loaded {
  /** Absent if the load has failed. */
  root?: Node;
  /** Present if all settings were resolved, even if the load then failed. */
  resolved?: { run: Run; root: Node } | undefined;
  issues: readonly Issue[];
}

/** Loads as much of the configuration as possible, and returns it with all of its issues. */
export async function loadLeniently(
  flags: Flags,
  { runsHooks }: { runsHooks: boolean },
): Promise<Loaded> {
  // A set, because the error of a failed load repeats the warnings that were already sent.
  const issues = new Set<Issue>();
  let resolved: Loaded['resolved'];
  try {
    const options = await lenientOptions(flags, (issue) => issues.add(issue));
    // Remove the hooks but keep their patterns, so a pattern that matches nothing is reported.
    if (options.hooks && !runsHooks)
      options.hooks = Object.fromEntries(Object.keys(options.hooks).map((glob) => [glob, {}]));
    const run = newRun(options);
    if (flags.defer) run.report.policy.deferred = ['missing_value'];
    const root = await runAsync(pipeline(run), options.signal);
    resolved = { run, root };
    if (flags.defer) for (const gap of indexGapsIn(root)) run.report.addIssue(gap);
    start(run, root);
    return { root, resolved, issues: [...issues] };
  } catch (thrown) {
    const text = `a hook threw ${describeThrown(thrown, true)}`;
    const thrownIssues =
      thrown instanceof ConfigError ? thrown.issues : [toIssue({ code: 'callback_failed', text })];
    return { resolved, issues: [...new Set([...issues, ...thrownIssues])] };
  }
}

/**
 * Turns type errors and unknown keys into warnings, whatever the program's own options say. The
 * commands must list every problem, and still show the settings that are valid.
 */
async function lenientOptions(flags: Flags, on_warning: (issue: Issue) => void): Promise<Options> {
  const { structure, options } = await readStructureInput(flags, on_warning);
  const missing = (flags.dotenv ?? []).filter((name) => !existsSync(name));
  throwIfAny(
    missing.map((name) => ({ code: 'file_not_found', text: `file not found: ${resolve(name)}` })),
  );
  const missingFolders = (flags['secrets-dir'] ?? []).filter((name) => !existsSync(name));
  for (const name of missingFolders)
    on_warning(
      toIssue({ code: 'advice', text: `folder not found, and skipped: ${resolve(name)}` }),
    );
  const layers = (flags.config ?? []).map((name) => asFile(name, options));
  const lenient = {
    ...options,
    defer: false,
    on_typecheck_error: 'warn',
    on_unknown_key: options.on_unknown_key === 'ignore' ? 'ignore' : 'warn',
    on_warning,
  };
  const checked = readOptions(PARTS, [structure, layers, lenient], 'async');
  return {
    ...checked,
    sources: sourcesWithTimeout(checked.sources ?? {}, flags.timeout),
    offline: flags['no-references'],
  };
}

/**
 * Finds the gaps in the indexes of lists, such as `SERVERS_2_HOST` with no item 1. A gap has the
 * code `missing_value`, so `--defer` would excuse it. But a gap is a mistake in the input that was
 * given, and must still be reported.
 */
function indexGapsIn(node: Node): Issue[] {
  if (!node.children) return [];
  const gap = node.declared.isList && faultOf(node);
  return [...(gap ? [gap] : []), ...[...node.children.values()].flatMap(indexGapsIn)];
}
