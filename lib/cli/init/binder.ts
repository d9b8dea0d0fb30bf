import { isList, isMapping, own } from '../../data/value';
import { splitAtHumps } from '../../structure/paths';
import type { Naming } from '../../variables/names';
import { valuesOf } from './column';
import { hasItems, type Draft } from './draft';
import { addField } from './new-fields';

export type Binding = [variable: string, leaf: Draft];

/** A mapping of the files, and what the names of its variables start with. */
interface Place {
  data: unknown;
  stem: string;
}

/**
 * Matches variables to leaves by the names that `env_prefix` derives from their paths. Sets
 * `env: false` on a node whose derived name would clash, or would pick up an unrelated variable.
 */
export class Binder {
  /** The node that each derived name belongs to. A `*` in a name stands for an item. */
  readonly #owners = new Map<string, Draft>();
  /** For each name, how many variables have that name or continue it after a separator. */
  readonly #variableCounts = new Map<string, number>();

  readonly #separator: string;

  constructor(
    /** How the dotenv files spell each name. */
    private readonly variables: ReadonlyMap<string, readonly string[]>,
    private readonly naming: Naming,
  ) {
    const separator = (this.#separator = naming.separator);
    for (const name of variables.keys()) {
      for (let index = 1; index <= name.length; index++) {
        if (index < name.length && !name.startsWith(separator, index)) continue;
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
    const separator = this.#separator;
    for (const [key, field] of fields) {
      const name = stem + splitAtHumps(key);
      if (field.form !== 'branch' && this.#owners.has(name)) {
        field.env = false;
        continue;
      }
      if (field.form !== 'branch') this.#owners.set(name, field);
      this.#disableDuplicateNames(
        field,
        name + separator + (hasItems(field) ? `*${separator}` : ''),
      );
    }
  }

  #bindFields({ fields }: Draft, data: unknown, stem: string, inSection: boolean): Binding[] {
    if (!isMapping(data)) return [];
    return [...fields].flatMap(([key, field]) => {
      // With a separator, a `Rest` would take every variable of its branch that has no leaf.
      if (field.form === 'Rest' && this.naming.hasSeparator && !inSection) field.env = false;
      return this.naming
        .spell(key)
        .flatMap((words) => this.#bindDraft(field, own(data, key), stem + words, inSection));
    });
  }

  #bindDraft(draft: Draft, data: unknown, name: string, inSection: boolean): Binding[] {
    if (draft.env === false || !this.#variableCounts.has(name)) return [];
    if (draft.form === 'leaf') return this.#bindLeaf(draft, name, inSection);
    const stem = name + this.#separator;
    if (draft.form === 'branch') return this.#bindFields(draft, data, stem, inSection);
    const places = this.#placesIn(draft, data, stem);
    const bind = (): Binding[] =>
      places.flatMap((place) => this.#bindFields(draft, place.data, place.stem, true));
    const bindings = bind();
    if (inSection || this.#bindsAllVariables(bindings, name)) return bindings;

    const fieldsInFiles = new Map(draft.fields);
    const unbound = areDistinct(places) ? this.#unbound(bindings, name) : [];
    for (const variable of unbound) this.#addField(draft, places, variable);
    const withNewFields = bind();
    if (this.#bindsAllVariables(withNewFields, name)) return withNewFields;
    const [obstacle = name] = this.#unbound(withNewFields, name);
    draft.fields = fieldsInFiles;
    draft.env = false;
    draft.comment = `No variable sets this section, since ${this.#written(obstacle)} does not fit what the files have here. Its variables got leaves of their own. To let them set the section, remove those leaves and env: false.`;
    return [];
  }

  /** Each item of a section, or the section itself if it has no items. */
  #placesIn(section: Draft, data: unknown, stem: string): Place[] {
    if (!hasItems(section) || (!isList(data) && !isMapping(data))) return [{ data, stem }];
    return Object.entries(data).flatMap(([key, item]) =>
      this.naming.spell(key).map((words) => ({ data: item, stem: stem + words + this.#separator })),
    );
  }

  /** The variables whose names start with the section's name, and that set none of its leaves. */
  #unbound(bindings: readonly Binding[], section: string): string[] {
    const bound = new Set(bindings.map(([name]) => name));
    const stem = section + this.#separator;
    return [...this.variables.keys()].filter((name) => name.startsWith(stem) && !bound.has(name));
  }

  #addField(section: Draft, places: readonly Place[], variable: string): void {
    const place = places.find(({ stem }) => variable.startsWith(stem));
    if (!place) return;
    const words = variable.slice(place.stem.length);
    addField(section, words, this.#written(variable).slice(-words.length), this.naming);
  }

  #written(variable: string): string {
    return this.variables.get(variable)?.[0] ?? variable;
  }

  #bindLeaf(leaf: Draft, name: string, inSection: boolean): Binding[] {
    const isSet = this.variables.has(name);
    const isContinued = this.#variableCounts.get(name)! > Number(isSet);
    // With a separator, a longer name would set a key inside the leaf, which its type may not allow.
    const takesKeys = valuesOf(leaf.column).some((value) => isMapping(value) || value === null);
    if (!this.naming.hasSeparator || !isContinued || !takesKeys || inSection)
      return isSet ? [[name, leaf]] : [];
    leaf.env = false;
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

/** With the items `eu` and `eu_west`, a new field of one could take a variable of the other. */
function areDistinct(places: readonly Place[]): boolean {
  const stems = places.map(({ stem }) => stem).sort();
  return stems.every((stem, index) => !stems[index + 1]?.startsWith(stem));
}
