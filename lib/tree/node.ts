import { equal } from '../data/equal';
import { isAbsent, plain, type Mapping } from '../data/value';
import { MASK } from '../issues/issue';
import { toOrigin } from '../issues/wording';
import { placeOf } from '../layers/merge';
import type { Choice } from '../resolve/choice';
import { metadataOf } from '../structure/metadata';
import type { Branch, Leaf } from '../structure/structure';
import type { LeafHooks } from './hooks';

const NO_CHILDREN: ReadonlyMap<string, Node> = new Map();

/** One branch or leaf of the resolved tree. Values are in private fields, where `inspect` cannot go. */
export class Node {
  readonly path: string;
  readonly children: ReadonlyMap<string, Node>;
  readonly #choice: Choice | undefined;
  readonly #hooks: LeafHooks | undefined;
  readonly #value: unknown;
  readonly #masked: unknown;

  constructor(path: string, children = NO_CHILDREN, choice?: Choice, hooks?: LeafHooks) {
    this.path = path;
    this.children = children;
    this.#choice = choice;
    this.#hooks = hooks;
    this.#value = choice?.value;
    this.#masked = choice?.leaf.sensitive && !isAbsent(choice.value) ? MASK : choice?.value;
  }

  static build(
    declared: Branch | Leaf,
    choices: readonly Choice[],
    hooks?: ReadonlyMap<Leaf, LeafHooks>,
  ): Node {
    if (!declared.children)
      return new Node(declared.path, NO_CHILDREN, choices[declared.index], hooks?.get(declared));
    const children = new Map<string, Node>();
    for (const [key, child] of declared.children)
      children.set(key, Node.build(child, choices, hooks));
    return new Node(declared.path, children);
  }

  get isLeaf(): boolean {
    return this.#choice !== undefined;
  }

  /** Hands out a leaf's value. */
  read(reveal?: unknown): unknown {
    if (this.#hooks !== undefined) this.runHooks('on_access');
    return reveal ? this.#value : this.#masked;
  }

  /** Hands out a mutable copy of the subtree. */
  copy(reveal?: unknown): unknown {
    return this.#map((leaf) => plain(leaf.read(reveal)));
  }

  /** The subtree for printing: masked, and with no hooks run. */
  display(): unknown {
    return this.#map((leaf) => plain(leaf.#masked));
  }

  /** What `get_node` gives. */
  describe(reveal?: unknown): Mapping {
    const names = [...this.children.keys()];
    const position = {
      path: this.path,
      depth: this.path === '/' ? 0 : this.path.split('/').length - 1,
      branches: names.filter((name) => !this.children.get(name)?.isLeaf),
      leaves: names.filter((name) => this.children.get(name)?.isLeaf),
    };
    if (!this.#choice) return position;
    const { leaf, overridden, entries, reference } = this.#choice;
    return {
      ...metadataOf(leaf, Boolean(reveal)),
      ...position,
      value: this.read(reveal),
      overridden,
      origin: toOrigin(placeOf(entries[0]!)),
      ...(reference && { reference: { ...reference } }),
    };
  }

  runHooks(type: keyof LeafHooks): void {
    for (const hook of this.#hooks?.[type] ?? []) hook(this.path, this.#value);
  }

  hasValueOf(other: Node): boolean {
    return equal(this.#value, other.#value);
  }

  /** All leaves of the subtree by their paths, in declared order. */
  leaves(found = new Map<string, Node>()): Map<string, Node> {
    if (this.isLeaf) found.set(this.path, this);
    for (const child of this.children.values()) child.leaves(found);
    return found;
  }

  #map(valueOf: (leaf: Node) => unknown): unknown {
    if (this.isLeaf) return valueOf(this);
    const mapping: Mapping = {};
    for (const [key, child] of this.children) mapping[key] = child.#map(valueOf);
    return mapping;
  }
}
