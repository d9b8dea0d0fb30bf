/* Makes sure that each variable in the dotenv files is read by exactly one leaf. */
import { append, holds, isList, type OutsideText } from '../../data/value';
import { Mismatch } from '../../isa/type';
import type { Naming } from '../../variables/names';
import { Binder } from './binder';
import { valuesOf } from './column';
import type { Draft } from './draft';
import { isaOf, isEmpty, typeOf } from './isa';
import { NewLeaves } from './new-leaves';
import { isSensitive } from './secrets';

/** Each variable's values, one for each file that has it. */
export type VariableValues = ReadonlyMap<string, readonly OutsideText[]>;

/**
 * Binds each variable to an existing leaf, or adds a leaf for it. `data` is the merged content of
 * the config files, which shows the items of lists and maps that a variable can set. A variable
 * that is `interpolated` into some value is read already, and gets no new leaf.
 */
export function addVariables(
  root: Draft,
  data: unknown,
  variables: VariableValues,
  naming: Naming,
  interpolated: ReadonlySet<string>,
): void {
  const [stem] = naming.stems;
  const spellings = new Map<string, string[]>();
  for (const name of variables.keys()) append(spellings, usualSpelling(name, naming), name);
  const valuesFor = (name: string): OutsideText[] =>
    spellings.get(name)!.flatMap((spelling) => variables.get(spelling)!);

  const bindings = stem === undefined ? [] : new Binder(spellings, naming).bind(root, data, stem);
  const valuesByLeaf = new Map<Draft, OutsideText[]>();
  for (const [name, leaf] of bindings)
    for (const value of valuesFor(name)) append(valuesByLeaf, leaf, value);
  valuesByLeaf.forEach(widenType);

  const boundNames = new Set(bindings.map(([name]) => name));
  const newLeaves = new NewLeaves(root, naming);
  for (const [name, written] of spellings) {
    if (boundNames.has(name) || written.some((each) => interpolated.has(each))) continue;
    newLeaves.add({ name, written: written[0]!, values: valuesFor(name) });
  }
}

/** With a separator, case is ignored, and `APP_DB__HOST` is the same as `APP__DB__HOST`. */
function usualSpelling(name: string, { hasSeparator, stems }: Naming): string {
  if (!hasSeparator) return name;
  const folded = name.toUpperCase();
  const stem = stems.find((each) => folded.startsWith(each.toUpperCase()));
  return stem ? stems[0]! + folded.slice(stem.length) : folded;
}

/**
 * Adds the values of a leaf's variables to its samples, which widens the leaf's type. That is not
 * needed if the type already reads the values as they are meant, such as `1` as true for a `Bool`,
 * or `a,b` as a list for an `ArrayRef`.
 */
function widenType(given: readonly OutsideText[], { column }: Draft): void {
  const values = given.filter((value) => !isEmpty(value));
  const type = typeOf(isaOf(column));
  const isReadAsMeant = (value: OutsideText): boolean => {
    const result = type.check(value);
    const words = new Set(value.text.split(/[^\w.+-]/));
    const isFraction = !column.label && /^-?(0|[1-9]\d*)\.\d+$/.test(value.text);
    const isAltered = (part: unknown): boolean =>
      typeof part === 'number' &&
      !words.has(String(part)) &&
      !(isFraction && Number(value.text) === part);
    const splitsQuotes = isList(result) && /^(?!\s*\[).*["']/s.test(value.text);
    return !(result instanceof Mismatch) && !holds(result, isAltered) && !splitsQuotes;
  };
  const samples = values.map((value) => ({ value }));
  const hasSecret = isSensitive({ name: '', samples });
  const hasNoValues = valuesOf(column).every(isEmpty);
  const needsSamples = hasNoValues || !values.every(isReadAsMeant) || hasSecret;
  if (needsSamples) column.samples.push(...samples);
}
