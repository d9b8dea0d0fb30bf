/* Compares the bounds of a range for the compiler. One with an exponent is left to run time. */

/** Whether the decimal `A` is greater than `B`. */
export type Above<A extends string, B extends string> = `${A}${B}` extends `${string}e${string}`
  ? false
  : A extends `-${infer SizeA}`
    ? B extends `-${infer SizeB}`
      ? Larger<SizeB, SizeA>
      : false
    : B extends `-${string}`
      ? B extends '-0'
        ? false
        : true
      : Larger<A, B>;

type Larger<A extends string, B extends string> = [Parts<A>, Parts<B>] extends [
  [infer WholeA extends string, infer FractionA extends string],
  [infer WholeB extends string, infer FractionB extends string],
]
  ? Longer<WholeA, WholeB> extends true
    ? true
    : Longer<WholeB, WholeA> extends true
      ? false
      : Later<`${WholeA}${FractionA}`, `${WholeB}${FractionB}`>
  : never;

type Parts<Text> = Text extends `${infer Whole}.${infer Fraction}` ? [Whole, Fraction] : [Text, ''];

type Longer<A, B> = A extends `${Digit}${infer RestA}`
  ? B extends `${Digit}${infer RestB}`
    ? Longer<RestA, RestB>
    : true
  : false;

/** Digit by digit, with zeros after the end. */
type Later<A, B> = A extends `${infer FirstA}${infer RestA}`
  ? (B extends '' ? '0' : B) extends `${infer FirstB}${infer RestB}`
    ? FirstA extends FirstB
      ? Later<RestA, RestB>
      : '0123456789' extends `${string}${FirstB}${string}${FirstA}${string}`
        ? true
        : false
    : never
  : false;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
