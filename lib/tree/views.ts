/* The functions that users call: a leaf's, and a section's. */
import { isList, isMapping, put } from '../data/value';
import type { Node } from './node';

/** What users hold of one node, and the way to point it at that node's successor on a reload. */
export interface View {
  readonly face: object;
  /** A method, since `inspect` can be told to run getters. */
  current(): Node;
  show(node: Node): void;
}

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export class LeafView implements View {
  readonly face: object;

  constructor(private node: Node) {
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

/** How many items that a reload has removed are still followed, in case they come back. */
const REMOVED_ITEMS = 100;

/** The function of a section, which gives the same branches until a reload. */
export class SectionView implements View {
  readonly face: object;
  readonly #items = new Map<string, View>();
  #given: object | undefined;

  constructor(
    private node: Node,
    private readonly branchView: (node: Node) => View,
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
    let surplus = this.#items.size - items.size - REMOVED_ITEMS;
    for (const [key, view] of this.#items) {
      const item = items.get(key);
      if (item) view.show(item);
      else if (surplus-- > 0) this.#items.delete(key);
    }
  }

  /** An optional section is its own single item. */
  #itemNodes(): ReadonlyMap<string, Node> {
    const { children, declared } = this.node;
    return (children && (declared.item ? children : new Map([['', this.node]]))) ?? new Map();
  }

  #branches(): object | undefined {
    const { children, declared } = this.node;
    this.node.throwIfDeferred();
    if (!children) return undefined;
    const faces = declared.isList ? [] : {};
    for (const [key, item] of this.#itemNodes()) {
      if (!this.#items.has(key)) this.#items.set(key, this.branchView(item));
      put(faces, key, this.#items.get(key)!.face);
    }
    return declared.item ? Object.freeze(faces) : this.#items.get('')!.face;
  }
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
  return Object.defineProperties(face, { [INSPECT]: display, toJSON: display, toString });
}

export function printed(node: Node): string {
  const value = node.display();
  if (!isList(value) && !isMapping(value)) return String(value);
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : part,
  );
}
