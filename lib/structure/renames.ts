/* Reads the `renamed` option. */
import { MAX_DEPTH } from '../data/limits';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { isLeaf, type Declaration } from './declaration';
import { pathOf } from './paths';
import { PatternIndex } from './pattern-index';
import { followPattern, keysOf, namesNothing, patternPath } from './patterns';

/**
 * One entry of `renamed`. `at` leads to the branch that contains both paths, and `from` (old) and
 * `to` (new) are relative to that branch. For example, `'db.pass': 'db.password'` becomes
 * `{ at: ['db'], from: ['pass'], to: ['password'] }`. Only `at` may contain a `*`.
 */
export interface Rename {
  at: string[];
  from: string[];
  to: string[];
}

type Pair = [from: string[], to: string[]];

/**
 * Returns the valid renames and reports the others. Shorter old paths come first, so a branch is
 * renamed before any setting is moved out of it.
 */
export function readRenames(
  root: Declaration,
  renamed: Readonly<Record<string, string>>,
  report: Report,
): Rename[] {
  const keysAt = (path: string): string[] => keysOf(followPattern(root, path));
  const given = Object.entries(renamed)
    .map(([oldPath, newPath]) => {
      const pair: Pair = [keysAt(oldPath), keysAt(newPath)];
      return { oldPath, newPath, pair };
    })
    .sort((a, b) => a.pair[0].length - b.pair[0].length);
  const byOldPath = PatternIndex.of(given.map(({ pair }) => [pair[0], pair]));
  return given.flatMap(({ oldPath, newPath, pair: [oldKeys, newKeys] }) => {
    const refuse = (text: string, fix?: string): [] => {
      report.add({
        code: 'invalid_argument',
        path: pathOf(oldKeys),
        text: `its rename ${text}`,
        fix,
      });
      return [];
    };
    // The old path may lie in a branch that is renamed too. The new path may be renamed again.
    const from = applyRenames(oldKeys, (keys) =>
      shortestMatch(keys.slice(0, oldKeys.length - 1), byOldPath),
    );
    const to = applyRenames(newKeys, (keys) => shortestMatch(keys, byOldPath));
    if (!from || !to) return refuse(oldPath === newPath ? 'leads to itself' : 'leads to a loop');
    const source = followPattern(root, pathOf(from));
    const target = followPattern(root, pathOf(to));
    if (target.unmatched || to.length === 0) {
      report.add({
        ...namesNothing(root, newPath, `'${newPath}' in 'renamed'`),
        path: patternPath(target),
      });
      return [];
    }
    if (!source.unmatched || isLeaf(source.declared))
      return refuse(
        'starts at a setting that is declared',
        'write the old path first, and take it out of the structure',
      );
    // The number of leading keys that both paths share. At least one key is left for `to`.
    const shared = to.findIndex((key, depth) => key !== from[depth] || depth === to.length - 1);
    const crossesItem = source.itemDepth > shared || target.itemDepth > shared;
    if (crossesItem || from.slice(shared).includes('*'))
      return refuse('leads into or out of an item', 'rename the section and its fields separately');
    return { at: to.slice(0, shared), from: from.slice(shared), to: to.slice(shared) };
  });
}

/** The advice to give where an old name is used. `name` is the new name. */
export function renamedTo(name: string): PlainProblem {
  return { code: 'advice', text: 'this is an old name', fix: `write ${name}` };
}

/** Replaces the old names in a path with the new ones. Returns `undefined` if the renames loop. */
export function withNewNames(
  keys: readonly string[],
  renames: readonly Rename[],
  same: (step: string, key: string) => boolean,
): string[] | undefined {
  const pairs = renames.map(({ at, from, to }): Pair => [
    [...at, ...from],
    [...at, ...to],
  ]);
  return applyRenames(keys, (steps) =>
    pairs.find(([from]) =>
      from.every((key, index) => index < steps.length && (key === '*' || same(steps[index]!, key))),
    ),
  );
}

/** The first rename of the shortest old path that the keys start with. */
function shortestMatch(keys: readonly string[], byOldPath: PatternIndex<Pair>): Pair | undefined {
  let index = byOldPath;
  for (const key of keys) {
    index = index.below(key);
    const [pair] = index.entries;
    if (pair) return pair;
  }
  return undefined;
}

/** Applies renames repeatedly until `find` gives none. Returns `undefined` if they form a loop. */
function applyRenames(
  given: readonly string[],
  find: (keys: readonly string[]) => Pair | undefined,
): string[] | undefined {
  let keys = [...given];
  const uses = new Map<Pair, number>();
  for (let pair = find(keys); pair; pair = find(keys)) {
    // A rename may match again after another one, but only in a loop does it match without end.
    uses.set(pair, (uses.get(pair) ?? 0) + 1);
    if (uses.get(pair)! > MAX_DEPTH) return undefined;
    const [from, to] = pair;
    // Each `*` in the new path takes the index or key that the same `*` matched in the old path.
    const itemKeys = keys.filter((_, index) => from[index] === '*');
    const newKeys = to.map((key) => (key === '*' ? (itemKeys.shift() ?? key) : key));
    keys = [...newKeys, ...keys.slice(from.length)];
  }
  return keys;
}
