import { isMapping } from '../data/value';
import { FUNCTION, oneOrMany, optionProblems, toList, wrongCall } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { didYouMean } from '../issues/suggest';
import { visit, type Choice } from '../resolve/choice';
import { declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { follow } from '../structure/paths';
import { MATCHER, type Hook, type Hooks, type Matcher } from './hook';

export interface LeafHooks {
  on_load: Hook[];
  on_access: Hook[];
}

const RULES = { on_load: oneOrMany(FUNCTION), on_access: oneOrMany(FUNCTION) };
const GLOB = /[*?[\]{}()!|\\]/;
const LONGEST_PATTERN = 4096;

export function hookProblems(hooks: unknown): PlainProblem[] {
  return Object.entries(isMapping(hooks) ? hooks : {}).flatMap(([pattern, given]) =>
    pattern.length > LONGEST_PATTERN
      ? wrongCall(`a hook pattern is longer than ${LONGEST_PATTERN} characters`)
      : optionProblems(given, RULES, 'hook type'),
  );
}

/** Matches each pattern once. Returns the hooks of each leaf by its path, in declared order. */
export function matchHooks(
  hooks: Hooks,
  root: Choice,
  report: Report,
  parts: Parts,
): Map<string, LeafHooks> {
  const matched = new Map<string, LeafHooks>();
  const paths = new Set<string>();
  visit(root, ({ declared, path }) => isLeaf(declared) && paths.add(path));
  for (const [pattern, given] of Object.entries(hooks)) {
    const relative = withoutLeadingSlash(pattern);
    let matcher: Matcher | undefined;
    let targets = paths.has(`/${relative}`) ? [`/${relative}`] : [];
    if (GLOB.test(relative)) {
      matcher = ((parts.globs?.()({ given }).given ?? given) as { [MATCHER]?: Matcher })[MATCHER];
      if (!matcher) {
        const text = `the hook pattern '${pattern}' is a glob, which config-structured/lite leaves out`;
        report.add(
          wrongCall(
            text,
            "import { globs } from 'config-structured/globs', and pass hooks: globs({ … })",
          ),
        );
        continue;
      }
      const matches = matcher(relative);
      targets = [...paths].filter((path) => path === pattern || matches(path.slice(1)));
    }
    for (const path of targets) {
      const { on_load = [], on_access = [] } = matched.get(path) ?? {};
      matched.set(path, {
        on_load: on_load.concat(toList(given.on_load)),
        on_access: on_access.concat(toList(given.on_access)),
      });
    }
    if (targets.length === 0 && !couldMatch(relative, root.declared, matcher))
      report.add(unmatchedPattern(pattern, root.declared));
  }
  return matched;
}

/**
 * Removes the leading slash, because picomatch lets a leading `**` match zero keys only when no
 * slash precedes it. Each alternative of a pattern such as `{/db/host,/port}` loses its slash too.
 */
function withoutLeadingSlash(pattern: string): string {
  return /^!?[{(]/.test(pattern)
    ? pattern.replace(/(?<=[{,(|])\//g, '')
    : pattern.replace(/^(!?)\//, '$1');
}

/**
 * Whether a pattern that matches no leaf now could match one with other values: for example, once a
 * list has items or an optional section is on.
 */
function couldMatch(pattern: string, root: Declaration, matcher?: Matcher): boolean {
  if (!matcher) {
    const { declared, keys, unmatched } = follow(root, `/${pattern}`);
    return !unmatched && isLeaf(declared) && keys.length === pattern.split('/').length;
  }
  const reaches = ([step, ...laterSteps]: string[], declared: Declaration): boolean => {
    if (step === undefined) return isLeaf(declared);
    if (step === '**' && reaches(laterSteps, declared)) return true;
    const next = step === '**' ? [step, ...laterSteps] : laterSteps;
    if (declared.item)
      return (
        (!declared.isList || /^\d+$/.test(step) || GLOB.test(step)) && reaches(next, declared.item)
      );
    const matches = matcher(step || '/');
    return [...(declared.children ?? [])].some(
      ([key, child]) => matches(key) && reaches(next, child),
    );
  };
  // Braces and `!` can span several keys, so also try the whole pattern on a sample path of each
  // leaf.
  const matches = matcher(pattern);
  const samples = declarationsIn(root)
    .filter(isLeaf)
    .map(({ path }) => path.slice(1).replaceAll('*', '0'));
  return (
    samples.some((sample) => matches(sample)) ||
    (pattern[0] !== '!' && reaches(pattern.replace(/(\*\*\/)+/g, '**/').split('/'), root))
  );
}

function unmatchedPattern(pattern: string, root: Declaration): PlainProblem {
  const paths = declarationsIn(root)
    .filter(isLeaf)
    .map(({ path }) => path);
  const isBranch = paths.some((path) => path.startsWith(`${pattern}/`));
  const fix = isBranch
    ? `write '${pattern}/**' for all that is under it`
    : didYouMean(pattern, paths);
  return { code: 'unmatched_hook', text: `the hook pattern '${pattern}' matches no leaf`, fix };
}
