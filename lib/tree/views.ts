/* The functions that users call: a leaf's, and a section's. */
import { isList, isMapping, put } from '../data/value';
import type { Node } from './node';
import { Removed } from './removed';

/** What users hold of one node, and the way to point it at that node's successor on a reload. */
export interface View {
  readonly face: object;
  /** A method, since `inspect` can be told to run getters. */
  current(): Node;
  show(node: Node): void;
  /**
   * Gives what loaded this tree. It asks the view above, so whoever holds this one keeps alive all
   * through which a reload reaches it.
   */
  readonly owner: Owner;
}

export interface ItemView extends View {
  /** Whether anything has been read through it. */
  isUsed(): boolean;
}

export type Owner = () => object;

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export class LeafView implements View {
  readonly face: object;

  constructor(
    private node: Node,
    readonly owner: Owner,
  ) {
    const leaf = (reveal?: unknown): unknown => this.node.read(reveal);
    this.face = printable(leaf, this);
  }

  current(): Node {
    return this.node;
  }

  show(node: Node): void {
    this.node = node;
  }
}

/** The function of a section, which gives the same branches until a reload. */
export class SectionView implements View {
  readonly face: object;
  readonly #items = new Map<string, ItemView>();
  readonly #removed = new Removed<ItemView>();
  #given: object | undefined;

  constructor(
    private node: Node,
    readonly owner: Owner,
    private readonly branchView: (node: Node, owner: Owner) => ItemView,
  ) {
    const section = (): unknown => (this.#given ??= this.#branches());
    this.face = printable(section, this);
  }

  current(): Node {
    return this.node;
  }

  /** An item that is gone keeps its last values. */
  show(node: Node): void {
    this.node = node;
    this.#given = undefined;
    const items = this.#itemNodes();
    for (const [key, view] of this.#removed.takeBack((key) => items.has(key)))
      this.#items.set(key, view);
    for (const [key, view] of this.#items) {
      const item = items.get(key);
      if (item) view.show(item);
      else {
        view.show(view.current().detached());
        this.#items.delete(key);
        this.#removed.add(key, view);
      }
    }
  }

  /** Each item by its key and its variant, as an item of another variant is another item. */
  #itemNodes(): Map<string, Node> {
    const items = [...this.#keyed()].filter(([, item]) => item.children);
    return new Map(items.map(([key, item]) => [idOf(key, item), item]));
  }

  /** An optional section is its own single item. */
  #keyed(): Iterable<[string, Node]> {
    return this.node.declared.item ? (this.node.children ?? []) : [['', this.node]];
  }

  #branches(): object | undefined {
    const { children, declared } = this.node;
    this.node.throwIfDeferred();
    if (!children) return undefined;
    if (!declared.item) return this.#faceOf('', this.node);
    // A map's keys come from requests, and `constructor` must not find anything.
    const faces = declared.isList ? [] : (Object.create(null) as object);
    for (const [key, item] of children) put(faces, key, this.#faceOf(key, item));
    return Object.freeze(faces);
  }

  #faceOf(key: string, item: Node): object | undefined {
    // Without its tag, an item has no fields.
    if (!item.children) return void item.throwIfDeferred();
    const id = idOf(key, item);
    if (!this.#items.has(id))
      this.#items.set(
        id,
        this.branchView(item, () => this.owner()),
      );
    return this.#items.get(id)!.face;
  }
}

function idOf(key: string, { declared: { variant } }: Node): string {
  return variant === undefined ? key : JSON.stringify([key, variant]);
}

/** Lets the function of a leaf or a section show its masked value when it is not called. */
function printable(face: object, view: View): object {
  const display = { value: () => view.current().display() };
  const toString = {
    value() {
      if (view.current().isLeaf) view.current().guardMask();
      return printed(view.current());
    },
  };
  // A test's diff shows its name, which a minifier has changed.
  const name = { value: view instanceof LeafView ? 'leaf' : 'section' };
  return Object.defineProperties(face, { name, [INSPECT]: display, toJSON: display, toString });
}

export function printed(node: Node): string {
  const value = node.display();
  if (!isList(value) && !isMapping(value)) return String(value);
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : part,
  );
}
