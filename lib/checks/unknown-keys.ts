/* The keys that a branch was given and does not declare. */
import type { Mapping } from '../data/value';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { nearMiss, squash } from '../issues/suggest';
import { placeOf, type Candidate } from '../layers/candidate';
import { placeOfKey } from '../layers/merge';
import type { Choice } from '../resolve/choice';
import { reserve, type Context } from '../resolve/context';
import { goesToRest, undeclaredKeys } from '../resolve/rest';
import { childPath, follow } from '../structure/paths';
import { ofOtherVariant, reportUnknownKey } from '../structure/unknown-key';

/** Each doubt costs a look at every declared key. */
const MOST_DOUBTS = 100;

export function checkUnknownKeys(choice: Choice, context: Context): void {
  const { declared, children, tag, winners, parent } = choice;
  if (declared.type?.isRest) {
    // Only a very large branch has a limit here, which keeps the time linear.
    const most = MOST_DOUBTS + 1e6 / (parent?.declared.children!.size ?? 1);
    for (const winner of winners.slice(0, most)) {
      const key = winner.input.keys?.[0];
      if (key !== undefined) doubtRestKey(parent!, key, () => placeOf(winner), context.report);
    }
  }
  // Without its tag a section has no children. A key that no variant has may be the tag, misspelt.
  if (!declared.children || !(children ?? tag?.problem?.code === 'missing_value')) return;
  for (const winner of winners) {
    const keys = undeclaredKeys(choice, winner);
    if (keys.length > 0) reportKeys(choice, winner, keys, context);
  }
}

function reportKeys(
  choice: Choice,
  candidate: Candidate,
  keys: readonly string[],
  context: Context,
): void {
  const { declared, path } = choice;
  const { report } = context;
  const { isForeign, isHidden } = candidate.input;
  const place = (key: string): Place => placeOfKey(candidate, key);
  const forRest = new Set(keys.filter((key) => goesToRest(declared, key)));
  for (const key of [...forRest].slice(0, MOST_DOUBTS))
    doubtRestKey(choice, key, () => place(key), report);
  if (isForeign) {
    if (!declared.restKey && !choice.leftOut) doubtForeignKeys(choice, candidate, keys, report);
    return;
  }
  for (const key of keys.filter((each) => !forRest.has(each))) {
    reserve(context);
    // A key within a secret may be a part of a value, unless it is plainly a declared key,
    // misspelt.
    const shown = isHidden && !nearMiss(key, declared.children!.keys()) ? '…' : key;
    reportUnknownKey(declared, path, shown, place(key), report);
  }
}

/**
 * Advises on a key that goes to a `Rest`, if it is nearly a declared key, or a field of another
 * variant.
 */
function doubtRestKey(
  { declared, path }: Choice,
  key: string,
  place: () => Place,
  report: Report,
): void {
  const names = [...declared.children!].flatMap(([name, { children }]) =>
    name === declared.restKey
      ? []
      : [name, ...Array.from(children?.keys() ?? [], (inner) => `${name}.${inner}`)],
  );
  const meant = nearMiss(key, names);
  const isPath = /[./]/.test(key) && follow(declared, key).keys.length > 1;
  const fix =
    (isPath && 'to set a declared setting, write its path as nested mappings') ||
    (key !== declared.restKey && ofOtherVariant(declared, key)) ||
    (meant && `did you mean '${meant}'?`);
  const text = `this key is not declared, and goes to '${declared.restKey}'`;
  if (fix) report.add({ code: 'advice', path: childPath(path, key), place: place(), text, fix });
}

/**
 * A fetched secret may hold more keys than its branch declares, but it should hold some of those.
 * The messages leave out its ref, which may have been made from a secret.
 */
function doubtForeignKeys(
  { declared, path, key: branchKey }: Choice,
  candidate: Candidate,
  keys: readonly string[],
  report: Report,
): void {
  const { reference } = candidate.input;
  const fields = [...declared.children!.keys()];
  const lacking = fields.filter((field) => !Object.hasOwn(candidate.value as Mapping, field));
  const giver = reference ? `what source '${reference.source}' gives` : 'its value';
  const problem = {
    path,
    place: placeOf(candidate),
    fix: 'give the keys there the names of the fields',
  };
  if (lacking.length > 0 && lacking.length === fields.length) {
    const code = reference?.source === 'env' ? 'advice' : 'doubtful_input';
    const text = `${giver} has none of the keys ${fields.slice(0, 10).join(', ')}`;
    return report.add({ code, text, ...problem });
  }
  const some = keys.slice(0, MOST_DOUBTS);
  const pairs = lacking.slice(0, MOST_DOUBTS).flatMap((field) => {
    // A key is named only if it spells the field: for `user` of `db`, `USER`, `DB_USER` or
    // `username`.
    const stems = [stemOf(field), stemOf(branchKey + field)];
    const key = some.find((each) => stems.includes(stemOf(each)));
    if (key) return `'${key}' in place of '${field}'`;
    return nearMiss(field, some) ? `a key that is nearly '${field}'` : [];
  });
  if (pairs.length > 0)
    report.add({ code: 'advice', text: `${giver} has ${pairs.join(', ')}`, ...problem });
}

function stemOf(key: string): string {
  return squash(key).replace(/(?<=.{3})name$/, '');
}
