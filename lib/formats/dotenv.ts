import { put } from '../data/value';
import { Cursor } from './cursor';
import type { Document } from './document';

const COMMENT = /[ \t]*(?:#[^\n]*)?(?:\n|$)/y;
const NAME = /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*/y;
const UNQUOTED = /[^\n]*/y;

/**
 * Reads `NAME=value` lines. Node 20's `util.parseEnv` will not do: it silently loses a variable
 * that follows a line of spaces, a tab or a typo.
 */
export function parseDotenv(document: Document): Record<string, string> {
  const cursor = new Cursor(document.text);
  const variables: Record<string, string> = {};
  while (cursor.at < cursor.text.length) {
    if (cursor.match(COMMENT)) continue;
    const name = cursor.match(NAME)?.[1];
    if (name === undefined) throw document.error(cursor.at, 'expected NAME=value');
    const inQuotes = /["'`]/.test(cursor.text.charAt(cursor.at));
    put(variables, name, inQuotes ? quoted(cursor, document) : unquoted(cursor));
  }
  return variables;
}

function unquoted(cursor: Cursor): string {
  const afterBlank = cursor.text[cursor.at - 1] !== '=';
  const line = cursor.match(UNQUOTED)?.[0] ?? '';
  // As in a shell, `#` starts a comment only after a blank, so `a#b` is not cut short.
  const comment = (afterBlank ? ` ${line}` : `=${line}`).search(/[ \t]#/);
  return (comment < 0 ? line : line.slice(0, comment)).trim();
}

function quoted(cursor: Cursor, document: Document): string {
  const { text, at: start } = cursor;
  const quote = text[start];
  let end = start + 1;
  while (end < text.length && text[end] !== quote) {
    end += quote === '"' && text[end] === '\\' && text[end + 1] === '"' ? 2 : 1;
  }
  if (text[end] !== quote) throw document.error(start, 'a value with no closing quote');
  cursor.at = end + 1;
  if (!cursor.match(COMMENT)) throw document.error(cursor.at, 'more text after the closing quote');
  const value = text.slice(start + 1, end);
  return quote === '"' ? value.replaceAll('\\n', '\n').replaceAll('\\"', '"') : value;
}
