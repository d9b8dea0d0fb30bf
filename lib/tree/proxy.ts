import { toError } from '../issues/wording';
import { isCalled } from '../structure/declaration';
import { childPath } from '../structure/paths';
import { find } from './find';
import type { Node } from './node';
import { register } from './registry';
import { INSPECT, LeafView, printed, SectionView, type Owner, type View } from './views';

/** Makes the method of that name for a branch. */
type Method = (view: BranchView) => (...args: never[]) => unknown;

/** A key that only we know. A WeakMap would do too, but would double the time of a load in GC. */
export const OWNER = Symbol('owner');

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
  [Symbol.toPrimitive, (view) => () => printed(view.current())],
  ['toString', (view) => () => printed(view.current())],
  [OWNER, (view) => view.owner],
  [NODE, (view) => () => view.current()],
  ['__get_child_node_names', (view) => () => view.ownKeys()],
  ['__register_default', (view) => () => register('default', view.face)],
  ['__register_as', (view) => (name: unknown) => register(name, view.face)],
]);

/** The handler of one branch's Proxy. It makes the views of its children when they are first used. */
export class BranchView implements View, ProxyHandler<object> {
  readonly face: object;
  readonly owner: Owner;
  #node: Node;
  /** By key and kind, since a reload of the structure can turn a leaf into a branch. */
  readonly #views = new Map<string, [key: string, view: View]>();
  readonly #methods = new Map<string | symbol, unknown>();
  /** What earlier reads found, so that a repeated one is a single look-up. */
  #members = Object.create(null) as Record<string | symbol, unknown>;
  readonly #found = new Map<unknown, Node>();

  constructor(node: Node, owner: Owner) {
    this.#node = node;
    this.owner = owner;
    // A Proxy finds a trap sooner on the handler itself than on its prototype.
    // eslint-disable-next-line no-self-assign, @typescript-eslint/unbound-method
    this.get = this.get;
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

  isUsed(): boolean {
    return this.#views.size + this.#methods.size > 0;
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
    // The tag is a plain word, since only that narrows a union. It is not kept, so its hooks run.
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

function viewOf(node: Node, owner: Owner): View {
  if (node.isLeaf) return new LeafView(node, owner);
  return isCalled(node.declared)
    ? new SectionView(node, owner, branchView)
    : branchView(node, owner);
}

function branchView(node: Node, owner: Owner): BranchView {
  return new BranchView(node, owner);
}
