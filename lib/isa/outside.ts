import { isList, isMapping, OutsideText, put } from '../data/value';
import { Document } from '../formats/document';
import { parseJson } from '../formats/json';
import { ConfigError } from '../issues/issue';
import { hasMember, type Type } from './type';

/** Parses the text as JSON, or returns `undefined` on a syntax error. An exceeded limit throws. */
export function readJson({ text }: OutsideText): unknown {
  try {
    return parseJson(new Document(text, { kind: 'text' }, 'JSON'));
  } catch (error) {
    if (error instanceof ConfigError && error.issues[0]?.code === 'syntax_error') return undefined;
    throw error;
  }
}

/**
 * Parses a list written as JSON or as `a,b`. Invalid JSON is not split at its commas, because that
 * would silently give wrong elements.
 */
export function spelledList(outside: OutsideText): unknown {
  const text = outside.text.trim();
  if (isMeantAsJson(text)) return readJson(outside);
  return text === '' ? [] : splitList(text).map((element) => new OutsideText(element.trim()));
}

/** Whether a list's text starts like JSON, and not like the pattern `{src,lib}/*.js`. */
export function isMeantAsJson(text: string): boolean {
  return /^\s*[[{]/.test(text) && !/^\s*\{[\w.*-][\w.*/,-]*\}[\w.*/-]/.test(text);
}

/** Splits text at each comma that is not between a pair of braces, so `*.{js,ts}` stays whole. */
export function splitList(text: string): string[] {
  const commas: number[] = [];
  const commasBeforeBrace: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === ',') commas.push(at);
    else if (text[at] === '{') commasBeforeBrace.push(commas.length);
    else if (text[at] === '}') commas.length = commasBeforeBrace.pop() ?? commas.length;
  }
  return [-1, ...commas].map((comma, index) => text.slice(comma + 1, commas[index]));
}

/**
 * Copies a checked value, with each duration as text such as `'500ms'`. A `Duration[s]` that
 * receives the copy then cannot mistake the milliseconds for seconds.
 */
export function withUnits(type: Type, value: unknown): unknown {
  if (typeof value === 'number') return hasMember(type, 'Duration') ? `${value}ms` : value;
  return mapParts(type, value, withUnits);
}

/** Copies a list or a mapping, and passes each part through `map` together with its type. */
export function mapParts(
  type: Type,
  value: unknown,
  map: (type: Type, part: unknown) => unknown,
): unknown {
  if (!isList(value) && !isMapping(value)) return value;
  const member = type.members.find(({ kind }) =>
    isList(value) ? kind === 'ArrayRef' : kind === 'HashRef' || kind === 'Dict',
  );
  const copy = isList(value) ? [] : {};
  for (const [key, part] of Object.entries(value)) {
    const inner =
      member?.kind === 'Dict' ? member.fields.get(key) : member && 'of' in member && member.of;
    put(copy, key, inner ? map(inner, part) : part);
  }
  return copy;
}
