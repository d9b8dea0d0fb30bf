/*
 * Checks a structure at the type level. Each fault becomes a `Mistake`, so that the compiler prints
 * a sentence at the position of the fault.
 *
 * The `*-static.ts` files share these type parameters:
 *
 * - `Given`: the type that was inferred from the user's argument.
 * - `Wanted`: the type that the argument must have, with a `Mistake` at each fault.
 * - `Offered`: a type that only supplies completions to an editor.
 * - `Own`: the union of the names in the `types` option.
 * - `Call`: the facts about one call of `load` that affect types, such as `Custom`.
 */
import type { Completions } from '../isa/complete-static';
import type { Hint } from '../isa/hints-static';
import type { Group, InvalidIsa, IsRest, IsSection, IsUnion, ParseIsa } from '../isa/parse-static';
import type { Input, Template } from '../isa/type-static';
import type { Reference } from '../issues/problem';
import type { CheckedInput } from './input-static';
import type { RestKey, TagOf } from './section-static';
import type { WithoutStrays } from './strays-static';
import type { CheckedVariant } from './variant-static';

/** The keys of a leaf that the library uses. Any other key is your own metadata. */
export interface LeafKeys {
  /** The type, as in `'Str|Undef'` or `'ArrayRef[Int]'`. */
  isa: string;
  /** The value to use when no config, variable or flag provides one. */
  default?: unknown;
  /** Masks the value, unless it is read with `true`, as in `config.password(true)`. */
  sensitive?: unknown;
  /**
   * The environment variable that sets this leaf. With a list, the first variable that is set wins.
   * `false` binds no variable.
   */
  env?: string | readonly string[] | false;
  description?: string;
  notes?: string | readonly string[];
  examples?: unknown;
  url?: string;
}

/**
 * The shape of a leaf. It has a name because the compiler would rebuild an inline type for each
 * leaf.
 */
export type Declared = { isa: string; sensitive?: unknown };

/**
 * A type that no value has, so the compiler's error shows `Sentence`. Editors do not suggest it.
 */
export interface Mistake<Sentence extends string> {
  mistake: Sentence;
}

/** The keys that an editor suggests in a structure. */
interface Outline {
  [key: string]: Outline | OutlineLeaf;
}

interface OutlineLeaf extends LeafKeys {
  /** The settings of a `Section`, or the settings that all variants of a `Variant` share. */
  fields?: Outline;
  /**
   * For an `isa` such as `Variant[driver]`, the settings of each variant, by the value of the tag.
   */
  variants?: Record<string, Outline>;
}

/** Whether a structure's keys are unknown at compile time, as for text, a file or a `Record`. */
export type Unseen<Structure> = Structure extends string | { href: string }
  ? true
  : string extends keyof Structure
    ? true
    : [keyof Structure] extends [never]
      ? true
      : false;

/**
 * The facts about one call: its `types` option, the names in that option (`own`), the keys that a
 * leaf may have, and the names of its sources.
 */
export interface Custom {
  types: unknown;
  own: unknown;
  keys: unknown;
  sources?: unknown;
}

/**
 * A cheap first pass over a structure. It returns a union of the keys of every leaf, `false` for a
 * fault, and `true` for a `Rest` until its branch has checked that there is only one. For a valid
 * structure, nothing else is computed.
 */
type Survey<Node, Call extends Custom, Keys = keyof Node> = Node extends Declared
  ? Node extends ObviouslyValid<Node['isa'], Call>
    ? Keys
    : SurveyInFull<Node, Call>
  : SurveyBranch<Node, Call>;

/**
 * A type that only valid leaves match. A `Rest` and a `Dict` with a default need the full check:
 * such a default may match its type and still have an undeclared field.
 */
type ObviouslyValid<Isa extends string, Call extends Custom> = Isa extends `${string}Rest${string}`
  ? never
  : Isa extends `${string}Dict${string}`
    ? LeafShape<Isa, Call> & { default?: undefined }
    : LeafShape<Isa, Call>;

type SurveyBranch<Node, Call extends Custom> = Node extends NoNode
  ? false
  : CheckRestCount<{ [Key in keyof Node]: Survey<Node[Key], Call> }[keyof Node], Node, Call['own']>;

type CheckRestCount<Found, Branch, Own> = true extends Found
  ? Exclude<Found, true> | ([IfSeveral<RestKey<Branch, Own>>] extends [never] ? never : false)
  : Found;

type SurveyInFull<Node extends Declared, Call extends Custom> =
  Node extends CheckedNode<Node, Call, never> ? IsRest<Node['isa'], Call['own']> & true : false;

type IsSound<Branch, Call extends Custom> =
  Exclude<SurveyBranch<Branch, Call>, undefined> extends Call['keys'] ? true : false;

/** The type that a faulty structure must have: the same type, with a `Mistake` at each fault. */
type Checked<Branch, Call extends Custom> = {
  [Key in keyof Branch]: Key extends IfSeveral<RestKey<Branch, Call['own']>>
    ? Mistake<'A branch has at most one Rest'>
    : CheckedNode<Branch[Key], Call, Key>;
};

type IfSeveral<Keys> = true extends IsUnion<Keys> ? Keys : never;

export type CheckedFields<Fields, Call extends Custom> =
  IsSound<Fields, Call> extends false ? Checked<Fields, Call> : Fields;

type CheckedNode<Node, Call extends Custom, Key> = Node extends Declared
  ? IsSection<Node['isa'], Call['own']> extends true
    ? [TagOf<Node['isa'], Call['own']>] extends [never]
      ? CheckedSection<Node, Call>
      : CheckedVariant<Node, TagOf<Node['isa'], Call['own']>, Call>
    : CheckedLeaf<
        Node,
        LeafShape<Node['isa'], Call>,
        Call['keys'] | (string extends Node['isa'] ? SectionKey : never),
        Call
      >
  : Node extends NoNode
    ? Mistake<NotANode<Node, Key & string>>
    : Checked<Node, Call>;

