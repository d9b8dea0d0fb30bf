/* Editor completions for an incomplete `isa`. */
import type { BareName, ParameterizedName, Units } from './parse-static';

type Name =
  | BareName
  | 'Section'
  | 'Rest'
  | `Duration[${Units['Duration']['words']}]`
  | `Bytes[${Units['Bytes']['words']}]`
  | 'ArrayRef'
  | 'HashRef'
  | `${'ArrayRef' | 'HashRef' | 'Maybe' | 'Rest' | ParameterizedName}[`;

/** The text with its last word completed to each matching name. `Own` is the custom type names. */
export type Completions<Isa extends string, Own> = Exclude<
  Complete<Isa, Name | (string extends Own ? never : Own & string)>,
  Isa
>;

type Complete<
  Text extends string,
  Names extends string,
  Before extends string = '',
  Word extends string = '',
> = Text extends `${infer Char}${infer Rest}`
  ? `${Word}${Char}` extends `${keyof Units}[`
    ? `${Before}${Starting<Names, `${Word}[`>}${Rest extends `${string}]${infer After}` ? After : ''}`
    : Char extends '|' | '[' | '>' | ' '
      ? Complete<Rest, Names, `${Before}${Word}${Char}`>
      : Text extends Closers
        ? `${Before}${Starting<Names, Word>}${Text}`
        : Complete<Rest, Names, Before, `${Word}${Char}`>
  : `${Before}${Starting<Names, Word>}`;

type Starting<Names, Word extends string> = Names & `${Word}${string}`;

/** An editor may have closed the brackets already. */
type Closers = ']' | ']]' | ']]]';
