/* Makes sure that each variable in the dotenv files is read by exactly one leaf. */
import { append, holds, isList, isMapping, OutsideText, own } from '../../data/value';
import { Mismatch } from '../../isa/type';
import { spellingsOf, splitAtHumps, wordsOf } from '../../structure/paths';
import { Naming } from '../../variables/names';
import { valuesOf } from './column';
import { canDeclare, leafOf, type Draft } from './draft';
import { isaOf, isEmpty, typeOf } from './isa';
import { isSensitive } from './secrets';

/** Each variable's values, one for each file that has it. */
export type VariableValues = ReadonlyMap<string, readonly string[]>;

type Binding = [variable: string, leaf: Draft];

/**
 * Binds each variable to an existing leaf, or adds a leaf for it. `data` is the merged content of
 * the config files, which shows the items of lists and maps that a variable can set.
 */
export function addVariables(
  root: Draft,
  data: unknown,
  variables: VariableValues,
  prefix?: string,
): void {
  const [stem] = new Naming({ env_prefix: prefix }).stems;
  const bindings = stem === undefined ? [] : new Binder(variables).bind(root, data, stem);
  const textsByLeaf = new Map<Draft, string[]>();
  for (const [name, leaf] of bindings)
    for (const text of variables.get(name)!) append(textsByLeaf, leaf, text);
  textsByLeaf.forEach(widenType);
  const boundNames = new Set(bindings.map(([name]) => name));
  for (const [name, values] of variables) {
    if (boundNames.has(name)) continue;
    const samples = values.map((text) => ({ value: new OutsideText(text) }));
    const [{ fields }, start] = branchFor(name, root, stem);
    const restKeys = [...fields.values()].find(({ form }) => form === 'Rest')?.keys;
    const key = keyFor(name, start, (each) => !fields.has(each) && canDeclare(each, restKeys));
    const isDerived = start !== undefined && start + wordsOf(key) === name;
    fields.set(key, { ...leafOf({ name, samples }), env: isDerived ? undefined : name });
  }
}

/**
 * Finds the deepest plain branch that a variable's name points into, and the prefix of that
 * branch's variables. For `APP_DB_PASSWORD`, those are the branch `db` and `APP_DB_`.
 */
function branchFor(
  name: string,
  draft: Draft,
  stem: string | undefined,
): [Draft, string | undefined] {
  // Do not go below a `Rest`: `load` could take one of its keys for a typo of the new leaf's path.
  const hasRest = [...draft.fields.values()].some(({ form }) => form === 'Rest');
  if (stem === undefined || hasRest) return [draft, stem];
  for (const [key, field] of draft.fields) {
    const start = `${stem}${wordsOf(key)}_`;
    // A new key `isa`, `source` or `ref` could make the branch look like a leaf or a reference.
    const continuesBranch =
      name.startsWith(start) && /^(?!(ISA|SOURCE|REF)$)[A-Z]/.test(name.slice(start.length));
    if (field.form === 'branch' && continuesBranch && spellingsOf(key).length === 1)
      return branchFor(name, field, start);
  }
  return [draft, stem];
}

/**
 * Matches variables to leaves by the names that `env_prefix` derives from their paths. Sets
 * `env: false` on a node whose derived name would clash, or would pick up an unrelated variable.
 */
class Binder {
  /** The node that each derived name belongs to. A `*` in a name stands for an item. */
  readonly #owners = new Map<string, Draft>();
  /** For each name, how many variables have that name or start with that name and a `_`. */
  readonly #variableCounts = new Map<string, number>();

  constructor(private readonly variables: VariableValues) {
    for (const name of variables.keys()) {
      for (const { index } of name.matchAll(/_|$/g)) {
        const start = name.slice(0, index);
        this.#variableCounts.set(start, (this.#variableCounts.get(start) ?? 0) + 1);
      }
    }
  }

  bind(root: Draft, data: unknown, stem: string): Binding[] {
    this.#disableDuplicateNames(root, stem);
    return this.#bindFields(root, data, stem, false);
  }

