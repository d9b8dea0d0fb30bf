/* Reads the `renamed` option. */
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { isLeaf, type Declaration } from './declaration';
import { pathOf } from './paths';
import { followPattern, keysOf, namesNothing, patternPath } from './patterns';

/** Below the branch `at`, what is at `from` counts for `to`. Only `at` may have a `*`. */
export interface Rename {
  at: string[];
  from: string[];
  to: string[];
}

type Pair = [from: string[], to: string[]];

/** In the order in which they apply: a branch moves before anything moves out of it. */
export function readRenames(
  root: Declaration,
  renamed: Readonly<Record<string, string>>,
  report: Report,
): Rename[] {
  const keysAt = (path: string): string[] => keysOf(followPattern(root, path));
  const given = Object.entries(renamed).sort(([a], [b]) => keysAt(a).length - keysAt(b).length);
  const pairs = given.map(([from, to]): Pair => [keysAt(from), keysAt(to)]);
  return given.flatMap(([oldPath, newPath], index) => {
    const refuse = (text: string, fix?: string): [] => {
      report.add({
        code: 'invalid_argument',
        path: pathOf(pairs[index]![0]),
        text: `its rename ${text}`,
        fix,
      });
      return [];
    };
    const outer = pairs.filter(([keys]) => keys.length < pairs[index]![0].length);
    const [from, to] = [
      applyRenames(pairs[index]![0], outer),
      applyRenames(pairs[index]![1], pairs),
    ];
    if (!from || !to) return refuse(oldPath === newPath ? 'leads to itself' : 'leads to a loop');
    const [source, target] = [followPattern(root, pathOf(from)), followPattern(root, pathOf(to))];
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
    const shared = to.findIndex((key, depth) => key !== from[depth] || depth === to.length - 1);
    const crossesItem = source.itemDepth > shared || target.itemDepth > shared;
    if (crossesItem || from.slice(shared).includes('*'))
      return refuse('leads into or out of an item', 'rename the section apart from its fields');
    return { at: to.slice(0, shared), from: from.slice(shared), to: to.slice(shared) };
  });
}

/** The advice for one use of an old name. */
export function renamedTo(name: string): PlainProblem {
  return { code: 'advice', text: 'this is an old name', fix: `write ${name}` };
}

/** A path with the new names in place of the old. */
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

/** Follows renames until none applies. It gives `undefined` for a loop. */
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
    const itemKeys = oldKeys.filter((_, index) => pair[0][index] === '*');
    keys = [
      ...pair[1].map((key) => (key === '*' ? (itemKeys.shift() ?? key) : key)),
      ...oldKeys.slice(pair[0].length),
    ];
  }
  return undefined;
}

function isSame(step: string, key: string): boolean {
  return step === key;
}
