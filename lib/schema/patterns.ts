/*
 * Many types also accept their value as a string, such as `"8080"` for a `Port`. These functions
 * build the JSON Schema `pattern` for such strings.
 */
import { BYTES, BYTES_OR_LETTER, ISO_DURATION, UNITS } from '../isa/numbers';
import { toRegExp } from '../isa/scalars';

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[A-Za-z]|[^])`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|(\[\^?)((?:\\[^]|[^\]])*)\]|\{\d+,?\d*\}|[{}\]]`,
  'g',
);
const CLASS_PART = new RegExp(`(${ESCAPE}|[^])(?:-(${ESCAPE}|[^]))?`, 'g');

/**
 * JSON Schema validators compile patterns with the `u` flag, whose syntax is stricter. Returns an
 * equivalent pattern that is valid with that flag, or `undefined` if there is none. For example,
 * `a\-b{` becomes `a-b\{`.
 */
export function toUnicodePattern({ source, unicode }: RegExp): string | undefined {
  if (unicode) return source;
  // These cannot be translated. Without the `u` flag, the two halves of a surrogate pair match
  // separately, and a `\c` with no letter after it is literal text.
  if (/[\ud800-\udfff]|\\u[dD][89a-fA-F]|\\c(?![A-Za-z])/.test(source)) return undefined;
  const respelled = source.replace(TOKEN, (token, opening?: string, body?: string) => {
    if (opening) return `${opening}${body!.replace(CLASS_PART, respellClassPart)}]`;
    if (token.length === 1) return `\\${token}`;
    return /^\\[^$()*+./?[\\\]^{|}\dbBcdDfknrsStvwW]$/.test(token) ? token[1]! : token;
  });
  return [source, respelled].find((candidate) => toRegExp(candidate, 'u'));
}

/**
 * Rewrites one character or range inside `[ ]` for the `u` flag. Next to a class such as `\w`, a
 * `-` is a literal hyphen and must be escaped: `[\w-.]` becomes `[\w\-.]`.
 */
function respellClassPart(_: string, from: string, to?: string): string {
  const respell = (text: string): string => {
    if (text === '-') return '\\-';
    return /^\\[^$()*+./?[\\\]^{|}\dbcdDfnrsStvwW-]$/.test(text) ? text[1]! : text;
  };
  if (to === undefined) return respell(from);
  const isRange = ![from, to].some((end) => /^\\[dsw]$/i.test(end));
  return respell(from) + (isRange ? '-' : '\\-') + respell(to);
}

/** A JSON Schema pattern has no `i` flag, so each letter lists both cases: `on` is `[oO][nN]`. */
export function anyCase(pattern: string): string {
  return pattern.replace(/\\.|[a-z]/g, (char) =>
    char[1] ? char : `[${char}${char.toUpperCase()}]`,
  );
}

/**
 * A pattern for the decimal numbers from `minimum` to `maximum`. It errs on the side of accepting,
 * and leaves two cases for `load` to check: any number with an exponent, and fractions next to a
 * bound that is itself a fraction, such as `0.2` when the minimum is `0.5`.
 */
export function decimalRangePattern(
  minimum: number,
  maximum: number,
  integersOnly: boolean,
): string {
  const magnitudes = (sign: string, low: number, high: number): string[] => {
    if (low > high) return [];
    const safeHigh = Math.min(high, Number.MAX_SAFE_INTEGER);
    const digits = (from: number, to: number, suffix: string): string[] =>
      from <= to ? [`(${digitRangePattern(String(from), String(to))})${suffix}`] : [];
    // Below 1, the integer part is optional, as in `.5`.
    const integerPartMark = low < 1 ? '?' : '';
    const forms = digits(Math.ceil(low), Math.floor(safeHigh), '(\\.0*)?');
    if (!integersOnly) {
      forms.push(...digits(Math.floor(low), Math.ceil(safeHigh) - 1, `${integerPartMark}\\.\\d+`));
      if (high > safeHigh) forms.push('\\d{16,}(\\.\\d*)?');
    }
    return [`${sign}0*(${forms.join('|')})`];
  };
  const ranges = [
    ...magnitudes('\\+?', Math.max(minimum, 0), maximum),
    ...magnitudes('-', Math.max(-maximum, 0), -minimum),
  ];
  return `^(${[...ranges, '[-+]?[\\d.]+[eE][-+]?\\d+'].join('|')})$`;
}

/** A pattern for the whole numbers from `low` to `high`: 20 to 25 gives `2([0-5])`. */
function digitRangePattern(low: string, high: string): string {
  if (low.length < high.length) {
    const middle =
      high.length - low.length > 1 ? [`[1-9]\\d{${low.length},${high.length - 2}}`] : [];
    return [
      digitRangePattern(low, '9'.repeat(low.length)),
      ...middle,
      digitRangePattern('1'.padEnd(high.length, '0'), high),
    ].join('|');
  }
  if (low === high) return low;
  const lowDigit = Number(low[0]);
  const highDigit = Number(high[0]);
  const tailLength = low.length - 1;
  const lowEndsInZeros = /^.0*$/.test(low);
  const highEndsInNines = /^.9*$/.test(high);
  if (lowEndsInZeros && highEndsInNines)
    return `[${lowDigit}-${highDigit}]${tailLength > 0 ? `\\d{${tailLength}}` : ''}`;
  if (lowDigit === highDigit)
    return `${lowDigit}(${digitRangePattern(low.slice(1), high.slice(1))})`;
  // Split the range at a round number. For example, 13 to 47 becomes 13 to 19 and 20 to 47.
  const splitDigit = lowEndsInZeros ? highDigit : lowDigit + 1;
  const lowerEnd = `${splitDigit - 1}`.padEnd(low.length, '9');
  const upperStart = `${splitDigit}`.padEnd(low.length, '0');
  return `${digitRangePattern(low, lowerEnd)}|${digitRangePattern(upperStart, high)}`;
}

export function durationPattern(): string {
  const units = anyCase(UNITS.map(([spellings]) => spellings).join('|'));
  return `^(\\d+(\\.\\d+)? *(?!M(?![A-Za-z]))(${units})(,? +(?=\\d))?)+$|${ISO_DURATION.source}`;
}

export function sizePattern(hasBase: boolean): string {
  return anyCase((hasBase ? BYTES_OR_LETTER : BYTES).source.replace('[kmgtp]', 'k|m|g|t|p'));
}

export function hostNamePattern(): string {
  const label = '(?!-)[^\\s!-,./:-@[-^`{-~]{1,63}(?<!-)';
  const byte = `(${digitRangePattern('0', '255')})`;
  return `((${label}\\.)*(?!\\d+\\.?$)${label}\\.?|(${byte}\\.){3}${byte})`;
}
