import { optionProblems, throwIfAny, wrongCall, type Rule } from '../inputs/options';
import { checkOf, SCALARS } from '../isa/scalars';
import { ConfigError } from '../issues/issue';
import { toError } from '../issues/wording';
import { onReload } from './listeners';
import { SIGNAL, type Signal } from './options';
import { callbackFailed, lacksSource, loadAgain, warnOf } from './reload';
import { runningOf, type Running } from './running';

export interface RefreshOptions {
  /** How old the values may be: milliseconds, or a `Duration` such as `'5m'`. */
  max_age: number | string;
  /** When this signal aborts, `refresh` stops waiting and the current values stay in use. */
  signal?: Signal | undefined;
}

/** One reload, shared by all the `refresh` calls that overlap with it. */
interface SharedReload {
  paths: Promise<string[]>;
  controller: AbortController;
  callers: number;
  began: number;
}

/** The state of `refresh` for one configuration. */
interface RefreshState {
  current?: SharedReload | undefined;
  /** How many reloads in a row have failed, or have finished without one of their sources. */
  failures: number;
  /** The time at which a reload last threw. */
  failedAt: number;
}

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 60_000;
/** A reload that has taken this long may never finish, so the next call starts another one. */
const PATIENCE_MS = 10_000;

const states = /* @__PURE__ */ new WeakMap<Running, RefreshState>();

/**
 * Reloads if the values are older than `max_age`, and returns the paths that changed. If the reload
 * fails, the current values stay in use and the issues go to `on_warning`. Await this function at
 * the start of a request handler.
 */
export async function refresh(config: object, options: RefreshOptions): Promise<string[]> {
  const running = runningOf(config);
  const maxAge = readMaxAge(options);
  const state = states.get(running) ?? { failures: 0, failedAt: 0 };
  states.set(running, state);
  if (!state.current && !isDue(running, state, maxAge)) return [];
  if (options.signal?.aborted) return warnAborted(running);
  if (!state.current || !isWithin(state.current.began, PATIENCE_MS)) {
    const controller = new AbortController();
    const paths = attempt(running, state, controller);
    state.current = { paths, controller, callers: 0, began: Date.now() };
  }
  return await waitForReload(running, state, options.signal);
}

/**
 * Whether to reload now. After a failure, wait for a pause that doubles with each failure. If a
 * source was down during the last load, retry after that pause even if `max_age` has not passed.
 */
function isDue({ run }: Running, { failures, failedAt }: RefreshState, maxAge: number): boolean {
  const pause = Math.min(FIRST_PAUSE_MS * 2 ** Math.max(0, failures - 1), LONGEST_PAUSE_MS);
  if (failures > 0 && failedAt >= run.began && isWithin(failedAt, pause)) return false;
  return !isWithin(run.began, lacksSource(run) ? Math.min(maxAge, pause) : maxAge);
}

/**
 * Reloads, and gives up as soon as a newer reload has taken effect, since its result is then of no
 * use.
 */
async function attempt(
  running: Running,
  state: RefreshState,
  controller: AbortController,
): Promise<string[]> {
  const number = running.started + 1;
  const isOvertaken = (): boolean => running.applied > number;
  const stopListening = onReload(running, () => {
    if (!isOvertaken()) return;
    if (state.current?.controller === controller) state.current = undefined;
    // A reload that is no longer shared has taken too long, and the user should know of that.
    else warnAborted(running);
    stopListening();
    controller.abort();
  });
  const warn = (thrown: unknown): void => warnOf(running, callbackFailed(thrown));
  try {
    const { paths, thrown } = await loadAgain(running, warn, controller.signal);
    thrown.forEach(warn);
    state.failures = lacksSource(running.run) ? state.failures + 1 : 0;
    return paths;
  } catch (thrown) {
    if (isOvertaken()) return [];
    Object.assign(state, { failures: state.failures + 1, failedAt: Date.now() });
    warnOf(running, thrown instanceof ConfigError ? thrown : callbackFailed(thrown));
    return [];
  } finally {
    stopListening();
  }
}

/**
 * Waits for the shared reload, or until this caller's own signal aborts. The reload itself is
 * aborted only when its last caller stops waiting.
 */
function waitForReload(running: Running, state: RefreshState, signal?: Signal): Promise<string[]> {
  const shared = state.current!;
  shared.callers++;
  return new Promise((resolve) => {
    const detach = (): void => {
      signal?.removeEventListener('abort', onAbort);
      if (state.current === shared) state.current = undefined;
    };
    const onAbort = (): void => {
      // The shared reload may never finish, so later calls must start a new one.
      detach();
      if (--shared.callers === 0) shared.controller.abort(signal!.reason);
      else resolve(warnAborted(running));
    };
    signal?.addEventListener('abort', onAbort);
    void shared.paths.then((paths) => {
      detach();
      resolve([...paths]);
    });
  });
}

function warnAborted(running: Running): string[] {
  warnOf(running, toError({ code: 'aborted', text: 'waiting for a reload was aborted' }));
  return [];
}

/** A `since` in the future means that the clock was set back, and counts as expired. */
function isWithin(since: number, span: number): boolean {
  const age = Date.now() - since;
  return age >= 0 && age < span;
}

function readMaxAge(options: RefreshOptions): number {
  const read = checkOf(SCALARS.Duration);
  const DURATION: Rule = [(value) => typeof read(value) === 'number', "a Duration such as '5m'"];
  throwIfAny(optionProblems(options ?? {}, { max_age: DURATION, signal: SIGNAL }));
  if (options?.max_age === undefined)
    throwIfAny([
      wrongCall('max_age is a required parameter', "write refresh(c, { max_age: '5m' })"),
    ]);
  return read(options.max_age) as number;
}
