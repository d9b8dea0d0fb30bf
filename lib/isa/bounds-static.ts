/*
 * Compares the bounds of a range at the type level. A bound with an exponent is checked at run
 * time.
 */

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

type Larger<A extends string, B extends string> = A extends `${infer Whole}.${infer Fraction}`
  ? B extends `${infer WholeB}.${infer FractionB}`
    ? ByLength<Whole, WholeB, `${Whole}${Fraction}`, `${WholeB}${FractionB}`>
    : ByLength<Whole, B, `${Whole}${Fraction}`, B>
  : B extends `${infer WholeB}.${infer FractionB}`
    ? ByLength<A, WholeB, A, `${WholeB}${FractionB}`>
    : ByLength<A, B, A, B>;

/**
 * The number with the longer integer part is larger. If the lengths are equal, the digits decide.
 */
type ByLength<A, B, DigitsA, DigitsB> = A extends `${string}${infer RestA}`
  ? B extends `${string}${infer RestB}`
    ? ByLength<RestA, RestB, DigitsA, DigitsB>
    : true
  : B extends ''
    ? ByDigits<DigitsA, DigitsB>
    : false;

/** Whether `A` is larger, compared digit by digit. `B` is padded with zeros. */
type ByDigits<A, B> = A extends `${infer FirstA}${infer RestA}`
  ? (B extends '' ? '0' : B) extends `${infer FirstB}${infer RestB}`
    ? FirstA extends FirstB
      ? ByDigits<RestA, RestB>
      : '0123456789' extends `${string}${FirstB}${string}${FirstA}${string}`
        ? true
        : false
    : never
  : false;
