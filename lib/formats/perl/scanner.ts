import { Cursor } from '../cursor';
import type { Document } from '../document';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const POD_START = /(?<=^|\n)=[a-zA-Z]/y;
const POD_END = /\n=cut\b[^\n]*|$/g;
const END_MARKER = /__(?:END|DATA)__\b/y;

/** A piece of quoted text, without its delimiters. */
export interface Quoted {
  at: number;
  body: string;
}

/**
 * A cursor over Perl text. There is no separate tokenizer, because the meaning of `%`, `<` and `/`
 * depends on where they appear.
 */
export class Scanner extends Cursor {
  readonly document: Document;
  /** The end of the line that started here-documents, and the offset where the code resumes. */
  #heredocs: { lineEnd: number; resume: number } | undefined;

  constructor(document: Document) {
    super(document.text);
    this.document = document;
  }

  /** Skips whitespace, comments and POD. Returns the next character, or '' at the end. */
  peek(): string {
    const { text } = this;
    this.document.reserve(20);
    for (;;) {
      const char = text.charAt(this.at);
      if (this.at === this.#heredocs?.lineEnd) this.at = this.#heredocs.resume;
      else if (char === ' ' || char === '\n' || char === '\t' || char === '\f') this.at++;
      else if (char === '#') this.at = this.#lineEnd(this.at);
      else if (char === '=' && this.match(POD_START)) this.match(POD_END);
      else if (char === '_' && this.match(END_MARKER)) this.at = text.length;
      else return char;
    }
  }

  /** Consumes the next token if it matches. */
  token(pattern: RegExp): RegExpExecArray | null {
    this.peek();
    return this.match(pattern);
  }

  sees(token: string): boolean {
    this.peek();
    return this.text.startsWith(token, this.at);
  }

  take(token: string): boolean {
    const found = this.sees(token);
    if (found) this.at += token.length;
    return found;
  }

  /** Reads from the current delimiter to the matching closing one. Brackets may nest. */
  delimited(): Quoted & { delimiters: string } {
    const start = this.at;
    const open = this.text.charAt(start);
    const close = CLOSERS[open] ?? open;
    for (let end = start + 1, depth = 1; end < this.text.length; end++) {
      const char = this.text[end];
      if (end === this.#heredocs?.lineEnd)
        throw this.unsupported('a string that runs into a here-document');
      if (char === '\\') end++;
      else if (char === close && --depth === 0) {
        this.at = end + 1;
        return { at: start + 1, body: this.text.slice(start + 1, end), delimiters: open + close };
      } else if (char === open) depth++;
    }
    throw this.document.error(start, 'a string with no closing quote');
  }

  /**
   * Reads the body of a here-document. It starts on the next line, or after the previous
   * here-document if one line starts several.
   */
  heredoc(terminator: string, indented: boolean): Quoted {
    const pending =
      this.#heredocs && this.at <= this.#heredocs.lineEnd ? this.#heredocs : undefined;
    const lineEnd = pending?.lineEnd ?? this.#lineEnd(this.at);
    const start = pending?.resume ?? lineEnd + 1;
    for (let at = start; at < this.text.length; at = this.#lineEnd(at) + 1) {
      const line = this.text.slice(at, this.#lineEnd(at));
      const indent = indented ? line.slice(0, line.length - line.trimStart().length) : '';
      if (line !== indent + terminator) continue;
      this.#heredocs = { lineEnd, resume: at + line.length + 1 };
      return { at: start, body: this.#unindent(this.text.slice(start, at), indent) };
    }
    throw this.document.error(
      this.at,
      'a here-document with no end',
      'put its terminator alone on a line, with no blanks after it',
    );
  }

  unsupported(construct: string, at = this.at, fix?: string): Error {
    return this.document.error(at, `${construct} is not supported`, fix);
  }

  #lineEnd(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  #unindent(body: string, indent: string): string {
    const lines = body.split('\n');
    if (lines.some((line) => line !== '' && !line.startsWith(indent))) {
      throw this.document.error(this.at, 'a here-document line that is indented less than its end');
    }
    return lines.map((line) => line.slice(indent.length)).join('\n');
  }
}
