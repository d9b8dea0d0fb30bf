import { toError } from '../issues/wording';
import { isCalled } from '../structure/declaration';
import { childPath } from '../structure/paths';
import { find } from './find';
import type { Node } from './node';
import { register } from './registry';
import { INSPECT, LeafView, toText, SectionView, type Owner, type View } from './views';

/** Creates one of the methods that every branch has, bound to the given view. */
type Method = (view: BranchView) => (...args: never[]) => unknown;

/**
 * The key of a hidden method that returns the loaded configuration to which a branch belongs. A
 * WeakMap would also work, but its garbage collection would double the time of a load.
 */
export const OWNER = Symbol('owner');

/** The key of a hidden method that returns a branch's current node. */
export const NODE = Symbol('node');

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
  [Symbol.toPrimitive, (view) => () => toText(view.current())],
  ['toString', (view) => () => toText(view.current())],
  [OWNER, (view) => view.owner],
  [NODE, (view) => () => view.current()],
  ['__get_child_node_names', (view) => () => view.ownKeys()],
  ['__register_default', (view) => () => register('default', view.face)],
  ['__register_as', (view) => (name: unknown) => register(name, view.face)],
]);

/** The handler of one branch's Proxy. The view of each child is created on first use. */
export class BranchView implements View, ProxyHandler<object> {
  readonly face: object;
  readonly owner: Owner;
  #node: Node;
  /** Indexed by both kind and key, because a reload can turn a leaf into a branch. */
  readonly #views = new Map<string, [key: string, view: View]>();
  readonly #methods = new Map<string | symbol, unknown>();
  /** Caches children and methods by name, so that a repeated read is a single look-up. */
  #members = Object.create(null) as Record<string | symbol, unknown>;
  /** Caches the nodes that `get(path)` has found. */
  readonly #nodesByPath = new Map<unknown, Node>();

  constructor(node: Node, owner: Owner) {
    this.#node = node;
    this.owner = owner;
    // A Proxy finds a trap faster on the handler itself than on the handler's prototype.
    // eslint-disable-next-line no-self-assign, @typescript-eslint/unbound-method
    this.get = this.get;
    // `util.inspect` bypasses the traps and reads the target, so the target holds only a function
    // that returns the masked values.
    this.face = new Proxy({ [INSPECT]: () => this.#node.display() }, this);
  }

  current(): Node {
    return this.#node;
  }

  pointAt(node: Node): void {
    this.#node = node;
    this.#members = Object.create(null) as Record<string | symbol, unknown>;
    this.#nodesByPath.clear();
  }

  /** The views of the children that have been read, with their keys. */
  childViews(): Iterable<[key: string, view: View]> {
    return this.#views.values();
  }

  isUsed(): boolean {
    return this.#views.size + this.#methods.size > 0;
  }

  valueAt(path: unknown, reveal: unknown): unknown {
    let node = this.#nodesByPath.get(path);
    if (!node) this.#nodesByPath.set(path, (node = find(this.#node, path)));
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
    // Assigning the current value is allowed. When Jest fails to replace a property, it assigns the
    // old value back, and an error at that point would end the whole test file.
    return (this.has(target, key) && value === this.get(target, key)) || this.#refuse(key);
  }

  #refuse(key?: string | symbol): never {
    const { path } = this.#node;
    throw toError({
      code: 'read_only',
      path: typeof key === 'string' ? childPath(path, key) : path,
      text: 'the configuration is read-only',
      fix: "to_hash() gives a copy that you can change; for override(), see 'Changing a setting in a test' in docs/recipes.md",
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
    // A variant's tag is a plain string rather than a function, because TypeScript narrows a union
    // only by a plain property. The tag is not cached, so that its hooks run on every read.
    if (key === this.#node.declared.tag) return this.#node.children?.get(key)?.read();
    const member = (typeof key === 'string' && this.#child(key)) || this.#method(key);
    if (member) this.#members[key] = member;
    return member;
  }

  #child(key: string): object | undefined {
    const node = this.#node.children?.get(key);
    if (!node) return undefined;
    const id = `${kindOf(node)} ${key}`;
    if (!this.#views.has(id)) this.#views.set(id, [key, viewOf(node, () => this.owner())]);
    return this.#views.get(id)![1].face;
  }

  #method(key: string | symbol): unknown {
    const method = METHODS.get(key);
    // TypeScript assumes that every object has members such as `hasOwnProperty`, so provide them.
    if (!method)
      return key === '__proto__'
        ? undefined
        : (Object.prototype as Record<typeof key, unknown>)[key];
    if (!this.#methods.has(key)) this.#methods.set(key, method(this));
    return this.#methods.get(key);
  }
}

export function kindOf({ isLeaf, declared }: Node): 'leaf' | 'section' | 'branch' {
  return isLeaf ? 'leaf' : isCalled(declared) ? 'section' : 'branch';
}

function viewOf(node: Node, owner: Owner): View {
  if (node.isLeaf) return new LeafView(node, owner);
  return isCalled(node.declared)
    ? new SectionView(node, owner, branchView)
    : branchView(node, owner);
}

function branchView(node: Node, owner: Owner): BranchView {
  return new BranchView(node, owner);
}
