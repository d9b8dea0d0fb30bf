/*
 * A fast path for the common forms of an `isa`. It splits the text with template patterns, at a
 * tenth of the cost of parsing it one character at a time, because the compiler caches the result
 * for each part. When the fast path is unsure, its result includes `InvalidIsa`, and
 * `parse-static.ts` then parses the whole text.
 */
import type { InvalidIsa, ParseIsa, Ranged, WordEnd } from './parse-static';
import type { RangeName } from './type';

export type Shortcut<Isa, Own> = Isa extends `${infer Name}[${infer Inner}]`
  ? Name extends 'Enum'
    ? Words<Split<Inner>>
    : Name extends RangeName
      ? Range<Name, Inner>
      : Name extends 'Dict'
        ? Fields<Inner, Own>
        : Name extends 'StrMatch'
          ? Pattern<Inner>
          : Wrapped<Name, ParseIsa<Inner, Own>>
  : Isa extends `${infer First}]|${infer Others}`
    ? ParseIsa<`${First}]`, Own> | ParseIsa<Others, Own>
    : InvalidIsa;

type NotBareWord = '' | `${string}${WordEnd}${string}`;

type NeedsFullParse<Read> = Read extends NotBareWord ? true : never;

type Words<Read> = NeedsFullParse<Read> extends never ? { words: Read } : InvalidIsa;

type Split<List, Before = never> = List extends `${infer Read},${infer Rest}`
  ? Split<Rest extends ` ${infer Next}` ? Next : Rest, Before | Read>
  : Before | List;

type Range<Kind, Inner extends string> = Inner extends `${infer Least},${infer Most}`
  ? Bounded<Kind, Least, Most extends ` ${infer Read}` ? Read : Most>
  : Bounded<Kind, Inner, Inner>;

type Bounded<Kind, Least extends string, Most extends string> =
  NeedsFullParse<Least | Most> extends never ? Ranged<Kind, Least, Most> : InvalidIsa;

type Pattern<Inner> = Inner extends `'${string}'${string}'`
  ? InvalidIsa
  : Inner extends `'${string}'`
    ? 'Str'
    : InvalidIsa;

type Wrapped<Name, Of> = Name extends 'Maybe'
  ? Of | 'Undef'
  : Name extends 'ArrayRef' | 'HashRef'
    ? Doubt<Of> | { kind: Name; of: Of }
    : InvalidIsa;

/** `InvalidIsa` if any member is invalid, and `never` otherwise. */
export type Doubt<Members> = Members extends InvalidIsa ? InvalidIsa : never;

type Fields<Text, Own, Before = unknown> = Text extends `${infer Name}=>${infer Rest}`
  ? Field<Trimmed<Name>, FirstType<Rest>, Rest, Own, Before>
  : InvalidIsa;

type Field<Name extends string, Type extends string, Text, Own, Before> = Name extends
  NotBareWord | keyof Before
  ? InvalidIsa
  : Doubt<FieldType<Type, Own>> extends never
    ? Text extends `${Type},${infer Rest}`
      ? Fields<Rest, Own, Before & Record<Name, FieldType<Type, Own>>>
      : { fields: Before & Record<Name, FieldType<Type, Own>> }
    : InvalidIsa;

/** The text up to the first comma that is not in brackets. */
type FirstType<Text extends string> = Text extends `${infer Type},${string}`
  ? Type extends `${string}[${string}`
    ? Text extends `${infer Open}],${string}`
      ? `${Open}]`
      : Text
    : Type
  : Text;

type FieldType<Text, Own> =
  Trimmed<Text> extends `Optional[${infer Inner}]`
    ? ParseIsa<Inner, Own> | 'LeftOut'
    : ParseIsa<Trimmed<Text>, Own>;

type Trimmed<Text> = Text extends ` ${infer Word} `
  ? Word
  : Text extends `${infer Word} `
    ? Word
    : Text extends ` ${infer Word}`
      ? Word
      : Text & string;
