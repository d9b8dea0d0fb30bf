/* What a config object for a structure may hold, for the compiler. */
import type { IsSection, ParseIsa } from '../isa/parse-static';
import type { Input, Template } from '../isa/type-static';
import type { Reference } from '../issues/problem';
import type { WithoutStrays } from './strays-static';
import type { Custom, Declared, Mistake } from './structure-static';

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

export type LeafInput<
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
            : CheckedValue<Given, Node, Call>
        : CheckedBranch<Given, NonNullable<Node>, Call>;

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
