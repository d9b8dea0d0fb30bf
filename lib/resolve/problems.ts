/* What can be wrong with a config, as found while resolving it. */
import { describe } from '../data/describe';
import { isAbsent } from '../data/value';
import type { Mismatch } from '../isa/type';
import { ConfigError } from '../issues/issue';
import type { Place, Problem } from '../issues/problem';
import type { Report } from '../issues/report';
import { didYouMean } from '../issues/suggest';
import { describeReference, withoutValue } from '../issues/wording';
import { placeOf, placeWithin, type Entry } from '../layers/merge';
import { childPath, type Branch } from '../structure/structure';
import type { Choice } from './choice';
import { variableOf } from './environment';

/** A suggestion costs a look at every sibling, so only the first problems of a load get one. */
const MOST_SUGGESTIONS = 30;

export function reportUnknownKey(branch: Branch, key: string, place: Place, report: Report): void {
  const fix = report.count < MOST_SUGGESTIONS ? suggestion(branch, key) : undefined;
  const path = childPath(branch.path, withoutValue(key));
  report.add({ code: 'unknown_key', path, place, text: 'unknown key', fix });
}

function suggestion({ children }: Branch, key: string): string | undefined {
  const [head = '', rest] = key.split(/[./]/, 2);
  if (rest && children.get(head)?.children)
    return `write '${head}' as a mapping with the rest inside`;
  return didYouMean(key, children.keys());
}

/** Does not echo the value: a connection string in place of a section holds its password. */
export function notAMapping({ path, children }: Branch, entry: Entry): Problem {
  const [first] = children.keys();
  return {
    code: 'not_a_mapping',
    path,
    place: placeOf(entry),
    text: `${describe(entry.value).kind} stands where a section of settings belongs`,
    fix: first && `write a mapping with keys such as '${first}'`,
  };
}

/** Reports what a source threw, or that text from outside broke a limit. A limit always fails. */
export function reportThrown(
  { leaf, entries, reference }: Choice,
  thrown: unknown,
  report: Report,
): void {
  const { path, sensitive } = leaf;
  const place = placeWithin(entries, []);
  if (thrown instanceof ConfigError && thrown.issues[0]?.code === 'limit_exceeded') {
    report.fail({ code: 'limit_exceeded', path, place, text: thrown.message });
  } else if (reference) {
    report.add({ code: 'unreadable_reference', path, place, sensitive, reference, thrown });
  } else throw thrown;
}

export function misfit(choice: Choice, mismatch: Mismatch, prefix: string | undefined): Problem {
  const { leaf, entries, value, reference, fetched } = choice;
  if (isAbsent(value)) return missing(choice, prefix);
  const { found, at, expected, verdict } = mismatch;
  return {
    code: 'type_mismatch',
    path: leaf.path,
    place: placeWithin(entries, fetched ? [] : at),
    isa: leaf.isa,
    sensitive: leaf.sensitive,
    found: describe(found),
    at,
    verdict,
    reference: fetched ? reference : undefined,
    fix: expected && `expected ${expected}`,
  };
}

function missing({ leaf, entries, value, reference }: Choice, prefix: string | undefined): Problem {
  const variable = variableOf(leaf, prefix);
  const unset = reference ? `, as ${describeReference(reference)} is not set` : '';
  return {
    code: 'missing_value',
    path: leaf.path,
    place: value === null ? placeWithin(entries, []) : undefined,
    text: `no value for type '${leaf.isa}'${unset}`,
    fix: `set it in the config${variable ? ` or through ${variable}` : ''}`,
  };
}
