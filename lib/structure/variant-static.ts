/* Checks the declaration of a `Variant` at the type level. */
import type { InvalidIsa, ParseIsa } from '../isa/parse-static';
import type { Input } from '../isa/type-static';
import type { CheckedInput, CheckedWord } from './input-static';
import type { CommonOf, RestKey, Spelled } from './section-static';
import type {
  CheckedFields,
  CheckedKeys,
  Custom,
  Declared,
  Falsy,
  Mistake,
  NoNode,
} from './structure-static';

export type CheckedVariant<
  Node extends Declared,
  Tag extends string,
  Call extends Custom,
> = Node extends { variants: infer All }
  ? {
      [Key in keyof Node]: Key extends 'variants'
        ? CheckedVariants<All, CommonOf<Node, Tag>, Tag, Call>
        : Key extends 'fields'
          ? CheckedCommon<Node[Key], Tag, Spelled<keyof All>, Call>
          : Key extends 'default'
            ? CheckedInput<Node[Key], Node, Call>
            : CheckedKeys<Node, Call>[Key];
    }
  : { [Key in keyof Node]: Key extends 'isa' ? Mistake<"A Variant needs 'variants'"> : Node[Key] };

type CheckedVariants<All, Common, Tag extends string, Call extends Custom> = All extends NoNode
  ? Mistake<"'variants' is a mapping from each word to its settings">
  : [keyof All] extends [never]
    ? Mistake<'A Variant needs at least one variant'>
    : {
        [Word in keyof All]: All[Word] extends NoNode | Declared
          ? Mistake<`The variant '${Spelled<Word>}' is no mapping of settings. With none, it is {}`>
          : string extends keyof All[Word]
            ? All[Word]
            : CheckedVariantFields<All[Word], Common, Tag, Call>;
      };

type CheckedVariantFields<
  Fields,
  Common,
  Tag,
  Call extends Custom,
  Repeated = RepeatedKeys<Fields, Common, Tag, Call['own']>,
> = [Repeated] extends [never]
  ? CheckedFields<Fields, Call>
  : {
      [Key in keyof Fields]: Key extends Repeated
        ? Key extends Tag
          ? Mistake<`'${Spelled<Key>}' is the tag. Only 'fields' may declare it`>
          : Key extends keyof Common
            ? Mistake<`'${Spelled<Key>}' is in 'fields' already`>
            : Mistake<"A branch has at most one Rest, and 'fields' has one">
        : Fields[Key];
    };

type RepeatedKeys<Fields, Common, Tag, Own> =
  | (keyof Fields & (Tag | (string extends keyof Common ? never : keyof Common)))
  | ([RestKey<Common, Own>] extends [never] ? never : RestKey<Fields, Own>);

type CheckedCommon<
  Fields,
  Tag extends string,
  Word extends string,
  Call extends Custom,
> = Fields extends NoNode
  ? Mistake<"'fields' is a mapping of settings">
  : string extends keyof Fields
    ? Fields
    : CheckedFields<Omit<Fields, Tag>, Call> & {
        [Key in keyof Fields & Tag]?: CheckedTag<Fields[Key], Word, Call>;
      };

type CheckedTag<Leaf, Word extends string, Call extends Custom> = Leaf extends NoNode
  ? Mistake<"The tag is declared as a leaf is, as in { default: 'a' }">
  : {
      [Key in keyof Leaf]: Key extends 'isa'
        ? CheckedTagIsa<Leaf[Key], Word, Call>
        : Key extends 'default'
          ? CheckedWord<Leaf[Key], Word, Mistake<'This default names no variant'>>
          : Key extends 'sensitive'
            ? Falsy | Mistake<'The tag cannot be sensitive'>
            : CheckedKeys<Leaf & Declared, Call>[Key];
    };

type CheckedTagIsa<Isa, Word extends string, Call extends Custom> = string extends Isa | Word
  ? Isa
  : ParseIsa<Isa & string, Call['own']> extends infer Members
    ? [Members] extends [InvalidIsa]
      ? Mistake<`Invalid isa: ${Members['invalid']}`>
      : RejectWords<Isa, Exclude<Word, AsText<Input<Members, Call['types']>>>>
    : never;

type AsText<Value> = unknown extends Value
  ? string
  : Value extends string | number | boolean
    ? `${Value}`
    : string extends Value
      ? string
      : never;

type RejectWords<Isa, Word extends string> = [Word] extends [never]
  ? Isa
  : Mistake<`The tag's type does not take the word '${Word}'`>;
