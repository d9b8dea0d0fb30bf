/* Reads and checks a store's settings, which come from its options or else from variables. */
import { hostVariables } from '../data/host';
import type { Rule } from '../inputs/options';
import { plainError } from '../references/source';
import { nodeModule } from './http';

export const ENDPOINT: Rule = [isEndpoint, 'an http or https URL with no user, password or query'];

/** Text that is valid in a header once trimmed. A token read from a file ends in a line break. */
export const HEADER_VALUE: Rule = [
  (value) => typeof value === 'string' && /^[!-~]+$/.test(value.trim()),
  'ASCII text with no blank or line break in it',
];

export function orFunction([test, expected]: Rule): Rule {
  return [(value) => typeof value === 'function' || test(value), `${expected}, or a function`];
}

/** The value of the first variable that is not blank. An error never quotes the value. */
export function readVariable([test, expected]: Rule, ...names: string[]): string | undefined {
  for (const name of names) {
    const value = hostVariables()[name]?.trim();
    if (!value) continue;
    if (!test(value)) throw plainError(`${name} must be ${expected}`);
    return value;
  }
  return undefined;
}

/** Reads a variable that must be set because `option` was not given. */
export function requireVariable(option: string, rule: Rule, name: string): string {
  const value = readVariable(rule, name);
  if (!value) throw notSet(name, option);
  return value;
}

export function notSet(name: string, option: string): Error {
  return plainError(`${name} is not set; set it, or pass the option '${option}'`);
}

/** The text of a file, or the system's code for why it cannot be read. */
export function readFile(file: string): string | { code: string } {
  try {
    return nodeModule('node:fs').readFileSync(file, 'utf8');
  } catch (thrown) {
    return { code: (thrown as NodeJS.ErrnoException).code ?? 'an error' };
  }
}

/** Reads the file that `variable` names. An error never quotes its name, which may be the token. */
export function readTokenFile([test, expected]: Rule, file: string, variable: string): string {
  const text = readFile(file);
  if (typeof text !== 'string')
    throw plainError(`the file of ${variable} cannot be read (${text.code})`);
  if (!test(text.trim())) throw plainError(`the file of ${variable} must hold ${expected}`);
  return text.trim();
}

/** Appends `path` to the endpoint, and keeps any path that the endpoint already has. */
export function urlBelow(endpoint: string, path: string): URL {
  return new URL(new URL(endpoint).href.replace(/\/*$/, '/') + path);
}

function isEndpoint(value: unknown): boolean {
  if (typeof value !== 'string' || !/^https?:\/\/[^?#]+$/i.test(value) || !URL.canParse(value))
    return false;
  const { username, password } = new URL(value);
  return !username && !password;
}
