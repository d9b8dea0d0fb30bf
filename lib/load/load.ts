import type { Parts } from '../inputs/parts';
import { readOptions, type Options } from './options';
import { pipeline, runNow } from './pipeline';
import { runAsync } from './run-async';
import { newRun, start } from './running';

/** Implements `load`. Each entry point supplies its own `parts`. */
export function loadNow(parts: Parts, ...args: unknown[]): object {
  const run = newRun(readOptions(parts, args, 'sync'));
  return start(run, runNow(pipeline(run)));
}

/** Implements `loadAsync`. Each entry point supplies its own `parts`. */
export async function loadLater(parts: Parts, ...args: unknown[]): Promise<object> {
  return loadWith(readOptions(parts, args, 'async'));
}

export async function loadWith(options: Options): Promise<object> {
  const run = newRun(options);
  return start(run, await runAsync(pipeline(run), options.signal));
}
