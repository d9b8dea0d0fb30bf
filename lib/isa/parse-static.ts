/*
 * The type-level version of `parse.ts`: the same rules in the same order, with the same messages.
 * Each rule returns `[what it parsed, the remaining text]`, or `InvalidIsa`. `Own` is the union of
 * the names in the `types` option.
 */
import type { Above } from './bounds-static';
import type { Doubt, Shortcut } from './shortcut-static';
import type { RangeName, ScalarName } from './type';

export interface InvalidIsa<Message extends string = string> {
  invalid: Message;
}

/** A union of members, or `InvalidIsa`. */
export type ParseIsa<Isa extends string, Own> = Isa extends MayBeRestricted
  ? Whole<Isa, Own>
  : ShortcutOrParse<Shortcut<Isa, Own>, Isa, Own>;

type ShortcutOrParse<Members, Isa extends string, Own> =
  Doubt<Members> extends never ? Members : Whole<Isa, Own>;

type Whole<Isa extends string, Own> =
  Union<Isa, Own> extends infer Result
    ? Result extends [infer Members, infer Rest extends string]
      ? SkipBlanks<Rest> extends ''
        ? Isa extends MayBeRestricted
          ? CheckPosition<Members>
          : Members
        : Expected<"'|' or the end", Rest>
      : Result
    : never;

/** `BareName` takes no parameters, and `ParameterizedName` requires them. */
export type BareName = ScalarName | 'Any' | 'Item' | 'Defined' | 'Ref' | 'Json';
export type ParameterizedName = 'Enum' | 'Dict' | 'Optional' | 'StrMatch' | 'Variant' | RangeName;

export type IsSection<Isa extends string, Own> = Isa extends MayBeRestricted
  ? true extends Contains<ParseIsa<Isa, Own>, Group>
    ? true
    : false
  : false;

export type IsRest<Isa extends string, Own> = Isa extends MayBeRestricted
  ? ParseIsa<Isa, Own> extends RestMember
    ? true
    : false
  : false;

/** The members that make a section: `Section` and `Variant`. */
export type Group = 'Section' | { tag: string };
type RestMember = { rest: true };

/** An `isa` that may use a name which is allowed only in certain positions. */
type MayBeRestricted = `${string}${'Section' | 'Variant' | 'Rest'}${string}`;

type CheckPosition<Members> =
  true extends Misplaced<Members, { tag: string }>
    ? InvalidIsa<'Variant stands only alone or in ArrayRef or HashRef, with or without Maybe'>
    : true extends Misplaced<Members, 'Section'>
      ? InvalidIsa<'Section stands only alone or in ArrayRef or HashRef, with or without Maybe'>
      : true extends Contains<Members, RestMember> &
            (IsUnion<Members> | ContainsBelow<Members, RestMember>)
        ? InvalidIsa<'Rest stands only alone'>
        : Members;

type Misplaced<Members, Kind, Main = Exclude<Members, 'Undef'>> = Contains<Members, Kind> &
  (
    | IsUnion<Main>
    | (Main extends Kind
        ? false
        : Main extends RestMember
          ? true
          : Main extends { of: infer Of extends Kind }
            ? IsUnion<Of>
            : true)
  );

export type IsUnion<Members, All = Members> = Members extends unknown
  ? [All] extends [Members]
    ? false
    : true
  : never;

/** Includes `true` if `Kind` occurs among the members at any depth. */
type Contains<Members, Kind> = Members extends Kind ? true : ContainsBelow<Members, Kind>;

type ContainsBelow<Members, Kind> = Members extends { of: infer Of }
  ? Contains<Of, Kind>
  : Members extends { fields: infer Fields }
    ? Contains<Fields[keyof Fields], Kind>
    : false;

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

type Named<Name extends string, Rest, Own> = Name extends (string extends Own ? 'Section' : never)
  ? [Name, Rest]
  : Name extends Own
    ? [{ custom: Name }, Rest]
    : Name extends BareName | 'Maybe' | 'Section'
      ? [Name extends 'Maybe' ? 'Any' : Name, Rest]
      : Name extends 'ArrayRef' | 'HashRef'
        ? [{ kind: Name; of: 'Any' }, Rest]
        : Name extends 'Rest'
          ? AsRest<['Any', Rest]>
          : Name extends ParameterizedName
            ? InvalidIsa<`${Name} needs parameters in [ ]`>
            : Name extends 'ScalarRef' | 'GlobRef' | 'FileHandle'
              ? InvalidIsa<`${Name} has no meaning outside Perl`>
              : Name extends `${infer Meant}?`
                ? InvalidIsa<`unknown type '${Name}'; write Maybe[${Meant}]`>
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
        : Name extends 'Optional'
          ? InvalidIsa<'Optional is only for a field of a Dict'>
          : Name extends 'StrMatch'
            ? Pattern<Word<Text>>
            : Name extends 'Variant'
              ? Tagged<Word<Text>>
              : Name extends 'Rest'
                ? AsRest<Union<Text, Own>>
                : Name extends 'Duration' | 'Bytes'
                  ? WithUnit<Name, Text>
                  : Name extends RangeName
                    ? Range<Name, Text>
                    : Named<Name, '', Own> extends InvalidIsa
                      ? Named<Name, '', Own>
                      : InvalidIsa<`${Name} takes no parameters`>;

