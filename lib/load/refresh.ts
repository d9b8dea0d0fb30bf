import { optionProblems, throwIfAny, wrongCall, type Rule } from '../inputs/options';
import { checkOf, SCALARS } from '../isa/scalars';
import { ConfigError } from '../issues/issue';
import { SIGNAL, type Signal } from './options';
import { callbackFailed, loadAgain, warnOf } from './reload';
import { runningOf, type Running } from './running';

export interface RefreshOptions {
  /** How old the values may be: milliseconds, or a `Duration` such as `'5m'`. */
  max_age: number | string;
  /** Ends the wait, and the last values stay. */
  signal?: Signal | undefined;
}

/** How the refreshing of one configuration is going. */
interface Attempts {
  current?: Promise<string[]>;
  /** The last failure since the values were loaded, and the pause that follows it. */
  failed?: { at: number; pause: number; run: number };
}

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 60_000;

const attemptsOf = /* @__PURE__ */ new WeakMap<Running, Attempts>();

/**
 * Reloads if the values are older than `max_age`, and gives the paths that changed. If that fails,
 * the last values stay and `on_warning` hears why. Await it at the start of a handler.
 */
export async function refresh(config: object, options: RefreshOptions): Promise<string[]> {
  const running = runningOf(config);
  const maxAge = maxAgeIn(options);
  const attempts = attemptsOf.get(running) ?? {};
  attemptsOf.set(running, attempts);
  if (attempts.current) return share(attempts.current, options.signal);
  if (attempts.failed?.run !== running.applied) attempts.failed = undefined;
  const { failed } = attempts;
  if (isWithin(running.run.began, maxAge) || (failed && isWithin(failed.at, failed.pause)))
    return [];
  attempts.current = attempt(running, attempts, options.signal);
  return attempts.current.finally(() => (attempts.current = undefined));
}

async function attempt(running: Running, attempts: Attempts, signal?: Signal): Promise<string[]> {
  const warn = (thrown: unknown): void => warnOf(running, callbackFailed(thrown));
  try {
    const { paths, thrown } = await loadAgain(running, warn, signal);
    thrown.forEach(warn);
    return paths;
  } catch (thrown) {
    const pause = Math.min(2 * (attempts.failed?.pause ?? FIRST_PAUSE_MS / 2), LONGEST_PAUSE_MS);
    attempts.failed = { at: Date.now(), pause, run: running.applied };
    warnOf(running, thrown instanceof ConfigError ? thrown : callbackFailed(thrown));
    return [];
  }
}

/** Waits for another call's reload, but no longer than this call's own signal lets it. */
function share(current: Promise<string[]>, signal?: Signal): Promise<string[]> {
  return new Promise((resolve) => {
    const leave = (): void => resolve([]);
    if (signal?.aborted) leave();
    signal?.addEventListener('abort', leave);
    void current.then((paths) => {
      signal?.removeEventListener('abort', leave);
      resolve([...paths]);
    });
  });
}

/** A time that is yet to come tells only that the clock was set back. */
function isWithin(since: number, span: number): boolean {
  const age = Date.now() - since;
  return age >= 0 && age < span;
}

function maxAgeIn(options: RefreshOptions): number {
  const read = checkOf(SCALARS.Duration);
  const DURATION: Rule = [(value) => typeof read(value) === 'number', "a Duration such as '5m'"];
  throwIfAny(optionProblems(options, { max_age: DURATION, signal: SIGNAL }));
  if (options.max_age === undefined) throwIfAny([wrongCall('max_age is a required parameter')]);
  return read(options.max_age) as number;
}
