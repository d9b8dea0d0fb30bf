import { giveAdvice, type Advice } from '../checks/advice';
import { checkLimits } from '../data/limits';
import { isMapping, plain, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import { wrongCall } from '../inputs/options';
import { TYPECHECK } from '../issues/policy';
import type { Place } from '../issues/problem';
import { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { childPath, escapeKey, follow } from '../structure/paths';
import { changesBetween } from '../tree/changes';
import type { Node } from '../tree/node';
import { NODE } from '../tree/proxy';
import { show } from '../tree/show';
import type { Override } from './override-static';
import { buildTree, runNow, type Run } from './pipeline';
import { runHooksOf, callbackFailed, warnOf } from './reload';
import { runningOf, type Running } from './running';

const PLACE: Place = { kind: 'object', name: 'override', demanding: true };

/** The overrides that are in force, the newest first. */
const stacks = /* @__PURE__ */ new WeakMap<Running, readonly Layer[]>();

/**
 * Changes a loaded configuration for a test, above flags and variables. `restore()` undoes it, and
 * so does the end of a `using` block.
 */
export const override = function override(config: object, values: unknown): object {
  const running = runningOf(config);
  const layer = { data: fromRoot(config, values, running), placeOf: () => PLACE };
  const stack = [layer, ...(stacks.get(running) ?? [])];
  const restore = (): void => {
    const before = stacks.get(running)!;
    const others = before.filter((other) => other !== layer);
    if (others.length === before.length) return;
    const thrown = apply(
      running,
      others,
      others.length > 0 ? remainder(running.run, others) : running.base,
    );
    if (thrown.length > 0) throw thrown[0];
  };
  const thrown = apply(running, stack, checked(running.run, stack, undefinedIn(layer.data, '/')));
  if (thrown.length > 0) {
    restore();
    throw thrown[0];
  }
  // Compilers fall back on the registered symbol where the runtime has none.
  return { restore, [Symbol.dispose ?? Symbol.for('Symbol.dispose')]: restore };
} as Override;

/** A copy of what is given for a branch, as a config for the whole structure. */
function fromRoot(config: object, values: unknown, { base }: Running): Mapping {
  if (!isMapping(values)) throw toError(wrongCall('override needs a plain object of values'));
  checkLimits(values, 'the override');
  const { path, declared } = (config as { [NODE]: () => Node })[NODE]();
  if (declared.inItem)
    throw toError(
      wrongCall(`${path} is in an item`, 'override the branch that has its list or map'),
    );
  const { keys } = follow(base.declared, path);
  return keys.reduceRight((inner, key) => ({ [key]: inner }), plain(values) as Mapping);
}

/** As in any layer, a key whose value is `undefined` counts as absent. */
function undefinedIn(value: unknown, path: string): Advice[] {
  const text = 'undefined in an override changes nothing';
  if (value === undefined) return [{ path, place: PLACE, text, fix: 'to unset it, write null' }];
  return Object.entries(isMapping(value) ? value : {}).flatMap(([key, part]) =>
    undefinedIn(part, childPath(path, escapeKey(key))),
  );
}

function treeOf(run: Run, stack: readonly Layer[], report: Report): Node {
  run.fetcher.isClosed = true;
  return runNow(buildTree({ ...run, report }, stack));
}

/** The tree with these overrides, which may bring no problem that the run does not have. */
function checked(run: Run, stack: readonly Layer[], advice: readonly Advice[] = []): Node {
  const report = new Report(run.report.policy, run.report.seen);
  const tree = treeOf(run, stack, report);
  giveAdvice(advice, report);
  report.close();
  return tree;
}

/** Restoring cannot fail. What the other overrides then lack throws only if it is read. */
function remainder(run: Run, stack: readonly Layer[]): Node {
  const { policy } = run.report;
  const failing = TYPECHECK.filter((code) => policy.severities[code] === 'fail');
  return treeOf(run, stack, new Report({ ...policy, deferred: [...policy.deferred, ...failing] }));
}

/** Gives what `on_load` hooks threw. */
function apply(running: Running, stack: readonly Layer[], tree: Node): unknown[] {
  const { leaves } = changesBetween(running.view.current(), tree);
  stacks.set(running, stack);
  running.overlay = stack.length > 0 ? (run) => checked(run, stack) : undefined;
  show(running.view, tree);
  return runHooksOf(leaves, (rejected) => warnOf(running, callbackFailed(rejected)));
}
