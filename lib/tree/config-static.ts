/* What the Proxy looks like to the compiler. */
import type { LiteralUnion } from 'type-fest' with { 'resolution-mode': 'import' };
import type { MASK, Origin } from '../issues/issue';
import type { Reference } from '../issues/problem';
import type { LeafKeys } from '../structure/structure-static';
import type {
  Answer,
  At,
  Described,
  DottedPaths,
  Hash,
  KnownPath,
  Read,
  Unasked,
} from './reading-static';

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

/** A secret under `strict`. It has to be told which is wanted: the value, or the mask. */
export interface StrictLeaf<Value, Shown = Masked<Value>> {
  (reveal: true): Value;
  (reveal: false): Shown;
  (reveal: boolean): Value | Shown;
}

/** A list, a map or an optional group of settings. Call it for its branches. */
export interface Section<Branches> {
  (): Branches;
  readonly length: 0;
}

export type Masked<Value> = unknown extends Value
  ? typeof MASK | null | undefined
  : Value extends null | undefined
    ? Value
    : typeof MASK;

/** A branch of a loaded configuration. `Settings` has a leaf or a further branch for each key. */
export type Config<Settings> = Settings &
  BranchMethods<Settings> &
  ('get' extends keyof Settings ? unknown : WithGetter<Settings>);

declare class WithGetter<Settings> {
  get get(): Getter<Settings>;
}

/** A branch's `get`. It is apart from the other methods, since a declared key takes its place. */
export interface Getter<Settings> {
  /** A leaf's value or a branch's `to_hash`, by `'db.host'` or `'/db/host'`. */
  <Path extends Suggested<Settings>, Reveal extends Answer<At<Settings, Path>> = false>(
    path: KnownPath<Settings, Path>,
    reveal: Reveal,
  ): Read<At<Settings, Path>, Reveal>;
  <Path extends Suggested<Settings>, Reveal extends boolean | undefined = false>(
    path: KnownPath<Settings, Path>,
    ...reveal: Unasked<At<Settings, Path>, Reveal>
  ): Read<At<Settings, Path>, Reveal | false>;
}

/**
 * What every branch has besides its children. It is a class, so that the compiler knows that a
 * spread leaves these out. Each `reveal` has two forms, as an optional one would lose `undefined`.
 */
export declare class BranchMethods<Settings> {
  /** A fresh, mutable copy of all values below. Secrets are masked unless `reveal` is true. */
  to_hash<Reveal extends Answer<Settings[keyof Settings]> = false>(
    reveal: Reveal,
  ): Hash<Settings, Reveal>;
  to_hash<Reveal extends boolean | undefined = false>(
    ...reveal: Unasked<Settings[keyof Settings], Reveal>
  ): Hash<Settings, Reveal | false>;
  /** Describes this branch or a child: its place, and a leaf's metadata, value and origin. */
  get_node<Path extends Suggested<Settings>, Reveal extends boolean | undefined = false>(
    child: KnownPath<Settings, Path>,
    reveal: Reveal,
  ): Described<At<Settings, Path>, Reveal>;
  get_node<Path extends Suggested<Settings>>(
    child: KnownPath<Settings, Path>,
  ): Described<At<Settings, Path>, false>;
  get_node(child?: undefined, reveal?: boolean): NodeInfo;
  get_node<Path extends Suggested<Settings> = '/', Reveal extends boolean | undefined = false>(
    child?: KnownPath<Settings, Path>,
    reveal?: Reveal,
  ): Described<At<Settings, Path>, Reveal | false> | NodeInfo;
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

/** Any string, with the dotted paths for an editor to offer. */
type Suggested<Settings> = LiteralUnion<DottedPaths<Settings>, string>;
