/* What the Proxy looks like to the compiler. */
import type { MASK, Origin } from '../issues/issue';
import type { Reference } from '../issues/problem';
import type { KeyOfAny } from '../structure/section-static';
import type { LeafKeys, Mistake } from '../structure/structure-static';
import type { NoMemo } from './memo-static';
import type {
  Answer,
  At,
  Children,
  Described,
  DottedPaths,
  EnvAt,
  Forgotten,
  Hash,
  KnownPath,
  Read,
  SettingsOf,
  Unasked,
} from './reading-static';

// Declarations that were emitted against 1.0.0 import these from here.
export type { Context, Loaded } from './loaded-static';

/** A setting. Call it for its value. */
export type Leaf<Value> = ((reveal?: boolean) => Value) & Uncalled;

/** A secret. Call it with `true` for its value; otherwise it gives the mask. */
export type SensitiveLeaf<Value, Shown = Masked<Value>> = {
  (reveal: true): Value;
  (reveal?: false): Shown;
  (reveal?: boolean): Value | Shown;
} & Uncalled;

/** A secret under `strict`. It has to be told which is wanted: the value, or the mask. */
export type StrictLeaf<Value, Shown = Masked<Value>> = {
  (...forgotten: Forgotten<1>): unknown;
  (reveal: true): Value;
  (reveal: false): Shown;
  (reveal: boolean): Value | Shown;
} & Uncalled;

/** It stands beside the call, so that a leaf is still a `Function`, and a function a leaf. */
export interface Uncalled {
  readonly length: number | Mistake<'Call the setting first, for its value'>;
}

/** A list, a map or an optional group of settings. Call it for its branches. */
export type Section<Branches> = (() => Branches) & CallTheSectionFirst;

/** The compiler prints this name for any use of a section's own `length`. */
export declare class CallTheSectionFirst {
  private readonly length;
}

/** The leaf that gives the keys which its branch does not declare. */
export type Rest<AnyLeaf> = AnyLeaf & OtherKeys;

export declare class OtherKeys {
  private readonly rest;
}

/**
 * One of the branches of a `Variant`, whose tag is a plain word. The compiler calls a generic method
 * of a union only if each member has the very same one, so each also has those for all variants.
 */
export type Variant<Branches> = AnyNames<SettingsOf<Branches>> &
  Branches &
  AnyVariant<SettingsOf<Branches>> &
  ('get' extends KeyOfAny<SettingsOf<Branches>>
    ? unknown
    : WithGetter<Shared<SettingsOf<Branches>>>);

/** It comes first, since a branch's own keys are inferred from the last form. */
export declare class AnyNames<All> {
  __get_child_node_names(): (KeyOfAny<All> & string)[];
}

export declare class AnyVariant<All> {
  get to_hash(): BranchMethods<All>['to_hash'];
  get get_node(): BranchMethods<Shared<All>>['get_node'];
}

/** A variant's own branch knows no path of another variant. */
type Shared<All> = Pick<All, keyof All>;

export type Masked<Value> = unknown extends Value
  ? typeof MASK | null | undefined
  : Value extends null | undefined
    ? Value
    : typeof MASK;

/** A branch of a loaded configuration. `Settings` has a leaf or a further branch for each key. */
export type Config<Settings, Memo = NoMemo> = Settings &
  BranchMethods<Settings, Memo> &
  ('get' extends keyof Settings ? unknown : WithGetter<Settings>);

export declare class WithGetter<Settings> {
  get get(): Getter<Settings>;
}

/** A branch's `get`. It is apart from the other methods, since a declared key takes its place. */
export interface Getter<Settings> {
  /** A leaf's value or a branch's `to_hash`, by `'db.host'` or `'/db/host'`. */
  <Path extends string, Reveal extends Answer<At<Settings, Path>> = false>(
    path: Offering<KnownPath<Settings, Path>, DottedPaths<Settings>>,
    reveal: Reveal,
  ): Read<At<Settings, Path>, Reveal>;
  <Path extends string, Reveal extends boolean | undefined = false>(
    path: Offering<KnownPath<Settings, Path>, DottedPaths<Settings>>,
    ...reveal: Unasked<At<Settings, Path>, Reveal, 2>
  ): Read<At<Settings, Path>, Reveal | false>;
}

/**
 * What every branch has besides its children. It is a class, so that the compiler knows that a
 * spread leaves these out. Each `reveal` has two forms, as an optional one would lose `undefined`.
 */
export declare class BranchMethods<Settings, Memo = NoMemo> {
  /** A fresh, mutable copy of all values below. Secrets are masked unless `reveal` is true. */
  to_hash<Reveal extends Answer<Children<Settings>> = false>(
    reveal: Reveal,
  ): Hash<Settings, Reveal>;
  to_hash<Reveal extends boolean | undefined = false>(
    ...reveal: Unasked<Children<Settings>, Reveal, 1>
  ): Hash<Settings, Reveal | false>;
  /** Describes this branch or a child: its place, and a leaf's metadata, value and origin. */
  get_node<Path extends string, Reveal extends boolean | undefined = false>(
    child: Offering<KnownPath<Settings, Path>, DottedPaths<Settings>>,
    reveal: Reveal,
  ): Described<At<Settings, Path>, Reveal, EnvAt<Memo, Path>>;
  get_node<Path extends string>(
    child: Offering<KnownPath<Settings, Path>, DottedPaths<Settings>>,
  ): Described<At<Settings, Path>, false, EnvAt<Memo, Path>>;
  get_node(child?: undefined, reveal?: boolean): NodeInfo;
  get_node<Path extends string = '/', Reveal extends boolean | undefined = false>(
    child?: Offering<KnownPath<Settings, Path>, DottedPaths<Settings>>,
    reveal?: Reveal,
  ): Described<At<Settings, Path>, Reveal | false, EnvAt<Memo, Path>> | NodeInfo;
  /** The masked values, for `JSON.stringify`. Runs no hooks. */
  toJSON(): Hash<Settings, false>;
  // It is generic, so that a branch with more keys may stand for one with fewer.
  __get_child_node_names<Key extends keyof Settings & string = keyof Settings & string>(): Key[];
  /** Makes this branch what `registered()` gives. */
  __register_default(): Config<Settings, Memo>;
  /** Makes this branch what `registered(name)` gives. */
  __register_as(name: string): Config<Settings, Memo>;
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

/** The same, for a leaf that names one variable. */
export interface BoundLeafInfo<Value> extends LeafInfo<Value> {
  env: string;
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

/** An editor's offers are no constraint on the path, or the compiler would follow each of them. */
export type Offering<Path, Offers> = Path | NoInfer<Offers>;
