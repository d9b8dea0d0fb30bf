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

/** What all nodes of one tree are built with. */
export interface TreeOptions {
  /** By the leaf's path. */
  hooks?: ReadonlyMap<string, LeafHooks>;
  masksUnasked: boolean;
}

/** One node of the resolved tree. Only its view holds it, and where `inspect` cannot go. */
export class Node {
  readonly path: string;
  /** The resolver's record of this setting. */
  readonly choice: Choice;
  readonly options: TreeOptions;
  readonly hooks: LeafHooks | undefined;
  readonly value: unknown;
  private readonly masked: unknown;
  /** Whether a read has more to do than give a value. */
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
   * Absent for a leaf, and for a section that is off. They are made on first use, since the check of
   * the heap during a load leaves no room for a node for every setting.
   */
  get children(): ReadonlyMap<string, Node> | undefined {
    return (this.childNodes ??= this.choice.children && new Map(this.eachChild()));
  }

  /** New nodes for the children. They are not kept, so going through a large tree takes no memory. */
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

  /** Hands out a leaf's value. */
  read(reveal?: unknown): unknown {
    if (this.guarded) {
      this.guardMask(reveal);
      this.throwIfDeferred();
      for (const hook of this.hooks?.on_access ?? []) hook(this.path, this.value);
    }
    return reveal ? this.value : this.masked;
  }

  /** Hands out a mutable copy of the subtree. */
  copy(reveal?: unknown): unknown {
    this.guardMask(reveal);
    // A section throws for itself, as it may have no leaf that would.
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

  /** It goes by the structure and not by the values, so that a call which works always does. */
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

  /** Hands each `on_load` hook, ready to be called, to `run`. */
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
      // A secret's keys are shown, each with the mask.
      else
        for (const other of Object.keys(child.value ?? {}))
          if (!declares(this.declared, other))
            put(data, other, value === MASK ? MASK : (value as Mapping)[other]);
    }
    return data;
  }
}
