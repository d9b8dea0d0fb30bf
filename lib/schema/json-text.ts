import { isRegExp } from '../data/value';
import { printable } from '../issues/wording';

/** JSON that loses no key and no digit, and holds nothing that a terminal would act on. */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, (_, part: unknown) => jsonValue(part), indent);
  return json.split('\n').map(printable).join('\n');
}

/** A description as lines that are safe to print. */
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
