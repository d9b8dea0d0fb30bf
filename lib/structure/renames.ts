/* Reads the `renamed` option. */
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { isLeaf, type Declaration } from './declaration';
import { pathOf } from './paths';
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
  const given = Object.entries(renamed).sort(([a], [b]) => keysAt(a).length - keysAt(b).length);
  const pairs = given.map(([from, to]): Pair => [keysAt(from), keysAt(to)]);
  return given.flatMap(([oldPath, newPath], index) => {
    const [oldKeys, newKeys] = pairs[index]!;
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
    const outer = pairs.filter(([keys]) => keys.length < oldKeys.length);
    const from = applyRenames(oldKeys, outer);
    const to = applyRenames(newKeys, pairs);
    if (!from || !to) return refuse(oldPath === newPath ? 'leads to itself' : 'leads to a loop');
    const source = followPattern(root, pathOf(from));
    const target = followPattern(root, pathOf(to));
    if (target.rest || to.length === 0) {
      report.add({
        ...namesNothing(root, newPath, `'${newPath}' in 'renamed'`),
        path: patternPath(target),
      });
      return [];
    }
    if (!source.rest || isLeaf(source.declared))
      return refuse(
        'starts at a setting that is declared',
        'write the old path first, and take it out of the structure',
      );
    // The number of leading keys that both paths share. At least one key is left for `to`.
    const shared = to.findIndex((key, depth) => key !== from[depth] || depth === to.length - 1);
    const crossesItem = source.itemDepth > shared || target.itemDepth > shared;
    if (crossesItem || from.slice(shared).includes('*'))
      return refuse('leads into or out of an item', 'rename the section apart from its fields');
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
  same = isSame,
): string[] | undefined {
  return applyRenames(
    keys,
    renames.map(({ at, from, to }) => [
      [...at, ...from],
      [...at, ...to],
    ]),
    same,
  );
}

/** Applies renames repeatedly until none matches. Returns `undefined` if they form a loop. */
function applyRenames(
  given: readonly string[],
  pairs: readonly Pair[],
  same = isSame,
): string[] | undefined {
  let keys = [...given];
  for (let round = 0; round <= pairs.length; round++) {
    const oldKeys = keys;
    const pair = pairs.find(([from]) =>
      from.every(
        (key, index) => index < oldKeys.length && (key === '*' || same(oldKeys[index]!, key)),
      ),
    );
    if (!pair) return keys;
    const [from, to] = pair;
    // Each `*` in the new path takes the index or key that the same `*` matched in the old path.
    const itemKeys = oldKeys.filter((_, index) => from[index] === '*');
    const newKeys = to.map((key) => (key === '*' ? (itemKeys.shift() ?? key) : key));
    keys = [...newKeys, ...oldKeys.slice(from.length)];
  }
  return undefined;
}

function isSame(step: string, key: string): boolean {
  return step === key;
}
