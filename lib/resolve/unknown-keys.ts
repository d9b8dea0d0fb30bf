/* The keys that a branch is given and does not declare. */
import { isMapping, type Mapping } from '../data/value';
import type { Place } from '../issues/problem';
import { nearMiss } from '../issues/suggest';
import { pick, placeOf, placeWithin, type Candidate } from '../layers/merge';
import { declares, type Declaration } from '../structure/declaration';
import { childPath, escapeKey } from '../structure/paths';
import type { Position } from '../structure/position';
import { ofOtherVariant, reportUnknownKey } from '../structure/unknown-key';
import type { Choice } from './choice';
import { reserve, type Context } from './context';

/** Reports the keys that nothing takes, and gives those for the branch's `Rest`. */
export function sortKeys(choice: Choice, context: Context): Candidate[] {
  const forRest: Candidate[] = [];
  for (const entry of choice.winners) {
    const undeclared = isMapping(entry.value) ? undeclaredKeys(choice, entry.value) : [];
    if (undeclared.length > 0) forRest.push(...sortUndeclared(choice, entry, undeclared, context));
  }
  return forRest;
}

function sortUndeclared(
  choice: Choice,
  entry: Candidate,
  keys: readonly string[],
  context: Context,
): Candidate[] {
  const { declared, path } = choice;
  const { value, input: layer, parts } = entry;
  const placeAt = (key: string): Place =>
    parts ? placeOf(parts.get(key)!) : layer.placeOf(value as Mapping, key);
  const taken = new Set(declared.rest ? keys.filter((key) => suitsRest(declared, key)) : []);
  // Each doubt costs a look at every declared key.
  for (const key of [...taken].slice(0, 100))
    doubtRestKey(choice, key, () => placeAt(key), context);
  if (layer.foreign && !declared.rest && !choice.leftOut)
    doubtForeignKeys(choice, entry, keys, context);
  for (const key of layer.foreign ? [] : keys.filter((each) => !taken.has(each))) {
    reserve(context);
    // A key of a secret may be the rest of a value, unless it is plainly a slip.
    const told = layer.hidden && !nearMiss(key, declared.children!.keys()) ? '…' : key;
    reportUnknownKey(declared, path, told, placeAt(key), context.report);
  }
  return taken.size > 0 ? [pick(entry, (key) => taken.has(key))] : [];
}

function undeclaredKeys({ declared, parent }: Choice, value: Mapping): string[] {
  return Object.keys(value).filter(
    (key) =>
      !declares(declared, key) &&
      !(declared.dropped?.has(key) && !declared.rest) &&
      value[key] !== undefined &&
      // This is how a JSON file tells an editor where its schema is.
      (key !== '$schema' || parent),
  );
}

/**
 * `db.host` beside a branch `db` is meant for that, `__proto__` would harm whoever merges the keys,
 * and another variant's secret would be shown.
 */
function suitsRest({ children, variants }: Declaration, key: string): boolean {
  const isSecret = [...(variants?.values() ?? [])].some(
    (other) => declares(other, key) && other.children!.get(key)!.holdsSecret,
  );
  const isPath = key.includes('.') && children!.get(key.split('.', 1)[0]!)?.children;
  return key !== '__proto__' && !isPath && !isSecret;
}

/** Advises on a key that goes to a `Rest`, if it is nearly a declared one, or a field of another variant. */
export function doubtRestKey(
  { declared, path }: Position,
  key: string,
  place: () => Place,
  { report }: Context,
): void {
  const names = [...declared.children!].flatMap(([name, { children }]) =>
    name === declared.rest
      ? []
      : [name, ...Array.from(children?.keys() ?? [], (inner) => `${name}.${inner}`)],
  );
  const meant = nearMiss(key, names);
  const fix =
    (key !== declared.rest && ofOtherVariant(declared, key)) ||
    (meant && `did you mean '${meant}'?`);
  const text = `this key is not declared, and goes to '${declared.rest}'`;
  if (fix) report.add({ code: 'advice', path: childPath(path, key), place: place(), text, fix });
}

/** A secret may hold more than is asked of it, but hardly nothing of it. Its keys are not told. */
function doubtForeignKeys(
  { declared, path }: Choice,
  entry: Candidate,
  keys: readonly string[],
  { report }: Context,
): void {
  const { reference } = entry.input;
  const fields = [...declared.children!.keys()];
  const lacking = fields.filter((field) => !Object.hasOwn(entry.value as Mapping, field));
  // Its ref is not told either, since that may have been made from a secret.
  const giver = reference ? `what source '${reference.source}' gives` : 'its value';
  const problem = {
    path,
    place: placeOf(entry),
    fix: 'give the keys there the names of the fields',
  };
  if (lacking.length > 0 && lacking.length === fields.length) {
    const code = reference?.source === 'env' ? 'advice' : 'doubtful_input';
    const text = `${giver} has none of the keys ${fields.slice(0, 10).join(', ')}`;
    return report.add({ code, text, ...problem });
  }
  const meant = lacking.slice(0, 30).find((field) => nearMiss(field, keys.slice(0, 100)));
  const text = `${giver} lacks '${meant}', but has a key that is nearly that`;
  if (meant) report.add({ code: 'advice', text, ...problem });
}

/** Whether a variable or a flag may add this key. In a name, a dot is too easily meant as a path. */
export function admitsKey(
  { path }: Position,
  key: string,
  place: Place,
  { report }: Context,
): boolean {
  if (key !== '__proto__' && !key.includes('.')) return true;
  const text = `a key ${key === '__proto__' ? 'of this name' : 'with a dot'} cannot be added from here`;
  const fix =
    key === '__proto__'
      ? undefined
      : 'put the key in the config first, or part the steps of a path with the separator';
  report.add({ code: 'unknown_key', path: childPath(path, escapeKey(key)), place, text, fix });
  return false;
}

/**
 * Whether a variable may add its key, if it is a file of `secrets_dir`. An open `Rest` would show it,
 * and under `_` the secret of another program may just start alike.
 */
export function admitsFile(
  { declared, path, key }: Choice,
  name: string,
  context: Context,
): boolean {
  if (!declared.type!.isRest || declared.sensitive) return true;
  const { file, place } = context.variables.peek(name) ?? {};
  if (!file) return true;
  if (context.bindings.stems.naming.separator === '_') return false;
  const fix = `declare its key, or mark '${key}' sensitive`;
  context.report.add({ code: 'advice', path, place, text: 'it shows a file of secrets_dir', fix });
  return true;
}

/** A `Rest` that is given whole, as by its own variable, may not have what its branch would keep from it. */
export function withoutUnsuited(choice: Choice, keys: Mapping, { report }: Context): Mapping {
  const { parent, winners: entries } = choice;
  const suits = (key: string): boolean =>
    !parent || (!declares(parent.declared, key) && suitsRest(parent.declared, key));
  const unsuited = Object.keys(keys).filter((key) => !suits(key));
  for (const key of unsuited) {
    const path = childPath(choice.path, escapeKey(key));
    const fix = key === '__proto__' ? undefined : 'set it where it is declared';
    const text = `'${choice.key}' cannot take this key`;
    report.add({ code: 'unknown_key', path, place: placeWithin(entries, [key]), text, fix });
  }
  if (unsuited.length === 0) return keys;
  return Object.freeze(Object.fromEntries(Object.entries(keys).filter(([key]) => suits(key))));
}
