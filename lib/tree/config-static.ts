/* The static types of the Proxy that `load` returns. */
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

// Declaration files that users generated with version 1.0.0 import these types from this file.
export type { Context, Loaded } from './loaded-static';

/** A setting. Call it for its value. */
export type Leaf<Value> = ((reveal?: boolean) => Value) & Uncalled;

/** A secret. Call it with `true` for its value. Otherwise it returns the mask. */
export type SensitiveLeaf<Value, Shown = Masked<Value>> = {
  (reveal: true): Value;
  (reveal?: false): Shown;
  (reveal?: boolean): Value | Shown;
} & Uncalled;

/** A secret under `strict`. Call it with `true` for its value, or with `false` for the mask. */
export type StrictLeaf<Value, Shown = Masked<Value>> = {
  (...forgotten: Forgotten<1>): unknown;
  (reveal: true): Value;
  (reveal: false): Shown;
  (reveal: boolean): Value | Shown;
} & Uncalled;

/**
 * Puts a hint in the compiler's error when a leaf is used without being called. It is intersected
 * with the call signature, so that a leaf is still assignable to `Function`, and a function to a
 * leaf.
 */
export interface Uncalled {
  readonly length: number | Mistake<'Call the setting first, for its value'>;
}

/** A list, a map or an optional group of settings. Call it for its branches. */
export type Section<Branches> = (() => Branches) & CallTheSectionFirst;

/**
 * The compiler's error shows this name when code reads `length` of a section without calling it.
 */
export declare class CallTheSectionFirst {
  private readonly length;
}

/** The leaf that returns the keys that its branch does not declare. */
export type Rest<AnyLeaf> = AnyLeaf & OtherKeys;

export declare class OtherKeys {
  private readonly rest;
}

/** A branch of a `Variant`. Its tag is a plain string, so comparing the tag narrows the union. */
// The compiler can call a generic method on a union only if every member has the same signature.
// So each variant also gets the methods that cover all variants.
export type Variant<Branches> = AnyNames<SettingsOf<Branches>> &
  Branches &
  AnyVariant<SettingsOf<Branches>> &
  ('get' extends KeyOfAny<SettingsOf<Branches>>
    ? unknown
    : WithGetter<Shared<SettingsOf<Branches>>>);

/**
 * This comes first in `Variant`, because a branch's own keys are inferred from the last overload.
 */
export declare class AnyNames<All> {
  __get_child_node_names(): (KeyOfAny<All> & string)[];
}

export declare class AnyVariant<All> {
  get to_hash(): BranchMethods<All>['to_hash'];
  get get_node(): BranchMethods<Shared<All>>['get_node'];
}

/** Only the keys that all variants share, because a variant has no paths of another variant. */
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

/** A branch's `get` method. A branch that declares a key named `get` does not have this method. */
export interface Getter<Settings> {
  /**
   * Returns a leaf's value or a branch's `to_hash()`, by a path such as `'db.host'` or
   * `'/db/host'`.
   */
  <Path extends string, Reveal extends Answer<At<Settings, Path>> = false>(
    path: Offering<KnownPath<Settings, Path>, DottedPaths<Settings>>,
    reveal: Reveal,
  ): Read<At<Settings, Path>, Reveal>;
  <Path extends string, Reveal extends boolean | undefined = false>(
    path: Offering<KnownPath<Settings, Path>, DottedPaths<Settings>>,
    ...reveal: Unasked<At<Settings, Path>, Reveal, 2>
  ): Read<At<Settings, Path>, Reveal | false>;
}

/** The methods that every branch has. */
// This is a class, so that the compiler knows that a spread leaves the methods out. `reveal` has
// two overloads, because an optional parameter would drop `undefined` from the inferred type.
export declare class BranchMethods<Settings, Memo = NoMemo> {
  /**
   * Returns a new, mutable copy of this branch's values. Secrets are masked unless `reveal` is
   * true.
   */
  to_hash<Reveal extends Answer<Children<Settings>> = false>(
    reveal: Reveal,
  ): Hash<Settings, Reveal>;
  to_hash<Reveal extends boolean | undefined = false>(
    ...reveal: Unasked<Children<Settings>, Reveal, 1>
  ): Hash<Settings, Reveal | false>;
  /** Describes this branch or a child: its path, and for a leaf its metadata, value and origin. */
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
  // Generic, so that a branch with more keys is assignable to a branch with fewer keys.
  __get_child_node_names<Key extends keyof Settings & string = keyof Settings & string>(): Key[];
  /** Registers this branch, so that `registered()` returns it. */
  __register_default(): Config<Settings, Memo>;
  /** Registers this branch, so that `registered(name)` returns it. */
  __register_as(name: string): Config<Settings, Memo>;
}

/** What `get_node` returns for any node. */
export interface NodeInfo {
  path: string;
  depth: number;
  /** The names of the children that are branches, in declared order. */
  branches: string[];
  /** The names of the children that are leaves, in declared order. */
  leaves: string[];
}

/** What `get_node` returns for a leaf, including your own metadata. */
export interface LeafInfo<Value = unknown> extends NodeInfo, LeafKeys {
  value: Value;
  /** False if the value is the default, or if the leaf has no value. */
  overridden: boolean;
  origin: Origin;
  reference?: Reference;
  [metadata: string]: unknown;
}

/** `LeafInfo` for a leaf whose `env` names one variable. */
export interface BoundLeafInfo<Value> extends LeafInfo<Value> {
  env: string;
}

/**
 * A configuration whose structure is unknown at compile time. Any key compiles, and every value is
 * `unknown`.
 */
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

/**
 * Adds editor suggestions to a path parameter. They are not a constraint on `Path`, because the
 * compiler would then follow every suggested path.
 */
export type Offering<Path, Offers> = Path | NoInfer<Offers>;
