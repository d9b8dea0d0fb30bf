/* What the compiler holds a structure to. A fault becomes a sentence at the spot where it stands. */
import type { Completions } from '../isa/complete-static';
import type { Group, InvalidIsa, IsRest, IsSection, IsUnion, ParseIsa } from '../isa/parse-static';
import type { Input, Template } from '../isa/type-static';
import type { Reference } from '../issues/problem';
import type { CheckedInput } from './input-static';
import type { RestKey, TagOf } from './section-static';
import type { WithoutStrays } from './strays-static';
import type { CheckedVariant } from './variant-static';

/** The keys of a leaf that mean something here. Any others are the user's own metadata. */
export interface LeafKeys {
  /** The type, as in `'Str|Undef'` or `'ArrayRef[Int]'`. */
  isa: string;
  /** The value when nothing else gives one. */
  default?: unknown;
  /** Masks the value until it is read with `true`. */
  sensitive?: unknown;
  /** The variable that sets it; a list, of which the first that is set wins; or `false` for none. */
  env?: string | readonly string[] | false;
  description?: string;
  notes?: string | readonly string[];
  examples?: unknown;
  url?: string;
}

/** What makes a mapping a leaf. Named, since the compiler would rebuild a literal for each leaf. */
export type Declared = { isa: string; sensitive?: unknown };

/** No value has this type, so the compiler prints its sentence. An editor does not offer it. */
export interface Mistake<Sentence extends string> {
  mistake: Sentence;
}

/** The keys that an editor offers in a structure. */
interface Outline {
  [key: string]: Outline | OutlineLeaf;
}

interface OutlineLeaf extends LeafKeys {
  /** The settings of a section, whose `isa` names `Section`; or those of every variant. */
  fields?: Outline;
  /** The settings of each variant by its tag's word, where the `isa` is as in `Variant[driver]`. */
  variants?: Record<string, Outline>;
}

/** Whether the compiler cannot see into a structure. */
export type Unseen<Structure> = Structure extends string | { href: string }
  ? true
  : string extends keyof Structure
    ? true
    : [keyof Structure] extends [never]
      ? true
      : false;

/** The `types` option of a call, their names, the keys that a leaf may have, and the sources. */
export interface Custom {
  types: unknown;
  own: unknown;
  keys: unknown;
  sources?: unknown;
}

/**
 * The keys of every leaf, `false` for a fault, and `true` for a `Rest` until its branch has counted
 * them. This is all that is worked out for a sound structure.
 */
type Survey<Node, Call extends Custom, Keys = keyof Node> = Node extends Declared
  ? Node extends Evident<Node['isa'], Call>
    ? Keys
    : SurveyClosely<Node, Call>
  : SurveyBranch<Node, Call>;

/** What shows a leaf to be sound. A `Dict`'s default may fit its type and yet have a stray field. */
type Evident<Isa extends string, Call extends Custom> = Isa extends `${string}Rest${string}`
  ? never
  : Isa extends `${string}Dict${string}`
    ? Rules<Isa, Call> & { default?: undefined }
    : Rules<Isa, Call>;

type SurveyBranch<Node, Call extends Custom> = Node extends NoNode
  ? false
  : Counted<{ [Key in keyof Node]: Survey<Node[Key], Call> }[keyof Node], Node, Call['own']>;

type Counted<Found, Branch, Own> = true extends Found
  ? Exclude<Found, true> | ([Rivals<RestKey<Branch, Own>>] extends [never] ? never : false)
  : Found;

type SurveyClosely<Node extends Declared, Call extends Custom> =
  Node extends CheckedNode<Node, Call, never> ? IsRest<Node['isa'], Call['own']> & true : false;

type IsSound<Branch, Call extends Custom> =
  Exclude<SurveyBranch<Branch, Call>, undefined> extends Call['keys'] ? true : false;

/** A faulty structure as it would have to be: the same but for its faults. */
type Checked<Branch, Call extends Custom> = {
  [Key in keyof Branch]: Key extends Rivals<RestKey<Branch, Call['own']>>
    ? Mistake<'A branch has at most one Rest'>
    : CheckedNode<Branch[Key], Call, Key>;
};

type Rivals<Keys> = true extends IsUnion<Keys> ? Keys : never;

export type CheckedFields<Fields, Call extends Custom> =
  IsSound<Fields, Call> extends false ? Checked<Fields, Call> : Fields;

type CheckedNode<Node, Call extends Custom, Key> = Node extends Declared
  ? IsSection<Node['isa'], Call['own']> extends true
    ? [TagOf<Node['isa'], Call['own']>] extends [never]
      ? CheckedSection<Node, Call>
      : CheckedVariant<Node, TagOf<Node['isa'], Call['own']>, Call>
    : CheckedLeaf<
        Node,
        Rules<Node['isa'], Call>,
        Call['keys'] | (string extends Node['isa'] ? SectionKey : never),
        Call
      >
  : Node extends NoNode
    ? Mistake<`'${Key & string}' is neither a leaf nor a branch. Is 'isa' missing beside it?`>
    : Checked<Node, Call>;

