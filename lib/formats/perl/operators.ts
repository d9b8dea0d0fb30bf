import type { Document, Surroundings } from '../document';
import {
  fitTo64Bits,
  fromBoolean,
  NUMERIC,
  Numeral,
  parseNumber,
  TEXTUAL,
  toText,
  type PerlNumber,
} from './scalars';
import type { CaseEscape } from './syntax';

/** A limit on `\Q`, which can double its text and needs many times that much memory to do so. */
const LONGEST_QUOTEMETA = 64 * 1024;

const CASE_ESCAPES: Record<string, (text: string) => string> = {
  U: (text) => text.toUpperCase(),
  L: (text) => text.toLowerCase(),
  Q: (text) => text.replace(/[^\w\x80-\uffff]/g, '\\$&'),
};

/** Applies Perl's operators to values, and reports errors with their position in the text. */
export class Operators {
  readonly #document: Document;
  readonly #surroundings: Surroundings;

  constructor(document: Document, surroundings: Surroundings) {
    this.#document = document;
    this.#surroundings = surroundings;
  }

  text(value: unknown, at: number): string {
    const text = toText(value);
    if (text !== undefined) return text;
    throw this.#document.error(
      at,
      'a reference where text or a number belongs',
      "check for a missing ',' or '=>'",
    );
  }

  number(value: unknown, at: number): PerlNumber {
    if (value instanceof Numeral) return fitTo64Bits(value.exact);
    if (typeof value === 'number') return value;
    const { number, clean } = parseNumber(this.text(value, at));
    if (!clean) {
      const text = 'Perl arithmetic on text that is not a number uses only its leading digits';
      this.#surroundings.warn({ code: 'doubtful_input', text, place: this.#document.placeAt(at) });
    }
    return number;
  }

  binary(operator: string, left: unknown, right: unknown, at: number): unknown {
    const result =
      TEXTUAL[operator]?.(this.text(left, at), this.text(right, at)) ??
      NUMERIC[operator]?.(this.number(left, at), this.number(right, at));
    if (result === undefined) throw this.#document.error(at, 'a division by zero');
    if (typeof result === 'boolean') return fromBoolean(result);
    return typeof result === 'string' ? result : new Numeral(result);
  }

  /** `isLiteral` says that the value is written in the file, so that `-1.10` keeps its text. */
  negate(value: unknown, isLiteral: boolean, at: number): unknown {
    if (isLiteral && value instanceof Numeral) return new Numeral(-value.exact, `-${value.text}`);
    if (typeof value === 'string' && /^[A-Za-z_]/.test(value)) return `-${value}`;
    if (typeof value === 'string' && /^[-+]/.test(value) && !parseNumber(value).clean)
      return (value[0] === '-' ? '+' : '-') + value.slice(1);
    return new Numeral(fitTo64Bits(-this.number(value, at)));
  }

  /** Joins the pieces of a double-quoted string, applying its case escapes. */
  join(pieces: readonly (CaseEscape | { text: string })[], at: number): string {
    let result = '';
    let activeEscape: string | undefined;
    let nextCharEscape: string | undefined;
    for (const piece of pieces) {
      this.#document.reserve(50);
      if (piece === 'E') activeEscape = undefined;
      else if (piece === 'u' || piece === 'l') nextCharEscape ??= piece.toUpperCase();
      else if (typeof piece === 'string') {
        if (activeEscape)
          throw this.#document.error(at, 'a case escape inside another is not supported');
        activeEscape = piece;
      } else if (piece.text !== '') {
        if (activeEscape === 'Q' && piece.text.length > LONGEST_QUOTEMETA)
          throw this.#document.limitError(at, 'exceeds the limit of 64 KiB of text under \\Q');
        const text = activeEscape ? CASE_ESCAPES[activeEscape]!(piece.text) : piece.text;
        result += nextCharEscape ? text.replace(/./su, CASE_ESCAPES[nextCharEscape]!) : text;
        nextCharEscape = undefined;
      }
    }
    return result;
  }
}
