import { matches } from '../structure/patterns';
import type { Position } from '../structure/position';
import type { Rename } from '../structure/renames';
import type { Variables } from './lookup';
import type { Naming } from './names';

const NONE: readonly string[] = [];

/** What the names of the variables at and below each position start with. */
export class Stems {
  /** The stems that have an old name in them. */
  readonly old = new Set<string>();

  constructor(
    readonly naming: Naming,
    private readonly variables: Variables,
    private readonly renames: readonly Rename[] = [],
  ) {}

  of(position: Position): readonly string[] {
    const { parent, key, declared, stems } = position;
    const { naming, variables } = this;
    if (naming.stems.length === 0 || declared.env?.length === 0) return NONE;
    if (stems ?? !parent) return stems ?? naming.stems;
    const all = this.#joined(parent!, [key]).concat(this.#oldNames(position));
    // The first is the one to advise. Any other counts only where it is in use.
    const isUsed = (stem: string): boolean =>
      variables.startingWith(naming.nameOf(stem), 1).length > 0;
    return (position.stems = all.filter((stem, index) => index === 0 || isUsed(stem)));
  }

  #joined(start: Position, keys: readonly string[], isOld = false): string[] {
    const { naming, old } = this;
    let stems = this.of(start);
    for (const key of keys)
      stems = stems.flatMap((stem) => {
        const longer = naming.spell(key).map((words) => stem + words + naming.separator);
        if (isOld || old.has(stem)) for (const each of longer) old.add(each);
        return longer;
      });
    return [...stems];
  }

  #oldNames(position: Position): string[] {
    return this.renames.flatMap(({ at, from, to }) => {
      if (!matches([...at, ...to], position)) return [];
      return this.#joined(
        to.reduce((below) => below.parent!, position),
        from,
        true,
      );
    });
  }

  /** The variables that go on from a position, each with the rest of its name. */
  below(position: Position): [name: string, rest: string][] {
    const found = this.of(position).flatMap((stem) =>
      this.variables
        .startingWith(stem)
        .map((name): [string, string] => [name, name.slice(stem.length)]),
    );
    // After the prefix, `_` is also the start of `__`.
    return found.filter(([, rest]) => rest !== '' && (position.parent ?? !rest.startsWith('_')));
  }
}
