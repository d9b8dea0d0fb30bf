/*
 * All commands of a program share its files, its variables and its options. This hides from one
 * command whatever is meant only for the others, so that the resolver never meets it.
 */
import { isList, isMapping, own, put, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import { policyOf } from '../issues/policy';
import { Report } from '../issues/report';
import type { Options } from '../load/options';
import { rootChoice } from '../resolve/choice';
import { readMerges } from '../resolve/merge-modes';
import type { Declaration } from '../structure/declaration';
import { follow } from '../structure/paths';
import { readRenames } from '../structure/renames';
import { matchHooks } from '../tree/hooks';
import type { Script } from './options';
import { hideOtherVariables } from './other-variables';

/** The script as it runs beside the `others`. */
export function beside(script: Script, others: readonly Script[]): Script {
  const { root } = script;
  const roots = others.map((other) => other.root);
  const options = withoutOptionsOf(roots, root, script.options);
  const report = new Report(policyOf({}));
  const renames = readRenames(root, options.renamed ?? {}, report);
  const merges = readMerges(root, options.merge ?? {}, report);
  report.close();
  const oldPaths = Object.keys(script.options.renamed ?? {})
    .filter((path) => !Object.hasOwn(options.renamed!, path))
    .map((path) => path.split(/[./]/).filter(Boolean));
  options.adaptInputs = (read, reader) => {
    const inputs = script.options.adaptInputs?.(read, reader) ?? read;
    hideOtherVariables(inputs, script, others);
    const foreign = { declarations: roots, oldPaths };
    const layers = inputs.layers.map((layer) => withoutKeysOf(foreign, inputs.structure, layer));
    return { ...inputs, layers };
  };
  return { ...script, options, renames, merges, others };
}

/** Leaves out each entry of `renamed`, `merge`, `rules` and `hooks` that only other commands can use. */
function withoutOptionsOf(others: Declaration[], root: Declaration, options: Options): Options {
  const { renamed, merge, rules, hooks, parts } = options;
  function usable<Value>(
    entries: Readonly<Record<string, Value>> | null | undefined,
    isFor: (root: Declaration, key: string) => boolean,
  ): Record<string, Value> | undefined {
    if (!entries) return undefined;
    const isUsable = (key: string): boolean =>
      isFor(root, key) || !others.some((other) => isFor(other, key));
    return Object.fromEntries(Object.entries(entries).filter(([key]) => isUsable(key)));
  }
  const hasPath = (start: Declaration, path: string): boolean =>
    !follow(start, path, undefined, true).unmatched;
  function hasLeafFor(start: Declaration, pattern: string): boolean {
    const report = new Report(policyOf({ on_warning() {} }));
    matchHooks({ [pattern]: hooks![pattern]! }, rootChoice(start), report, parts);
    return report.close().length === 0;
  }
  return {
    ...options,
    renamed: usable(renamed, (start, path) => hasPath(start, newestPath(path, renamed!))),
    merge: usable(merge, hasPath),
    rules: usable(rules, hasPath),
    hooks: usable(hooks, hasLeafFor),
  };
}

/** Follows a chain of renames to its end. A loop is reported when `renamed` is read. */
function newestPath(oldPath: string, renamed: Readonly<Record<string, string>>): string {
  return Object.keys(renamed).reduce((path) => (own(renamed, path) as string) ?? path, oldPath);
}

/** What the other commands have at one place in the config. */
interface Foreign {
  declarations: readonly Declaration[];
  /** The old paths of their settings, from that place on. */
  oldPaths: readonly string[][];
}

function withoutKeysOf(foreignRoot: Foreign, root: Declaration, layer: Layer): Layer {
  /** A layer knows the line of a key by the mapping that holds it. */
  const originals = new WeakMap<object, object>();

  function prune(data: unknown, declared: Declaration, foreign: Foreign): unknown {
    const hasKeys = declared.isList ? isList(data) : isMapping(data);
    if (!hasKeys || !(declared.children ?? declared.item)) return data;
    const copy = isList(data) ? [] : {};
    let isChanged = false;
    for (const [key, value] of Object.entries(data as Mapping)) {
      const child = childOf(declared, key);
      const below = foreignBelow(foreign, key, child);
      const isOldPath = below.oldPaths.some((path) => path.length === 0);
      if (!child && (below.declarations.length > 0 || isOldPath)) {
        isChanged = true;
        continue;
      }
      const mayHoldForeign = child && below.declarations.length + below.oldPaths.length > 0;
      const kept = mayHoldForeign ? prune(value, child, below) : value;
      isChanged ||= kept !== value;
      put(copy, key, kept);
    }
    originals.set(copy, data as object);
    return isChanged ? copy : data;
  }

  const original = (holder: object): object => originals.get(holder) ?? holder;
  const { placeOf, isBare } = layer;
  return {
    data: prune(layer.data, root, foreignRoot) as Layer['data'],
    placeOf: (holder, key) => placeOf(original(holder), key),
    isBare: isBare && ((holder, key) => isBare(original(holder), key)),
  };
}

function childOf({ item, children, restKey }: Declaration, key: string): Declaration | undefined {
  return item ?? (key === restKey ? undefined : children?.get(key));
}

function foreignBelow(foreign: Foreign, key: string, ownChild: Declaration | undefined): Foreign {
  const children = foreign.declarations.flatMap((declared) => childOf(declared, key) ?? []);
  return {
    declarations: children.filter((child) => child !== ownChild),
    oldPaths: foreign.oldPaths
      .filter(([step]) => step === key || step === '*')
      .map((path) => path.slice(1)),
  };
}
