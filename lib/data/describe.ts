import type { Found } from '../issues/problem';
import { isList, isMapping, textOf, unwrap } from './value';

/** Describes a value with only the facts that a message is allowed to show. */
export function describe(value: unknown): Found {
  const unwrapped = unwrap(value);
  if (unwrapped === undefined || unwrapped === null) return { kind: 'an empty value' };
  if (isList(unwrapped)) return { kind: 'a list' };
  if (isMapping(unwrapped)) return { kind: 'a mapping' };
  if (typeof unwrapped === 'object') return { kind: 'a class instance' };
  return {
    kind: typeof unwrapped === 'string' ? 'text' : `a ${typeof unwrapped}`,
    text: textOf(value),
  };
}
