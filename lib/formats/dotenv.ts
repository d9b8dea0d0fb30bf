import { put } from '../data/value';
import type { Document } from './document';

const COMMENT = /[ \t]*(?:#[^\n]*)?(?:\n|$)/y;
const NAME = /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*/y;
const UNQUOTED = /[^\n]*/y;

/**
 * Reads `NAME=value` lines. Node 20's `util.parseEnv` will not do: it silently loses a variable
 * that follows a line of spaces, a tab or a typo.
 */
export function parseDotenv(document: Document): Record<string, string> {
  const { text } = document;
  const variables: Record<string, string> = {};
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };

  const unquoted = (): string => {
    const afterBlank = text[at - 1] !== '=';
    const line = take(UNQUOTED)?.[0] ?? '';
    // As in a shell, `#` starts a comment only after a blank, so `a#b` is not cut short.
    const comment = (afterBlank ? ` ${line}` : `=${line}`).search(/[ \t]#/);
    return (comment < 0 ? line : line.slice(0, comment)).trim();
  };

  const quoted = (quote: string): string => {
    const start = at;
    let end = start + 1;
    while (end < text.length && text[end] !== quote) {
      end += quote === '"' && text[end] === '\\' && text[end + 1] === '"' ? 2 : 1;
    }
    if (text[end] !== quote) throw document.error(start, 'a value with no closing quote');
    at = end + 1;
    if (!take(COMMENT)) throw document.error(at, 'more text after the closing quote');
    const value = text.slice(start + 1, end);
    return quote === '"' ? value.replaceAll('\\n', '\n').replaceAll('\\"', '"') : value;
  };

  while (at < text.length) {
    if (take(COMMENT)) continue;
    const name = take(NAME)?.[1];
    if (name === undefined) throw document.error(at, 'expected NAME=value');
    const first = text.charAt(at);
    put(variables, name, /["'`]/.test(first) ? quoted(first) : unquoted());
  }
  return variables;
}
