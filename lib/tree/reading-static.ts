/* The types that `get`, `to_hash` and `get_node` return, and the values that rules receive. */
import type { Simplify } from 'type-fest' with { 'resolution-mode': 'import' };
import type { Thawed } from '../isa/type-static';
import type { Follow, NoSuchPath } from '../structure/paths-static';
import type { IsNever, Mistake } from '../structure/structure-static';
import type {
  BoundLeafInfo,
  Config,
  LeafInfo,
  NodeInfo,
  OtherKeys,
  Section,
} from './config-static';
import type { Recalled } from './memo-static';

type AnyLeaf = (reveal: true) => unknown;
type AnySection = Section<unknown>;
type AnyBranch = { __get_child_node_names(): unknown };

/**
 * The settings of a branch, without its methods. They are picked by key, because TypeScript
 * versions differ in what they infer from the intersection in `Config`.
 */
export type SettingsOf<Node> = Node extends {
  __get_child_node_names(): (infer Key extends keyof Node)[];
}
  ? Pick<Node, Key>
  : unknown;

/** The branch that a section returns, or the branch of each of its items. */
type BranchIn<Branches> = Branches extends AnyBranch
  ? Branches
  : Branches extends readonly (infer Item)[]
    ? Item
    : Branches[keyof Branches];

export type Read<Node, Reveal> = Node extends AnySection
  ? Copy<ReturnType<Node>, Reveal>
  : Node extends {
        (reveal: true): infer Value;
        (reveal: false): infer Shown;
        (reveal: boolean): unknown;
      }
    ? Reveal extends true
      ? Value
      : Shown
    : unknown extends Node
      ? unknown
      : Copy<Node, Reveal>;

type Copy<Branches, Reveal> = Branches extends AnyBranch
  ? Hash<SettingsOf<Branches>, Reveal>
  : { -readonly [Key in keyof Branches]: Copy<Branches[Key], Reveal> };

export type Hash<Settings, Reveal> = Simplify<
  ([Extract<Children<Settings>, OtherKeys>] extends [never]
    ? DeclaredCopy<Settings, Reveal>
    : CopyWithRest<Settings, Reveal>) &
    Record<GenericKeys<Settings>, unknown>
>;

/**
 * `never` for any concrete type. It lets a generic function index the copy by a key of `Settings`.
 */
type GenericKeys<Settings> = IsNever<keyof Settings | ''> extends false ? never : keyof Settings;

type DeclaredCopy<Settings, Reveal> = {
  -readonly [Key in keyof Settings]: Copied<Settings[Key], Reveal>;
};

/**
 * The copy of a branch that has a `Rest`. The undeclared keys appear next to the declared ones, so
 * the index signature covers both.
 */
type CopyWithRest<Settings, Reveal> = Settings extends unknown
  ? WithUndeclaredKeys<
      DeclaredCopy<
        { [Key in keyof Settings as Settings[Key] extends OtherKeys ? never : Key]: Settings[Key] },
        Reveal
      >,
      NonNullable<Copied<Extract<Settings[keyof Settings], OtherKeys>, Reveal>>
    >
  : never;

type WithUndeclaredKeys<Known, Others> = [Others] extends [never]
  ? Known
  : Known & {
      [key: string]: Known[keyof Known] | (Others extends string ? Others : Others[keyof Others]);
    };

export type Children<Settings> = Settings extends unknown ? Settings[keyof Settings] : never;

type Copied<Node, Reveal> = Node extends AnySection
  ? Read<Node, Reveal>
  : Node extends AnyLeaf
    ? Thawed<Read<Node, Reveal>>
    : Read<Node, Reveal>;

/** All values below a node, unmasked and read-only. */
export type Values<Node> = Node extends AnySection
  ? Values<ReturnType<Node>>
  : Node extends AnyLeaf
    ? Read<Node, true>
    : Node extends AnyBranch
      ? unknown extends SettingsOf<Node>
        ? never
        : { readonly [Key in keyof SettingsOf<Node>]: Values<SettingsOf<Node>[Key]> }
      : { readonly [Key in keyof Node]: Values<Node[Key]> };

export type Described<Node, Reveal, Env = unknown> = unknown extends Node
  ? NodeInfo & Partial<LeafInfo>
  : InfoOf<Exclude<Node, undefined>, Extract<Node, undefined>, Reveal, Env>;

type InfoOf<Node, Off, Reveal, Env> = Node extends AnySection
  ? NodeInfo & Partial<LeafInfo<never>>
  : Node extends AnyLeaf | string
    ? [Env] extends [string]
      ? BoundLeafInfo<Read<Node, Reveal> | Off>
      : LeafInfo<Read<Node, Reveal> | Off>
    : NodeInfo;

/** The `env` of the leaf at a path, or `unknown`. */
export type EnvAt<Memo, Path> =
  Recalled<Memo> extends { branch: infer Branch extends object; call: { own: infer Own } }
    ? Follow<Branch, Path, Own> extends { env: infer Env }
      ? Env
      : unknown
    : unknown;

