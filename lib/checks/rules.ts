import { dismissPromise, put } from '../data/value';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { didYouMean } from '../issues/suggest';
import { describeThrown, toIssue } from '../issues/wording';
import { placeOf } from '../layers/merge';
import { hasFailed, visit, type Choice } from '../resolve/choice';
import { declarationsIn } from '../structure/declaration';
import { dotted, follow, pathOf } from '../structure/paths';

export type Rules = Readonly<Record<string, (values: never) => unknown>>;

/** Runs the rules, if every value has passed its type. */
export function checkRules(root: Choice, rules: Rules, report: Report): void {
  let lacks = 0;
  const values = valuesOf(root, () => {
    lacks++;
    throw new Error('this setting has no value yet');
  });
  for (const [name, rule] of Object.entries(rules)) {
    const { keys, rest } = follow(root.declared, name);
    const path = pathOf(keys);
    if (rest) {
      const known = declarationsIn(root.declared).map((declared) =>
        name.includes('/') ? declared.path : dotted(declared.path),
      );
      const text = `the rule for '${name}' names no setting`;
      report.add({ code: 'unknown_path', text, fix: didYouMean(name, known) });
      continue;
    }
    if (report.mistyped) continue;
    const before = lacks;
    const text = verdictOf(() => rule(values as never));
    // A rule that needs a deferred value cannot be judged. That value throws when it is read.
    if (text === undefined || lacks > before) continue;
    let nearest = root;
    for (const key of keys) {
      if (!nearest.children?.has(key)) break;
      nearest = nearest.children.get(key)!;
    }
    const [entry] = nearest.entries;
    const place = entry && placeOf(entry);
    const problem: PlainProblem = { code: 'broken_rule', path, place, text };
    const deferred = report.policy.deferred.includes(problem.code);
    report.add(problem, deferred ? 'ignore' : undefined);
    if (deferred) visit(nearest, (choice) => (choice.deferred ??= toIssue(problem)));
  }
}

/** Why a rule is broken, or `undefined` if it holds. */
function verdictOf(run: () => unknown): string | undefined {
  try {
    const result = run();
    if (result === true) return undefined;
    if (typeof result === 'string' && result.trim()) return result;
    return `its rule ${dismissPromise(result) ? 'is asynchronous' : 'is broken'}; a rule gives true, or a sentence that says what is wrong`;
  } catch (thrown) {
    return `its rule threw ${describeThrown(thrown, true)}`;
  }
}

/** All values as plain, frozen data. Reading one that is not there yet calls `lack`. */
function valuesOf({ children, declared, value }: Choice, lack: () => never): unknown {
  if (!children) return value;
  const values = declared.isList ? [] : {};
  for (const [key, child] of children) {
    if (hasFailed(child)) Object.defineProperty(values, key, { get: lack, enumerable: true });
    else put(values, key, valuesOf(child, lack));
  }
  return Object.freeze(values);
}
