/* What the compiler holds a structure to. A fault becomes a sentence at the spot where it stands. */
import type { Input } from '../isa/type-static';
import type { InvalidIsa, ParseIsa } from '../isa/parse-static';
import type { Reference } from '../issues/problem';

/** The keys of a leaf that mean something here. Any others are the user's own metadata. */
export interface LeafKeys {
  /** The type, as in `'Str|Undef'` or `'ArrayRef[Int]'`. */
  isa: string;
  /** The value when nothing else gives one. */
  default?: unknown;
  /** Masks the value until it is read with `true`. */
  sensitive?: unknown;
  /** The environment variable that sets it. */
  env?: string;
  description?: string;
  notes?: string | readonly string[];
  examples?: unknown;
  url?: string;
}

/** What makes a mapping a leaf. Named, since the compiler would rebuild a literal for each leaf. */
export type Declared = { isa: string; sensitive?: unknown };

/** No value has this type, so the compiler prints its sentence. */
export interface Mistake<Sentence extends string> {
  mistake: Sentence;
}

/** The `types` option of a call: the validators, and their names. */
interface Custom {
  types: unknown;
  own: unknown;
}

/** True for every leaf of a sound structure. This is all that the compiler works out for one. */
type Sound<Node, Call extends Custom> = Node extends Declared
  ? Node extends Rules<Node['isa'], Call>
    ? true
    : false
  : Node extends NoNode
    ? false
    : { [Key in keyof Node]: Sound<Node[Key], Call> }[keyof Node];

/** A faulty structure as it would have to be: the same but for its faults. */
type Checked<Branch, Call extends Custom> = {
  [Key in keyof Branch]: Branch[Key] extends { isa: infer Isa extends string }
    ? CheckedLeaf<Branch[Key], Rules<Isa, Call>, Isa>
    : Branch[Key] extends NoNode
      ? Mistake<`'${Key & string}' is neither a leaf nor a branch. Is 'isa' missing beside it?`>
      : Checked<Branch[Key], Call>;
};

type NoNode =
  readonly unknown[] | string | number | boolean | bigint | null | ((...args: never) => unknown);

/** It depends on `isa` alone, so the compiler works it out once for all leaves of a type. */
type Rules<Isa extends string, Call extends Custom> = string extends Isa
  ? unknown
  : ParseIsa<Isa, Call['own']> extends InvalidIsa<infer Message>
    ? { isa: `Invalid isa: ${Message}` }
    : Omit<LeafKeys, 'default'> & {
        default?: Input<ParseIsa<Isa, Call['own']>, Call['types']> | Reference | undefined;
      };

type CheckedLeaf<Leaf, Wanted, Isa extends string> = {
  [Key in keyof Leaf]: Key extends keyof Wanted
    ? Leaf[Key] extends Wanted[Key]
      ? Leaf[Key]
      : Key extends 'default'
        ? Mistake<`This default does not conform to type '${Isa}'`>
        : Wanted[Key]
    : Leaf[Key];
};

/** The type of a `structure` parameter. */
export type Valid<Structure, Types, Own> = Demanding<
  Structure,
  Structure extends string | { href: string }
    ? unknown
    : false extends Sound<Structure, { types: Types; own: Own }>
      ? Checked<Structure, { types: Types; own: Own }>
      : unknown
>;

/**
 * A parameter type that infers `Given`, and then holds it to `Wanted`. Without the brackets the
 * compiler would widen the literal types, and an intersection would blur its message.
 */
export type Demanding<Given, Wanted> = [Given] extends [Wanted] ? Given : NoInfer<Wanted>;
