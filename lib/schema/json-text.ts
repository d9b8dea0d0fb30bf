import { isRegExp } from '../data/value';
import { printable } from '../issues/wording';

/**
 * Writes JSON that is safe to print in a terminal. Unlike `JSON.stringify`, it keeps the keys whose
 * value is `undefined` or a function, and writes bigints, regular expressions, `NaN` and `Infinity`
 * as strings.
 */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, (_, part: unknown) => jsonValue(part), indent);
  return json.split('\n').map(printable).join('\n');
}

/** Splits a description into lines that are safe to print. Other values are written as JSON. */
export function linesOf(value: unknown): string[] {
  if (value === undefined || value === null) return [];
  return (typeof value === 'string' ? value : toJson(value))
    .trim()
    .split(/\r\n|\r|\n/)
    .map(printable);
}

function jsonValue(value: unknown): unknown {
  if (typeof value === 'function') return '[function]';
  const needsString =
    typeof value === 'bigint' ||
    isRegExp(value) ||
    (typeof value === 'number' && !Number.isFinite(value));
  return needsString ? String(value) : (value ?? null);
}
