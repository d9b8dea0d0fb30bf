import { put } from '../data/value';
import type { Warn } from '../issues/problem';
import { Cursor } from './cursor';
import type { Document } from './document';

const COMMENT = /[ \t]*(?:#[^\n]*)?(?:\n|$)/y;
const NAME = /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*/y;
const UNQUOTED = /[^\n]*/y;
const ESCAPES: Record<string, string> = { '\\n': '\n', '\\r': '\r', '\\"': '"' };
const KEEP_THEM = 'use single quotes to keep backslashes';

/** The variables of one dotenv file. */
export interface Dotenv {
  values: Record<string, string>;
  /** The names whose values are not in single quotes, so that `${…}` may be expanded in them. */
  expandable: Set<string>;
}

/**
 * Reads `NAME=value` lines. Node 20's `util.parseEnv` will not do: it silently loses a variable
 * that follows a line of spaces, a tab or a typo.
 */
export function parseDotenv(document: Document, warn: Warn): Dotenv {
  const cursor = new Cursor(document.text);
  const dotenv: Dotenv = { values: {}, expandable: new Set() };
  while (cursor.at < cursor.text.length) {
    if (cursor.match(COMMENT)) continue;
    const name = cursor.match(NAME)?.[1];
    if (name === undefined) throw document.error(cursor.at, 'expected NAME=value');
    const { at } = cursor;
    const quote = cursor.text.charAt(at);
    document.reserve(200);
    let value = /["'`]/.test(quote) ? quoted(cursor, document) : unquoted(cursor);
    if (quote === '"') {
      if (/\\[\\tabfv$']/.test(value)) {
        const text = `dotenv readers disagree on a backslash in ${name}; here only \\n, \\r and \\" are escapes`;
        warn({ code: 'doubtful_input', text, place: document.placeAt(at), fix: KEEP_THEM });
      }
      // In `\\r` the writer doubled a backslash, and meant no carriage return.
      value = value.replace(/\\[n"]|(?<!\\)\\r/g, (escape) => ESCAPES[escape]!);
    }
    put(dotenv.values, name, value);
    dotenv.expandable[quote === "'" ? 'delete' : 'add'](name);
  }
  return dotenv;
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
  const value = text.slice(start + 1, end);
  cursor.at = end + 1;
  if (text[end] === quote && cursor.match(COMMENT)) return value;
  const fix =
    quote === '"'
      ? value.includes('\\"') && `a backslash before a quote always escapes it, so ${KEEP_THEM}`
      : value.endsWith('\\') && 'a backslash escapes a quote only in double quotes, so use those';
  throw text[end] === quote
    ? document.error(end + 1, 'more text after the closing quote', fix)
    : document.error(start, 'a value with no closing quote', fix);
}
