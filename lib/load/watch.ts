import { FUNCTION, optionProblems, throwIfAny } from '../inputs/options';
import { pollFiles } from '../inputs/poll';
import { ConfigError } from '../issues/issue';
import { warn } from '../issues/report';
import { describeThrown, toError } from '../issues/wording';
import { reload } from './reload';
import { runningOf } from './running';

export interface WatchOptions {
  /** Called after a reload that changed something, with the paths that it changed. */
  on_change?: (paths: string[]) => unknown;
  /** Called when a reload fails. By default its issues are sent as warnings. */
  on_error?: (error: ConfigError) => unknown;
}

export interface Watcher {
  close(): void;
}

/**
 * Reloads whenever a file that the configuration read, or looked for, changes. A bad edit leaves
 * the last good values running. It does not keep the process alive.
 */
export function watch(config: object, options: WatchOptions = {}): Watcher {
  const running = runningOf(config);
  throwIfAny(optionProblems(options, { on_change: FUNCTION, on_error: FUNCTION }));
  const {
    on_change,
    on_error = ({ issues }) => issues.forEach((issue) => warn(running.run.options, issue)),
  } = options;
  let closed = false;

  async function refresh(): Promise<void> {
    try {
      const paths = await reload(config);
      if (!closed && paths.length > 0) await on_change?.(paths);
    } catch (thrown) {
      if (!closed) on_error(thrown instanceof ConfigError ? thrown : callbackFailed(thrown));
    }
  }

  const stop = pollFiles(
    () => new Map([...running.files].map(([path, content]) => [path, content?.text])),
    () => void refresh(),
  );
  return {
    close() {
      closed = true;
      stop();
    },
  };
}

function callbackFailed(thrown: unknown): ConfigError {
  const text = `a hook or callback threw ${describeThrown(thrown, true)} during a reload`;
  return toError({ code: 'callback_failed', text, fix: 'see error.cause' }, { cause: thrown });
}
