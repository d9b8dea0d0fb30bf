/* Decides what is a branch, a section and a leaf. */
import { isList, isMapping } from '../../data/value';
import { nearMiss } from '../../issues/suggest';
import { asReference } from '../../references/reference';
import { isUsableKey } from '../../structure/structure';
import { elementsOf, fieldsOf, pooled, valuesOf, type Column } from './column';

/** A node of the structure to be. A leaf's type waits until its variables are known. */
export interface Draft {
  form: 'leaf' | 'Rest' | 'branch' | 'Section' | 'ArrayRef[Section]' | 'HashRef[Section]';
  column: Column;
  /** Empty for a leaf and a `Rest`. */
  fields: Map<string, Draft>;
  /** The keys that a `Rest` takes. */
  keys?: string[];
  env?: string | false;
}

/** What lies deeper is one leaf, as the compiler follows only so far. A section counts twice. */
const DEEPEST = 11;
const LONGEST_KEY = 200;
/** Each key of a `Rest` is compared with each of its siblings, so a large mapping gets none. */
const MOST_COMPARISONS = 100_000;

export function draftRoot(column: Column): Draft {
  const fields = fieldsOf(column);
  // Nothing at the root can take this key, as the trial load will tell.
  fields.delete('__proto__');
  return { form: 'branch', column, fields: draftFields(fields, unnamed(fields), 0) };
}

export function leafOf(column: Column): Draft {
  return { form: 'leaf', column, fields: new Map() };
}

/** Whether a structure can have this key, where its branch has a `Rest` that takes `others`. */
export function canDeclare(key: string, others: readonly string[] = []): boolean {
  return (
    key.length <= LONGEST_KEY && isUsableKey(key) && !others.some((other) => rivalOf(other, [key]))
  );
}

function draft(column: Column, depth: number): Draft {
  const values = valuesOf(column).filter((value) => value !== null);
  if (depth > DEEPEST) return leafOf(column);
  if (values.every(isList)) {
    const fields = branchFields(elementsOf(column), depth + 2);
    return fields ? { form: 'ArrayRef[Section]', column, fields } : leafOf(column);
  }
  if (!values.every(isMapping)) return leafOf(column);
  const present = { ...column, samples: column.samples.filter(({ value }) => value !== null) };
  const optional = isOptional(column);
  const fields = branchFields(present, depth + (optional ? 2 : 1));
  if (fields) return { form: optional ? 'Section' : 'branch', column, fields };
  const item = branchFields(pooled(column.name, [...fieldsOf(column).values()]), depth + 2);
  return item ? { form: 'HashRef[Section]', column, fields: item } : leafOf(column);
}

export function isOptional(column: Column): boolean {
  return column.lacking === true || valuesOf(column).includes(null);
}

/** The fields of a column that has only mappings, if a branch can take them and name some key. */
function branchFields(column: Column, depth: number): Map<string, Draft> | undefined {
  const values = valuesOf(column);
  if (!values.every(isMapping)) return undefined;
  const fields = fieldsOf(column);
  if (isSparse(fields, values.length)) return undefined;
  const others = unnamed(fields);
  const wouldFetch = others.has('source') && values.some(asReference);
  if (others.size === fields.size || others.has('__proto__') || wouldFetch) return undefined;
  return draftFields(fields, others, depth);
}

/** Many keys, of which each item has only a few, are data. As fields, each item would have them all. */
function isSparse(fields: ReadonlyMap<string, Column>, items: number): boolean {
  const given = [...fields.values()].reduce((sum, { samples }) => sum + samples.length, 0);
  return fields.size > 100 && fields.size * items > 20 * given;
}

function draftFields(
  fields: ReadonlyMap<string, Column>,
  others: ReadonlySet<string>,
  depth: number,
): Map<string, Draft> {
  const drafts = new Map<string, Draft>();
  for (const [key, field] of fields) if (!others.has(key)) drafts.set(key, draft(field, depth));
  if (others.size === 0) return drafts;
  const keys = [...others];
  let name = 'others';
  while (drafts.has(name)) name = `more_${name}`;
  const column = pooled(
    name,
    keys.map((key) => fields.get(key)!),
  );
  return drafts.set(name, { ...leafOf(column), form: 'Rest', keys });
}

/** The keys that cannot be names, and the siblings that `load` would take them to be slips for. */
function unnamed(fields: ReadonlyMap<string, Column>): Set<string> {
  const keys = [...fields.keys()];
  const others = new Set(keys.filter((key) => !canDeclare(key)));
  if (others.size === 0) return others;
  let names = keys.flatMap((key) =>
    others.has(key)
      ? []
      : [key, ...[...fieldsOf(fields.get(key)!).keys()].map((inner) => `${key}.${inner}`)],
  );
  for (const key of others) {
    if (others.size * names.length > MOST_COMPARISONS) return new Set(keys);
    for (let rival; (rival = rivalOf(key, names));) {
      others.add(rival);
      names = names.filter((name) => !others.has(headOf(name)));
    }
  }
  return others;
}

/** The declared key that `load` would take this one to be meant for. A name may go on into a branch. */
function rivalOf(key: string, names: readonly string[]): string | undefined {
  const meant = names.find((name) => name === headOf(key)) ?? nearMiss(key, names);
  return meant && headOf(meant);
}

function headOf(name: string): string {
  return name.split('.', 1)[0]!;
}
