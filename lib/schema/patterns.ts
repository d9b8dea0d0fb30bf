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
export function forUnicode({ source, unicode }: RegExp): string | undefined {
  if (unicode) return source;
  // Without the flag, the halves of a surrogate pair match one by one, and a lone `\c` is text.
  if (/[\ud800-\udfff]|\\u[dD][89a-fA-F]|\\c(?![A-Za-z])/.test(source)) return undefined;
  const respelled = source.replace(TOKEN, (token, opening?: string, body?: string) => {
    if (opening) return `${opening}${body!.replace(CLASS_PART, classPart)}]`;
    if (token.length === 1) return `\\${token}`;
    return /^\\[^$()*+./?[\\\]^{|}\dbBcdDfknrsStvwW]$/.test(token) ? token[1]! : token;
  });
  return [source, respelled].find((candidate) => toRegExp(candidate, 'u'));
}

/** A character or a range in `[ ]`. Next to `\w` and its kin, `-` makes no range. */
function classPart(_: string, from: string, to?: string): string {
  const atom = (text: string): string => {
    if (text === '-') return '\\-';
    return /^\\[^$()*+./?[\\\]^{|}\dbcdDfnrsStvwW-]$/.test(text) ? text[1]! : text;
  };
  if (to === undefined) return atom(from);
  const isRange = ![from, to].some((end) => /^\\[dsw]$/i.test(end));
  return atom(from) + (isRange ? '-' : '\\-') + atom(to);
}

export function anyCase(pattern: string): string {
  return pattern.replace(/\\.|[a-z]/g, (char) =>
    char[1] ? char : `[${char}${char.toUpperCase()}]`,
  );
}

/** Decimal text in a range. With an exponent, or near a bound that has a fraction, `load` must judge. */
export function decimalsIn(least: number, most: number, whole: boolean): string {
  const magnitudes = (sign: string, low: number, high: number): string[] => {
    if (low > high) return [];
    const top = Math.min(high, Number.MAX_SAFE_INTEGER);
    const digits = (from: number, to: number, after: string): string[] =>
      from <= to ? [`(${digitsIn(String(from), String(to))})${after}`] : [];
    const forms = [
      ...digits(Math.ceil(low), Math.floor(top), '(\\.0*)?'),
      ...(whole ? [] : digits(Math.floor(low), Math.ceil(top) - 1, `${low < 1 ? '?' : ''}\\.\\d+`)),
      ...(!whole && high > top ? ['\\d{16,}(\\.\\d*)?'] : []),
    ];
    return [`${sign}0*(${forms.join('|')})`];
  };
  const ranges = [
    ...magnitudes('\\+?', Math.max(least, 0), most),
    ...magnitudes('-', Math.max(-most, 0), -least),
  ];
  return `^(${[...ranges, '[-+]?[\\d.]+[eE][-+]?\\d+'].join('|')})$`;
}

/** The digit strings from `low` to `high`. */
function digitsIn(low: string, high: string): string {
  if (low.length < high.length) {
    const middle =
      high.length - low.length > 1 ? [`[1-9]\\d{${low.length},${high.length - 2}}`] : [];
    return [
      digitsIn(low, '9'.repeat(low.length)),
      ...middle,
      digitsIn('1'.padEnd(high.length, '0'), high),
    ].join('|');
  }
  if (low === high) return low;
  const [first, last, rest] = [Number(low[0]), Number(high[0]), low.length - 1];
  if (/^.0*$/.test(low) && /^.9*$/.test(high))
    return `[${first}-${last}]${rest > 0 ? `\\d{${rest}}` : ''}`;
  if (first === last) return `${first}(${digitsIn(low.slice(1), high.slice(1))})`;
  const split = /^.0*$/.test(low) ? last : first + 1;
  return `${digitsIn(low, `${split - 1}`.padEnd(rest + 1, '9'))}|${digitsIn(`${split}`.padEnd(rest + 1, '0'), high)}`;
}

export function durations(): string {
  const units = anyCase(UNITS.map(([spellings]) => spellings).join('|'));
  return `^(\\d+(\\.\\d+)? *(?!M(?![A-Za-z]))(${units})(,? +(?=\\d))?)+$|${ISO_DURATION.source}`;
}

export function sizes(hasBase: boolean): string {
  return anyCase((hasBase ? BYTES_OR_LETTER : BYTES).source.replace('[kmgtp]', 'k|m|g|t|p'));
}

export function hostNames(): string {
  const label = '(?!-)[^\\s!-,./:-@[-^`{-~]{1,63}(?<!-)';
  const byte = `(${digitsIn('0', '255')})`;
  return `((${label}\\.)*(?!\\d+\\.?$)${label}\\.?|(${byte}\\.){3}${byte})`;
}