type NotANode<Node, Key extends string> = Key extends 'isa'
  ? Node extends Validator | ((...args: never) => unknown)
    ? "An isa is a string such as 'Str', so name a validator in the 'types' option and write that name here"
    : "An isa is a string, such as 'Str', 'ArrayRef[Int]' or 'Enum[a, b]'"
  : Node extends Validator
    ? "Write { isa: 'Str' } in place of a validator, or name the validator in the 'types' option and use that name as the isa"
    : `'${Key}' is neither a leaf nor a branch. Is 'isa' missing beside it?`;

/** A schema of zod or a similar library. Its type is circular, so the checks must not enter it. */
type Validator = { '~standard': unknown };

type SectionKey = 'fields' | 'variants';

export type Falsy = false | 0 | '' | null | undefined;

export type NoNode =
  | readonly unknown[]
  | string
  | number
  | boolean
  | bigint
  | null
  | ((...args: never) => unknown)
  | Validator;

/**
 * The shape of a valid leaf. It depends only on `isa`, so the compiler computes it once per type.
 */
type LeafShape<Isa extends string, Call extends Custom> = string extends Isa
  ? unknown
  : LeafShapeFor<ParseIsa<Isa, Call['own']>, Isa, Call>;

type LeafShapeFor<Members, Isa extends string, Call extends Custom> = [Members] extends [InvalidIsa]
  ? {
      isa: Invalid<
        `Invalid isa: ${Members['invalid']}${Hint<Members['invalid'], Isa>}`,
        Completions<Isa, Call['own']>
      >;
    }
  : [Members] extends [SectionMember]
    ? [Members] extends ['Undef']
      ? LeafWithDefault<null>
      : never
    : LeafWithDefault<Input<Members, Call['types']>>;

type SectionMember = Group | { of: Group } | 'Undef';

/** Rejects the text and suggests completions. The completions never include the text itself. */
type Invalid<Sentence extends string, Offers> = Mistake<Sentence> | Offers;

type LeafWithDefault<Value> = Omit<LeafKeys, 'default'> & {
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
      : Mistake<`'${Key & string}' is no key of a leaf. ${InPlaceOf<Key, Leaf>}`>;
};

/** What to write in place of a key that other libraries have. */
type InPlaceOf<Key, Leaf extends Declared> = Key extends 'optional' | 'nullable' | 'required'
  ? `A setting without a default is required, unless its isa is Maybe[${Leaf['isa']}]`
  : Key extends keyof KeysInOtherLibraries
    ? `Write '${KeysInOtherLibraries[Key]}'`
    : 'Your own start with x_';

interface KeysInOtherLibraries {
  secret: 'sensitive';
  doc: 'description';
  desc: 'description';
}

/** Checks the keys that a section or a tag has in common with a leaf. */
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

/**
 * Builds the `Custom` of a call. If `strict` may be on, a leaf may have only known and `x_` keys.
 */
export type CustomOf<Types, Own, Strict, Sources = string> = {
  types: Types;
  own: Own;
  keys: MayBe<Strict> extends true ? keyof LeafKeys | `x_${string}` : PropertyKey;
  sources: Sources | 'env' | 'file';
};

/** Whether a boolean option may be `true`. An option of type `any` counts as `false`. */
export type MayBe<Switch> = 0 extends 1 & Switch ? false : true extends Switch ? true : false;

/** The type of a `structure` parameter. */
export type Valid<Structure, Call extends Custom> = Demanding<
  Structure,
  Structure extends Validator ? WholeValidator : Checked<Structure, Call>,
  Verdict<Structure, Call>,
  Outline
>;

type WholeValidator =
  Mistake<"A structure is an object such as { port: { isa: 'Port' } }, and 'config-structured init --from' converts a schema to one">;

type Verdict<Structure, Call extends Custom> = Structure extends unknown
  ? Unseen<Structure> extends true
    ? 'sound'
    : IsSound<Structure, Call> extends false
      ? 'faulty'
      : 'sound'
  : never;

/**
 * A parameter type that infers `Given`, and requires `Wanted` if the verdict is `'faulty'`.
 * `Offered` adds no constraint, and only supplies completions to an editor.
 */
export type Demanding<
  Given,
  Wanted,
  Verdict extends 'sound' | 'faulty',
  Offered,
> = Inferring<Given> &
  { sound: NonNullable<unknown> | Offered; faulty: NoInfer<IfCertain<Verdict, Wanted>> }[Verdict];

/** `Demanding`, where the verdict is whether `Given` is assignable to `Wanted`. */
export type Held<Given, Wanted, Offered> = Demanding<Given, Wanted, Fits<Given, Wanted>, Offered>;

type Fits<Given, Wanted> = [Given] extends [Wanted] ? 'sound' : 'faulty';

type IfCertain<Verdict, Wanted> = IsNever<Verdict & 'faulty'> extends false ? Wanted : unknown;

/**
 * Whether `Found` is `never`. When `Found` depends on a type parameter, the compiler checks a value
 * only against the second branch of `IsNever<Found> extends false ? … : …`. With the lenient type
 * in that branch, a generic function is not rejected for something that the compiler cannot decide.
 */
export type IsNever<Found> = [Found] extends [never] ? true : false;

/**
 * An inference site for `Given`. It always resolves to the second branch, which is not `unknown`
 * because that would widen literal types.
 */
export type Inferring<Given> = IsNever<Given> extends string ? Given : NonNullable<unknown>;
