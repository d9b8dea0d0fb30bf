/* What the Proxy looks like to the compiler. */
import type { LiteralUnion, Simplify } from 'type-fest' with { 'resolution-mode': 'import' };
import type { Output, Thawed } from '../isa/type-static';
import type { ParseIsa } from '../isa/parse-static';
import type { MASK, Origin } from '../issues/issue';
import type { Reference } from '../issues/problem';
import type { RESERVED_KEYS } from '../structure/structure';
import type { Declared, LeafKeys } from '../structure/structure-static';

/** A setting. Call it for its value. */
export interface Leaf<Value> {
  (reveal?: boolean): Value;
}

/** A secret. Call it with `true` for its value; otherwise it gives the mask. */
export interface SensitiveLeaf<Value, Shown = Masked<Value>> {
  (reveal: true): Value;
  (reveal?: false): Shown;
  (reveal?: boolean): Value | Shown;
}

type Masked<Value> = unknown extends Value
  ? typeof MASK | null | undefined
  : Value extends null | undefined
    ? Value
    : typeof MASK;

/** A branch of a loaded configuration. `Settings` has a leaf or a further branch for each key. */
export type Config<Settings> = Settings &
  BranchMethods<Settings> &
  ('get' extends keyof Settings ? unknown : { readonly get: Getter<Settings> });

/** A branch's `get`. It is apart from the other methods, since a declared key takes its place. */
export interface Getter<Settings> {
  /** A leaf's value or a branch's `to_hash`, by `'db.host'` or `'/db/host'`. */
  <Path extends Suggested<Settings>, Reveal extends boolean | undefined = false>(
    path: KnownPath<Settings, Path>,
    reveal?: Reveal,
  ): Read<At<Settings, Path>, Reveal>;
}

/** What every branch has besides its children. */
export interface BranchMethods<Settings> {
  /** A fresh, mutable copy of all values below. Secrets are masked unless `reveal` is true. */
  to_hash<Reveal extends boolean | undefined = false>(reveal?: Reveal): Hash<Settings, Reveal>;
  /** Describes this branch or a child: its place, and a leaf's metadata, value and origin. */
  get_node<Path extends Suggested<Settings> = '/', Reveal extends boolean | undefined = false>(
    child?: KnownPath<Settings, Path>,
    reveal?: Reveal,
  ): Described<At<Settings, Path>, Reveal>;
  /** The masked values, for `JSON.stringify`. Runs no hooks. */
  toJSON(): Hash<Settings, false>;
  __get_child_node_names(): (keyof Settings & string)[];
  /** Makes this branch what `registered()` gives. */
  __register_default(): Config<Settings>;
  /** Makes this branch what `registered(name)` gives. */
  __register_as(name: string): Config<Settings>;
}

/** What `get_node` tells of any node. */
export interface NodeInfo {
  path: string;
  depth: number;
  /** The names of the children that are branches, in declared order. */
  branches: string[];
  /** The names of the children that are leaves, in declared order. */
  leaves: string[];
}

/** What `get_node` tells of a leaf, the user's own metadata included. */
export interface LeafInfo<Value = unknown> extends NodeInfo, LeafKeys {
  value: Value;
  /** False if the value is the default, or there is none. */
  overridden: boolean;
  origin: Origin;
  reference?: Reference;
  [metadata: string]: unknown;
}

/** A configuration whose structure the compiler cannot see. Any key compiles, and gives `unknown`. */
export type UntypedConfig = UntypedMethods & { readonly [key: string]: UntypedNode };

export type UntypedNode = Leaf<unknown> &
  UntypedMethods & { readonly [key: string]: UntypedNode } & {
    // Without these, the members that every function has would hide the keys of the same name.
    readonly [
      Key in 'name' | 'length' | 'arguments' | 'caller' | 'apply' | 'bind' | 'call' | 'prototype'
    ]: UntypedNode;
  };

interface UntypedMethods {
  get(path: string, reveal?: boolean): unknown;
  to_hash(reveal?: boolean): Record<string, unknown>;
  get_node(child?: string, reveal?: boolean): NodeInfo & Partial<LeafInfo>;
  toJSON(): Record<string, unknown>;
  __get_child_node_names(): string[];
  __register_default(): UntypedConfig;
  __register_as(name: string): UntypedConfig;
}

/** What a call says besides its structure. `failed` is what a leaf holds after a problem. */
export interface Context {
  types: unknown;
  own: unknown;
  failed: unknown;
}

