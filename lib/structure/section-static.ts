/* Which settings a section or a branch has, for the compiler. */
import type { IsRest, ParseIsa } from '../isa/parse-static';
import type { Declared } from './structure-static';

/**
 * The branch that a section or each of its items is. For a `Variant` it is a union of one for each
 * variant, in which the tag's key has that variant's word.
 */
export type Bodies<Node extends Declared, Own, Tag extends string = TagOf<Node['isa'], Own>> = [
  Tag,
] extends [never]
  ? Node[keyof Node & 'fields']
  : Variants<Node[keyof Node & 'variants'], CommonOf<Node, Tag>, Tag>;

type Variants<All, Common, Tag extends string, Word = keyof All> = Word extends keyof All
  ? Record<Tag, Spelled<Word>> & Common & NonNullable<All[Word]>
  : never;

/** The fields that all variants have, besides the tag. */
export type CommonOf<Node, Tag extends string> = Node extends { fields: infer Fields }
  ? Omit<Fields, Tag>
  : unknown;

export type KeyOfAny<Branch> = Branch extends unknown ? keyof Branch : never;

/** A key as it is at run time, where a number is text. */
export type Spelled<Key> = `${Key & (string | number)}`;

/** The key that picks a variant, or `never`. */
export type TagOf<Isa extends string, Own> = TagIn<ParseIsa<Isa, Own>>;

type TagIn<Member> = Member extends { tag: infer Tag extends string }
  ? Tag
  : Member extends { of: infer Of }
    ? TagIn<Of>
    : never;

export type MayBeRest = { isa: `${string}Rest${string}` };

/** The key of the leaf that takes the keys which a branch does not declare, or `never`. */
export type RestKey<Branch, Own> = {
  [Key in keyof Branch]-?: Branch[Key] extends MayBeRest
    ? IsRest<Branch[Key]['isa'], Own> extends true
      ? Key
      : never
    : never;
}[keyof Branch];

/** Whether one node is that leaf. Its siblings play no part, as one of them may be generic. */
export type TakesRest<Node, Own> = [Node] extends [MayBeRest] ? IsRest<Node['isa'], Own> : false;

/** Each such key's value, as a leaf of its own. */
export type RestLeaf<Branch, Own> = ElementOf<Branch[RestKey<Branch, Own>]>;

type ElementOf<Leaf> = Leaf extends Declared
  ? { isa: Leaf['isa'] extends `${string}[${infer Open}` ? Unclosed<Open> : 'Any' }
  : never;

type Unclosed<Text> = Text extends `${infer Inner}]${infer After}`
  ? After extends `${string}]${string}`
    ? `${Inner}]${Unclosed<After>}`
    : Inner
  : never;
