import { toError } from '../issues/wording';
import type { Pausing } from '../references/tasks';
import type { Signal } from './options';

/** Runs `work` to completion. Whenever it pauses, waits for the sources that it has asked. */
export async function runAsync<Result>(work: Pausing<Result>, signal?: Signal): Promise<Result> {
  let wake = (): void => {};
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  signal?.addEventListener('abort', wake);
  try {
    while (!signal?.aborted) {
      const step = work.next();
      if (step.done) return step.value;
      if (signal?.aborted) break;
      await Promise.race([Promise.all(step.value.map(({ wait }) => wait(signal))), aborted]);
    }
    throw toError({ code: 'aborted', text: 'loading was aborted' }, { cause: signal.reason });
  } finally {
    signal?.removeEventListener('abort', wake);
  }
}
