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

/** No value has this type, so the compiler prints its sentence. */
export interface Mistake<Sentence extends string> {
  mistake: Sentence;
}

/** A structure as it would have to be: the same but for its faults. */
export type Checked<Structure, Types, Own> = {
  [Key in keyof Structure]: CheckedNode<Structure[Key], Key, Types, Own>;
};

type CheckedNode<Node, Key, Types, Own> = Node extends { isa: infer Isa extends string }
  ? string extends Isa
    ? Node
    : Node extends Rules<Isa, Types, Own>
      ? Node
      : CheckedLeaf<Node, Rules<Isa, Types, Own>, Isa>
  : Node extends
        | readonly unknown[]
        | string
        | number
        | boolean
        | bigint
        | null
        | undefined
        | ((...args: never) => unknown)
    ? Mistake<`'${Key & string}' is neither a leaf nor a branch. Is 'isa' missing beside it?`>
    : unknown extends Node
      ? Node
      : Checked<Node, Types, Own>;

/** It depends on `isa` alone, so the compiler works it out once for all leaves of a type. */
type Rules<Isa extends string, Types, Own> =
  ParseIsa<Isa, Own> extends InvalidIsa<infer Message>
    ? { isa: `Invalid isa: ${Message}` }
    : Omit<LeafKeys, 'default'> & {
        default?: Input<ParseIsa<Isa, Own>, Types> | Reference | undefined;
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
  Structure extends string | { href: string } ? unknown : Checked<Structure, Types, Own>
>;

/**
 * A parameter type that infers `Given`, and then holds it to `Wanted`. Without the brackets the
 * compiler would widen the literal types, and an intersection would blur its message.
 */
export type Demanding<Given, Wanted> = [Given] extends [Wanted] ? Given : NoInfer<Wanted>;
