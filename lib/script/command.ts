import type { Parts } from '../inputs/parts';
import { runNow } from '../load/pipeline';
import { runAsync } from '../load/run-async';
import { readTool } from './tool';
import { pickOrExit } from './pick';
import { loadOrExit } from './script';

interface Picked {
  command: string;
  config: object;
}

/** Implements `loadCommand`. The entry point passes in the `parts` that it includes. */
export function commandNow(parts: Parts, options: unknown): Picked {
  const [script, given] = pickOrExit(readTool(parts, options, 'sync'));
  return { command: script.command!, config: runNow(loadOrExit(script, given)) };
}

/** Implements `loadCommandAsync`. */
export async function commandLater(parts: Parts, options: unknown): Promise<Picked> {
  const [script, given] = pickOrExit(readTool(parts, options, 'async'));
  const config = await runAsync(loadOrExit(script, given), script.options.signal);
  return { command: script.command!, config };
}
