import { FUNCTION, optionProblems, throwIfAny } from '../inputs/options';
import { Poller } from '../inputs/poll';
import { ConfigError } from '../issues/issue';
import { callbackFailed, lacksSource, loadAgain, warnOf } from './reload';
import { runningOf } from './running';

export interface WatchOptions {
  /** Called after a reload that changed something, with the paths that it changed. */
  on_change?: ((paths: string[]) => unknown) | undefined;
  /**
   * Called when a reload, a hook or `on_change` fails. By default, the issues are reported as
   * warnings.
   */
  on_error?: ((error: ConfigError) => unknown) | undefined;
}

export interface Watcher {
  /** Stops watching. */
  close(): void;
}

const INTERVAL_MS = 100;
const FIRST_RETRY_MS = 750;
const LONGEST_RETRY_MS = 60_000;

/**
 * Reloads whenever a file changes that the configuration has read or looked for. After an invalid
 * edit, the last good values stay in use. Watching does not keep the process alive.
 */
export function watch(config: object, options: WatchOptions = {}): Watcher {
  const running = runningOf(config);
  throwIfAny(optionProblems(options, { on_change: FUNCTION, on_error: FUNCTION }));
  const { on_change, on_error = (error) => warnOf(running, error) } = options;
  const poller = new Poller();
  let closed = false;
  /** Set when a source was down during the last reload: when to retry, and the last error. */
  let retry: { at: number; delay: number; message: string } | undefined;

  async function report(error: ConfigError): Promise<void> {
    try {
      if (!closed) await on_error(error);
    } catch (thrown) {
      warnOf(running, callbackFailed(thrown));
    }
  }
  const reportCallback = (thrown: unknown): void => void report(callbackFailed(thrown));

  const notifyChange = async (paths: string[]): Promise<unknown> => await on_change?.(paths);

  /** Schedules a retry. The delay doubles with each failure in a row. */
  function scheduleRetry(previousRetry: typeof retry, message = ''): void {
    const delay = Math.min(
      previousRetry ? 2 * previousRetry.delay : FIRST_RETRY_MS,
      LONGEST_RETRY_MS,
    );
    retry = { at: Date.now() + delay, delay, message };
  }

  async function reloadNow(previousRetry?: typeof retry): Promise<void> {
    retry = undefined;
    try {
      const { paths, thrown } = await loadAgain(
        running,
        reportCallback,
        undefined,
        poller.snapshot(),
      );
      if (lacksSource(running.run)) scheduleRetry(previousRetry);
      thrown.forEach(reportCallback);
      if (!closed && paths.length > 0) notifyChange(paths).catch(reportCallback);
    } catch (thrown) {
      if (!(thrown instanceof ConfigError)) return reportCallback(thrown);
      if (
        lacksSource(running.run) ||
        thrown.issues.some(({ code }) => code === 'unreadable_reference')
      )
        scheduleRetry(previousRetry, thrown.message);
      if (thrown.message !== previousRetry?.message) await report(thrown);
    }
  }

  if (lacksSource(running.run)) scheduleRetry(undefined);
  const timer = setInterval(() => {
    if (poller.poll(running.run.files.seen)) void reloadNow();
    else if (retry && Date.now() >= retry.at) void reloadNow(retry);
  }, INTERVAL_MS);
  timer.unref?.();
  return {
    close() {
      closed = true;
      clearInterval(timer);
    },
  };
}
