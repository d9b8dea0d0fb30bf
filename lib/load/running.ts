import { Files, type Snapshot } from '../inputs/files';
import { wrongCall } from '../inputs/options';
import { policyOf } from '../issues/policy';
import { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { Fetcher } from '../references/sources';
import type { Node } from '../tree/node';
import { BranchView, OWNER } from '../tree/proxy';
import type { Options } from './options';
import type { Run } from './pipeline';

/** A configuration that has been handed out, with all that it takes to load it again. */
export interface Running {
  readonly view: BranchView;
  /** The run that gave the current values. */
  run: Run;
  /** Its tree. While there are overrides, another one is shown. */
  base: Node;
  /** Makes that other one for a new run, or throws. */
  overlay?: ((run: Run) => Node) | undefined;
  /** How many reloads have begun, and the number of the newest that took effect. */
  begun: number;
  applied: number;
}

export function newRun(options: Options, previous?: Run, pinned?: Snapshot): Run {
  const report = new Report(policyOf(options), previous?.report.seen);
  const files = new Files(options.cwd, report, pinned, previous?.files.seen);
  const fetcher = new Fetcher(
    files,
    options.sources,
    options.offline,
    previous?.fetcher.answered(),
  );
  return { options, files, report, fetcher, isReload: previous !== undefined, began: Date.now() };
}

/** Ends a first run: throws its problems, or runs its hooks and gives the root's proxy. */
export function start(run: Run, root: Node): object {
  run.report.close();
  const running: Running = {
    view: new BranchView(root, () => running),
    run,
    base: root,
    begun: 0,
    applied: 0,
  };
  if (run.options.hooks) for (const leaf of root.leaves().values()) leaf.announce((call) => call());
  return running.view.face;
}

export function runningOf(config: object): Running {
  const running = (config as { [OWNER]?: () => Running } | undefined)?.[OWNER]?.();
  if (!running) throw toError(wrongCall('expected a configuration that load or loadAsync gave'));
  return running;
}
