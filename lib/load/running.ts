import { Files, type Snapshot } from '../inputs/files';
import { wrongCall } from '../inputs/options';
import { Report } from '../issues/report';
import { toError } from '../issues/wording';
import type { Node } from '../tree/node';
import { BranchView, OWNER } from '../tree/proxy';
import type { Options } from './options';
import type { Run } from './pipeline';

/** A configuration that has been handed out, with all that it takes to load it again. */
export interface Running {
  readonly view: BranchView;
  /** The run that gave the current values. */
  run: Run;
  /** The files whose change calls for a reload, as they were last seen. */
  files: Snapshot;
  /** How many reloads have begun, and the number of the newest that took effect. */
  begun: number;
  applied: number;
}

export function newRun(options: Options, previous?: Run): Run {
  const report = new Report(options, previous?.report);
  return {
    options,
    files: new Files(options.cwd, report),
    report,
    isReload: previous !== undefined,
  };
}

/** Ends a first run: throws its problems, or runs its hooks and gives the root's proxy. */
export function start(run: Run, root: Node): object {
  run.report.close();
  const running: Running = {
    view: new BranchView(root, () => running),
    run,
    files: run.files.seen,
    begun: 0,
    applied: 0,
  };
  if (run.options.hooks) for (const leaf of root.leaves().values()) leaf.runHooks('on_load');
  return running.view.face;
}

export function runningOf(config: object): Running {
  const running = (config as { [OWNER]?: () => Running } | undefined)?.[OWNER]?.();
  if (!running) throw toError(wrongCall('expected a configuration that load or loadAsync gave'));
  return running;
}
