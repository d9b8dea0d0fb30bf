import { literal, put, type Mapping } from '../data/value';
import { Cursor } from './cursor';
import type { Document } from './document';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w.])/y;
const JSON5_NUMBER =
  /[-+]?(?:0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|Infinity|NaN)(?![\w.])/y;
const WORD = /true|false|null/y;
/** Matches any escape, and any character that JSON5 allows in a string but JSON does not. */
// eslint-disable-next-line no-control-regex
const BEYOND_JSON = /\\(?:x([\da-fA-F]{2})|(0)(?!\d)|([^]))|["\0-\x1f]/g;

let identifier: RegExp | undefined;

/**
 * Reads JSON with comments and trailing commas, or full JSON5 if that is the document's format.
 * `JSON.parse` is not used, because it rounds numbers, drops repeated keys, reports no lines, and
 * quotes the text in its errors.
 */
export function parseJson(document: Document): unknown {
  return new JsonReader(document).read();
}

class JsonReader extends Cursor {
  readonly #document: Document;
  readonly #json5: boolean;

  constructor(document: Document) {
    super(document.text);
    this.#document = document;
    this.#json5 = document.format === 'JSON5';
  }

  read(): unknown {
    if (!this.#peek()) return undefined;
    const value = this.#value(1);
    if (this.#peek()) throw this.#expected('the end of the text');
    return value;
  }

  #value(depth: number): unknown {
    const char = this.#peek();
    if (char !== '{' && char !== '[') return this.#string() ?? this.#scalar();
    this.#document.checkDepth(this.at, depth);
    this.at++;
    const close = char === '{' ? '}' : ']';
    const holder: Mapping | unknown[] = char === '{' ? {} : [];
    while (!this.#take(close)) {
      const start = this.at;
      const key = Array.isArray(holder) ? holder.length : this.#key(holder);
      put(holder, key, this.#value(depth + 1));
      this.#document.mark(holder, key, start);
      if (!this.#take(',') && this.#peek() !== close) throw this.#expected(`',' or '${close}'`);
    }
    return holder;
  }

  #key(mapping: Mapping): string {
    const start = this.at;
    const key = this.#string() ?? this.#identifier();
    if (Object.hasOwn(mapping, key)) throw this.#document.repeatedKey(start);
    if (!this.#take(':')) throw this.#expected("':'");
    return key;
  }

  #identifier(): string {
    if (!this.#json5) throw this.#expected('a key in double quotes', 'JSON5 goes in a .json5 file');
    const start = this.at;
    const name = this.match(/[^\s:/,{}[\]'"]*/y)![0].replace(
      /\\u([\da-fA-F]{4})/g,
      (_, code: string) => String.fromCharCode(parseInt(code, 16)),
    );
    // A regular expression literal with `\p` would be validated at every start-up, which is slow.
    identifier ??= new RegExp('^[\\p{ID_Start}$_][\\p{ID_Continue}$\\u200c\\u200d]*$', 'u');
    if (identifier.test(name)) return name;
    this.at = start;
    throw this.#expected('a key', 'put it in quotes');
  }

  #string(): string | undefined {
    const { text, at: start } = this;
    const quote = text[start];
    if (quote !== '"' && !(this.#json5 && quote === "'")) return undefined;
    let end = start + 1;
    for (; text[end] !== quote; end += text[end] === '\\' ? 2 : 1) {
      if (end >= text.length || text[end] === '\n')
        throw this.#document.error(start, 'a string with no closing quote');
    }
    this.at = end + 1;
    const body = text.slice(start + 1, end);
    try {
      return JSON.parse(`"${this.#json5 ? body.replace(BEYOND_JSON, asJson) : body}"`) as string;
    } catch {
      const cause = 'a string with a bad escape or a control character';
      throw this.#document.error(start, cause, 'write a backslash as \\\\ and a tab as \\t');
    }
  }

  #scalar(): unknown {
    const text = this.match(this.#json5 ? JSON5_NUMBER : NUMBER)?.[0];
    if (text) {
      const digits = text.replace(/^[-+]/, '');
      const isLongInteger = text.length > 14 && /^(\d+$|0x)/i.test(digits);
      const magnitude = isLongInteger ? BigInt(digits) : Number(digits);
      return literal(text[0] === '-' ? -magnitude : magnitude, text);
    }
    const word = this.match(WORD)?.[0];
    if (word) return JSON.parse(word);
    throw this.#expected('a value', 'put text in double quotes; true and false are lower case');
  }

  #take(char: string): boolean {
    const found = this.#peek() === char;
    if (found) this.at++;
    return found;
  }

  /** Skips whitespace and comments, and returns the next character. */
  #peek(): string | undefined {
    for (;;) {
      const char = this.text[this.at];
      if (char === ' ' || char === '\n' || char === '\t') this.at++;
      else if (char === '/' && this.text[this.at + 1] === '*') {
        const end = this.text.indexOf('*/', this.at + 2);
        if (end < 0) throw this.#document.error(this.at, 'a comment that is never closed');
        this.at = end + 2;
      } else if (this.#json5) {
        if (!this.match(/\s|\/\/.*/y)) return char;
      } else if (char !== '/' || !this.match(/\/\/[^\n]*/y)) return char;
    }
  }

  #expected(what: string, fix?: string): Error {
    return this.at < this.text.length
      ? this.#document.error(this.at, `expected ${what}`, fix)
      : this.#document.error(this.at, `the text ends where ${what} should follow`);
  }
}

/**
 * Rewrites one match of `BEYOND_JSON` as JSON. An invalid escape is kept, so that parsing fails.
 */
function asJson(match: string, hex?: string, zero?: string, escaped?: string): string {
  if (hex ?? zero) return `\\u00${hex ?? '00'}`;
  if (escaped && /[bfnrtux\d]/.test(escaped)) return match;
  if (escaped && /[\n\u2028\u2029]/.test(escaped)) return '';
  return JSON.stringify(escaped === 'v' ? '\v' : (escaped ?? match)).slice(1, -1);
}
