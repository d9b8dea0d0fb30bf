/* Checks a config object against a structure at the type level. */
import type { Group, IsSection, ParseIsa } from '../isa/parse-static';
import type { Input, Template } from '../isa/type-static';
import type { Reference } from '../issues/problem';
import type {
  Bodies,
  KeyOfAny,
  RestKey,
  RestLeaf,
  Spelled,
  TagOf,
  TakesRest,
} from './section-static';
import type { WithoutStrays } from './strays-static';
import type { Custom, Declared, Mistake } from './structure-static';

/** What may be written in place of any setting, branch or section. */
type StandIn = (Partial<Reference> & { ref: string }) | Template | null | undefined;

/** The config for a branch, with every key optional. */
export type BranchInput<Branch, Call extends Custom> = {
  readonly [Key in keyof Branch]?: NodeInput<Branch[Key], Call> | StandIn;
};

/**
 * `BranchInput`, plus the undeclared keys that a `Rest` collects. The index signature must accept
 * the values of the declared keys too.
 */
export type OpenInput<Branch, Call extends Custom> = Branch extends unknown
  ? [RestKey<Branch, Call['own']>] extends [never]
    ? BranchInput<Branch, Call>
    : WithUndeclaredKeys<
        BranchInput<Omit<Branch, RestKey<Branch, Call['own']>>, Call>,
        NodeInput<RestLeaf<Branch, Call['own']>, Call>
      >
  : never;

type WithUndeclaredKeys<Known, Other> = Known & {
  readonly [key: string]: Other | StandIn | Known[keyof Known];
};

type NodeInput<Node, Call extends Custom> = Node extends Declared
  ? string extends Node['isa']
    ? unknown
    : IsSection<Node['isa'], Call['own']> extends true
      ? Repeated<
          ParseIsa<Node['isa'], Call['own']>,
          OpenInput<Bodies<Node, Call['own']>, Call> | Untagged<TagOf<Node['isa'], Call['own']>>
        >
      : LeafInput<Node, Call>
  : Node extends string
    ? Node
    : OpenInput<Node, Call>;

/**
 * An extra union member. The compiler discriminates a union by a key only if some member has a
 * plain literal type for that key.
 */
type Untagged<Tag> = Tag extends string ? Record<Tag, undefined> : never;

type Repeated<Member, Item> = Member extends { kind: 'ArrayRef' }
  ? readonly (Item | StandIn)[]
  : Member extends { kind: 'HashRef' }
    ? { readonly [key: string]: Item | StandIn }
    : Member extends Group
      ? Item
      : never;

export type LeafInput<
  Leaf extends Declared,
  Call extends Custom,
  Members = ParseIsa<Leaf['isa'], Call['own']>,
> = Members extends { fields: unknown }
  ? // Another layer may give the other fields.
    Partial<Input<Members, Call['types']>>
  : Input<Members, Call['types']>;

/**
 * The type that the config for a node must have: `Given`, with a `Mistake` at each fault. `Old` is
 * the dotted paths below the node that are accepted without being declared, such as renamed paths.
 */
export type CheckedInput<Given, Node, Call extends Custom, Old = never> = unknown extends Given
  ? unknown
  : Given extends null | undefined | Template
    ? Given
    : // A plain `string` is accepted, because it may convert to the right type at run time.
      string extends Given
      ? Given
      : [Node] extends [string]
        ? CheckedWord<Given, Node, Mistake<`There is no variant '${Spelled<Given>}'`>>
        : Node extends Declared
          ? string extends Node['isa']
            ? Given
            : IsSection<Node['isa'], Call['own']> extends true
              ? CheckedSection<Given, Node, Call, Old>
              : CheckedValue<Given, Node, Call>
          : CheckedBranch<Given, NonNullable<Node>, Call, Old>;

/** Checks the value of a variant's tag. */
export type CheckedWord<Given, Word, Otherwise> = Given extends StandIn
  ? Given
  : Given extends string | number | boolean
    ? `${Given}` extends Word
      ? Given
      : Otherwise
    : Mistake<"Expected a variant's word">;

type CheckedValue<Given, Leaf extends Declared, Call extends Custom> =
  Narrowed<Given> extends LeafInput<Leaf, Call>
    ? WithoutStrays<Given, Leaf['isa'], Call>
    : Narrowed<Given> extends StandIn
      ? CheckedReference<Given, Call>
      : Mistake<`This value does not conform to type '${Leaf['isa']}'`>;

type CheckedReference<Given, Call extends Custom> = Given extends Reference
  ? { source: CheckedSource<Given['source'], Call>; ref: string }
  : Given;

type CheckedSource<Name, Call extends Custom> = string extends Name
  ? Name
  : Call['sources'] | undefined;

