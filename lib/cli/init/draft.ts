/* Decides which parts of the data become branches, sections and leaves. */
import { isList, isMapping, type Mapping } from '../../data/value';
import { nearMiss } from '../../issues/suggest';
import { asReference } from '../../references/reference';
import { isUsableKey } from '../../structure/structure';
import { elementsOf, fieldsOf, mergeColumns, valuesOf, type Column } from './column';
import { isSecretKey } from './secrets';

/**
 * A node of the structure that `init` will print. A leaf has no type yet, because the type also
 * depends on the variables that set the leaf.
 */
export interface Draft {
  form: 'leaf' | 'Rest' | 'branch' | 'Section' | 'ArrayRef[Section]' | 'HashRef[Section]';
  column: Column;
  /** Empty for a leaf and a `Rest`. */
  fields: Map<string, Draft>;
  /** The keys that a `Rest` takes. */
  keys?: string[];
  env?: string | false;
  /** Whether the leaf's value is made from that of a sensitive leaf. */
  showsSecret?: boolean;
  comment?: string;
}

/**
 * Data that is nested deeper than this becomes a single leaf, because TypeScript can infer types
 * only to a limited depth. A section counts as two levels.
 */
const MAX_DEPTH = 11;
const MAX_KEY_LENGTH = 200;
/**
 * Each key of a `Rest` is compared with each of its siblings. If that would take more comparisons
 * than this, none of the mapping's keys is declared.
 */
const MAX_COMPARISONS = 100_000;
/** Two mappings of one shape, such as `primary` and `replica`, are more likely two fixed settings. */
const MIN_MAP_ITEMS = 3;

export function draftRoot(column: Column): Draft {
  const fields = fieldsOf(column);
  // No structure can accept this key at the root. The trial load reports it to the user.
  fields.delete('__proto__');
  return { form: 'branch', column, fields: draftFields(fields, restKeysOf(fields), 0) };
}

export function countNodes({ fields }: Draft): number {
  return 1 + sum([...fields.values()].map(countNodes));
}

/** Finds a leaf by the keys of its path, which include the key or index of each item. */
export function leafAt(draft: Draft, keys: readonly string[]): Draft | undefined {
  if (draft.form === 'leaf' || draft.form === 'Rest') return draft;
  const [key = '', ...below] = keys.slice(hasItems(draft) ? 1 : 0);
  const field = draft.fields.get(key);
  return field && leafAt(field, below);
}

export function hasItems({ form }: Draft): boolean {
  return form.endsWith('[Section]');
}

export function leafOf(column: Column): Draft {
  return { form: 'leaf', column, fields: new Map() };
}

/** Whether `key` can be declared in a branch whose `Rest` takes `restKeys`. */
export function canDeclare(key: string, restKeys: readonly string[] = []): boolean {
  if (key.length > MAX_KEY_LENGTH || !isUsableKey(key)) return false;
  return !restKeys.some((restKey) => confusableKey(restKey, [key]));
}

function draft(column: Column, depth: number): Draft {
  const values = valuesOf(column).filter((value) => value !== null);
  if (depth > MAX_DEPTH) return leafOf(column);
  if (values.every(isList)) {
    const fields = branchFields(elementsOf(column), depth + 2);
    return fields ? { form: 'ArrayRef[Section]', column, fields } : leafOf(column);
  }
  if (!values.every(isMapping) || hasSecretKey(values)) return leafOf(column);
  const present = { ...column, samples: column.samples.filter(({ value }) => value !== null) };
  const optional = isOptional(column);
  const entries = [...fieldsOf(column).values()];
  const asMap = (): Draft | undefined => {
    const fields = branchFields(mergeColumns(column.name, entries), depth + 2);
    return fields && { form: 'HashRef[Section]', column, fields };
  };
  const asBranch = (): Draft | undefined => {
    const fields = branchFields(present, depth + (optional ? 2 : 1));
    return fields && { form: optional ? 'Section' : 'branch', column, fields };
  };
  return (haveOneShape(entries) ? asMap() : (asBranch() ?? asMap())) ?? leafOf(column);
}

/**
 * Whether the entries are mappings of one shape, as the services of a Compose file are. Most of
 * them must have one key in common, and most of their keys must be widely shared.
 */
