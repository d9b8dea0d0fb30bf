import type { Found } from '../issues/problem';
import { isList, isMapping, textOf, unwrap } from './value';

/** Describes a value with only the facts that a message is allowed to show. */
export function describe(value: unknown): Found {
  const bare = unwrap(value);
  if (bare === undefined || bare === null) return { kind: 'an empty value' };
  if (isList(bare)) return { kind: 'a list' };
  if (isMapping(bare)) return { kind: 'a mapping' };
  if (typeof bare === 'object') return { kind: 'a class instance' };
  return { kind: typeof bare === 'string' ? 'text' : `a ${typeof bare}`, text: textOf(value) };
}
