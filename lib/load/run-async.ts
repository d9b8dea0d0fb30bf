import { toError } from '../issues/wording';
import type { Pausing } from '../references/tasks';
import type { Signal } from './options';

/** Runs the work to its end, waiting for its sources whenever it pauses. */
export async function runAsync<Result>(work: Pausing<Result>, signal?: Signal): Promise<Result> {
  let wake = (): void => {};
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  signal?.addEventListener('abort', wake);
  try {
    while (!signal?.aborted) {
      const step = work.next();
      if (step.done) return step.value;
      const answers = Promise.all(step.value.map(async ({ pending }) => pending));
      if (!signal?.aborted) await Promise.race([answers, aborted]);
    }
    throw toError({ code: 'aborted', text: 'loading was aborted' }, { cause: signal.reason });
  } finally {
    signal?.removeEventListener('abort', wake);
  }
}
