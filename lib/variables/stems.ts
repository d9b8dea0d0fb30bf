import type { Position } from '../structure/position';
import type { Variables } from './lookup';
import type { Naming } from './names';

const NONE: readonly string[] = [];

/** What the names of the variables at and below each position start with. */
export class Stems {
  constructor(
    readonly naming: Naming,
    private readonly variables: Variables,
  ) {}

  of(position: Position): readonly string[] {
    const { parent, key, declared, stems } = position;
    const { naming, variables } = this;
    if (naming.stems.length === 0 || declared.env?.length === 0) return NONE;
    if (stems ?? !parent) return stems ?? naming.stems;
    const names = this.of(parent!).flatMap((stem) =>
      naming.spell(key).map((words) => stem + words),
    );
    // The first is the one to advise. Any other counts only where it is in use.
    const used = names.filter(
      (name, index) => index === 0 || variables.startingWith(name, 1).length > 0,
    );
    return (position.stems = used.map((name) => name + naming.separator));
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
