/* Regular expressions for the text that each type converts, as a JSON Schema has to state them. */
import { BYTES, BYTES_OR_LETTER, ISO_DURATION, UNITS } from '../isa/numbers';
import { toRegExp } from '../isa/scalars';

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[A-Za-z]|[^])`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|(\[\^?)((?:\\[^]|[^\]])*)\]|\{\d+,?\d*\}|[{}\]]`,
  'g',
);
const CLASS_PART = new RegExp(`(${ESCAPE}|[^])(?:-(${ESCAPE}|[^]))?`, 'g');

/** The same pattern for the `u` flag, with which validators compile it, if there is one. */
export function toUnicodePattern({ source, unicode }: RegExp): string | undefined {
  if (unicode) return source;
  // Without the flag, the halves of a surrogate pair match one by one, and a lone `\c` is text.
  if (/[\ud800-\udfff]|\\u[dD][89a-fA-F]|\\c(?![A-Za-z])/.test(source)) return undefined;
  const respelled = source.replace(TOKEN, (token, opening?: string, body?: string) => {
    if (opening) return `${opening}${body!.replace(CLASS_PART, respellClassPart)}]`;
    if (token.length === 1) return `\\${token}`;
    return /^\\[^$()*+./?[\\\]^{|}\dbBcdDfknrsStvwW]$/.test(token) ? token[1]! : token;
  });
  return [source, respelled].find((candidate) => toRegExp(candidate, 'u'));
}

/** A character or a range in `[ ]`. Next to `\w` and its kin, `-` makes no range. */
function respellClassPart(_: string, from: string, to?: string): string {
  const respell = (text: string): string => {
    if (text === '-') return '\\-';
    return /^\\[^$()*+./?[\\\]^{|}\dbcdDfnrsStvwW-]$/.test(text) ? text[1]! : text;
  };
  if (to === undefined) return respell(from);
  const isRange = ![from, to].some((end) => /^\\[dsw]$/i.test(end));
  return respell(from) + (isRange ? '-' : '\\-') + respell(to);
}

export function anyCase(pattern: string): string {
  return pattern.replace(/\\.|[a-z]/g, (char) =>
    char[1] ? char : `[${char}${char.toUpperCase()}]`,
  );
}

/** Decimal text in a range. With an exponent, or near a bound that has a fraction, `load` must judge. */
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
    const forms = [
      ...digits(Math.ceil(low), Math.floor(safeHigh), '(\\.0*)?'),
      ...(integersOnly
        ? []
        : digits(Math.floor(low), Math.ceil(safeHigh) - 1, `${low < 1 ? '?' : ''}\\.\\d+`)),
      ...(!integersOnly && high > safeHigh ? ['\\d{16,}(\\.\\d*)?'] : []),
    ];
    return [`${sign}0*(${forms.join('|')})`];
  };
  const ranges = [
    ...magnitudes('\\+?', Math.max(minimum, 0), maximum),
    ...magnitudes('-', Math.max(-maximum, 0), -minimum),
  ];
  return `^(${[...ranges, '[-+]?[\\d.]+[eE][-+]?\\d+'].join('|')})$`;
}

/** The digit strings from `low` to `high`. */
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
  const [lowDigit, highDigit, tailLength] = [Number(low[0]), Number(high[0]), low.length - 1];
  if (/^.0*$/.test(low) && /^.9*$/.test(high))
    return `[${lowDigit}-${highDigit}]${tailLength > 0 ? `\\d{${tailLength}}` : ''}`;
  if (lowDigit === highDigit)
    return `${lowDigit}(${digitRangePattern(low.slice(1), high.slice(1))})`;
  const splitDigit = /^.0*$/.test(low) ? highDigit : lowDigit + 1;
  return `${digitRangePattern(low, `${splitDigit - 1}`.padEnd(tailLength + 1, '9'))}|${digitRangePattern(`${splitDigit}`.padEnd(tailLength + 1, '0'), high)}`;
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
