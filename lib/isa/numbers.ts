/* Parses numbers, durations and sizes. Each function returns `undefined` for invalid input. */

export const DECIMAL = /^[-+]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;
export const SHORT_DURATION = /^\d+(?:\.\d+)?(?:ms|s|m|h|d)$/;
export const ISO_DURATION =
  /^P(?!$)(?:[\d.]+W)?(?:[\d.]+D)?(?:T(?!$)(?:[\d.]+H)?(?:[\d.]+M)?(?:[\d.]+S)?)?$/;
export const BYTES = /^(\d+)(?:\.(\d+))? *(?:([kmgtp])(b|ib?)|b|bytes?)$/i;
/** Also accepts `10M`, which is unambiguous once the type gives a base, as `Bytes[1024]` does. */
export const BYTES_OR_LETTER = /^(\d+)(?:\.(\d+))? *(?:([kmgtp])(b|ib?|)|b|bytes?)$/i;

/** Each unit's spellings, and its milliseconds. A lone `M` is left out, as it may mean months. */
export const UNITS: [spellings: string, milliseconds: number][] = [
  ['ms|msecs?|millis|milliseconds?', 1],
  ['s|secs?|seconds?', 1e3],
  ['m|mins?|minutes?', 6e4],
  ['h|hrs?|hours?', 36e5],
  ['d|days?', 864e5],
  ['w|weeks?', 6048e5],
];

export function readNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  const numeric = typeof value === 'bigint' || (typeof value === 'string' && DECIMAL.test(value));
  if (!numeric || !Number.isFinite(Number(value))) return undefined;
  const text = String(value);
  const inexact =
    text.length > 15 && /^[-+]?\d{16,}$/.test(text) && BigInt(value) !== BigInt(Number(value));
  return inexact ? undefined : Number(value);
}

export function readInteger(value: unknown, text = ''): number | undefined {
  const number = readNumber(value);
  return Number.isSafeInteger(number) && !hasFraction(text) ? number : undefined;
}

/** Whether the text has a fraction, even one that a number loses, as in `1.00000000000000001`. */
function hasFraction(text: string): boolean {
  if (!text.includes('.') && !text.includes('-', 1)) return false;
  const [, whole = '', fraction = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  return /[1-9]/.test((whole + fraction).slice(Math.max(0, whole.length + Number(exponent))));
}

/** Converts text such as `1h30m`, `10 seconds` or `PT1M30S` to milliseconds. */
export function readDuration(text: string): number | undefined {
  const amounts = ISO_DURATION.test(text) ? text.replace(/[PT]/g, '').toLowerCase() : text;
  let total = 0;
  const unparsed = amounts.replace(
    /(\d+(?:\.\d+)?) *([a-z]+)(?:,? +(?=\d))?/giy,
    (_, amount: string, unit: string) => {
      const known =
        unit !== 'M' && UNITS.find(([spellings]) => new RegExp(`^(${spellings})$`, 'i').test(unit));
      total += Number(amount) * (known ? known[1] : NaN);
      return '';
    },
  );
  return text && !unparsed ? rounded(total) : undefined;
}

/**
 * Converts a number with no unit to milliseconds. `unit` is the length of one unit in milliseconds.
 */
export function readAmount(value: unknown, unit: number): number | undefined {
  const amount = readNumber(value);
  return amount === undefined || unit === 1 ? amount : rounded(amount * unit);
}

/** Rounds to 15 significant digits, so that `1.1s` is 1100 and not 1100.0000000000002. */
function rounded(milliseconds: number): number | undefined {
  return readNumber(Number(milliseconds.toPrecision(15)));
}

/** Converts text such as `1.5 GiB` to bytes exactly. A fraction of a byte is invalid. */
export function readBytes(text: string, base?: number): number | undefined {
  const [, whole, fraction = '', prefix = '_', suffix = ''] =
    (text.length < 100 && (base ? BYTES_OR_LETTER : BYTES).exec(text)) || [];
  if (!whole) return undefined;
  const step = /i/i.test(suffix) ? 1024 : (base ?? 1000);
  const unit = BigInt(step) ** BigInt('_kmgtp'.indexOf(prefix.toLowerCase()));
  const scaled = BigInt(whole + fraction) * unit;
  const divisor = 10n ** BigInt(fraction.length);
  return scaled % divisor ? undefined : readInteger(scaled / divisor);
}
