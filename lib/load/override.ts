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
    const tree = others.length > 0 ? restoredTree(running.run, others) : running.base;
    const thrown = apply(running, others, tree);
    if (thrown.length > 0) throw thrown[0];
  };
  const advice = undefinedIn(layer.data, '/');
  const thrown = apply(running, stack, checkedTree(running.run, stack, advice));
  if (thrown.length > 0) {
    restore();
    throw thrown[0];
  }
  // Where the runtime has no `Symbol.dispose`, a compiled `using` looks for this global symbol.
  return { restore, [Symbol.dispose ?? Symbol.for('Symbol.dispose')]: restore };
} as Override;

/** Copies the values for a branch, and nests them from the root: `{ db: values }` for `/db`. */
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

/** Advises on each `undefined`. As in any layer, such a key counts as absent. */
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

/** The tree with these overrides. Throws if they cause a problem that the run does not have. */
function checkedTree(run: Run, stack: readonly Layer[], advice: readonly Advice[] = []): Node {
  const report = new Report(run.report.policy, run.report.seen);
  const tree = treeOf(run, stack, report);
  giveAdvice(advice, report);
  report.close();
  return tree;
}

/**
 * The tree with the overrides that remain after a `restore`. Restoring must not fail, so a value
 * that is now missing or invalid throws only when it is read.
 */
function restoredTree(run: Run, stack: readonly Layer[]): Node {
  const { policy } = run.report;
  const failing = TYPECHECK.filter((code) => policy.severities[code] === 'fail');
  return treeOf(run, stack, new Report({ ...policy, deferred: [...policy.deferred, ...failing] }));
}

/** Shows the tree, and runs the `on_load` hooks of changed leaves. Returns what they threw. */
function apply(running: Running, stack: readonly Layer[], tree: Node): unknown[] {
  const { leaves } = changesBetween(running.view.current(), tree);
  stacks.set(running, stack);
  running.overlay = stack.length > 0 ? (run) => checkedTree(run, stack) : undefined;
  show(running.view, tree);
  return runHooksOf(leaves, (rejected) => warnOf(running, callbackFailed(rejected)));
}