function haveOneShape(entries: readonly Column[]): boolean {
  if (entries.length < MIN_MAP_ITEMS) return false;
  if (!entries.every((entry) => valuesOf(entry).every(isMapping))) return false;
  const keysOfEntries = entries.map(
    (entry) => new Set(valuesOf(entry).flatMap((value) => Object.keys(value as Mapping))),
  );
  const uses = new Map<string, number>();
  for (const keys of keysOfEntries) for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  const counts = [...uses.values()];
  const shared = counts.filter((count) => count >= Math.max(2, entries.length / 5));
  return (
    counts.some((count) => count > (entries.length * 2) / 3) && sum(shared) >= sum(counts) * 0.6
  );
}

/** Only a sensitive leaf hides its keys. A section shows them in every path. */
function hasSecretKey(mappings: readonly Mapping[]): boolean {
  return mappings.some((mapping) => Object.keys(mapping).some(isSecretKey));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function isOptional(column: Column): boolean {
  return column.missingInSomeItem === true || valuesOf(column).includes(null);
}

/**
 * Drafts the fields of a branch for a column of mappings. Returns `undefined` if the column cannot
 * be a branch, for example because a value is not a mapping, or because no key can be declared.
 */
function branchFields(column: Column, depth: number): Map<string, Draft> | undefined {
  const values = valuesOf(column);
  if (!values.every(isMapping) || hasSecretKey(values)) return undefined;
  const fields = fieldsOf(column);
  if (isSparse(fields, values.length)) return undefined;
  const restKeys = restKeysOf(fields);
  const wouldFetch = restKeys.has('source') && values.some(asReference);
  if (restKeys.size === fields.size || restKeys.has('__proto__') || wouldFetch) return undefined;
  return draftFields(fields, restKeys, depth);
}

/**
 * Whether there are many keys, and each item has only a few of them. Such keys are data and not
 * fields: if they were declared, every item would have all of them.
 */
function isSparse(fields: ReadonlyMap<string, Column>, itemCount: number): boolean {
  const columns = [...fields.values()];
  const filledShare = sum(columns.map(({ samples }) => samples.length)) / (fields.size * itemCount);
  if (fields.size > 100 && filledShare < 1 / 20) return true;
  // Scalars alone, such as the variables of several services, are data at a smaller size already.
  const isScalar = (value: unknown): boolean => !isList(value) && !isMapping(value);
  return (
    fields.size > 20 &&
    filledShare < 1 / 3 &&
    columns.every((field) => valuesOf(field).every(isScalar))
  );
}

function draftFields(
  fields: ReadonlyMap<string, Column>,
  restKeys: ReadonlySet<string>,
  depth: number,
): Map<string, Draft> {
  const drafts = new Map<string, Draft>();
  for (const [key, field] of fields) if (!restKeys.has(key)) drafts.set(key, draft(field, depth));
  if (restKeys.size === 0) return drafts;
  const keys = [...restKeys];
  let name = 'others';
  while (drafts.has(name)) name = `more_${name}`;
  const column = mergeColumns(
    name,
    keys.map((key) => fields.get(key)!),
  );
  return drafts.set(name, { ...leafOf(column), form: 'Rest', keys });
}

/**
 * The keys that go into a `Rest`. These are the keys that cannot be declared, and any sibling that
 * one of them resembles. For example, `max.size` cannot be declared, and if `max` were declared
 * beside it, `load` would report `max.size` as a mistake for a key of `max`.
 */
function restKeysOf(fields: ReadonlyMap<string, Column>): Set<string> {
  const keys = [...fields.keys()];
  const restKeys = new Set(keys.filter((key) => !canDeclare(key) || isSecretKey(key)));
  if (restKeys.size === 0) return restKeys;
  const declarableKeys = keys.filter((key) => !restKeys.has(key));
  let names = declarableKeys.flatMap((key) => {
    const innerKeys = [...fieldsOf(fields.get(key)!).keys()];
    return [key, ...innerKeys.map((inner) => `${key}.${inner}`)];
  });
  for (const key of restKeys) {
    if (restKeys.size * names.length > MAX_COMPARISONS) return new Set(keys);
    let confusable = confusableKey(key, names);
    while (confusable) {
      restKeys.add(confusable);
      names = names.filter((name) => !restKeys.has(firstKeyOf(name)));
      confusable = confusableKey(key, names);
    }
  }
  return restKeys;
}

/**
 * If `load` would take `key` for a misspelling of one of `names`, returns the declared key in
 * question. A name may be a dotted path such as `db.host`, for which the result is `db`.
 */
function confusableKey(key: string, names: readonly string[]): string | undefined {
  const meant = names.find((name) => name === firstKeyOf(key)) ?? nearMiss(key, names);
  return meant && firstKeyOf(meant);
}

function firstKeyOf(name: string): string {
  return name.split('.', 1)[0]!;
}
