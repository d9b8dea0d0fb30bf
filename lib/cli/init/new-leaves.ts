/* Adds a leaf for a variable that matches no key of the config files. */
import type { OutsideText } from '../../data/value';
import { spellingsOf, wordsOf } from '../../structure/paths';
import type { Naming } from '../../variables/names';
import { canDeclare, leafOf, type Draft } from './draft';
import { labelIn } from './labels';

interface Variable {
  /** The name as it is compared with the names that `load` derives. */
  name: string;
  /** The name as the dotenv file has it. */
  written: string;
  values: readonly OutsideText[];
}

/** A plain branch, indexed so that adding a leaf does not take a look at all of its siblings. */
interface Place {
  draft: Draft;
  /** What the derived names of its leaves start with, if names are derived. */
  stem: string | undefined;
  restKeys: string[] | undefined;
  /** The branches below it, by their spelling in a variable's name. */
  branches: Map<string, Place>;
  /** Every spelling of its keys. */
  spellings: Set<string>;
}

/** A name with more parts than this is not followed into branches any further. */
const MAX_STEPS = 10;

export class NewLeaves {
  readonly #root: Place;

  constructor(
    root: Draft,
    private readonly naming: Naming,
  ) {
    this.#root = this.#index(root, naming.stems[0]);
  }

  add(variable: Variable): void {
    const { name, written, values } = variable;
    const place = this.#placeFor(variable, this.#root);
    const { draft, stem } = place;
    const key = keyFor(unprefixed(variable, stem), (each) => this.#isFree(place, each));
    const isDerived = stem !== undefined && this.#spell(key).some((words) => stem + words === name);
    const samples = values.map((value) => ({ value }));
    const leaf = leafOf({ name: written, samples, label: labelIn(written) });
    const comment = this.#fileHint(place, name);
    draft.fields.set(key, { ...leaf, env: isDerived ? undefined : written, comment });
    for (const words of this.#spell(key)) place.spellings.add(words);
  }

  /** `LOG_FILE` beside `log` may be a setting of its own, or the file that has the value of `log`. */
  #fileHint({ stem, spellings, branches }: Place, name: string): string | undefined {
    if (stem === undefined || !name.startsWith(stem) || !name.endsWith('_FILE')) return undefined;
    const words = name.slice(stem.length, -'_FILE'.length);
    if (!spellings.has(words) || branches.has(words)) return undefined;
    return `If this file has the value of ${stem}${words}, remove this leaf. The file is then read.`;
  }

  #index(draft: Draft, stem: string | undefined): Place {
    const restKeys = [...draft.fields.values()].find(({ form }) => form === 'Rest')?.keys;
    const place: Place = { draft, stem, restKeys, branches: new Map(), spellings: new Set() };
    for (const [key, field] of draft.fields) this.#register(place, key, field);
    return place;
  }

  #register({ stem, branches, spellings }: Place, key: string, field: Draft): void {
    for (const words of this.#spell(key)) {
      spellings.add(words);
      const isEntered = field.form === 'branch' && spellingsOf(key).length === 1;
      if (stem !== undefined && isEntered && !branches.has(words))
        branches.set(words, this.#index(field, stem + words + this.naming.separator));
    }
  }

  /** Finds the deepest plain branch that a name points into: `db` for `APP_DB_PASSWORD`. */
  #placeFor(variable: Variable, place: Place): Place {
    const { stem, restKeys, branches } = place;
    // Do not go below a `Rest`: `load` could take one of its keys for a typo of the new leaf's path.
    if (stem === undefined || restKeys || !variable.name.startsWith(stem)) return place;
    const { separator } = this.naming;
    const steps = variable.name.slice(stem.length).split(separator);
    for (let count = 1; count < Math.min(steps.length, MAX_STEPS); count++) {
      // A new key `isa`, `source` or `ref` could make the branch look like a leaf or a reference.
      if (!/^(?!(ISA|SOURCE|REF)$)[A-Z]/.test(steps.slice(count).join(separator))) continue;
      const words = steps.slice(0, count).join(separator);
      if (count === 1 && separator !== '_' && steps.length <= MAX_STEPS)
        this.#addBranch(place, words, unprefixed(variable, stem).slice(0, words.length));
      const branch = branches.get(words);
      if (branch) return this.#placeFor(variable, branch);
    }
    return place;
  }

  /** A separator such as `__` shows where a key ends, so `mail__host` can make a branch `mail`. */
  #addBranch(place: Place, words: string, written: string): void {
    const key = keyFor(written, () => true);
    if (!this.#isFree(place, key) || !this.#spell(key).includes(words)) return;
    const branch: Draft = { ...leafOf({ name: key, samples: [] }), form: 'branch' };
    place.draft.fields.set(key, branch);
    this.#register(place, key, branch);
  }

  #isFree({ draft, restKeys, spellings }: Place, key: string): boolean {
    const isSpeltAlike =
      this.naming.hasSeparator && this.#spell(key).some((words) => spellings.has(words));
    return !draft.fields.has(key) && !isSpeltAlike && canDeclare(key, restKeys);
  }

  #spell(key: string): string[] {
    return this.naming.spell(key);
  }
}

/** The part of the written name after `stem`. It is counted from the end, as a prefix may vary. */
function unprefixed({ name, written }: Variable, stem: string | undefined): string {
  const hasStem = stem && name.startsWith(stem) && name !== stem;
  return hasStem ? written.slice(stem.length - name.length) : written;
}

/**
 * Chooses the key for a variable's new leaf: `DB_HOST` becomes `dbHost`. Uses snake case if
 * camel case cannot express the name: `DB_2_HOST` becomes `db_2_host`.
 */
export function keyFor(name: string, isFree: (key: string) => boolean): string {
  const snake = wordsOf(name).toLowerCase().slice(0, 100);
  const camel = snake.replace(/(?<=[a-z\d])_([a-z])/g, (_, first: string) => first.toUpperCase());
  let key = !camel.includes('_') && wordsOf(camel) === wordsOf(snake) ? camel : snake;
  for (let count = 1; !isFree(key); count++) key = `${camel}Variable${count > 1 ? count : ''}`;
  return key;
}
