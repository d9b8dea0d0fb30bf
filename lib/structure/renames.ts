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
  return given.flatMap(([old, target], index) => {
    const refuse = (text: string, fix?: string): [] => {
      report.add({
        code: 'invalid_argument',
        path: pathOf(pairs[index]![0]),
        text: `its rename ${text}`,
        fix,
      });
      return [];
    };
    const shorter = pairs.filter(([keys]) => keys.length < pairs[index]![0].length);
    const [from, to] = [current(pairs[index]![0], shorter), current(pairs[index]![1], pairs)];
    if (!from || !to) return refuse(old === target ? 'leads to itself' : 'leads to a loop');
    const [source, goal] = [followPattern(root, pathOf(from)), followPattern(root, pathOf(to))];
    if (goal.rest || to.length === 0) {
      report.add({
        ...namesNothing(root, target, `'${target}' in 'renamed'`),
        path: patternPath(goal),
      });
      return [];
    }
    if (!source.rest || isLeaf(source.declared))
      return refuse(
        'starts at a setting that is declared',
        'write the old path first, and take it out of the structure',
      );
    const shared = to.findIndex((key, at) => key !== from[at] || at === to.length - 1);
    const crossesItem = source.itemDepth > shared || goal.itemDepth > shared;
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
  return current(
    keys,
    renames.map(({ at, from, to }) => [
      [...at, ...from],
      [...at, ...to],
    ]),
    same,
  );
}

/** Follows renames until none applies. It gives `undefined` for a loop. */
function current(
  given: readonly string[],
  pairs: readonly Pair[],
  same = isSame,
): string[] | undefined {
  let keys = [...given];
  for (let round = 0; round <= pairs.length; round++) {
    const before = keys;
    const pair = pairs.find(([from]) =>
      from.every((key, at) => at < before.length && (key === '*' || same(before[at]!, key))),
    );
    if (!pair) return keys;
    const items = before.filter((_, at) => pair[0][at] === '*');
    keys = [
      ...pair[1].map((key) => (key === '*' ? (items.shift() ?? key) : key)),
      ...before.slice(pair[0].length),
    ];
  }
  return undefined;
}

function isSame(step: string, key: string): boolean {
  return step === key;
}
