/* The user's code may never answer, and the command has to end with a verdict all the same. */
import { isPromise } from '../data/value';
import { plainError, type SourceObject } from '../references/source';
import type { Sources } from '../references/sources';

const LONGEST_TIMER = 2 ** 31 - 1;

/** Each gives up one wait. */
const pendingWaits = new Set<() => void>();

/** For when nothing is left to run that could settle a promise. */
export function giveUpWaiting(): void {
  // From a task, so that Node tells of the next standstill as well.
  for (const giveUp of pendingWaits) setImmediate(giveUp);
}

/** Rejects after `timeout` milliseconds, or as soon as the promise can no longer settle. */
export function withTimeout<Value>(promise: PromiseLike<Value>, timeout: number): Promise<Value> {
  return new Promise((resolve, reject) => {
    const stopWaiting = (): void => {
      clearTimeout(timer);
      pendingWaits.delete(giveUp);
    };
    const giveUp = (reason = 'its promise never settles'): void => {
      stopWaiting();
      reject(plainError(reason));
    };
    const tooLate = `it did not finish within ${timeout / 1000} s; --timeout allows longer`;
    const timer = setTimeout(giveUp, Math.min(timeout, LONGEST_TIMER), tooLate).unref();
    pendingWaits.add(giveUp);
    void Promise.resolve(promise).then(resolve, reject).then(stopWaiting);
  });
}

/** The same sources, each of which fails its references if it does not answer. */
export function sourcesWithTimeout(sources: Sources, timeout: number): Sources {
  const limit = <Answer>(answer: Answer): Answer =>
    isPromise(answer) ? (withTimeout(answer, timeout) as Answer) : answer;
  const wrap = (source: Sources[string]): Sources[string] =>
    typeof source === 'function'
      ? (ref) => limit(source(ref))
      : ({ fetch: (...args) => limit(source.fetch(...args)) } satisfies SourceObject);
  return Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, wrap(source)]));
}
