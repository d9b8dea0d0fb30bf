import { isAbsent, isList, isMapping, isRegExp, textOf, unwrap } from '../data/value';
import { isDriverUrl, isEmail, isHost, isUrl } from './addresses';
import {
  readAmount,
  readBytes,
  readDuration,
  readInteger,
  readNumber,
  SHORT_DURATION,
} from './numbers';
import { Mismatch, type Check, type RangeName, type ScalarName } from './type';

/** Converts a parsed `value`, written as `text`. Returns `undefined` if it does not fit. */
type Read = (value: unknown, text: string | undefined) => unknown;

/** A type whose values have no parts. */
export interface Scalar {
  read: Read;
  /** Reads the rarer spellings that only the `loose` leeway allows. */
  loose?: Read;
  /** Whether numbers are scaled by a unit. Such a number still counts as `unchanged`. */
  scales?: boolean;
  /** Describes the accepted values, for messages. */
  expected: string;
  /** An extra hint about rejected text. It may quote that text. */
  verdict?: (text: string) => string | undefined;
}

export const CLASS_NAME = /^[A-Za-z_]\w*(?:::\w+)*$/;
export const TRUE_WORDS = ['true', 'yes', 'on', '1'];
export const FALSE_WORDS = ['false', 'no', 'off', '0', ''];
export const MAX_PORT = 65535;

const className: Scalar = {
  read: textWhere((text) => text.length <= 1024 && CLASS_NAME.test(text)),
  expected: 'a name like Foo::Bar',
};

export const SCALARS: Record<ScalarName, Scalar> = {
  Undef: { read: (value) => (isAbsent(value) ? null : undefined), expected: 'nothing' },
  Str: { read: (_, text) => text, expected: 'text' },
  NonEmptyStr: { read: (_, text) => text || undefined, expected: 'text that is not empty' },
  Url: {
    read: textWhere(isUrl),
    loose: textWhere(isDriverUrl),
    expected: 'a URL with a scheme, like https://example.com',
  },
  Email: { read: textWhere(isEmail), expected: 'an address like ops@example.com' },
  Host: {
    read: textWhere(isHost),
    expected: 'a host name or an IP address, with no scheme, port or brackets',
  },
  ClassName: className,
  RoleName: className,
  Value: { read: readValue, expected: 'text, a number or a boolean' },
  Num: numeric(readNumber, -Infinity, Infinity, 'a finite decimal number that needs no rounding'),
  Int: numeric(readInteger, -Infinity, Infinity, 'a whole number smaller than 2^53'),
  PositiveInt: rangeOf('IntRange', 1, Infinity),
  Port: rangeOf('IntRange', 0, MAX_PORT),
  Duration: durationIn('milliseconds', 1),
  Bytes: {
    ...bytesIn(),
    verdict(text) {
      if (!/^[\d.]{1,20} ?[kmgtp]$/i.test(text)) return undefined;
      const size = text.toUpperCase();
      return `write ${size.replace('K', 'k')}B for powers of 1000, or ${size}iB for 1024`;
    },
  },
  Bool: {
    read: (value) => (isAbsent(value) ? false : readBoolean(value)),
    expected: 'true/false, yes/no, on/off or 1/0',
  },
  CodeRef: { read: valueWhere((value) => typeof value === 'function'), expected: 'a function' },
  RegexpRef: {
    read: valueWhere(isRegExp),
    loose: readRegExp,
    expected: 'a RegExp, or text like ^a+$ or /^a+$/i',
  },
  Object: { read: valueWhere(isInstance), expected: 'a class instance' },
};

export const REQUIRED_BOOL: Scalar = { ...SCALARS.Bool, read: readBoolean };

export function checkOf(scalar: Scalar): Check {
  return (value, leeway = 'loose') => {
    const [unwrapped, text] = [unwrap(value), textOf(value)];
    let result = scalar.read(unwrapped, text);
    if (result === undefined && leeway === 'loose') result = scalar.loose?.(unwrapped, text);
    // `Undef` returns `null` to accept a value, because `undefined` means a mismatch.
    const isUnchanged =
      result === (unwrapped ?? null) || (scalar.scales && typeof unwrapped === 'number');
    if (result !== undefined && (leeway !== 'unchanged' || isUnchanged)) return result ?? undefined;
    // A text type rejects a number whose text was lost, such as a float in TOML.
    const wantsQuotes =
      typeof unwrapped === 'number' && text === undefined && scalar.read('1', '1') === '1';
    return new Mismatch(
      value,
      wantsQuotes ? IN_QUOTES : scalar.expected,
      text && scalar.verdict?.(text),
    );
  };
}

