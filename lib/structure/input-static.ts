/* What a config object for a structure may hold, for the compiler. */
import type { IsSection, ParseIsa } from '../isa/parse-static';
import type { Input, Template } from '../isa/type-static';
import type { Reference } from '../issues/problem';
import type { Custom, Declared, IsNever, Mistake } from './structure-static';

/** What may stand in for any setting, branch or section. */
type StandIn = (Partial<Reference> & { ref: string }) | Template | null | undefined;

/** Any part of the config for a branch. */
export type BranchInput<Branch, Call extends Custom> = {
  readonly [Key in keyof Branch]?: NodeInput<Branch[Key], Call> | StandIn;
};

type NodeInput<Node, Call extends Custom> = Node extends Declared
  ? string extends Node['isa']
    ? unknown
    : Node extends { fields: infer Fields }
      ? IsSection<Node['isa'], Call['own']> extends true
        ? Repeated<ParseIsa<Node['isa'], Call['own']>, BranchInput<Fields, Call>>
        : LeafInput<Node, Call>
      : LeafInput<Node, Call>
  : BranchInput<Node, Call>;

type Repeated<Member, Item> = Member extends { kind: 'ArrayRef' }
  ? readonly (Item | StandIn)[]
  : Member extends { kind: 'HashRef' }
    ? { readonly [key: string]: Item | StandIn }
    : Member extends 'Section'
      ? Item
      : never;

type LeafInput<
  Leaf extends Declared,
  Call extends Custom,
  Members = ParseIsa<Leaf['isa'], Call['own']>,
> = Members extends { fields: unknown }
  ? // Another layer may give the other fields.
    Partial<Input<Members, Call['types']>>
  : Input<Members, Call['types']>;

/** What was given for a node as it would have to be: the same but for its faults. */
export type CheckedInput<Given, Node, Call extends Custom> = unknown extends Given
  ? unknown
  : Given extends null | undefined | Template
    ? Given
    : // Text that the compiler cannot see may be anything that is converted.
      string extends Given
      ? Given
      : Node extends Declared
        ? string extends Node['isa']
          ? Given
          : IsSection<Node['isa'], Call['own']> extends true
            ? CheckedSection<
                Given,
                ParseIsa<Node['isa'], Call['own']>,
                Node[keyof Node & 'fields'],
                Call
              >
            : Narrowed<Given> extends NodeInput<Node, Call> | StandIn
              ? Node['isa'] extends MayBeData
                ? WithoutStrays<Given, Node['isa'], Call>
                : CheckedReference<Given, Call>
              : Mistake<`This value does not conform to type '${Node['isa']}'`>
        : CheckedBranch<Given, NonNullable<Node>, Call>;

/** The types for which a mapping of `source` and `ref` may be a value. */
export type MayBeData =
  | `${string}${'HashRef' | 'Dict' | 'Any' | 'Item' | 'Defined' | 'Section'}${string}`
  | 'Ref'
  | 'Maybe';

type CheckedReference<Given, Call extends Custom> = Given extends Reference
  ? { source: CheckedSource<Given['source'], Call>; ref: string }
  : Given;

type CheckedSource<Name, Call extends Custom> = string extends Name
  ? Name
  : Call['sources'] | undefined;

/** A value that fits its type as it is, unless it has a field that a `Dict` lacks. */
export type WithoutStrays<
  Given,
  Isa extends string,
  Call extends Custom,
> = Isa extends `${string}Dict${string}`
  ? Given extends { ref: string }
    ? Given
    : Refusing<Given, Strays<Given, ParseIsa<Isa, Call['own']>>, Isa>
  : Given;

type Refusing<Given, Stray, Isa extends string> = [Stray] extends [never]
  ? Given
  : Mistake<`There is no field '${Stray & string}' in type '${Isa}'`>;

/** There are none if one of the members has a place for all. */
type Strays<Given, Members> = Given extends object
  ? true extends (
      Members extends Compound
        ? IsNever<StraysFor<Given, Members>>
        : Members extends Open
          ? true
          : never
    )
    ? never
    : StraysFor<Given, Members>
  : never;

type Compound = { fields: unknown } | { of: unknown };
type Open =
  'Any' | 'Item' | 'Defined' | 'Ref' | 'Object' | 'RegexpRef' | 'CodeRef' | { custom: unknown };

type StraysFor<Given, Member> = Member extends { fields: infer Fields }
  ? Given extends readonly unknown[]
    ? never
    : string extends keyof Given
      ? never
      : {
          [Key in keyof Given]-?: Named<Key> extends keyof Fields
            ? Strays<Given[Key], Fields[Named<Key>]>
            : Given[Key] extends undefined
              ? never
              : Named<Key>;
        }[keyof Given]
  : Member extends { of: infer Of }
    ? Strays<Given extends readonly (infer Element)[] ? Element : Given[keyof Given], Of>
    : never;

type Named<Key> = `${Key & (string | number)}`;

/** Takes text that the compiler cannot see for text that fits, at any depth. */
type Narrowed<Given> = string extends Given
  ? Given extends string
    ? Template
    : never
  : Given extends readonly unknown[] | Record<string, unknown>
    ? { [Key in keyof Given]: Narrowed<Given[Key]> }
    : Given;

type CheckedSection<Given, Members, Fields, Call extends Custom> = 'Section' extends Members
  ? CheckedBranch<Given, Fields, Call>
  : Given extends { ref: string }
    ? CheckedReference<Given, Call>
    : Given extends (
          Extract<Members, { kind: 'ArrayRef' }> extends never ? Mapping<Given> : readonly unknown[]
        )
      ? { [Key in keyof Given]: CheckedInput<Given[Key], Fields, Call> }
      : Mistake<`Expected a ${Extract<Members, { kind: 'ArrayRef' }> extends never ? 'map' : 'list'} of sections`>;

type Mapping<Given> = Given extends readonly unknown[] ? never : object;

export type CheckedBranch<Given, Branch, Call extends Custom, Extra = never> =
  Given extends Mapping<Given>
    ? string extends keyof Given | keyof Branch
      ? Given
      : {
          [Key in keyof Given]: Key extends keyof Branch
            ? CheckedInput<Given[Key], Exclude<Branch[Key], undefined>, Call>
            : Key extends Extra | ('ref' extends keyof Given ? keyof Reference : never)
              ? Key extends 'source'
                ? CheckedSource<Given[Key], Call>
                : Given[Key]
              : Mistake<`There is no setting or branch '${Key & string}'`>;
        }
    : Mistake<'Expected a mapping of settings'>;
