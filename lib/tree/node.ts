import { isAbsent, plain, put, type Mapping } from '../data/value';
import { ConfigError, MASK } from '../issues/issue';
import { toError, toOrigin } from '../issues/wording';
import { placeOf } from '../layers/candidate';
import { NOT_FETCHED } from '../references/tasks';
import { rootChoice, type Choice } from '../resolve/choice';
import { declares, isCalled, isLeaf, type Declaration } from '../structure/declaration';
import { metadataOf } from '../structure/metadata';
import type { Hook } from './hook';
import type { LeafHooks } from './hooks';

/** The options that all nodes of one tree share. */
export interface TreeOptions {
  /** By the leaf's path. */
  hooks?: ReadonlyMap<string, LeafHooks>;
  masksUnasked: boolean;
}

/** One node of the resolved tree. Views keep it in a `#` field, so `inspect` cannot print it. */
export class Node {
  readonly path: string;
  /** The resolver's record of this setting. */
  readonly choice: Choice;
  readonly options: TreeOptions;
  readonly hooks: LeafHooks | undefined;
  readonly value: unknown;
  private readonly masked: unknown;
  /** Whether a read must run hooks or may throw. */
  private readonly guarded: boolean;
  private childNodes: Map<string, Node> | undefined;

  constructor(choice: Choice, options: TreeOptions) {
    const { path, declared, value, deferred } = choice;
    this.path = path;
    this.choice = choice;
    this.options = options;
    this.hooks = options.hooks?.get(path);
    this.value = value;
    this.masked = declared.sensitive && !isAbsent(value) ? MASK : value;
    this.guarded = Boolean(
      this.hooks ?? deferred ?? (declared.holdsSecret && !options.masksUnasked),
    );
  }

  /**
   * Absent for a leaf, and for a section that is off. They are made on first use, since the check
   * of the heap during a load leaves no room for a node for every setting.
   */
  get children(): ReadonlyMap<string, Node> | undefined {
    return (this.childNodes ??= this.choice.children && new Map(this.eachChild()));
  }

  /**
   * New nodes for the children. They are not kept, so going through a large tree takes no memory.
   */
  *eachChild(): Generator<[key: string, child: Node]> {
    for (const [key, child] of this.choice.children ?? [])
      yield [key, new Node(child, this.options)];
  }

  get declared(): Declaration {
    return this.choice.declared;
  }

  get isLeaf(): boolean {
    return isLeaf(this.declared);
  }

  /** A node with no value, for a path that this tree does not have. */
  blank(declared: Declaration, path: string): Node {
    return new Node(rootChoice(declared, path), { masksUnasked: this.options.masksUnasked });
  }

  /** A leaf's value. A secret is masked unless `reveal` is truthy. */
  read(reveal?: unknown): unknown {
    if (this.guarded) {
      this.guardMask(reveal);
      this.throwIfDeferred();
      for (const hook of this.hooks?.on_access ?? []) hook(this.path, this.value);
    }
    return reveal ? this.value : this.masked;
  }

  /** A mutable copy of the values at and below this node. */
  copy(reveal?: unknown): unknown {
    this.guardMask(reveal);
    // A section throws its own deferred problem, as it may have no leaf that would.
    const check = (node: Node): void => void (isCalled(node.declared) && node.throwIfDeferred());
    return this.#map((node) => plain(node.read(reveal ?? false)), check);
  }

  /** The subtree for printing: masked, with no hooks run and nothing thrown. */
  display(): unknown {
    return this.#map((node) => plain(node.masked));
  }

  /** What `get_node` gives. */
  describe(reveal?: unknown): Mapping {
    const {
      declared,
      isConfigured,
      winners,
      reference = winners[0]?.input.reference,
    } = this.choice;
    const names = [...(this.children?.keys() ?? [])];
    const info = {
      ...metadataOf(declared, Boolean(reveal)),
      path: this.path,
      depth: this.path === '/' ? 0 : this.path.split('/').length - 1,
      branches: names.filter((name) => !this.children!.get(name)!.isLeaf),
      leaves: names.filter((name) => this.children!.get(name)!.isLeaf),
    };
    if (!this.isLeaf) return info;
    const origin = toOrigin(winners[0] ? placeOf(winners[0]) : { kind: 'default' });
    return {
      ...info,
      value: this.read(reveal ?? false),
      overridden: Boolean(isConfigured) && origin.kind !== 'default',
      origin,
      ...(reference && { reference: { ...reference } }),
    };
  }

  /**
   * Throws if a secret is read without saying whether to reveal it. This depends only on the
   * structure, so a call that works with one config works with every config.
   */
  guardMask(reveal?: unknown): void {
    if (!isAbsent(reveal) || this.options.masksUnasked || !this.declared.holdsSecret) return;
    throw toError({
      code: 'masked_read',
      path: this.path,
      text: `it ${this.isLeaf ? 'is' : 'holds'} a secret, and would give only the mask`,
      fix: 'call with true for the secret, or with false for the mask',
    });
  }

  throwIfDeferred(): void {
    const { deferred } = this.choice;
    if (deferred) throw new ConfigError([deferred]);
  }

  /** Passes `run` a function for each `on_load` hook, which calls that hook. */
  runLoadHooks(run: (call: () => ReturnType<Hook>) => unknown): void {
    if (this.choice.deferred || this.choice.problem === NOT_FETCHED) return;
    for (const hook of this.hooks?.on_load ?? []) run(() => hook(this.path, this.value));
  }

  #map(valueOf: (node: Node) => unknown, check?: (node: Node) => void): unknown {
    const { children } = this.choice;
    if (!children) return valueOf(this);
    check?.(this);
    const data = this.declared.isList ? [] : {};
    for (const [key, choice] of children) {
      const child = new Node(choice, this.options);
      const value = child.#map(valueOf, check);
      if (key !== this.declared.restKey) put(data, key, value);
      // The keys of a `Rest` go beside the declared ones. If it is sensitive, each gets the mask.
      else
        for (const other of Object.keys(child.value ?? {}))
          if (!declares(this.declared, other))
            put(data, other, value === MASK ? MASK : (value as Mapping)[other]);
    }
    return data;
  }
}