export const IN_QUOTES = 'text in quotes, since a number loses how it was typed';

export function rangeOf(kind: RangeName, least: number, most: number): Scalar {
  const bounds = `from ${least} ${most === Infinity ? 'up' : `to ${most}`}`;
  if (kind === 'IntRange') return numeric(readInteger, least, most, `a whole number ${bounds}`);
  if (kind === 'NumRange') return numeric(readNumber, least, most, `a number ${bounds}`);
  const read = textWhere((text) => between([...text].length, least, most) !== undefined);
  return { read, expected: `text of a length ${bounds}` };
}

/** A `Duration` in which a number with no unit is in `unit`, such as `'seconds'`. */
export function durationIn(unit: string, milliseconds: number): Scalar {
  return {
    read: (value, text = '') =>
      SHORT_DURATION.test(text) ? readDuration(text) : between(readAmount(value, milliseconds), 0),
    loose: (_, text = '') => readDuration(text),
    scales: true,
    expected: `${unit}, or text like 250ms, 30s, 1h30m, 7 days or PT5M`,
    verdict: (text) =>
      /\d *(mo(n(th)?)?s?|y(r|ear)?s?)(?![a-z])/i.test(text) || /^[^T]*\d *[MY](?![a-z])/.test(text)
        ? 'months and years have no fixed length, so write days'
        : undefined,
  };
}

/** `Bytes` in which `kB` and `M` are powers of `base`. Without a base, `10M` is rejected. */
export function bytesIn(base?: number): Scalar {
  return {
    read: (value, text = '') => between(readInteger(value, text), 0) ?? readBytes(text, base),
    expected: `a whole number of bytes, or text like 10kB${base ? ', 10M' : ''} or 1.5 GiB`,
  };
}

export function matchOf(pattern: RegExp): Scalar {
  return {
    read: textWhere((text) => pattern.test(text)),
    expected: `text that matches ${pattern}`,
  };
}

/** Returns `undefined` if the pattern does not compile. */
export function toRegExp(source: string, flags = ''): RegExp | undefined {
  try {
    // Without the `u` flag, `\p{L}` would silently match the text `p{L}`.
    return new RegExp(
      source,
      /\\[pPu]\{/.test(source) && !/[uv]/.test(flags) ? `${flags}u` : flags,
    );
  } catch {
    return undefined;
  }
}

function readRegExp(value: unknown): RegExp | undefined {
  if (typeof value !== 'string' || value === '') return undefined;
  // After the last slash, up to three letters or any distinct valid flags are read as flags. A
  // longer word is part of the pattern, as in `/api/users`.
  const [, source = value, flags] =
    /^\/(.+)\/([a-z]{0,3}|(?!.*(.).*\3)[dgimsuvy]+)$/s.exec(value) ?? [];
  return toRegExp(source, flags);
}

function numeric(read: typeof readInteger, least: number, most: number, expected: string): Scalar {
  return {
    read: (value, text) => between(read(value, text), least, most),
    // A Perl comparison gives a boolean whose text is '1' or '', and Perl uses that as a number.
    loose: (value, text) =>
      typeof value === 'boolean' && text!.length < 2 ? between(+value, least, most) : undefined,
    expected,
  };
}

function between(number: number | undefined, least: number, most = Infinity): number | undefined {
  return number! >= least && number! <= most ? number : undefined;
}

function textWhere(test: (text: string) => boolean): Read {
  return (_, text) => (text !== undefined && test(text) ? text : undefined);
}

function valueWhere(test: (value: unknown) => boolean): Read {
  return (value) => (test(value) ? value : undefined);
}

function isInstance(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !isList(value) && !isMapping(value);
}

function readValue(value: unknown, text: string | undefined): unknown {
  if (typeof value === 'bigint') return text;
  return ['string', 'number', 'boolean'].includes(typeof value) ? value : undefined;
}

function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const word = String(value).toLowerCase();
  return TRUE_WORDS.includes(word) || (FALSE_WORDS.includes(word) ? false : undefined);
}
