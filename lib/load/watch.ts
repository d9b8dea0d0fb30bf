import { FUNCTION, optionProblems, throwIfAny } from '../inputs/options';
import { Poller } from '../inputs/poll';
import { ConfigError } from '../issues/issue';
import { onReload } from './listeners';
import { callbackFailed, lacksSource, loadAgain, warnOf } from './reload';
import { runningOf, type Running } from './running';

export interface WatchOptions {
  /**
   * Called with the changed paths after each reload that changed something, whichever call began
   * it.
   */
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
  /**
   * Set when the last reload failed while overrides were in force, as they may have caused that.
   */
  let blocked: { overlay: Running['overlay']; message: string } | undefined;

  async function report(error: ConfigError): Promise<void> {
    try {
      if (!closed) await on_error(error);
    } catch (thrown) {
      warnOf(running, callbackFailed(thrown));
    }
  }
  const reportCallback = (thrown: unknown): void => void report(callbackFailed(thrown));

  const notifyChange = async (paths: string[]): Promise<unknown> => await on_change?.(paths);
  const stopListening = onReload(running, (paths) => {
    blocked = undefined;
    if (!closed && paths.length > 0) notifyChange([...paths]).catch(reportCallback);
  });

  /** Schedules a retry. The delay doubles with each failure in a row. */
  function scheduleRetry(previousRetry: typeof retry, message = ''): void {
    const delay = Math.min(
      previousRetry ? 2 * previousRetry.delay : FIRST_RETRY_MS,
      LONGEST_RETRY_MS,
    );
    retry = { at: Date.now() + delay, delay, message };
  }

  /** `knownError` is the message of an error that has been reported, and is not to be again. */
  async function reloadNow(previousRetry?: typeof retry, knownError?: string): Promise<void> {
    retry = blocked = undefined;
    const { overlay } = running;
    try {
      const { thrown } = await loadAgain(running, reportCallback, undefined, poller.snapshot());
      if (lacksSource(running.run)) scheduleRetry(previousRetry);
      thrown.forEach(reportCallback);
    } catch (thrown) {
      if (!(thrown instanceof ConfigError)) return reportCallback(thrown);
      if (
        lacksSource(running.run) ||
        thrown.issues.some(({ code }) => code === 'unreadable_reference')
      )
        scheduleRetry(previousRetry, thrown.message);
      if (overlay ?? running.overlay)
        blocked = { overlay: overlay ?? running.overlay, message: thrown.message };
      if (thrown.message !== knownError) await report(thrown);
    }
  }

  if (lacksSource(running.run)) scheduleRetry(undefined);
  const timer = setInterval(() => {
    if (poller.poll(running.run.files.seen)) void reloadNow();
    else if (retry && Date.now() >= retry.at) void reloadNow(retry, retry.message);
    else if (blocked && blocked.overlay !== running.overlay) void reloadNow(retry, blocked.message);
  }, INTERVAL_MS);
  timer.unref?.();
  return {
    close() {
      closed = true;
      stopListening();
      clearInterval(timer);
    },
  };
}