/** Whether a node contains a secret that must be read with an explicit `true` or `false`. */
type HasStrictSecret<Node> = Node extends AnySection
  ? HasStrictSecret<BranchIn<NonNullable<ReturnType<Node>>>>
  : Node extends AnyLeaf
    ? Node extends () => Read<Node, false>
      ? false
      : true
    : Node extends AnyBranch
      ? string extends keyof Node
        ? false
        : HasStrictSecret<Node[keyof SettingsOf<Node> & keyof Node]>
      : false;

/** The values that `reveal` may have for these nodes. */
export type Answer<Nodes> = boolean | (true extends HasStrictSecret<Nodes> ? never : undefined);

/** The `reveal` parameter as a tuple. It is optional unless the nodes contain a strict secret. */
export type Unasked<Nodes, Reveal, Count extends number = 1> =
  IsNever<HasStrictSecret<Nodes> & true> extends false
    ? [reveal: Reveal & boolean] | Forgotten<Count>
    : [reveal?: Reveal];

/** No arguments match this type, so the compiler's error shows the sentence. */
export type Forgotten<Count extends number> = Count extends unknown
  ? Mistake<`Expected ${Count} arguments, as there is a secret here: end with true to reveal it, or false for the mask`> &
      [reveal: boolean]
  : never;

/**
 * The node at a path. It is `never` if there is none, and `unknown` if the path is known only at
 * run time. It includes `undefined` if the node is in a section that may be off, or is not in every
 * variant.
 */
export type At<Settings, Path> = string extends Path
  ? unknown
  : Path extends '/'
    ? Config<Settings>
    : Path extends `/${infer Rest}`
      ? InAny<Settings, Rest, '/'>
      : InAny<Settings, Path, Path extends `${string}/${string}` ? '/' : '.'>;

/** `Settings` is a union for variants, and has `undefined` for a section that may not be there. */
type InAny<Settings, Path, Separator extends string> = [
  InEach<Settings, Path, Separator, never>,
] extends [never]
  ? never
  : InEach<Settings, Path, Separator, undefined>;

type InEach<Settings, Path, Separator extends string, Lacking> = Settings extends unknown
  ? [Below<Settings, Path, Separator>] extends [never]
    ? Lacking
    : Below<Settings, Path, Separator>
  : never;

type Below<Settings, Path, Separator extends string> = Path extends keyof Settings
  ? Exclude<Settings[Path], undefined>
  : Path extends `${infer Key extends keyof Settings & string}${Separator}${infer Rest}`
    ? Inside<Exclude<Settings[Key], undefined>, Rest, Separator>
    : IfAnyKey<FirstStep<Path, Separator>>;

type Inside<Node, Path, Separator extends string> =
  Node extends Section<infer Branches>
    ? [NonNullable<Branches>] extends [AnyBranch]
      ? InBranches<Branches, Path, Separator>
      : InItems<NonNullable<Branches>, Path, Separator>
    : Node extends AnyBranch
      ? Below<SettingsOf<Node>, Path, Separator>
      : never;

type InBranches<Branches, Path, Separator extends string> = InAny<
  Branches extends AnyBranch ? SettingsOf<Branches> : undefined,
  Path,
  Separator
>;

type InItems<Items, Path, Separator extends string> =
  FirstStep<Path, Separator> extends (Items extends readonly unknown[] ? `${number}` : string)
    ? string extends Path
      ? unknown
      : Path extends `${string}${Separator}${infer Rest}`
        ? InBranches<BranchIn<Items>, Rest, Separator>
        : BranchIn<Items>
    : IfAnyKey<FirstStep<Path, Separator>>;

type FirstStep<Path, Separator extends string> = Path extends `${infer Step}${Separator}${string}`
  ? Step
  : Path;

/** `unknown` for a step with a `${string}` in it, which may be any key. */
type IfAnyKey<Step> = Record<never, never> extends Record<Step & string, 1> ? unknown : never;

export type KnownPath<Settings, Path extends string> = Path extends unknown
  ? [At<Settings, Path>] extends [never]
    ? NoSuchPath<Path>
    : Path
  : never;

export type DottedPaths<Settings> = Settings extends unknown
  ? {
      [Key in keyof Settings & string]-?: Key | `${Key}.${PathsIn<Settings[Key]>}`;
    }[keyof Settings & string]
  : never;

type PathsIn<Node> = Node extends AnySection
  ? NonNullable<ReturnType<Node>> extends infer Branches
    ? Branches extends readonly (infer Item)[]
      ? `0.${PathsIn<Item>}`
      : PathsIn<Branches>
    : never
  : Node extends AnyBranch
    ? string extends keyof Node
      ? never
      : DottedPaths<SettingsOf<Node>>
    : never;
