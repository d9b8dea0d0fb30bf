/* The paths in `rules`, `renamed` and `merge`, in which `*` stands for any item. */
import type { PlainProblem } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { declarationsIn, isLeaf, type Declaration } from './declaration';
import { dotted, follow, pathOf, type Trail } from './paths';
import type { Position } from './position';

export function followPattern(root: Declaration, path: string): Trail {
  return follow(root, path, undefined, true);
}

export function matches(pattern: readonly string[], position: Position): boolean {
  let node = position;
  for (let index = pattern.length - 1; index >= 0; index--, node = node.parent!)
    if (!node.parent || (pattern[index] !== '*' && pattern[index] !== node.key)) return false;
  return !node.parent;
}

/** The problem with a path that leads nowhere. `subject` says whose it is. */
export function namesNothing(root: Declaration, name: string, subject: string): PlainProblem {
  const known = declarationsIn(root).map(({ path }) => (name.includes('/') ? path : dotted(path)));
  const { declared, rest } = followPattern(root, name);
  const fix =
    rest && isLeaf(declared)
      ? `a path ends at the leaf '${dotted(declared.path)}'; only a section has items and fields`
      : didYouMean(name, known);
  return { code: 'unknown_path', text: `${subject} names no setting`, fix };
}

/** The keys of a path, also where it goes beyond the structure. */
export function keysOf({ keys, rest = [] }: Trail): string[] {
  return [...keys, ...rest.flatMap((step) => step.split('.'))];
}

export function patternPath(trail: Trail): string {
  return pathOf(keysOf(trail));
}
