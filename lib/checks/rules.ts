import { dismissPromise, put } from '../data/value';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { describeThrown, toIssue } from '../issues/wording';
import { placeOf } from '../layers/candidate';
import { hasFailed, visit, type Choice } from '../resolve/choice';
import { pathOf } from '../structure/paths';
import { followPattern, namesNothing } from '../structure/patterns';

export type Rules = Readonly<Record<string, (values: never, item: never) => unknown>>;

/** Runs the rules, if every value has passed its type. */
export function checkRules(root: Choice, rules: Rules, report: Report): void {
  let missingReads = 0;
  const values = new Map<Choice, unknown>();
  valuesOf(root, values, () => {
    missingReads++;
    throw new Error('this setting has no value yet');
  });
  for (const [name, rule] of Object.entries(rules)) {
    const { keys: pattern, unmatched } = followPattern(root.declared, name);
    if (unmatched) report.add(namesNothing(root.declared, name, `the rule for '${name}'`));
    if (unmatched || report.mistyped) continue;
    const end = pattern.lastIndexOf('*') + 1;
    for (const item of matching(root, pattern.slice(0, end))) {
      const before = missingReads;
      const given = (end > 0 ? [root, item] : [root]).map((choice) => values.get(choice));
      const text = verdictOf(() => rule(...(given as [never, never])));
      // Ignore a rule that has read a deferred value. That value throws when the program reads it.
      if (text !== undefined && missingReads === before)
        reportBroken(item, pattern.slice(end), text, report);
    }
  }
}

/** The branches that these keys lead to. A `*` matches every item. */
function matching(choice: Choice, [key, ...more]: readonly string[]): Choice[] {
  if (key === undefined) return choice.children ? [choice] : [];
  const children =
    key === '*' ? [...(choice.children?.values() ?? [])] : [choice.children?.get(key) ?? []].flat();
  return children.flatMap((child) => matching(child, more));
}

function reportBroken(start: Choice, keys: readonly string[], text: string, report: Report): void {
  let nearest = start;
  for (const key of keys) {
    if (!nearest.children?.has(key)) break;
    nearest = nearest.children.get(key)!;
  }
  const [winner] = nearest.winners;
  const place = winner && placeOf(winner);
  const problem: PlainProblem = {
    code: 'broken_rule',
    path: pathOf(keys, start.path),
    place,
    text,
  };
  const deferred = report.policy.deferred.includes(problem.code);
  report.add(problem, deferred ? 'ignore' : undefined);
  if (deferred) visit(nearest, (choice) => (choice.deferred ??= toIssue(problem)));
}

/** Why a rule is broken, or `undefined` if it holds. */
function verdictOf(run: () => unknown): string | undefined {
  try {
    const result = run();
    if (result === true) return undefined;
    if (typeof result === 'string' && result.trim()) return result;
    const fault = dismissPromise(result) ? 'is asynchronous' : 'is broken';
    return `its rule ${fault}; a rule gives true, or a sentence that says what is wrong`;
  } catch (thrown) {
    return `its rule threw ${describeThrown(thrown, true)}`;
  }
}

/**
 * All values as plain, frozen data. The data of each branch is also stored in `byBranch`. Reading a
 * setting that has no value calls `onMissing`.
 */
function valuesOf(choice: Choice, byBranch: Map<Choice, unknown>, onMissing: () => never): unknown {
  const { children, declared, value } = choice;
  if (!children) return value;
  const values = declared.isList ? [] : {};
  for (const [key, child] of children) {
    if (hasFailed(child)) Object.defineProperty(values, key, { get: onMissing, enumerable: true });
    else put(values, key, valuesOf(child, byBranch, onMissing));
  }
  byBranch.set(choice, values);
  return Object.freeze(values);
}