/** Replaces each plain `string`, at any depth, by `Template`, which every setting accepts. */
type Narrowed<Given> = string extends Given
  ? Given extends string
    ? Template
    : never
  : Given extends readonly unknown[] | Record<string, unknown>
    ? { [Key in keyof Given]: Narrowed<Given[Key]> }
    : Given;

type CheckedSection<
  Given,
  Node extends Declared,
  Call extends Custom,
  Old,
  Main = Exclude<ParseIsa<Node['isa'], Call['own']>, 'Undef'>,
> = [Main] extends [Group]
  ? CheckedItem<Given, Node, Call, Old>
  : Given extends { ref: string }
    ? CheckedReference<Given, Call>
    : Given extends ([Main] extends [List] ? readonly unknown[] : Mapping<Given>)
      ? {
          [Key in keyof Given]: CheckedItem<
            Given[Key],
            Node,
            Call,
            PathsUnder<Old, '*' | Spelled<Key>>
          >;
        }
      : Mistake<`Expected a ${[Main] extends [List] ? 'list' : 'map'} of sections`>;

type List = { kind: 'ArrayRef' };

type Mapping<Given> = Given extends readonly unknown[] ? never : object;

type CheckedItem<
  Given,
  Node extends Declared,
  Call extends Custom,
  Old,
  All = Bodies<Node, Call['own']>,
> = unknown extends Given
  ? unknown
  : Given extends null | undefined | Template
    ? Given
    : string extends Given
      ? Given
      : CheckedBranch<
          Given,
          SelectedVariants<All, Given, TagOf<Node['isa'], Call['own']>>,
          Call,
          Old,
          All
        >;

/** The variants that the tag selects. With no tag, all of them: another layer may set the tag. */
type SelectedVariants<
  All,
  Given,
  Tag,
  Named = Extract<All, Record<Tag & string, Spelled<Given[keyof Given & Tag]>>>,
> = [Named] extends [never] ? All : Named;

/**
 * Checks the config for a branch. For a `Variant`, `Branch` is the union of the variants that are
 * possible, and `All` is the union of all its variants.
 */
export type CheckedBranch<Given, Branch, Call extends Custom, Old = never, All = Branch> =
  Given extends Mapping<Given>
    ? string extends keyof Given | KeyOfAny<Branch>
      ? Given
      : {
          [Key in keyof Given]: Spelled<Key> extends Exclude<Old, KeyOfAny<Branch>>
            ? Given[Key]
            : Key extends Exclude<ReferenceKey<keyof Given, Branch, Call['own']>, KeyOfAny<Branch>>
              ? Key extends 'source'
                ? CheckedSource<Given[Key], Call>
                : Given[Key]
              : CheckedChild<Given[Key], Key, Branch, Call, PathsUnder<Old, Spelled<Key>>, All>;
        }
    : Mistake<'Expected a mapping of settings'>;

/**
 * The keys that form a reference. If there are other keys too and the branch has a `Rest`, then
 * `source` and `ref` are data for that `Rest`.
 */
type ReferenceKey<Keys, Branch, Own> = 'ref' extends Keys
  ? [Keys] extends [keyof Reference]
    ? keyof Reference
    : [ChildOf<Branch, 'ref', Own>] extends [never]
      ? keyof Reference
      : never
  : never;

type CheckedChild<
  Given,
  Key,
  Branch,
  Call extends Custom,
  Old,
  All,
  Child = ChildOf<Branch, Key, Call['own']>,
> = Key extends '__proto__'
  ? Mistake<"'__proto__' cannot be a key">
  : [Old] extends [never] | (Key extends KeyOfAny<Branch> ? [unknown] : never)
    ? [Child] extends [never]
      ? UnknownKey<Spelled<Key>, VariantsWithKey<All, Key>>
      : CheckedInput<Given, Child, Call, Old>
    : // A branch that has only old paths in it.
      CheckedInput<Given, Record<never, never>, Call, Old>;

/** The node that receives a key. A key that has the `Rest` leaf's name is data for that `Rest`. */
type ChildOf<Branch, Key, Own> = Branch extends unknown
  ? Key extends keyof Branch
    ? TakesRest<Branch[Key], Own> extends true
      ? RestLeaf<Branch, Own>
      : Exclude<Branch[Key], undefined>
    : RestLeaf<Branch, Own>
  : never;

type VariantsWithKey<All, Key> = All extends unknown
  ? Key extends keyof All
    ? Extract<All[keyof All], string>
    : never
  : never;

type UnknownKey<Key extends string, Word extends string> = [Word] extends [never]
  ? Mistake<`There is no setting or branch '${Key}'`>
  : Word extends unknown
    ? Mistake<`'${Key}' is a setting of the variant '${Word}'`>
    : never;

type PathsUnder<Paths, Key extends string> = string extends Paths
  ? string
  : Paths extends `${Key}.${infer Rest}`
    ? Rest
    : never;
