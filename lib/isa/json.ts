/* The type `Json`. */
import {
  DataText,
  isList,
  isMapping,
  OutsideText,
  put,
  textOf,
  unwrap,
  type Mapping,
} from '../data/value';
import { readJson } from './outside';
import { Mismatch, prependStep, type Check, type Member } from './type';

const check: Check = (value, leeway) => {
  if (value instanceof OutsideText && !(value instanceof DataText) && isParsed(value.text)) {
    const data = leeway === 'unchanged' ? undefined : readJson(value);
    return data === undefined ? new Mismatch(value, 'JSON with no repeated key') : check(data);
  }
  if (!isList(value) && !isMapping(value)) return checkScalar(value);
  const copy: Mapping | unknown[] = isList(value) ? [] : {};
  for (const [key, part] of isList(value) ? value.entries() : Object.entries(value)) {
    if (part === undefined && !isList(value)) continue;
    const result = check(part, leeway);
    if (result instanceof Mismatch) return prependStep(key, result);
    put(copy, key, result);
  }
  return Object.freeze(copy);
};

export const JSON_DATA: Member = { kind: 'Json', check };

/**
 * Whether text is valid JSON, and not a number that would print differently, as `1.10` would. Our
 * own parser cannot decide this, because it also accepts comments, and would read `1 // 2` as 1.
 */
function isParsed(text: string): boolean {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value !== 'number' || String(value) === text.trim();
  } catch {
    return false;
  }
}

function checkScalar(given: unknown): unknown {
  const value = unwrap(given);
  const isJson =
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value);
  if (isJson) return value;
  // A very large integer or a TOML date has no JSON value, so it is kept as it was written.
  const text = typeof value === 'number' ? undefined : textOf(given);
  return text ?? new Mismatch(given, 'text, a finite number, a boolean, null, a list or a mapping');
}