type SectionKey = 'fields' | 'variants';

export type Falsy = false | 0 | '' | null | undefined;

export type NoNode =
  readonly unknown[] | string | number | boolean | bigint | null | ((...args: never) => unknown);

/** It depends on `isa` alone, so the compiler works it out once for all leaves of a type. */
type Rules<Isa extends string, Call extends Custom> = string extends Isa
  ? unknown
  : RulesFor<ParseIsa<Isa, Call['own']>, Isa, Call>;

type RulesFor<Members, Isa extends string, Call extends Custom> = [Members] extends [InvalidIsa]
  ? { isa: Invalid<`Invalid isa: ${Members['invalid']}`, Completions<Isa, Call['own']>> }
  : [Members] extends [SectionMember]
    ? [Members] extends ['Undef']
      ? LeafRules<null>
      : never
    : LeafRules<Input<Members, Call['types']>>;

type SectionMember = Group | { of: Group } | 'Undef';

/** Refuses the text, and offers what it may become. No offer is the text itself. */
type Invalid<Sentence extends string, Offers> = Mistake<Sentence> | Offers;

type LeafRules<Value> = Omit<LeafKeys, 'default'> & {
  default?: Value | Reference | Template | undefined;
};

type CheckedLeaf<Leaf extends Declared, Wanted, Keys, Call extends Custom> = {
  [Key in keyof Leaf]: Key extends keyof Wanted
    ? Leaf[Key] extends Wanted[Key]
      ? Key extends (string extends Call['keys'] ? never : 'default')
        ? WithoutStrays<Leaf[Key], Leaf['isa'], Call>
        : Leaf[Key]
      : Key extends 'default'
        ? Mistake<`This default does not conform to type '${Leaf['isa']}'`>
        : Wanted[Key]
    : Key extends Keys | (keyof Wanted extends 'isa' ? SectionKey : never)
      ? Leaf[Key]
      : Mistake<`'${Key & string}' is no key of a leaf. Your own start with x_`>;
};

/** The keys that a section or a tag has as any leaf does. */
export type CheckedKeys<Node extends Declared, Call extends Custom> = CheckedLeaf<
  Node,
  LeafKeys,
  Call['keys'],
  Call
>;

type CheckedSection<Node extends Declared, Call extends Custom> = Node extends { fields: object }
  ? {
      [Key in keyof Node]: Key extends 'fields'
        ? CheckedFields<Node[Key], Call>
        : Key extends 'default'
          ? CheckedInput<Node[Key], Node, Call>
          : CheckedKeys<Node, Call>[Key];
    }
  : { [Key in keyof Node]: Key extends 'isa' ? Mistake<"A section needs 'fields'"> : Node[Key] };

/** What a call holds its inputs to. Unless it cannot be strict, a leaf has only the known keys. */
export type CustomOf<Types, Own, Strict, Sources = string> = {
  types: Types;
  own: Own;
  keys: MayBe<Strict> extends true ? keyof LeafKeys | `x_${string}` : PropertyKey;
  sources: Sources | 'env' | 'file';
};

/** Whether a switch may be on. One of the type `any` asks for no checks. */
export type MayBe<Switch> = 0 extends 1 & Switch ? false : true extends Switch ? true : false;

/** The type of a `structure` parameter. */
export type Valid<Structure, Call extends Custom> = Demanding<
  Structure,
  Checked<Structure, Call>,
  Verdict<Structure, Call>,
  Outline
>;

type Verdict<Structure, Call extends Custom> = Structure extends unknown
  ? Unseen<Structure> extends true
    ? 'sound'
    : IsSound<Structure, Call> extends false
      ? 'faulty'
      : 'sound'
  : never;

/**
 * A parameter type that infers `Given`, and holds it to `Wanted` if it is faulty. `Offered` asks
 * for nothing, and is there for an editor.
 */
export type Demanding<
  Given,
  Wanted,
  Verdict extends 'sound' | 'faulty',
  Offered,
> = Inferring<Given> &
  { sound: NonNullable<unknown> | Offered; faulty: NoInfer<IfCertain<Verdict, Wanted>> }[Verdict];

/** The same, where `Wanted` is `Given` but for its faults. */
export type Held<Given, Wanted, Offered> = Demanding<Given, Wanted, Fits<Given, Wanted>, Offered>;

type Fits<Given, Wanted> = [Given] extends [Wanted] ? 'sound' : 'faulty';

type IfCertain<Verdict, Wanted> = IsNever<Verdict & 'faulty'> extends false ? Wanted : unknown;

/**
 * Where `Found` depends on a type parameter, the compiler holds a value to the second branch alone
 * of `IsNever<Found> extends false ? … : …`. So a generic function is not refused for a doubt.
 */
export type IsNever<Found> = [Found] extends [never] ? true : false;

/** Always the second branch. With `unknown` there, the literal types would be widened. */
type Inferring<Given> = IsNever<Given> extends string ? Given : NonNullable<unknown>;
