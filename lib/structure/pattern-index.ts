import type { Position } from './position';

interface Step<Entry> {
  next: Map<string, Step<Entry>>;
  /** The entries whose pattern ends here, each with its place in the order given. */
  entries: [order: number, entry: Entry][];
}

/** Finds entries by patterns such as `servers.*.host`, without testing each pattern in turn. */
export class PatternIndex<Entry> {
  /** A path can match several patterns, so it may lead to several steps. */
  private constructor(private readonly steps: readonly Step<Entry>[]) {}

  static of<Entry>(given: readonly (readonly [readonly string[], Entry])[]): PatternIndex<Entry> {
    const root: Step<Entry> = { next: new Map(), entries: [] };
    for (const [order, [pattern, entry]] of given.entries()) {
      let step = root;
      for (const key of pattern) {
        if (!step.next.has(key)) step.next.set(key, { next: new Map(), entries: [] });
        step = step.next.get(key)!;
      }
      step.entries.push([order, entry]);
    }
    return new PatternIndex([root]);
  }

  /** Whether no pattern ends at the current path or goes on from it. */
  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  /** The entries whose pattern ends at the current path, in the order given. */
  get entries(): Entry[] {
    const found = this.steps.flatMap(({ entries }) => entries);
    return found.sort(([a], [b]) => a - b).map(([, entry]) => entry);
  }

  /** The index one key further down. */
  below(key: string): PatternIndex<Entry> {
    const keys = key === '*' ? [key] : [key, '*'];
    return new PatternIndex(
      this.steps.flatMap(({ next }) => keys.flatMap((each) => next.get(each) ?? [])),
    );
  }

  at({ parent, key }: Position): PatternIndex<Entry> {
    return parent ? this.at(parent).below(key) : this;
  }
}