/** Whether the pattern compiles is checked only at run time. */
type Pattern<Result> = Result extends [string, infer Rest] ? ['Str', Rest] : Result;

type Tagged<Result> = Result extends [infer Tag, infer Rest] ? [{ tag: Tag }, Rest] : Result;

type AsRest<Result> = Result extends [infer Of, infer Rest]
  ? [{ kind: 'HashRef'; of: Of; rest: true }, Rest]
  : Result;

/** `Bytes[1024]` becomes `BytesInBase`, which also accepts text such as `10M`. */
type WithUnit<Name extends keyof Units, Text extends string> =
  Words<Text> extends [unknown, infer Rest extends string]
    ? Word<Text> extends [Units[Name]['words'], Rest]
      ? [Name extends 'Bytes' ? 'BytesInBase' : Name, Rest]
      : InvalidIsa<`${Name} takes ${Units[Name]['takes']}`>
    : Words<Text>;

export interface Units {
  Duration: {
    words: 'ms' | 's' | 'm' | 'h' | 'd' | 'w';
    takes: 'one of the units ms, s, m, h, d and w';
  };
  Bytes: { words: '1000' | '1024'; takes: '1000 or 1024' };
}

type Range<Kind, Text extends string, Bounds extends string[] = []> =
  Word<Text> extends [infer Read extends string, infer Rest extends string]
    ? SkipBlanks<Rest> extends `,${infer Next}`
      ? Range<Kind, Next, [...Bounds, Read]>
      : Followed<
          Bounds extends [infer Least extends string]
            ? Ranged<Kind, Least, Read>
            : Bounds extends []
              ? Ranged<Kind, Read, Read>
              : InvalidBounds<Kind>,
          Rest
        >
    : Word<Text>;

type Followed<Member, Rest> = Member extends InvalidIsa ? Member : [Member, Rest];

export type Ranged<Kind, Least extends string, Most extends string> =
  Least | Most extends Bound<Kind>
    ? Above<Least, Most> extends true
      ? InvalidIsa<'the lower bound is above the upper one'>
      : Kind extends 'StrLength'
        ? 'Str'
        : 'Num'
    : InvalidBounds<Kind>;

type InvalidBounds<Kind> =
  InvalidIsa<`${Kind & string} takes one or two ${Kind extends 'NumRange' ? 'numbers' : 'whole numbers'}`>;

type Bound<Kind> = Kind extends 'NumRange'
  ? `${number}`
  : Kind extends 'IntRange'
    ? `${bigint}`
    : `${bigint}` & `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${string}`;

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
      ? FieldType<Next, Own> extends [infer Members, infer After]
        ? [Record<Name, Members>, After]
        : FieldType<Next, Own>
      : Expected<"'=>'", Rest>
  : Result;

/** A field that may be left out has the member `LeftOut`. */
type FieldType<Text extends string, Own> =
  SkipBlanks<Text> extends `Optional${infer Rest}`
    ? SkipBlanks<Rest> extends `[${infer Inner}`
      ? Closed<Union<Inner, Own, 'LeftOut'>>
      : Union<Text, Own>
    : Union<Text, Own>;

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
  ? Char extends WordEnd
    ? [Read, Text]
    : Letters<Rest, `${Read}${Char}`>
  : [Read, ''];

export type WordEnd = Blank | '[' | ']' | '|' | ',' | '=' | "'" | '"';

type Blank = ' ' | '\t' | '\n' | '\r';

type SkipBlanks<Text extends string> = Text extends `${Blank}${infer Rest}`
  ? SkipBlanks<Rest>
  : Text;

type Expected<
  What extends string,
  Rest extends string,
> = InvalidIsa<`expected ${What} ${At<SkipBlanks<Rest>>}`>;

type At<Rest extends string> = Rest extends '' ? 'at the end' : `at '${Rest}'`;
