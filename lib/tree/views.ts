/* The functions through which users read a leaf or a section. */
import { isList, isMapping, put } from '../data/value';
import type { Node } from './node';

/** Connects the object that users hold to one node. A reload points the view at a new node. */
export interface View {
  readonly face: object;
  /** This is a method and not a getter, because `util.inspect` has an option to run getters. */
  current(): Node;
  /** Affects only this view. `show` also updates the views below it. */
  pointAt(node: Node): void;
  /**
   * Returns the loaded configuration that this view belongs to. Each view asks its parent, so
   * holding a view keeps its ancestors alive. A reload needs the ancestors to reach the view.
   */
  readonly owner: Owner;
}

export interface ItemView extends View {
  /** Whether any child or method has been read through this view. */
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
    this.face = makePrintable(leaf, this);
  }

  current(): Node {
    return this.node;
  }

  pointAt(node: Node): void {
    this.node = node;
  }
}

/** The view of a section. Its function returns the same branches on every call until a reload. */
export class SectionView implements View {
  readonly face: object;
  /** The views of the items that have been handed out, by `itemId`. */
  readonly items = new Map<string, ItemView>();
  #cachedBranches: object | undefined;

  constructor(
    private node: Node,
    readonly owner: Owner,
    private readonly branchView: (node: Node, owner: Owner) => ItemView,
  ) {
    const section = (): unknown => (this.#cachedBranches ??= this.#branches());
    this.face = makePrintable(section, this);
  }

  current(): Node {
    return this.node;
  }

  pointAt(node: Node): void {
    this.node = node;
    this.#cachedBranches = undefined;
  }

  #branches(): object | undefined {
    const { children, declared } = this.node;
    this.node.throwIfDeferred();
    if (!children) return undefined;
    if (!declared.item) return this.#faceOf('', this.node);
    // Users may index a map with a key from a request, so `constructor` must not find anything.
    const faces = declared.isList ? [] : (Object.create(null) as object);
    for (const [key, item] of children) put(faces, key, this.#faceOf(key, item));
    // The compiler lets every record call `hasOwnProperty`, so a map has that one method.
    if (!('hasOwnProperty' in faces))
      Object.defineProperty(faces, 'hasOwnProperty', { value: Reflect.get({}, 'hasOwnProperty') });
    return Object.freeze(faces);
  }

  #faceOf(key: string, item: Node): object | undefined {
    // An item whose tag is missing has no variant, and therefore no fields.
    if (!item.choice.children) return void item.throwIfDeferred();
    const id = itemId(key, item);
    if (!this.items.has(id))
      this.items.set(
        id,
        this.branchView(item, () => this.owner()),
      );
    return this.items.get(id)!.face;
  }
}

/** An item whose variant changes counts as a new item. */
export function itemId(key: string, { declared: { variant } }: Node): string {
  return variant === undefined ? key : JSON.stringify([key, variant]);
}

/** Makes the function of a leaf or a section print as its masked value. */
function makePrintable(face: object, view: View): object {
  const display = { value: () => view.current().display() };
  const toString = {
    value() {
      if (view.current().isLeaf) view.current().guardMask();
      return toText(view.current());
    },
  };
  // A failing test prints the function's name, which the minifier would otherwise make meaningless.
  const name = { value: view instanceof LeafView ? 'leaf' : 'section' };
  return Object.defineProperties(face, { name, [INSPECT]: display, toJSON: display, toString });
}

export function toText(node: Node): string {
  const value = node.display();
  if (!isList(value) && !isMapping(value)) return String(value);
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : part,
  );
}
