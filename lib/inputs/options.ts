import { describe } from '../data/describe';
import { isList, isMapping, own, type Mapping } from '../data/value';
import { ConfigError } from '../issues/issue';
import type { PlainProblem } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { toIssue } from '../issues/wording';
import { isFileUrl, type FileUrl } from './files';

/** A requirement on an option: a test, and a description for the error message. */
export type Rule = readonly [test: (value: unknown) => boolean, expected: string];

export const ANYTHING: Rule = [() => true, 'anything'];
export const TEXT: Rule = [(value) => typeof value === 'string', 'a string'];
export const FUNCTION: Rule = [(value) => typeof value === 'function', 'a function'];
export const MAPPING: Rule = [isMapping, 'a plain object'];
const OBJECT: Rule = [
  (value) => typeof value === 'object' && value !== null && !isList(value),
  'an object',
];
export const FILE: Rule = [isFile, 'a file name or a file URL'];

/** The rules for the options that every function that reads inputs accepts. */
export const READ_RULES = {
  cwd: FILE,
  env: OBJECT,
  param: OBJECT,
  on_warning: FUNCTION,
  formats: listOf([isFormat, "like { extensions: ['.ini'], parse: (text) => data }"]),
};

export function isFile(value: unknown): value is string | FileUrl {
  return typeof value === 'string' || isFileUrl(value);
}

function isFormat(value: unknown): boolean {
  const { extensions, parse } = Object(value) as Mapping;
  const dotted = (extension: unknown): boolean =>
    typeof extension === 'string' && /^\../.test(extension);
  return typeof parse === 'function' && isList(extensions) && extensions.every(dotted);
}

export function listOf([test, expected]: Rule): Rule {
  return [(value) => isList(value) && value.every(test), `an array, each element ${expected}`];
}

export function oneOrMany([test, expected]: Rule): Rule {
  return [(value) => toList(value).every(test), `${expected}, or an array of them`];
}

export function toList<Element>(
  value: Element | readonly Element[] | undefined,
): readonly Element[] {
  if (value === undefined) return [];
  return isList(value) ? value : [value];
}

/** Checks an object of options. `noun` is the word that messages use for one of its keys. */
export function optionProblems(
  options: unknown,
  rules: Readonly<Record<string, Rule>>,
  noun = 'option',
): PlainProblem[] {
  if (!isMapping(options)) {
    return [
      wrongCall(`expected an object with a key for each ${noun}, not ${describe(options).kind}`),
    ];
  }
  return Object.keys(options).flatMap((name) => optionProblem(options, name, rules, noun) ?? []);
}

export function wrongCall(text: string, fix?: string): PlainProblem {
  return { code: 'invalid_argument', text, fix };
}

export function throwIfAny(problems: readonly PlainProblem[]): void {
  if (problems.length > 0) throw new ConfigError(problems.map(toIssue));
}

function optionProblem(
  options: Mapping,
  name: string,
  rules: Readonly<Record<string, Rule>>,
  noun: string,
): PlainProblem | undefined {
  const rule = own(rules, name);
  if (!rule) {
    const names = Object.keys(rules);
    return wrongCall(
      `unknown ${noun} '${name}'`,
      didYouMean(name, names) ?? `use ${names.join(', ')}`,
    );
  }
  const [test, expected] = rule;
  const valid = options[name] === undefined || test(options[name]);
  return valid ? undefined : wrongCall(`${noun} '${name}' must be ${expected}`);
}
