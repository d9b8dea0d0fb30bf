/* What can be wrong with a structure. */
import { describe } from '../data/describe';
import type { InvalidIsa } from '../isa/parse';
import type { Place, Problem } from '../issues/problem';

export function reservedKey(key: string, path: string, place: Place): Problem {
  const text = `Reserved token '${key}' cannot be a key, so ${path} is dropped`;
  const fix = /^\w+$/.test(key) ? 'rename it' : 'use letters, digits, _, - and $';
  return { code: 'reserved_key', path, place, text, fix };
}

export function notANode(value: unknown, path: string, place: Place): Problem {
  const parent = path.slice(0, path.lastIndexOf('/'));
  const text = `${describe(value).kind} stands where a leaf or a branch belongs`;
  const fix = parent
    ? `if ${parent} is a setting, give it a string 'isa'`
    : "declare a setting as { isa: 'Str' }";
  return { code: 'invalid_structure', path, place, text, fix };
}

export function invalidEnv(path: string, place: Place): Problem {
  return { code: 'invalid_structure', path, place, text: "'env' must be the name of a variable" };
}

export function invalidIsa(
  isa: string,
  { message, fix }: InvalidIsa,
  path: string,
  place: Place,
): Problem {
  return { code: 'invalid_isa', path, place, text: `invalid isa '${isa}': ${message}`, fix };
}
