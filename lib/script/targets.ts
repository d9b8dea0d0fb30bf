/* The settings that the options `short`, `counts` and `positionals` name. */
import { flagOf } from '../flags/spelling';
import { wrongCall } from '../inputs/options';
import { hasMember, type Member } from '../isa/type';
import type { PlainProblem } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { declarationsIn, type Declaration } from '../structure/declaration';
import { dotted, follow, pathOf } from '../structure/paths';

/** The setting that a short flag or a positional argument sets. */
export interface Target {
  path: string;
  declared: Declaration;
  /** The setting's long flag, without the leading dashes. */
  flag: string;
  isList: boolean;
}

const COUNTABLE: readonly Member['kind'][] = ['Int', 'PositiveInt', 'IntRange'];

export function targetOf(path: string, root: Declaration): Target {
  const { declared, keys } = follow(root, path);
  const isList = hasMember(declared.type, 'ArrayRef');
  return { path: pathOf(keys), declared, flag: flagOf(pathOf(keys), root), isList };
}

export function targetProblems(option: string, path: string, root: Declaration): PlainProblem[] {
  const { declared, unmatched } = follow(root, path);
  if (!unmatched && declared.isa) return [];
  const known = declarationsIn(root).flatMap((each) => (each.isa ? dotted(each.path) : []));
  const text = `'${path}' in the option '${option}' is ${unmatched ? 'no setting' : 'a branch'}`;
  const fix = unmatched ? didYouMean(path, known) : 'name a setting in it';
  return [{ code: 'unknown_path', text, fix }];
}

export function countProblems(counts: readonly Target[]): PlainProblem[] {
  return counts
    .filter(({ declared }) => !hasMember(declared.type, ...COUNTABLE))
    .map(({ path }) => wrongCall(`'${dotted(path)}' in the option 'counts' is not an Int`));
}

export function positionalProblems(positionals: readonly Target[]): PlainProblem[] {
  return positionals.flatMap(({ path, isList }, index) => {
    const later = positionals.slice(index + 1);
    const subject = `'${dotted(path)}' in the option 'positionals'`;
    if (later.some((other) => other.path === path)) return wrongCall(`${subject} is there twice`);
    return isList && later.length > 0
      ? wrongCall(`${subject} is a list, which takes all the rest`, 'put it last')
      : [];
  });
}
