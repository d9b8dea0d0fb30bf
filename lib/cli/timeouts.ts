/* A user's module or source may never answer, but the command must still end with a result. */
import { isPromise } from '../data/value';
import { plainError, type SourceObject } from '../references/source';
import type { Sources } from '../references/sources';

const LONGEST_TIMER = 2 ** 31 - 1;

/** One function for each pending promise. Calling the function rejects that promise. */
const pendingWaits = new Set<() => void>();

/** Rejects all pending promises. Call it when the event loop is empty, as none can then settle. */
export function giveUpWaiting(): void {
  // `setImmediate` revives the event loop, so Node emits `beforeExit` again if it runs empty again.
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

/** Wraps each source, so that its references fail if it does not answer in time. */
export function sourcesWithTimeout(sources: Sources, timeout: number): Sources {
  const limit = <Answer>(answer: Answer): Answer =>
    isPromise(answer) ? (withTimeout(answer, timeout) as Answer) : answer;
  const wrap = (source: Sources[string]): Sources[string] =>
    typeof source === 'function'
      ? (ref) => limit(source(ref))
      : ({ fetch: (...args) => limit(source.fetch(...args)) } satisfies SourceObject);
  return Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, wrap(source)]));
}
