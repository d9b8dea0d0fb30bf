import type { PlainProblem, Warn } from '../issues/problem';
import { Cursor } from './cursor';
import type { Document } from './document';

const COMMENT = /[ \t]*(?:#[^\n]*)?(?:\n|$)/y;
const NAME = /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*/y;
/**
 * A line with a name and no `=`, which is skipped. Docker Compose passes such a variable on from
 * the environment, and npm's dotenv skips the line. A single word that mixes lower-case letters and
 * digits does not match: it is more likely the rest of a secret that was pasted with a line break.
 */
const NAME_WITHOUT_VALUE =
  /[ \t]*(?:export[ \t]+[\w.-]+|[A-Z_][A-Z\d_]*|[A-Za-z]+(?:[_.-][\w.-]*)?)(?:[ \t]+(?:#[^\n]*)?)?(?:\n|$)/y;
const UNQUOTED = /[^\n]*/y;
/**
 * The escapes to skip while looking for a closing double quote. In `"C:\\dir\\"`, the last
 * backslash is itself escaped, so the quote after it closes the value.
 */
const ESCAPED = /(?<!\\)(?:\\\\)+(?="[ \t]*(?:\n|$|[ \t]#))|\\"/y;
const ESCAPES: Record<string, string> = { '\\n': '\n', '\\r': '\r', '\\"': '"' };
const USE_SINGLE_QUOTES = 'use single quotes to keep backslashes';

/** A backslash in a Windows path or account that is read as an escape, as in `DOMAIN\robert`. */
const ACCIDENTAL_ESCAPE = /(?<!\\)\\r[a-z]|^(?:[A-Za-z]:\\.*|[A-Z]:|[A-Z][A-Z\d-]+)\\n[a-z]/;

/** One `NAME=value` of a dotenv file. */
export interface Assignment {
  name: string;
  text: string;
  /** Whether `${…}` may be expanded in the value. It may not if the value is in single quotes. */
  expandable: boolean;
}

/**
 * Reads `NAME=value` lines. Node 20's `util.parseEnv` is not used, because it silently loses a
 * variable that follows a line of spaces, a tab or a typo.
 */
export function parseDotenv(document: Document, warn: Warn): Assignment[] {
  const cursor = new Cursor(document.text);
  const assignments: Assignment[] = [];
  while (cursor.at < cursor.text.length) {
    if (cursor.match(COMMENT) ?? cursor.match(NAME_WITHOUT_VALUE)) continue;
    const name = cursor.match(NAME)?.[1];
    if (name === undefined) throw document.error(cursor.at, 'expected NAME=value');
    const { at } = cursor;
    const quote = /["'`]/.exec(cursor.text.charAt(at))?.[0];
    document.reserve(200);
    let text = quote ? readQuoted(cursor, document) : readUnquoted(cursor);
    const problem = backslashProblem(name, text, quote);
    if (problem) warn({ ...problem, place: document.placeAt(at) });
    // In `\\r` the backslash is doubled, so the author did not mean a carriage return.
    if (quote === '"') text = text.replace(/\\[n"]|(?<!\\)\\r/g, (escape) => ESCAPES[escape]!);
    assignments.push({ name, text, expandable: quote !== "'" });
  }
  return assignments;
}

function backslashProblem(name: string, value: string, quote?: string): PlainProblem | undefined {
  if (!quote && value.includes('\\$')) {
    const text = `the backslash before a $ in ${name} is kept, while some dotenv readers drop it`;
    return { code: 'advice', text, fix: 'put the intended value in single quotes' };
  }
  if (quote !== '"') return undefined;
  if (/\\[\\tabfv$']/.test(value)) {
    const text = `dotenv readers disagree on a backslash in ${name}; here only \\n, \\r and \\" are escapes`;
    return { code: 'doubtful_input', text, fix: USE_SINGLE_QUOTES };
  }
  if (!ACCIDENTAL_ESCAPE.test(value)) return undefined;
  return {
    code: 'advice',
    text: `a backslash in ${name} makes a line end`,
    fix: USE_SINGLE_QUOTES,
  };
}

function readUnquoted(cursor: Cursor): string {
  const afterBlank = cursor.text[cursor.at - 1] !== '=';
  const line = cursor.match(UNQUOTED)?.[0] ?? '';
  // As in a shell, `#` starts a comment only after whitespace, so `a#b` stays whole.
  const comment = (afterBlank ? ` ${line}` : `=${line}`).search(/[ \t]#/);
  return (comment < 0 ? line : line.slice(0, comment)).trim();
}

function readQuoted(cursor: Cursor, document: Document): string {
  const { text, at: start } = cursor;
  const quote = text[start];
  let end = start + 1;
  while (end < text.length && text[end] !== quote) {
    cursor.at = end;
    const isEscape = quote === '"' && text[end] === '\\' && cursor.match(ESCAPED);
    end = isEscape ? cursor.at : end + 1;
  }
  const value = text.slice(start + 1, end);
  cursor.at = end + 1;
  if (text[end] === quote && cursor.match(COMMENT)) return value;
  const fix =
    quote === '"'
      ? value.includes('\\"') && `a backslash before a quote escapes it, so ${USE_SINGLE_QUOTES}`
      : value.endsWith('\\') && 'a backslash escapes a quote only in double quotes, so use those';
  throw text[end] === quote
    ? document.error(end + 1, 'more text after the closing quote', fix)
    : document.error(start, 'a value with no closing quote', fix);
}
