import type { Node } from '../tree/node';
import { pipeline } from './pipeline';
import { runAsync } from './run-async';
import { newRun, runningOf } from './running';

/**
 * Reads every input and reference again, swaps the whole tree in at once, and gives the paths that
 * changed. If that would bring a new type or read problem, it rejects and nothing changes.
 */
export async function reload(config: object): Promise<string[]> {
  const running = runningOf(config);
  const number = ++running.begun;
  const overtaken = (): boolean => running.applied > number;
  const run = newRun(running.run.options, running.run);
  let root: Node;
  try {
    root = await runAsync(pipeline(run));
    if (overtaken()) return [];
    run.report.close();
  } catch (error) {
    // The mend may well be in a file that only this run has met.
    running.files = new Map([...running.files, ...run.files.seen]);
    throw error;
  }

  const before = running.view.node.leaves();
  const after = root.leaves();
  const changed = [...after.values()].filter((leaf) => !before.get(leaf.path)?.hasValueOf(leaf));
  const removed = [...before.keys()].filter((path) => !after.has(path));
  Object.assign(running, { run, files: run.files.seen, applied: number });
  running.view.show(root);
  for (const leaf of changed) leaf.runHooks('on_load');
  return [...changed.map(({ path }) => path), ...removed];
}
