/* Computes the type of a loaded configuration from its structure. */
import type { IsRest, IsSection, ParseIsa } from '../isa/parse-static';
import type { Output } from '../isa/type-static';
import type { RESERVED_KEYS } from '../structure/structure';
import type { Bodies, KeyOfAny, MayBeRest, TagOf } from '../structure/section-static';
import type { Declared, Falsy, Unseen } from '../structure/structure-static';
import type {
  Config,
  Leaf,
  Masked,
  Rest,
  Section,
  SensitiveLeaf,
  StrictLeaf,
  UntypedConfig,
  UntypedNode,
  Variant,
} from './config-static';
import type { Memo } from './memo-static';

/** The facts about a call besides its structure. `failed` is a leaf's value after a problem. */
export interface Context {
  types: unknown;
  own: unknown;
  failed: unknown;
  strict?: unknown;
}

/** The type that `load` returns for a structure. */
export type Loaded<Structure, Call extends Context> = Structure extends unknown
  ? Unseen<Structure> extends true
    ? UntypedConfig
    : BranchOf<WithRuntimeKeys<Structure>, Call>
  : never;

// Each type parameter costs compile time at every leaf, so these types have as few as possible.
type BranchOf<Branch, Call extends Context> = Branch extends object
  ? Config<{ readonly [Key in keyof Branch]: NodeOf<Branch[Key], Call> }, Memo<Branch, Call>>
  : never;

type PublicLeaf = { isa: string; sensitive?: Falsy; fields?: undefined; variants?: undefined };

/** Exported, so that the declaration of a generic function can name it. */
export type NodeOf<Node, Call extends Context> = Node extends MayBeRest
  ? Special<Node, Call>
  : Node extends PublicLeaf
    ? Leaf<ValueOf<Node['isa'], Call>>
    : Node extends Declared
      ? Special<Node, Call>
      : Node extends string
        ? Node
        : BranchOf<WithRuntimeKeys<Node>, Call>;

/** The type of a less common node: a secret, a `Rest` or a section. */
type Special<Node extends Declared, Call extends Context> = Node extends
  { fields: unknown } | { variants: unknown }
  ? string extends Node['isa']
    ? UntypedNode
    : IsSection<Node['isa'], Call['own']> extends false
      ? SpecialLeaf<Node, Call>
      : SectionOf<ParseIsa<Node['isa'], Call['own']>, ItemOf<Node, Call>, Call['failed']>
  : SpecialLeaf<Node, Call>;

type SpecialLeaf<Node extends Declared, Call extends Context> =
  IsRest<Node['isa'], Call['own']> extends true ? Rest<LeafOf<Node, Call>> : LeafOf<Node, Call>;

/** The branch of a section, or of each of its items. A variant is absent if its tag is invalid. */
type ItemOf<Node extends Declared, Call extends Context> = [
  TagOf<Node['isa'], Call['own']>,
] extends [never]
  ? FieldsOf<MarkedFields<Node, Call['own']>, Call>
  : VariantsOf<MarkedFields<Node, Call['own']>, Call> | Call['failed'];

type MarkedFields<Node extends Declared, Own> = Node extends { sensitive?: Falsy; isa: string }
  ? Bodies<Node, Own>
  : Inherit<Bodies<Node, Own>, Node['sensitive']>;

type VariantsOf<Body, Call extends Context> =
  string extends KeyOfAny<Body> ? UntypedConfig : Variant<EachOf<Body, Call>>;

type EachOf<Body, Call extends Context> = Body extends unknown
  ? BranchOf<WithRuntimeKeys<Body>, Call>
  : never;

type FieldsOf<Fields, Call extends Context> = string extends keyof Fields
  ? UntypedConfig
  : BranchOf<WithRuntimeKeys<Fields>, Call>;

type SectionOf<Members, Branch, Failed> = [Members] extends ['Section']
  ? Branch
  : Section<Branches<Members, Branch, Failed>>;

type Branches<Member, Branch, Failed> = Member extends 'Undef'
  ? undefined
  : Member extends { kind: 'ArrayRef' }
    ? readonly Branch[] | Failed
    : Member extends { kind: 'HashRef' }
      ? { readonly [key: string]: Branch } | Failed
      : Branch;

/** Marks every field of a sensitive section as sensitive. */
type Inherit<Node, Sensitive> = Node extends Declared
  ? Omit<Node, 'sensitive'> & { sensitive: Node extends { sensitive: true } ? true : Sensitive }
  : { [Key in keyof Node]: Inherit<Node[Key], Sensitive> };

type LeafOf<
  Node extends Declared,
  Call extends Context,
  Value = ValueOf<Node['isa'], Call>,
> = Node extends { isa: string; sensitive?: Falsy }
  ? Leaf<Value>
  : [Node['sensitive'] & Falsy] extends [never]
    ? true extends Call[keyof Call & 'strict']
      ? StrictLeaf<Value>
      : SensitiveLeaf<Value>
    : true extends Call[keyof Call & 'strict']
      ? StrictLeaf<Value, Value | Masked<Value>>
      : SensitiveLeaf<Value, Value | Masked<Value>>;

/** A branch with its run-time keys: invalid keys are dropped, and numbers become strings. */
type WithRuntimeKeys<Branch> = [keyof Branch & (DroppedKey | number)] extends [never]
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
