import { isList, isMapping } from '../data/value';
import { toError } from '../issues/wording';
import { childPath } from '../structure/structure';
import { find } from './find';
import { Node } from './node';
import { register } from './registry';

/** What users hold of one node, and the way to point it at that node's successor on a reload. */
export interface View {
  readonly face: object;
  show(node: Node): void;
}

/** Makes the method of that name for a branch. */
type Method = (view: BranchView) => (...args: never[]) => unknown;

/** A key that only we know. A WeakMap would do too, but would double the time of a load in GC. */
export const OWNER = Symbol('owner');
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const METHODS = new Map<string | symbol, Method>([
  ['get', (view) => (path: unknown, reveal?: unknown) => view.valueAt(path, reveal)],
  ['to_hash', (view) => (reveal?: unknown) => view.node.copy(reveal)],
  [
    'get_node',
    (view) => (child?: unknown, reveal?: unknown) => find(view.node, child ?? '/').describe(reveal),
  ],
  ['toJSON', (view) => () => view.node.display()],
  [INSPECT, (view) => () => view.node.display()],
  [Symbol.toPrimitive, (view) => () => printed(view.node)],
  [OWNER, (view) => view.owner],
  ['__get_child_node_names', (view) => () => [...view.node.children.keys()]],
  ['__register_default', (view) => () => register('default', view.face)],
  ['__register_as', (view) => (name: unknown) => register(name, view.face)],
]);

/** The handler of one branch's Proxy. It makes the views of its children when they are first used. */
export class BranchView implements View, ProxyHandler<object> {
  readonly face: object;
  /** Gives what loaded this tree. */
  readonly owner: () => object;
  #node: Node;
  /** Apart, since a reload of the structure can turn a leaf into a branch of the same name. */
  readonly #branches = new Map<string, View>();
  readonly #leaves = new Map<string, View>();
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

  get node(): Node {
    return this.#node;
  }

  show(node: Node): void {
    this.#node = node;
    this.#members = Object.create(null) as Record<string | symbol, unknown>;
    this.#found.clear();
    for (const views of [this.#branches, this.#leaves]) {
      for (const [key, view] of views) {
        const child = node.children.get(key);
        const stays = child && child.isLeaf === (views === this.#leaves);
        view.show(stays ? child : new Node(childPath(node.path, key)));
      }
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
    return typeof key === 'string' && this.#node.children.has(key);
  }

  ownKeys(): string[] {
    return [...this.#node.children.keys()];
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (!this.has(target, key)) return undefined;
    return { value: this.get(target, key), enumerable: true, configurable: true };
  }

  set(_: object, key?: string | symbol): never {
    const { path } = this.#node;
    throw toError({
      code: 'read_only',
      path: typeof key === 'string' ? childPath(path, key) : path,
      text: 'the configuration is read-only',
      fix: 'to_hash() gives a copy that you can change',
    });
  }

  defineProperty(target: object, key: string | symbol): never {
    return this.set(target, key);
  }

  deleteProperty(target: object, key: string | symbol): never {
    return this.set(target, key);
  }

  setPrototypeOf(target: object): never {
    return this.set(target);
  }

  preventExtensions(target: object): never {
    return this.set(target);
  }

  #member(key: string | symbol): unknown {
    const member = (typeof key === 'string' && this.#child(key)) || this.#method(key);
    if (member) this.#members[key] = member;
    return member;
  }

  #child(key: string): object | undefined {
    const node = this.#node.children.get(key);
    if (!node) return undefined;
    const views = node.isLeaf ? this.#leaves : this.#branches;
    if (!views.has(key))
      views.set(key, node.isLeaf ? leafView(node) : new BranchView(node, this.owner));
    return views.get(key)?.face;
  }

  #method(key: string | symbol): unknown {
    const method = METHODS.get(key);
    if (method && !this.#methods.has(key)) this.#methods.set(key, method(this));
    return this.#methods.get(key);
  }
}

function leafView(first: Node): View {
  let node = first;
  const leaf = (reveal?: unknown): unknown => node.read(reveal);
  const display = { value: () => node.display() };
  const toString = { value: () => printed(node) };
  Object.defineProperties(leaf, { [INSPECT]: display, toJSON: display, toString });
  return { face: leaf, show: (next) => void (node = next) };
}

function printed(node: Node): string {
  const value = node.display();
  if (!isList(value) && !isMapping(value)) return String(value);
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : part,
  );
}
