/*
 * Patterns are the paths in the options `rules`, `renamed` and `merge`. In a pattern, `*` stands
 * for any item, as in `servers.*.host`.
 */
import type { PlainProblem } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { declarationsIn, isLeaf, type Declaration } from './declaration';
import { dotted, follow, pathOf, type Trail } from './paths';

export function followPattern(root: Declaration, path: string): Trail {
  return follow(root, path, undefined, true);
}

/**
 * The problem for a pattern that matches no declaration. `subject` starts the message, as in
 * `'db.hots' in 'renamed'`.
 */
export function namesNothing(root: Declaration, name: string, subject: string): PlainProblem {
  const known = declarationsIn(root).map(({ path }) => (name.includes('/') ? path : dotted(path)));
  const { declared, unmatched } = followPattern(root, name);
  const fix =
    unmatched && isLeaf(declared)
      ? `a path ends at the leaf '${dotted(declared.path)}'; only a section has items and fields`
      : didYouMean(name, known);
  return { code: 'unknown_path', text: `${subject} names no setting`, fix };
}

/** All keys of the path that was followed, including those that are not declared. */
export function keysOf({ keys, unmatched = [] }: Trail): string[] {
  return [...keys, ...unmatched.flatMap((step) => step.split('.'))];
}

export function patternPath(trail: Trail): string {
  return pathOf(keysOf(trail));
}
