import type { Load, LoadAsync } from './load-static';
import { readOptions } from './options';
import { pipeline, runNow } from './pipeline';
import { runAsync } from './run-async';
import { newRun, start } from './running';

/**
 * Checks a config against a structure, and gives its settings as typed functions.
 *
 * ```ts
 * const c = load({ structure: { port: { isa: 'Port', default: 80 } }, config: 'app.yml' });
 * c.port();
 * ```
 */
export const load = ((...args: unknown[]): object => {
  const run = newRun(readOptions(args, 'sync'));
  return start(run, runNow(pipeline(run)));
}) as Load;

/** Like `load`, for `sources` that return promises. They are asked concurrently. */
export const loadAsync = (async (...args: unknown[]): Promise<object> => {
  const run = newRun(readOptions(args, 'async'));
  return start(run, await runAsync(pipeline(run), run.options.signal));
}) as LoadAsync;
