/* Perl's scalars: their conversion to booleans, text and numbers, and the operators on them. */
import { isAbsent, Literal, literal, unwrap } from '../../data/value';

/** Integers are exact to 64 bits in Perl, so here they are bigints, and floats are numbers. */
export type PerlNumber = bigint | number;

/** A number with its text: as written in the file, or as Perl would print a computed number. */
export class Numeral extends Literal {
  constructor(
    readonly exact: PerlNumber,
    text = printNumber(exact),
  ) {
    super(unwrap(literal(exact, text)), text);
  }
}

/** `\1` or `\0`. It stands for a boolean, though as a reference it is always true. */
export class BooleanRef extends Literal {}

const TRUE = new Literal(true, '1');
const FALSE = new Literal(false, '');
const LEADING_NUMBER =
  /^\s*([-+]?(?:\d+(\.\d*)?|(\.\d+))([eE][-+]?\d+)?|[-+]?(inf(?:inity)?|nan))\s*/i;

export function fromBoolean(value: boolean): Literal {
  return value ? TRUE : FALSE;
}

export function isTrue(value: unknown): boolean {
  const text = toText(value);
  return text !== '' && text !== '0';
}

/** Returns `undefined` for a reference, which Perl would print as a memory address. */
export function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof Numeral) return printNumber(value.exact);
  if (value instanceof BooleanRef) return undefined;
  const unwrapped = unwrap(value);
  if (unwrapped === true) return '1';
  if (unwrapped === false || isAbsent(unwrapped)) return '';
  if (typeof unwrapped === 'number' || typeof unwrapped === 'bigint')
    return printNumber(toBigIntIfSafe(unwrapped));
  return undefined;
}

/** Parses the number at the start of the text. `clean` says whether it was the whole text. */
export function parseNumber(text: string): { number: PerlNumber; clean: boolean } {
  const [found = '', digits = '0', ...float] = LEADING_NUMBER.exec(text) ?? [];
  const number = float.some(Boolean)
    ? Number(digits.replace(/inf.*/i, 'Infinity'))
    : fitTo64Bits(BigInt(digits));
  return { number, clean: found === text };
}

/** The operators on numbers. Division by zero gives `undefined`. */
export const NUMERIC: Record<
  string,
  (a: PerlNumber, b: PerlNumber) => PerlNumber | boolean | undefined
> = {
  '+': (a, b) => withIntegers(a, b, (x, y) => x + y) ?? Number(a) + Number(b),
  '-': (a, b) => withIntegers(a, b, (x, y) => x - y) ?? Number(a) - Number(b),
  '*': (a, b) => withIntegers(a, b, (x, y) => x * y) ?? Number(a) * Number(b),
  '/': divide,
  '%': modulo,
  '**': power,
  '==': (a, b) => a <= b && a >= b,
  '!=': (a, b) => !(a <= b && a >= b),
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

export const TEXTUAL: Record<string, (a: string, b: string) => string | boolean> = {
  '.': (a, b) => a + b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
};

/** For each operator that may skip its right side, whether the left side alone is the result. */
export const SHORT_CIRCUITS: Record<string, (left: unknown) => boolean> = {
  '||': isTrue,
  '&&': (left) => !isTrue(left),
  '//': (left) => !isAbsent(left),
};

/** Keeps an integer that fits in 64 bits, and converts a larger one to a float, as Perl does. */
export function fitTo64Bits(number: PerlNumber): PerlNumber {
  return number >= -(2n ** 63n) && number < 2n ** 64n ? number : Number(number);
}

function toBigIntIfSafe(number: PerlNumber): PerlNumber {
  return Number.isSafeInteger(number) ? BigInt(number) : number;
}

function withIntegers(
  a: PerlNumber,
  b: PerlNumber,
  operate: (a: bigint, b: bigint) => bigint | undefined,
): PerlNumber | undefined {
  const [x, y] = [toBigIntIfSafe(a), toBigIntIfSafe(b)];
  const result = typeof x === 'bigint' && typeof y === 'bigint' ? operate(x, y) : undefined;
  return result === undefined ? undefined : fitTo64Bits(result);
}

function divide(a: PerlNumber, b: PerlNumber): PerlNumber | undefined {
  if (Number(b) === 0) return undefined;
  const large = Math.abs(Number(a)) > Number.MAX_SAFE_INTEGER;
  return (
    withIntegers(a, b, (x, y) => (large && x % y === 0n ? x / y : undefined)) ??
    Number(a) / Number(b)
  );
}

/** Perl's `%` truncates both operands to integers, and the result has the sign of the right one. */
function modulo(a: PerlNumber, b: PerlNumber): PerlNumber | undefined {
  if (Math.abs(Number(b)) < 1) return undefined;
  if (!Number.isFinite(Number(a) + Number(b))) return NaN;
  const [x, y] = [a, b].map((side) =>
    BigInt(typeof side === 'number' ? Math.trunc(side) : side),
  ) as [bigint, bigint];
  return fitTo64Bits(((x % y) + y) % y);
}

function power(a: PerlNumber, b: PerlNumber): PerlNumber {
  const approximate = Number(a) ** Number(b);
  const small = Math.abs(approximate) < 2 ** 64 && b >= 0 && b <= 64;
  return withIntegers(a, b, (x, y) => (small ? x ** y : undefined)) ?? approximate;
}

/** Floats print as C's `%.15g`. */
function printNumber(number: PerlNumber): string {
  if (typeof number === 'bigint') return String(number);
  if (!Number.isFinite(number)) return String(number).replace('Infinity', 'Inf');
  const [mantissa, exponent] = number.toExponential(14).split('e').map(Number) as [number, number];
  if (exponent >= -4 && exponent < 15) return String(Number(number.toPrecision(15)));
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}
