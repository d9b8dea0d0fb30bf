/* Numbers, durations and sizes from what was typed. Each gives `undefined` for what it cannot read. */

export const DECIMAL = /^[-+]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;
export const SHORT_DURATION = /^\d+(?:\.\d+)?(?:ms|s|m|h|d)$/;
export const ISO_DURATION =
  /^P(?!$)(?:[\d.]+W)?(?:[\d.]+D)?(?:T(?!$)(?:[\d.]+H)?(?:[\d.]+M)?(?:[\d.]+S)?)?$/;
export const BYTES = /^(\d+)(?:\.(\d+))? *(?:([kmgtp])(b|ib?)|b|bytes?)$/i;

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
  const rounded = /^[-+]?\d{16,}$/.test(String(value)) && BigInt(value) !== BigInt(Number(value));
  return rounded ? undefined : Number(value);
}

export function readInteger(value: unknown, text = ''): number | undefined {
  const number = readNumber(value);
  return Number.isSafeInteger(number) && !hasFraction(text) ? number : undefined;
}

/** Finds a fraction that is too small to survive as a number, as in `1.00000000000000001`. */
function hasFraction(text: string): boolean {
  if (!text.includes('.') && !text.includes('-', 1)) return false;
  const [, whole = '', fraction = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  return /[1-9]/.test((whole + fraction).slice(Math.max(0, whole.length + Number(exponent))));
}

/** Milliseconds from amounts with units, as in `1h30m`, `10 seconds` or `PT1M30S`. */
export function readDuration(text: string): number | undefined {
  const amounts = ISO_DURATION.test(text) ? text.replace(/[PT]/g, '').toLowerCase() : text;
  let total = 0;
  const rest = amounts.replace(
    /(\d+(?:\.\d+)?) *([a-z]+)(?:,? +(?=\d))?/giy,
    (_, amount: string, unit: string) => {
      const known =
        unit !== 'M' && UNITS.find(([spellings]) => new RegExp(`^(${spellings})$`, 'i').test(unit));
      total += Number(amount) * (known ? known[1] : NaN);
      return '';
    },
  );
  // Fifteen digits make 1.1s 1100, not 1100.0000000000002.
  return text && !rest ? readNumber(Number(total.toPrecision(15))) : undefined;
}

/** A whole number of bytes from an amount with a unit. It is worked out exactly. */
export function readBytes(text: string): number | undefined {
  const [, whole, fraction = '', prefix = '_', base = ''] =
    (text.length < 100 && BYTES.exec(text)) || [];
  if (!whole) return undefined;
  const unit = (/i/i.test(base) ? 1024n : 1000n) ** BigInt('_kmgtp'.indexOf(prefix.toLowerCase()));
  const [scaled, divisor] = [BigInt(whole + fraction) * unit, 10n ** BigInt(fraction.length)];
  return scaled % divisor ? undefined : readInteger(scaled / divisor);
}
