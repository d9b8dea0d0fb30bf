/* A store's settings, each from its option or else from the usual variables. */
import { hostVariables } from '../data/host';
import type { Rule } from '../inputs/options';
import { plainError } from '../references/source';

export const ENDPOINT: Rule = [isEndpoint, 'an http or https URL with no user, password or query'];

/** What a header can carry. A token from a file ends in a line break, which is taken off. */
export const HEADER_VALUE: Rule = [
  (value) => typeof value === 'string' && /^[!-~]+$/.test(value.trim()),
  'ASCII text with no blank or line break in it',
];

export function orFunction([test, expected]: Rule): Rule {
  return [(value) => typeof value === 'function' || test(value), `${expected}, or a function`];
}

/** The first of these variables that is not blank. A wrong value is never quoted. */
export function readVariable([test, expected]: Rule, ...names: string[]): string | undefined {
  for (const name of names) {
    const value = hostVariables()[name]?.trim();
    if (!value) continue;
    if (!test(value)) throw plainError(`${name} must be ${expected}`);
    return value;
  }
  return undefined;
}

/** A variable that has to be set, since the option that would stand for it was not given. */
export function requireVariable(option: string, rule: Rule, ...names: string[]): string {
  const value = readVariable(rule, ...names);
  if (!value) throw plainError(`${names[0]} is not set; set it, or pass the option '${option}'`);
  return value;
}

/** An address below an endpoint, which may have a path of its own. */
export function urlBelow(endpoint: string, path: string): URL {
  return new URL(new URL(endpoint).href.replace(/\/*$/, '/') + path);
}

function isEndpoint(value: unknown): boolean {
  if (typeof value !== 'string' || !/^https?:\/\/[^?#]+$/i.test(value) || !URL.canParse(value))
    return false;
  const { username, password } = new URL(value);
  return !username && !password;
}
