import { isMapping } from '../data/value';
import { FUNCTION, oneOrMany, optionProblems, toList, wrongCall } from '../inputs/options';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { didYouMean } from '../issues/suggest';
import type { Leaf } from '../structure/structure';
import type { Parts } from '../inputs/parts';
import { toError } from '../issues/wording';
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

/** Matches every pattern once, and gives each leaf its hooks in declared order. */
export function matchHooks(
  hooks: Hooks,
  leaves: readonly Leaf[],
  report: Report,
  parts: Parts,
): Map<Leaf, LeafHooks> {
  const matched = new Map<Leaf, LeafHooks>();
  // Without the root's slash, since picomatch lets `**/a` match `a` but not `/**/a` match `/a`.
  const byPath = new Map(leaves.map((leaf) => [leaf.path.slice(1), leaf]));
  for (const [pattern, { on_load, on_access }] of Object.entries(hooks)) {
    const targets = match(pattern.replace(/^(!?)\//, '$1'), byPath, () =>
      matcherOf(pattern, hooks, parts),
    );
    for (const leaf of targets) {
      const { on_load: loading = [], on_access: accessing = [] } = matched.get(leaf) ?? {};
      matched.set(leaf, {
        on_load: loading.concat(toList(on_load)),
        on_access: accessing.concat(toList(on_access)),
      });
    }
    if (targets.length === 0) report.add(unmatched(pattern, leaves));
  }
  return matched;
}

function match(pattern: string, byPath: ReadonlyMap<string, Leaf>, matcher: () => Matcher): Leaf[] {
  // A plain path needs no glob library, which is slow to load.
  if (!GLOB.test(pattern)) return [...toList(byPath.get(pattern))];
  const matches = matcher()(pattern);
  const targets: Leaf[] = [];
  for (const [path, leaf] of byPath) if (matches(path)) targets.push(leaf);
  return targets;
}

function unmatched(pattern: string, leaves: readonly Leaf[]): PlainProblem {
  const paths = leaves.map(({ path }) => path);
  const isBranch = paths.some((path) => path.startsWith(`${pattern}/`));
  const fix = isBranch
    ? `write '${pattern}/**' for all that is under it`
    : didYouMean(pattern, paths);
  return { code: 'unmatched_hook', text: `the hook pattern '${pattern}' matches no leaf`, fix };
}

function matcherOf(pattern: string, hooks: Hooks, { globs }: Parts): Matcher {
  const given = { [pattern]: hooks[pattern]! };
  const matcher = ((globs?.()(given) ?? given)[pattern] as { [MATCHER]?: Matcher })[MATCHER];
  if (matcher) return matcher;
  const text = `the hook pattern '${pattern}' is a glob, which config-structured/lite leaves out`;
  const fix = "import { globs } from 'config-structured/globs', and pass hooks: globs({ … })";
  throw toError(wrongCall(text, fix));
}
