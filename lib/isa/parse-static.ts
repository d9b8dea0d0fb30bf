/*
 * The twin of `parse.ts` for the compiler: the same rules under the same names, in the same order,
 * with the same messages. A rule gives `[what it read, the rest of the text]`, or `InvalidIsa`.
 * `Own` is the names in the `types` option.
 */
import type { ScalarName } from './type';

export interface InvalidIsa<Message extends string = string> {
  invalid: Message;
}

/** A union of members, or `InvalidIsa`. */
export type ParseIsa<Isa extends string, Own> =
  Union<Isa, Own> extends infer Result
    ? Result extends [infer Members, infer Rest extends string]
      ? SkipBlanks<Rest> extends ''
        ? Members
        : Expected<"'|' or the end", Rest>
      : Result
    : never;

type Union<Text extends string, Own, Before = never> =
  Member<Text, Own> extends infer Result
    ? Result extends [infer Members, infer Rest extends string]
      ? SkipBlanks<Rest> extends `|${infer Next}`
        ? Union<Next, Own, Before | Members>
        : [Before | Members, Rest]
      : Result
    : never;

type Member<Text extends string, Own> =
  BareWord<Text, 'a type name'> extends infer Result
    ? Result extends [infer Name extends string, infer Rest extends string]
      ? SkipBlanks<Rest> extends `[${infer Inner}`
        ? Closed<Parameterized<Name, Inner, Own>>
        : Named<Name, Rest, Own>
      : Result
    : never;

type Closed<Result> = Result extends [infer Members, infer Rest extends string]
  ? SkipBlanks<Rest> extends `]${infer Next}`
    ? [Members, Next]
    : Expected<"']'", Rest>
  : Result;

type Named<Name extends string, Rest, Own> = Name extends Own
  ? [{ custom: Name }, Rest]
  : Name extends ScalarName | 'Any' | 'Item' | 'Defined' | 'Ref'
    ? [Name, Rest]
    : Name extends 'ArrayRef' | 'HashRef'
      ? [{ kind: Name; of: 'Any' }, Rest]
      : Name extends 'Maybe' | 'Enum' | 'Dict'
        ? InvalidIsa<`${Name} needs parameters in [ ]`>
        : Name extends 'ScalarRef' | 'GlobRef' | 'FileHandle'
          ? InvalidIsa<`${Name} has no meaning outside Perl`>
          : InvalidIsa<`unknown type '${Name}'`>;

type Parameterized<Name extends string, Text extends string, Own> = Name extends
  'ArrayRef' | 'HashRef'
  ? Collection<Name, Union<Text, Own>>
  : Name extends 'Maybe'
    ? Union<Text, Own, 'Undef'>
    : Name extends 'Enum'
      ? Words<Text>
      : Name extends 'Dict'
        ? Fields<Text, Own>
        : Named<Name, '', Own> extends InvalidIsa
          ? Named<Name, '', Own>
          : InvalidIsa<`${Name} takes no parameters`>;

type Collection<Kind, Result> = Result extends [infer Of, infer Rest]
  ? [{ kind: Kind; of: Of }, Rest]
  : Result;

type Words<Text extends string, Before = never> =
  Word<Text> extends infer Result
    ? Result extends [infer Read, infer Rest extends string]
      ? SkipBlanks<Rest> extends `,${infer Next}`
        ? Words<Next, Before | Read>
        : [{ words: Before | Read }, Rest]
      : Result
    : never;

type Fields<Text extends string, Own, Before = unknown> =
  Field<Word<Text>, Own, keyof Before> extends infer Result
    ? Result extends [infer Read, infer Rest extends string]
      ? SkipBlanks<Rest> extends `,${infer Next}`
        ? Fields<Next, Own, Before & Read>
        : [{ fields: Before & Read }, Rest]
      : Result
    : never;

type Field<Result, Own, Taken> = Result extends [
  infer Name extends string,
  infer Rest extends string,
]
  ? Name extends Taken
    ? InvalidIsa<`the field '${Name}' is repeated`>
    : SkipBlanks<Rest> extends `=>${infer Next}`
      ? Union<Next, Own> extends [infer Members, infer After]
        ? [Record<Name, Members>, After]
        : Union<Next, Own>
      : Expected<"'=>'", Rest>
  : Result;

type Word<Text extends string> =
  SkipBlanks<Text> extends `${infer Quote extends "'" | '"'}${infer Inner}`
    ? Inner extends `${infer Read}${Quote}${infer Rest}`
      ? [Read, Rest]
      : InvalidIsa<`expected a closing quote ${At<Inner>}`>
    : BareWord<Text, 'a word'>;

type BareWord<Text extends string, What extends string> =
  Letters<SkipBlanks<Text>> extends ['', string] ? Expected<What, Text> : Letters<SkipBlanks<Text>>;

type Letters<
  Text extends string,
  Read extends string = '',
> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Blank | '[' | ']' | '|' | ',' | '=' | "'" | '"'
    ? [Read, Text]
    : Letters<Rest, `${Read}${Char}`>
  : [Read, ''];

type Blank = ' ' | '\t' | '\n' | '\r';

type SkipBlanks<Text extends string> = Text extends `${Blank}${infer Rest}`
  ? SkipBlanks<Rest>
  : Text;

type Expected<
  What extends string,
  Rest extends string,
> = InvalidIsa<`expected ${What} ${At<SkipBlanks<Rest>>}`>;

type At<Rest extends string> = Rest extends '' ? 'at the end' : `at '${Rest}'`;
