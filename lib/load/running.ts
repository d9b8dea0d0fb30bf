import type { Snapshot } from '../inputs/content';
import { Files } from '../inputs/files';
import { wrongCall } from '../inputs/options';
import { policyOf } from '../issues/policy';
import { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { Fetcher } from '../references/sources';
import type { Choice } from '../resolve/choice';
import { Node, type TreeOptions } from '../tree/node';
import { BranchView, OWNER } from '../tree/proxy';
import type { Options } from './options';
import type { Run } from './pipeline';

/** A loaded configuration, with all that is needed to load it again. */
export interface Running {
  readonly view: BranchView;
  /** The run that gave the current values. */
  run: Run;
  /** The tree of that run. While overrides are in force, the view shows another tree. */
  base: Node;
  /** Builds the tree with the overrides for a new run. Throws if they are no longer valid. */
  overlay?: ((run: Run) => Node) | undefined;
  /** How many reloads have started, and the number of the newest one that took effect. */
  started: number;
  applied: number;
}

/** What a reload takes over from the running configuration. */
export interface History {
  /** The identities of the problems that the running configuration has. */
  problems?: ReadonlySet<string>;
  /** The references that had a value. It is an error if one of them is empty now. */
  filledRefs?: ReadonlySet<string>;
  /** The same for the files of secrets folders, by absolute path. */
  filledFiles?: ReadonlySet<string>;
  /** Contents to use instead of reading the disk. */
  pinned?: Snapshot | undefined;
}

export function newRun(options: Options, history?: History): Run {
  const report = new Report(policyOf(options), history?.problems);
  const files = new Files(options.cwd, report, history?.pinned, history?.filledFiles);
  const fetcher = new Fetcher(files, options.sources, options.offline, history?.filledRefs);
  return { options, files, report, fetcher, isReload: history !== undefined, began: Date.now() };
}

/** Ends the first run. Throws its problems, or else runs its hooks and returns the root's proxy. */
export function start(run: Run, root: Node): object {
  run.report.close();
  const running: Running = {
    view: new BranchView(root, () => running),
    run,
    base: root,
    started: 0,
    applied: 0,
  };
  if (root.options.hooks) runAllLoadHooks(root.choice, root.options);
  return running.view.face;
}

function runAllLoadHooks(choice: Choice, options: TreeOptions): void {
  new Node(choice, options).runLoadHooks((call) => call());
  choice.children?.forEach((child) => runAllLoadHooks(child, options));
}

export function runningOf(config: object): Running {
  const running = (config as { [OWNER]?: () => Running } | undefined)?.[OWNER]?.();
  if (!running) throw toError(wrongCall('expected a configuration that load or loadAsync gave'));
  return running;
}
