import { isLeaf } from '../structure/declaration';
import { PatternIndex } from '../structure/pattern-index';
import type { Position } from '../structure/position';
import type { Rename } from '../structure/renames';
import type { Variables } from './lookup';
import type { Naming } from './names';

const NONE: readonly string[] = [];

/**
 * Finds the stems of each setting. A stem is what the names of the variables below a setting start
 * with, such as `APP_DB_` for `/db`. Other spellings and old names give further stems.
 */
export class Stems {
  /** The stems that have an old name in them. */
  readonly old = new Set<string>();
  private readonly byNewPath?: PatternIndex<Rename>;
  /** Each key of an old path, by the path of the branch that had it. */
  private readonly formerKeys?: PatternIndex<string>;

  constructor(
    readonly naming: Naming,
    private readonly variables: Variables,
    renames: readonly Rename[] = [],
  ) {
    if (renames.length === 0) return;
    this.byNewPath = PatternIndex.of(renames.map((each) => [[...each.at, ...each.to], each]));
    this.formerKeys = PatternIndex.of(
      renames.flatMap(({ at, from }) =>
        from.map((key, depth) => [[...at, ...from.slice(0, depth)], key] as const),
      ),
    );
  }

  of(position: Position): readonly string[] {
    const { parent, key, declared, stems } = position;
    const { naming } = this;
    if (naming.stems.length === 0 || naming.skips(declared)) return NONE;
    if (stems ?? !parent) return stems ?? naming.stems;
    const all = this.#longer(this.of(parent), key);
    if (this.byNewPath) all.push(...this.#oldNames(position));
    const used = all.length > 1 ? this.#inUse(all) : all;
    // The stems of a branch serve all its children. Those of a leaf are not worth their memory.
    if (!isLeaf(declared)) position.stems = used;
    return used;
  }

  /** Keeps the first stem, which messages suggest, and each other stem that a variable uses. */
  #inUse(stems: readonly string[]): string[] {
    const isUsed = (stem: string): boolean =>
      this.variables.startingWith(this.naming.nameOf(stem), 1).length > 0;
    return stems.filter((stem, index) => index === 0 || isUsed(stem));
  }

  #longer(stems: readonly string[], key: string, isOld = false): string[] {
    const longer: string[] = [];
    for (const stem of stems) {
      for (const words of this.naming.spell(key)) {
        longer.push(stem + words + this.naming.separator);
        if (isOld || this.old.has(stem)) this.old.add(longer.at(-1)!);
      }
    }
    return longer;
  }

  #oldNames(position: Position): string[] {
    return this.byNewPath!.at(position).entries.flatMap(({ from, to }) => {
      const start = to.reduce((below) => below.parent!, position);
      return from.reduce((stems, key) => this.#longer(stems, key, true), this.of(start));
    });
  }

  /**
   * The variables below a setting, each with the ending that follows the stem. If `among` is given,
   * only those names are looked at.
   */
  below(position: Position, among?: readonly string[]): [name: string, ending: string][] {
    const { variables } = this;
    const startingWith = (stem: string): string[] =>
      among?.filter((name) => variables.fold(name).startsWith(variables.fold(stem))) ??
      variables.startingWith(stem);
    const found = this.of(position).flatMap((stem) =>
      startingWith(stem).map((name): [string, string] => [name, name.slice(stem.length)]),
    );
    const isLink = (name: string): boolean => {
      const variable = this.naming.hasSeparator && variables.peek(name);
      return variable ? variables.isLink(variable) : false;
    };
    // At the root, `APP__DB` also matches the stem `APP_`. Drop that second match.
    return found.filter(
      ([name, ending]) =>
        ending !== '' && (position.parent ?? !ending.startsWith('_')) && !isLink(name),
    );
  }

  /** The keys that a branch had before they were renamed. */
  oldKeys(position: Position): string[] {
    return this.formerKeys?.at(position).entries ?? [];
  }
}
