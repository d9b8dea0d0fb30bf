import { isAbsent, isList, isMapping, isRegExp, own, textOf, unwrap } from '../data/value';
import { Mismatch, type Check, type ScalarName, type Type } from './type';

const REFUSED = Symbol('refused');

/** A type with no parameters. */
interface Scalar {
  /** Gives the setting's value for a parsed `value` that was typed as `text`, or `REFUSED`. */
  read(value: unknown, text: string | undefined): unknown;
  /** What it takes, in words for a message. */
  takes: string;
}

export const DECIMAL = /^[-+]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;
export const DURATION = /^(\d+(?:\.\d+)?)(ms|s|m|h|d)$/;
export const CLASS_NAME = /^[A-Za-z_]\w*(?:::\w+)*$/;
export const TRUE_WORDS = ['true', 'yes', 'on', '1'];
export const FALSE_WORDS = ['false', 'no', 'off', '0', ''];
export const MAX_PORT = 65535;

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

const className: Scalar = {
  read: textWhere((text) => text.length <= 1024 && CLASS_NAME.test(text)),
  takes: 'a name like Foo::Bar',
};

export const SCALARS: Record<ScalarName, Scalar> = {
  Undef: { read: (value) => (isAbsent(value) ? undefined : REFUSED), takes: 'nothing' },
  Str: { read: textWhere(() => true), takes: 'text' },
  NonEmptyStr: { read: textWhere((text) => text !== ''), takes: 'text that is not empty' },
  Url: { read: textWhere(isUrl), takes: 'a URL with a scheme, like https://example.com' },
  ClassName: className,
  RoleName: className,
  Value: { read: readValue, takes: 'text, a number or a boolean' },
  Num: { read: readNumber, takes: 'a finite decimal number that needs no rounding' },
  Int: { read: integerIn(-Infinity, Infinity), takes: 'a whole number smaller than 2^53' },
  PositiveInt: { read: integerIn(1, Infinity), takes: 'a whole number from 1 up' },
  Port: { read: integerIn(0, MAX_PORT), takes: `a whole number from 0 to ${MAX_PORT}` },
  Duration: { read: readDuration, takes: 'milliseconds, or text like 250ms, 30s, 5m, 2h or 7d' },
  Bool: { read: readBoolean, takes: 'true/false, yes/no, on/off or 1/0' },
  CodeRef: { read: keptWhere((value) => typeof value === 'function'), takes: 'a function' },
  RegexpRef: { read: keptWhere(isRegExp), takes: 'a RegExp' },
  Object: { read: keptWhere(isInstance), takes: 'a class instance' },
};

/** The type of that name, if it is one without parameters. */
export function scalarType(name: string): Type | undefined {
  const scalar = own<Scalar>(SCALARS, name);
  if (!scalar) return undefined;
  const check: Check = (value, unchanged) => {
    const bare = unwrap(value);
    const result = scalar.read(bare, textOf(value));
    const fits = result !== REFUSED && (!unchanged || result === (bare ?? undefined));
    return fits ? result : refusal(scalar, value);
  };
  return { members: [{ kind: name as ScalarName, check }], check };
}

function refusal(scalar: Scalar, value: unknown): Mismatch {
  const untold = typeof unwrap(value) === 'number' && textOf(value) === undefined;
  const wantsQuotes = untold && scalar.read('1', '1') === '1';
  return new Mismatch(
    value,
    wantsQuotes ? 'text in quotes, since a number loses how it was typed' : scalar.takes,
  );
}

function textWhere(test: (text: string) => boolean): Scalar['read'] {
  return (_, text) => (text !== undefined && test(text) ? text : REFUSED);
}

function keptWhere(test: (value: unknown) => boolean): Scalar['read'] {
  return (value) => (test(value) ? value : REFUSED);
}

function isInstance(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !isList(value) && !isMapping(value);
}

/** `URL` alone would drop stray blanks, and take the host in `localhost:5432` for a scheme. */
function isUrl(text: string): boolean {
  return !/\s|^[\w.-]+:\d+(\/|$)/.test(text) && URL.canParse(text);
}

function readValue(value: unknown, text: string | undefined): unknown {
  if (typeof value === 'bigint') return text;
  return ['string', 'number', 'boolean'].includes(typeof value) ? value : REFUSED;
}

function readNumber(value: unknown): number | typeof REFUSED {
  if (typeof value === 'number') return Number.isFinite(value) ? value : REFUSED;
  const numeric = typeof value === 'bigint' || (typeof value === 'string' && DECIMAL.test(value));
  if (!numeric || !Number.isFinite(Number(value))) return REFUSED;
  const rounded = /^[-+]?\d{16,}$/.test(String(value)) && BigInt(value) !== BigInt(Number(value));
  return rounded ? REFUSED : Number(value);
}

function integerIn(least: number, most: number): Scalar['read'] {
  return (value, text) => {
    const number = readNumber(value);
    if (number === REFUSED || !Number.isSafeInteger(number)) return REFUSED;
    return number < least || number > most || hasFraction(text) ? REFUSED : number;
  };
}

/** Finds a fraction that is too small to survive as a number, as in `1.00000000000000001`. */
function hasFraction(text = ''): boolean {
  if (!text.includes('.') && !text.includes('-', 1)) return false;
  const [, whole = '', fraction = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  return /[1-9]/.test((whole + fraction).slice(Math.max(0, whole.length + Number(exponent))));
}

function readDuration(value: unknown): unknown {
  const [, amount, unit] = (typeof value === 'string' && DURATION.exec(value)) || [];
  // Fifteen digits make 1.1s 1100, not 1100.0000000000002.
  const scaled = unit && Number((Number(amount) * MILLISECONDS[unit]!).toPrecision(15));
  const milliseconds = readNumber(scaled ?? value);
  return milliseconds === REFUSED || milliseconds < 0 ? REFUSED : milliseconds;
}

function readBoolean(value: unknown): unknown {
  if (typeof value === 'boolean') return value;
  if (isAbsent(value)) return false;
  if (typeof value !== 'string' && typeof value !== 'number') return REFUSED;
  const word = String(value).toLowerCase();
  if (TRUE_WORDS.includes(word)) return true;
  return FALSE_WORDS.includes(word) ? false : REFUSED;
}
