/* Derives the names of variables from a structure, whether they are set or not. */
import { append } from '../data/value';
import { childrenOf, type Declaration } from '../structure/declaration';
import { spellingsOf, wordsOf } from '../structure/paths';

export interface NameOptions {
  env_prefix?: string | undefined;
  env_separator?: string | undefined;
}

type Child = [key: string, declared: Declaration];

/** How the names of variables are made from paths. */
export class Naming {
  /**
   * What a name may start with, the usual one first: `APP__`, `APP_`. If empty, no names are
   * derived.
   */
  readonly stems: readonly string[];
  readonly separator: string;
  /** Whether case is ignored, and variables may add keys. */
  readonly hasSeparator: boolean;
  /** The children of each branch that has been searched, by each spelling of their key. */
  private readonly indexes = new Map<Declaration, Map<string, Child[]>>();

  constructor({ env_prefix, env_separator }: NameOptions) {
    const separator = (this.separator = env_separator ?? '_');
    this.hasSeparator = env_separator !== undefined;
    const prefix = env_prefix ?? (this.hasSeparator ? '' : undefined);
    const bare = prefix?.endsWith(separator)
      ? prefix.slice(0, -separator.length)
      : prefix?.replace(/_$/, '');
    this.stems = prefix ? [...new Set([bare + separator, `${bare}_`])] : prefix === '' ? [''] : [];
  }

  /** The spellings of a key within a name, the usual one first. */
  spell(key: string): string[] {
    return this.hasSeparator
      ? [...new Set([...spellingsOf(key), key.toUpperCase()])]
      : spellingsOf(key);
  }

  /**
   * Whether no names are derived for a setting or below it. That is so for `env: false`, and for a
   * `Rest` at the root with no prefix, which would take every variable of the machine.
   */
  skips({ env, type, path }: Declaration): boolean {
    return env?.length === 0 || (type?.isRest === true && !this.stems[0] && !path.includes('/', 1));
  }

  /**
   * What follows the prefix, if a name plainly belongs to this program: it has the prefix, in any
   * case and before any punctuation, or it has a separator such as `__`. `AWS_REGION` has neither.
   */
  ownPart(name: string): string | undefined {
    const prefix = this.stems.at(-1)?.slice(0, -1);
    const ending =
      prefix && name.toUpperCase().startsWith(prefix.toUpperCase()) && name.slice(prefix.length);
    if (ending && /^[\W_]/.test(ending)) return ending;
    return name.includes(this.separator === '_' ? '__' : this.separator) ? name : undefined;
  }

  /**
   * The children whose key starts a name: for `LOG_LEVEL_MAX`, both `log` and `logLevel`. The time
   * that this takes does not depend on the number of children.
   */
  childrenStarting(name: string, branch: Declaration): Child[] {
    let index = this.indexes.get(branch);
    if (!index) {
      this.indexes.set(branch, (index = new Map<string, Child[]>()));
      for (const child of childrenOf(branch))
        for (const words of this.spell(child[0])) append(index, words, child);
    }
    const separator = this.separator.toUpperCase();
    const text = name.toUpperCase() + separator;
    const found: Child[] = [];
    for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, end + 1))
      found.push(...(index.get(text.slice(0, end)) ?? []));
    return found;
  }

  /** A setting's own name, from its stem: `APP_DB_` gives `APP_DB`. */
  nameOf(stem: string): string {
    return stem.slice(0, -this.separator.length);
  }
}

/** The variable names of each leaf and section. A `*` stands for an item's index or key. */
export function bindingsOf(
  root: Declaration,
  naming: Naming,
  spell = wordsOf,
): Map<Declaration, readonly string[]> {
  const { separator } = naming;
  const bindings = new Map<Declaration, readonly string[]>();
  const bind = (declared: Declaration, given: string | undefined): void => {
    const { isa, env, item } = declared;
    const stem = naming.skips(declared) ? undefined : given;
    if (env ?? (isa && stem)) bindings.set(declared, env ?? [naming.nameOf(stem!)]);
    if (item) bind(item, stem && `${stem}*${separator}`);
    if (!declared.children) return;
    for (const [key, child] of childrenOf(declared))
      bind(child, stem === undefined ? undefined : stem + spell(key) + separator);
  };
  bind(root, naming.stems[0]);
  return bindings;
}
