import { isList, isMapping, put } from '../data/value';
import { toError } from '../issues/wording';
import { isCalled } from '../structure/declaration';
import { childPath } from '../structure/paths';
import { find } from './find';
import type { Node } from './node';
import { register } from './registry';

/** What users hold of one node, and the way to point it at that node's successor on a reload. */
export interface View {
  readonly face: object;
  /** A method, since `inspect` can be told to run getters. */
  current(): Node;
  show(node: Node): void;
}

/** Makes the method of that name for a branch. */
type Method = (view: BranchView) => (...args: never[]) => unknown;

/** A key that only we know. A WeakMap would do too, but would double the time of a load in GC. */
export const OWNER = Symbol('owner');
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const METHODS = new Map<string | symbol, Method>([
  ['get', (view) => (path: unknown, reveal?: unknown) => view.valueAt(path, reveal)],
  ['to_hash', (view) => (reveal?: unknown) => view.current().copy(reveal)],
  [
    'get_node',
    (view) => (child?: unknown, reveal?: unknown) =>
      find(view.current(), child ?? '/').describe(reveal),
  ],
  ['toJSON', (view) => () => view.current().display()],
  [INSPECT, (view) => () => view.current().display()],
  [Symbol.toPrimitive, (view) => () => printed(view.current())],
  ['toString', (view) => () => printed(view.current())],
  [OWNER, (view) => view.owner],
  ['__get_child_node_names', (view) => () => view.ownKeys()],
  ['__register_default', (view) => () => register('default', view.face)],
  ['__register_as', (view) => (name: unknown) => register(name, view.face)],
]);

/** The handler of one branch's Proxy. It makes the views of its children when they are first used. */
export class BranchView implements View, ProxyHandler<object> {
  readonly face: object;
  /** Gives what loaded this tree. */
  readonly owner: () => object;
  #node: Node;
  /** By key and kind, since a reload of the structure can turn a leaf into a branch. */
  readonly #views = new Map<string, [key: string, view: View]>();
  readonly #methods = new Map<string | symbol, unknown>();
  /** What earlier reads found, so that a repeated one is a single look-up. */
  #members = Object.create(null) as Record<string | symbol, unknown>;
  readonly #found = new Map<unknown, Node>();

  constructor(node: Node, owner: () => object) {
    this.#node = node;
    this.owner = owner;
    // `util.inspect` goes around the traps to the target, so that holds a printer and nothing else.
    this.face = new Proxy({ [INSPECT]: () => this.#node.display() }, this);
  }

  current(): Node {
    return this.#node;
  }

  show(node: Node): void {
    this.#node = node;
    this.#members = Object.create(null) as Record<string | symbol, unknown>;
    this.#found.clear();
    for (const [key, view] of this.#views.values()) {
      const child = node.children?.get(key);
      const stays = child && kindOf(child) === kindOf(view.current());
      view.show(stays ? child : node.blank(view.current().declared, view.current().path));
    }
  }

  valueAt(path: unknown, reveal: unknown): unknown {
    let node = this.#found.get(path);
    if (!node) this.#found.set(path, (node = find(this.#node, path)));
    return node.isLeaf ? node.read(reveal) : node.copy(reveal);
  }

  get(_: object, key: string | symbol): unknown {
    return this.#members[key] ?? this.#member(key);
  }

  has(_: object, key: string | symbol): boolean {
    return typeof key === 'string' && this.#node.children?.has(key) === true;
  }

  ownKeys(): string[] {
    return [...(this.#node.children?.keys() ?? [])];
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (!this.has(target, key)) return undefined;
    return { value: this.get(target, key), enumerable: true, configurable: true };
  }

  set(target: object, key: string | symbol, value: unknown): true {
    // Jest puts back what it failed to replace, and a throw there would end the whole test file.
    return (this.has(target, key) && value === this.get(target, key)) || this.#refuse(key);
  }

  #refuse(key?: string | symbol): never {
    const { path } = this.#node;
    throw toError({
      code: 'read_only',
      path: typeof key === 'string' ? childPath(path, key) : path,
      text: 'the configuration is read-only',
      fix: "to_hash() gives a copy that you can change; for a test, see 'Changing a setting in a test' in docs/recipes.md",
    });
  }

  defineProperty(_: object, key: string | symbol): never {
    return this.#refuse(key);
  }

  deleteProperty(_: object, key: string | symbol): never {
    return this.#refuse(key);
  }

  setPrototypeOf(): never {
    return this.#refuse();
  }

  preventExtensions(): never {
    return this.#refuse();
  }

  #member(key: string | symbol): unknown {
    const member = (typeof key === 'string' && this.#child(key)) || this.#method(key);
    if (member) this.#members[key] = member;
    return member;
  }

  #child(key: string): object | undefined {
    const node = this.#node.children?.get(key);
    if (!node) return undefined;
    const id = `${kindOf(node)} ${key}`;
    if (!this.#views.has(id)) this.#views.set(id, [key, viewOf(node, this.owner)]);
    return this.#views.get(id)![1].face;
  }

  #method(key: string | symbol): unknown {
    const method = METHODS.get(key);
    // What every object has is there too, as the compiler takes it to be.
    if (!method)
      return key === '__proto__'
        ? undefined
        : (Object.prototype as Record<typeof key, unknown>)[key];
    if (!this.#methods.has(key)) this.#methods.set(key, method(this));
    return this.#methods.get(key);
  }
}

function kindOf({ isLeaf, declared }: Node): 'leaf' | 'section' | 'branch' {
  return isLeaf ? 'leaf' : isCalled(declared) ? 'section' : 'branch';
}

function viewOf(node: Node, owner: () => object): View {
  if (node.isLeaf) return new LeafView(node);
  return isCalled(node.declared) ? new SectionView(node, owner) : new BranchView(node, owner);
}

class LeafView implements View {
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
class SectionView implements View {
  readonly face: object;
  readonly #items = new Map<string, BranchView>();
  #given: object | undefined;

  constructor(
    private node: Node,
    private readonly owner: () => object,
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
      if (!this.#items.has(key)) this.#items.set(key, new BranchView(item, this.owner));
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

function printed(node: Node): string {
  const value = node.display();
  if (!isList(value) && !isMapping(value)) return String(value);
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : part,
  );
}
