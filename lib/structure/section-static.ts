/* Computes the settings of a section or a branch at the type level. */
import type { IsRest, ParseIsa } from '../isa/parse-static';
import type { Declared } from './structure-static';

/**
 * The fields of a section, or of each of its items. For a `Variant`, this is a union with one
 * member for each variant, in which the tag's key has that variant's name as its type.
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

/** A key as a string, as it is at run time: `404` becomes `'404'`. */
export type Spelled<Key> = `${Key & (string | number)}`;

/** The key that picks a variant, or `never`. */
export type TagOf<Isa extends string, Own> = TagIn<ParseIsa<Isa, Own>>;

type TagIn<Member> = Member extends { tag: infer Tag extends string }
  ? Tag
  : Member extends { of: infer Of }
    ? TagIn<Of>
    : never;

export type MayBeRest = { isa: `${string}Rest${string}` };

/** The key of the branch's `Rest` leaf, which collects the undeclared keys, or `never`. */
export type RestKey<Branch, Own> = {
  [Key in keyof Branch]-?: Branch[Key] extends MayBeRest
    ? IsRest<Branch[Key]['isa'], Own> extends true
      ? Key
      : never
    : never;
}[keyof Branch];

/** Whether a node is a `Rest` leaf. It ignores the node's siblings, because one may be generic. */
export type TakesRest<Node, Own> = [Node] extends [MayBeRest] ? IsRest<Node['isa'], Own> : false;

/** A leaf that describes one undeclared key: `Rest[Int]` gives `{ isa: 'Int' }`. */
export type RestLeaf<Branch, Own> = ElementOf<Branch[RestKey<Branch, Own>]>;

type ElementOf<Leaf> = Leaf extends Declared
  ? { isa: Leaf['isa'] extends `${string}[${infer Open}` ? Unclosed<Open> : 'Any' }
  : never;

type Unclosed<Text> = Text extends `${infer Inner}]${infer After}`
  ? After extends `${string}]${string}`
    ? `${Inner}]${Unclosed<After>}`
    : Inner
  : never;
