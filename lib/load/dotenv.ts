/* The variables that the references in the `dotenv` option give. */
import { describe } from '../data/describe';
import { isMapping, OutsideText } from '../data/value';
import { Document } from '../formats/document';
import { parseDotenv } from '../formats/dotenv';
import { parseJson } from '../formats/json';
import type { Reference } from '../issues/problem';
import type { Report } from '../issues/report';
import { describeReference } from '../issues/wording';
import { followReference, type ReferenceContext } from '../references/follow';
import { asReference } from '../references/reference';
import type { Owner } from '../references/scope';
import { Tasks, Unresolved, type Pausing, type Work } from '../references/tasks';
import { environmentSet, type VariableSet } from '../variables/sets';

/** The set of each element that is a reference. All of them are fetched at the same time. */
export function* fetchSets(
  dotenv: readonly unknown[],
  context: ReferenceContext,
  report: Report,
): Pausing<Map<unknown, VariableSet>> {
  const sets = new Map<unknown, VariableSet>();
  function* fetchSet(reference: Reference, owner: Owner): Work {
    try {
      const value = yield* followReference(reference, owner, context);
      const set = report.attempt(() => setOf(value, describeReference(reference), report));
      if (set) sets.set(reference, set);
    } catch (thrown) {
      if (!(thrown instanceof Unresolved)) throw thrown;
      // It fails under any policy. Any setting may depend on the set, and would take a lower value.
      report.add({ ...thrown.problem, sensitive: true }, 'fail');
    }
  }
  const tasks = new Tasks();
  for (const reference of dotenv.filter(asReference)) {
    const owner: Owner = { path: 'dotenv' };
    owner.work = fetchSet(reference as Reference, owner);
    tasks.start(owner);
  }
  yield* tasks.finish();
  return sets;
}

function setOf(value: unknown, within: string, report: Report): VariableSet {
  const data = value instanceof OutsideText ? parse(value, within, report) : value;
  if (isMapping(data)) return { ...environmentSet(data), within, isFetched: true };
  throw new Unresolved({
    code: 'unreadable_reference',
    text: `${within} gives ${data === undefined ? 'no variables' : describe(data).kind}`,
    fix: "for 'dotenv', it must give a mapping, a JSON object or NAME=value lines",
  });
}

function parse(value: OutsideText, name: string, report: Report): unknown {
  if (/^\s*[[{]/.test(value.text))
    return parseJson(new Document(value.text, { kind: 'text', name }, 'JSON'));
  // A single secret in Base64 ends in `=`, and would pass for a variable that nothing reads.
  if (/^[a-z\d]{14,}==?$/i.test(value.text.trim())) return undefined;
  const document = new Document(value.text, { kind: 'text', name }, 'dotenv');
  const lines = parseDotenv(document, (doubt) => report.add(doubt));
  return lines.length > 0
    ? Object.fromEntries(lines.map((line) => [line.name, line.text]))
    : undefined;
}
