import { isPromise } from '../data/value';
import type { Snapshot } from '../inputs/content';
import { optionProblems, throwIfAny } from '../inputs/options';
import type { ConfigError } from '../issues/issue';
import { describeThrown, toError, toIssue } from '../issues/wording';
import type { Pausing } from '../references/tasks';
import { changesBetween, type Changes } from '../tree/changes';
import { lostSecrets } from '../tree/lost-secrets';
import type { Node } from '../tree/node';
import { Routes } from '../tree/routes';
import { show } from '../tree/show';
import { notifyListeners } from './listeners';
import { nextRun } from './next-run';
import { SIGNAL, type Signal } from './options';
import { pipeline, type Run } from './pipeline';
import { runAsync } from './run-async';
import { runningOf, type Running } from './running';

export interface ReloadOptions {
  /** Rejects the reload at once when it aborts, and nothing changes. */
  signal?: Signal | undefined;
}

/** The result of a successful reload. */
export interface Outcome {
  paths: string[];
  /** What `on_load` hooks threw. The new values are live all the same. */
  thrown: unknown[];
}

/**
 * Reads every input and reference again, swaps the whole tree in at once, and gives the paths that
 * changed. If that would bring a new type or read problem, it rejects and nothing changes.
 */
export function reload(config: object, options: ReloadOptions | undefined): Promise<string[]>;
export function reload(config: object): Promise<string[]>;
export async function reload(config: object, options?: ReloadOptions): Promise<string[]> {
  const running = runningOf(config);
  // As in `process.on('SIGHUP', …)`, a caller may pass on a signal's name or an index.
  if (typeof options === 'object') throwIfAny(optionProblems(options ?? {}, { signal: SIGNAL }));
  const { paths, thrown } = await loadAgain(
    running,
    (rejected) => warnOf(running, callbackFailed(rejected)),
    options?.signal,
  );
  if (thrown.length > 0) throw thrown[0];
  return paths;
}

/** `onRejection` is called when an asynchronous hook fails. Such hooks are not awaited. */
export async function loadAgain(
  running: Running,
  onRejection: (thrown: unknown) => void,
  signal?: Signal,
  pinned?: Snapshot,
): Promise<Outcome> {
  const number = ++running.started;
  const run = nextRun(running, pinned);
  // The swap is the last step of the work, so that no other reload can come between.
  function* work(): Pausing<Outcome> {
    const root = yield* pipeline(run);
    if (running.applied > number) return { paths: [], thrown: [] };
    let changes = changesBetween(running.base, root);
    run.report.close(changes.losses);
    const shown = running.overlay?.(run) ?? root;
    warnOfLostSecrets(changes, running, run, root);
    if (running.overlay) changes = changesBetween(running.view.current(), shown);
    Object.assign(running, { run, base: root });
    // If this reload only found that a source is still down, an older one that is still running may
    // yet reach the source. So let that one take effect.
    if (changes.paths.length > 0 || !lacksSource(run)) running.applied = number;
    show(running.view, shown);
    const thrown = runHooksOf(changes.leaves, onRejection);
    notifyListeners(running, changes.paths);
    return { paths: changes.paths, thrown };
  }
  try {
    return await runAsync(work(), signal);
  } catch (error) {
    // The fix may be made in a file that only this failed run has read, so `watch` must watch it.
    const { seen } = running.run.files;
    for (const [path, content] of run.files.seen) if (!seen.has(path)) seen.set(path, content);
    throw error;
  }
}

/** These warnings bypass the report, which drops advice that the previous run also had. */
function warnOfLostSecrets(changes: Changes, running: Running, run: Run, root: Node): void {
  if (changes.secrets.length === 0) return;
  const before = new Routes(running.base.choice, running.run.fetcher);
  const after = new Routes(root.choice, run.fetcher);
  for (const problem of lostSecrets(changes, { before, after }))
    run.report.policy.warn(toIssue(problem));
}

/** Runs every `on_load` hook of these leaves, and returns what they threw. */
export function runHooksOf(
  changed: readonly Node[],
  onRejection: (thrown: unknown) => void,
): unknown[] {
  const thrown: unknown[] = [];
  for (const leaf of changed) {
    leaf.runLoadHooks((call) => {
      try {
        const result = call();
        if (isPromise(result)) result.then(undefined, onRejection);
      } catch (error) {
        thrown.push(error);
      }
    });
  }
  return thrown;
}

/** Whether the run went on without a source that could not be read. */
export function lacksSource({ report }: Run): boolean {
  return [...report.seen].some((identity) => identity.startsWith('unreadable_reference '));
}

export function callbackFailed(thrown: unknown): ConfigError {
  const text = `a hook or callback threw ${describeThrown(thrown, true)} during a reload`;
  return toError({ code: 'callback_failed', text, fix: 'see error.cause' }, { cause: thrown });
}

/** Sends an error as warnings, where there is no caller to catch it. */
export function warnOf({ run }: Running, { issues }: ConfigError): void {
  for (const issue of issues) {
    try {
      run.report.policy.warn(issue);
    } catch {
      console.warn(issue.message);
    }
  }
}