/** What `load` gives for a structure. */
export type Loaded<Structure, Call extends Context> = Structure extends string | { href: string }
  ? UntypedConfig
  : string extends keyof Structure
    ? UntypedConfig
    : [keyof Structure] extends [never]
      ? UntypedConfig
      : BranchOf<Usable<Structure>, Call>;

// The compiler pays for each type parameter at each leaf, so these have as few as they can.
type BranchOf<Branch, Call extends Context> = Branch extends unknown
  ? Config<{ readonly [Key in keyof Branch]: NodeOf<Branch[Key], Call> }>
  : never;

type PublicLeaf = { isa: string; sensitive?: Falsy };

type NodeOf<Node, Call extends Context> = Node extends PublicLeaf
  ? Leaf<ValueOf<Node['isa'], Call>>
  : Node extends Declared
    ? MaybeSensitive<ValueOf<Node['isa'], Call>, Node['sensitive']>
    : BranchOf<Usable<Node>, Call>;

/** A branch with the keys that it has at run time. */
type Usable<Branch> = [keyof Branch & (DroppedKey | number)] extends [never]
  ? Branch
  : {
      [
        Key in keyof Branch as Key extends DroppedKey ? never : `${Key & (string | number)}`
      ]: Branch[Key];
    };

type DroppedKey =
  | (typeof RESERVED_KEYS)[number]
  | ''
  | `${string}${Characters<' !"#%&\'()*+,./:;<=>?@[\\]^`{|}~'>}${string}`;

type Characters<Text> = Text extends `${infer First}${infer Rest}`
  ? First | Characters<Rest>
  : never;

type ValueOf<Isa extends string, Call extends Context> = string extends Isa
  ? unknown
  : Output<ParseIsa<Isa, Call['own']>, Call['types']> | Call['failed'];

type Falsy = false | 0 | '' | null | undefined;

type MaybeSensitive<Value, Sensitive> = [Sensitive & Falsy] extends [never]
  ? SensitiveLeaf<Value>
  : SensitiveLeaf<Value, Value | Masked<Value>>;

type AnyLeaf = (reveal: true) => unknown;

type Read<Node, Reveal> = Node extends AnyLeaf
  ? Node extends {
      (reveal: true): infer Value;
      (reveal?: false): infer Shown;
      (reveal?: boolean): unknown;
    }
    ? Reveal extends true
      ? Value
      : Shown
    : never
  : unknown extends Node
    ? unknown
    : Hash<SettingsOf<Node>, Reveal>;

type Hash<Settings, Reveal> = Simplify<{
  -readonly [Key in keyof Settings]: Settings[Key] extends AnyLeaf
    ? Thawed<Read<Settings[Key], Reveal>>
    : Read<Settings[Key], Reveal>;
}>;

/** By its keys: compilers differ in what they infer from the intersection in `Config`. */
type SettingsOf<Node> = Node extends { __get_child_node_names(): (infer Key extends keyof Node)[] }
  ? Pick<Node, Key>
  : unknown;

type Described<Node, Reveal> = Node extends AnyLeaf
  ? LeafInfo<Read<Node, Reveal>>
  : unknown extends Node
    ? NodeInfo & Partial<LeafInfo>
    : NodeInfo;

/** The node at a path: `never` if there is none, `unknown` if the path is only known at run time. */
type At<Settings, Path> = string extends Path
  ? unknown
  : Path extends '/'
    ? Config<Settings>
    : Path extends `/${infer Rest}`
      ? Below<Settings, Rest, '/'>
      : Below<Settings, Path, Path extends `${string}/${string}` ? '/' : '.'>;

type Below<Settings, Path, Separator extends string> = Path extends keyof Settings
  ? Settings[Path]
  : Path extends `${infer Key extends keyof Settings & string}${Separator}${infer Rest}`
    ? Below<SettingsOf<Settings[Key]>, Rest, Separator>
    : never;

type KnownPath<Settings, Path extends string> = Path extends unknown
  ? [At<Settings, Path>] extends [never]
    ? `There is no setting or branch '${Path}'`
    : Path
  : never;

/** Any string, with the dotted paths for an editor to offer. */
type Suggested<Settings> = LiteralUnion<DottedPaths<Settings>, string>;

type DottedPaths<Settings> = {
  [Key in keyof Settings & string]: Settings[Key] extends AnyLeaf
    ? Key
    : Key | `${Key}.${DottedPaths<SettingsOf<Settings[Key]>>}`;
}[keyof Settings & string];