  /** If two keys derive the same name, as `maxSize` and `max_size` do, only the first keeps it. */
  #disableDuplicateNames({ fields }: Draft, stem: string): void {
    for (const [key, field] of fields) {
      const name = stem + splitAtHumps(key);
      if (field.form !== 'branch' && this.#owners.has(name)) {
        field.env = false;
        continue;
      }
      if (field.form !== 'branch') this.#owners.set(name, field);
      this.#disableDuplicateNames(field, hasItems(field) ? `${name}_*_` : `${name}_`);
    }
  }

  #bindFields({ fields }: Draft, data: unknown, stem: string, inSection: boolean): Binding[] {
    if (!isMapping(data)) return [];
    return [...fields].flatMap(([key, field]) =>
      spellingsOf(key).flatMap((words) =>
        this.#bindDraft(field, own(data, key), stem + words, inSection),
      ),
    );
  }

  #bindDraft(draft: Draft, data: unknown, name: string, inSection: boolean): Binding[] {
    if (draft.env === false || !this.#variableCounts.has(name)) return [];
    if (draft.form === 'leaf') return this.variables.has(name) ? [[name, draft]] : [];
    if (draft.form === 'branch') return this.#bindFields(draft, data, `${name}_`, inSection);
    const items = hasItems(draft) && (isList(data) || isMapping(data)) && Object.entries(data);
    const bindings = items
      ? items.flatMap(([key, item]) =>
          this.#bindFields(draft, item, `${name}_${wordsOf(key)}_`, true),
        )
      : this.#bindFields(draft, data, `${name}_`, true);
    if (inSection || this.#bindsAllVariables(bindings, name)) return bindings;
    draft.env = false;
    return [];
  }

  /**
   * Whether every variable whose name starts with the section's name sets exactly one of its
   * existing leaves. Any other such variable could add an item, turn the section on, or cause a
   * warning about a typo.
   */
  #bindsAllVariables(bindings: readonly Binding[], section: string): boolean {
    const count = this.#variableCounts.get(section);
    return (
      bindings.length === count &&
      new Set(bindings.map(([name]) => name)).size === count &&
      bindings.every(([name, leaf]) => (this.#owners.get(name) ?? leaf) === leaf)
    );
  }
}

function hasItems({ form }: Draft): boolean {
  return form.endsWith('[Section]');
}

/**
 * Adds the values of a leaf's variables to its samples, which widens the leaf's type. That is not
 * needed if the type already reads the values as they are meant, such as `1` as true for a `Bool`,
 * or `a,b` as a list for an `ArrayRef`.
 */
function widenType(texts: readonly string[], { column }: Draft): void {
  const values = texts.map((text) => new OutsideText(text)).filter((value) => !isEmpty(value));
  const type = typeOf(isaOf(column));
  const isReadAsMeant = (value: OutsideText): boolean => {
    const result = type.check(value);
    const words = new Set(value.text.split(/[^\w.+-]/));
    const isAltered = (part: unknown): boolean =>
      typeof part === 'number' && !words.has(String(part));
    const splitsQuotes = isList(result) && /^(?!\s*\[).*["']/s.test(value.text);
    return !(result instanceof Mismatch) && !holds(result, isAltered) && !splitsQuotes;
  };
  const hasNoValues = valuesOf(column).every(isEmpty);
  const needsSamples = hasNoValues || !values.every(isReadAsMeant) || isSensitive('', values);
  if (needsSamples) for (const value of values) column.samples.push({ value });
}

/**
 * Chooses the key for a variable's new leaf: `APP_DB_HOST` becomes `dbHost`. Uses snake case if
 * camel case cannot express the name: `APP_DB_2_HOST` becomes `db_2_host`.
 */
function keyFor(name: string, stem: string | undefined, isFree: (key: string) => boolean): string {
  const unprefixed =
    stem && name.startsWith(stem) && name !== stem ? name.slice(stem.length) : name;
  const snake = wordsOf(unprefixed).toLowerCase().slice(0, 100);
  const camel = snake.replace(/(?<=[a-z\d])_([a-z])/g, (_, first: string) => first.toUpperCase());
  let key = !camel.includes('_') && wordsOf(camel) === wordsOf(snake) ? camel : snake;
  for (let count = 1; !isFree(key); count++) key = `${camel}Variable${count > 1 ? count : ''}`;
  return key;
}
