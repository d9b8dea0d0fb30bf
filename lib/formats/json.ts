import { literal, put, type Mapping } from '../data/value';
import type { Document } from './document';

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?(?![\w.])/y;
const WORDS = [true, false, null];

/**
 * Reads JSON, with comments and trailing commas. `JSON.parse` will not do: it rounds numbers,
 * drops repeated keys, keeps no lines, and quotes the text in its errors.
 */
export function parseJson(document: Document): unknown {
  return new JsonReader(document).read();
}

class JsonReader {
  readonly #document: Document;
  readonly #text: string;
  #at = 0;

  constructor(document: Document) {
    this.#document = document;
    this.#text = document.text;
  }

  read(): unknown {
    if (this.#peek() === undefined) return undefined;
    const value = this.#value(1);
    if (this.#peek() !== undefined) throw this.#expected('the end of the text');
    return value;
  }

  #value(depth: number): unknown {
    const char = this.#peek();
    if (char === '"') return this.#string();
    if (char !== '{' && char !== '[') return this.#scalar();
    this.#document.checkDepth(this.#at++, depth);
    return char === '{' ? this.#mapping(depth) : this.#list(depth);
  }

  #mapping(depth: number): Mapping {
    const mapping: Mapping = {};
    while (!this.#take('}')) {
      if (this.#peek() !== '"') throw this.#expected('a key in double quotes');
      const start = this.#at;
      const key = this.#string();
      if (Object.hasOwn(mapping, key)) {
        throw this.#document.error(start, 'a repeated key', 'keep one of the duplicates');
      }
      if (!this.#take(':')) throw this.#expected("':'");
      put(mapping, key, this.#value(depth + 1));
      this.#document.mark(mapping, key, start);
      if (!this.#take(',') && this.#peek() !== '}') throw this.#expected("',' or '}'");
    }
    return mapping;
  }

  #list(depth: number): unknown[] {
    const list: unknown[] = [];
    while (!this.#take(']')) {
      list.push(this.#value(depth + 1));
      if (!this.#take(',') && this.#peek() !== ']') throw this.#expected("',' or ']'");
    }
    return list;
  }

  #string(): string {
    const text = this.#text;
    const start = this.#at;
    let end = text.indexOf('"', start + 1);
    while (end > 0 && isEscaped(text, end)) end = text.indexOf('"', end + 1);
    const quoted = text.slice(start, end + 1);
    if (end < 0 || quoted.includes('\n'))
      throw this.#document.error(start, 'a string with no closing quote');
    this.#at = end + 1;
    try {
      return JSON.parse(quoted) as string;
    } catch {
      const cause = 'a string with a bad escape or a control character';
      throw this.#document.error(start, cause, 'write a backslash as \\\\ and a tab as \\t');
    }
  }

  #scalar(): unknown {
    NUMBER.lastIndex = this.#at;
    const [text, fraction, exponent] = NUMBER.exec(this.#text) ?? [];
    if (text !== undefined) {
      this.#at += text.length;
      const long = !fraction && !exponent && text.length > 15;
      return literal(long ? BigInt(text) : Number(text), text);
    }
    const word = WORDS.find((candidate) => this.#text.startsWith(String(candidate), this.#at));
    if (word === undefined) {
      throw this.#expected('a value', 'put text in double quotes; true and false are lower case');
    }
    this.#at += String(word).length;
    return word;
  }

  #take(char: string): boolean {
    const found = this.#peek() === char;
    if (found) this.#at++;
    return found;
  }

  /** Skips blanks and comments, and gives the character after them. */
  #peek(): string | undefined {
    const text = this.#text;
    for (;;) {
      const char = text[this.#at];
      if (char === ' ' || char === '\n' || char === '\t') this.#at++;
      else if (char === '/' && text[this.#at + 1] === '/') {
        this.#at = text.indexOf('\n', this.#at) + 1 || text.length;
      } else if (char === '/' && text[this.#at + 1] === '*') {
        const end = text.indexOf('*/', this.#at + 2);
        if (end < 0) throw this.#document.error(this.#at, 'a comment that is never closed');
        this.#at = end + 2;
      } else return char;
    }
  }

  #expected(what: string, fix?: string): Error {
    if (this.#at < this.#text.length)
      return this.#document.error(this.#at, `expected ${what}`, fix);
    return this.#document.error(this.#at, `the text ends where ${what} should follow`);
  }
}

function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text[start - 1] === '\\') start--;
  return (at - start) % 2 === 1;
}
