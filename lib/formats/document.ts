import { Budget, MAX_DEPTH, TOO_DEEP } from '../data/limits';
import type { ConfigError, Origin } from '../issues/issue';
import type { Place, Warn } from '../issues/problem';
import { toError } from '../issues/wording';

/** What a format may ask of the world beyond its text. */
export interface Surroundings {
  param?: Readonly<Record<string, unknown>>;
  variable: (name: string) => string | undefined;
  warn: Warn;
}

/** Turns text into data, or into `undefined` if the text holds nothing but comments. */
export type Parse = (document: Document, surroundings: Surroundings) => unknown;

/** The text of one input. Parsers speak to it in offsets; lines are counted only when asked for. */
export class Document {
  readonly text: string;
  readonly #origin: Origin;
  readonly #format: string;
  readonly #offsets = new Map<object, Map<string, number>>();
  readonly #growth = new Budget();
  #lineStarts: number[] | undefined;

  constructor(text: string, origin: Origin, format: string) {
    this.text = text;
    this.#origin = origin;
    this.#format = format;
  }

  /** Notes where a key of a mapping stands. */
  mark(mapping: object, key: string, offset: number | undefined): void {
    if (offset === undefined) return;
    const offsets = this.#offsets.get(mapping);
    if (offsets) offsets.set(key, offset);
    else this.#offsets.set(mapping, new Map<string, number>().set(key, offset));
  }

  offsetOf(mapping: object, key: string): number | undefined {
    return this.#offsets.get(mapping)?.get(key);
  }

  placeOf(mapping: object, key: string): Place {
    const offset = this.offsetOf(mapping, key);
    return offset === undefined
      ? this.#origin
      : { ...this.#origin, line: this.placeAt(offset).line };
  }

  placeAt(offset: number): Place {
    const starts = (this.#lineStarts ??= lineStarts(this.text));
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { ...this.#origin, line: low + 1, column: offset - starts[low]! + 1 };
  }

  /** A syntax error. The text may hold secrets, so `cause` and `fix` must not quote it. */
  error(offset: number, cause: string, fix?: string): ConfigError {
    const text = `cannot read ${this.#format}: ${cause}`;
    const place = this.placeAt(offset);
    const line = this.text.slice(offset - place.column! + 1).split('\n', 1)[0]!;
    // Text that was copied from a page or a word processor looks right, and is not.
    const pasted =
      /[\xa0\u200b\u2018\u2019\u201c\u201d]/.test(line) &&
      'the line has a no-break space or a curly quote, which may be the cause';
    return toError({
      code: 'syntax_error',
      text,
      place,
      fix: [fix, pasted].filter(Boolean).join('; '),
    });
  }

  limitError(offset: number, limit: string): ConfigError {
    const text = `the ${this.#format} input ${limit}`;
    return toError({ code: 'limit_exceeded', text, place: this.placeAt(offset) });
  }

  checkDepth(offset: number, depth: number, most = MAX_DEPTH): void {
    if (depth > most) throw this.limitError(offset, TOO_DEEP);
  }

  /** Accounts for one more use of a value, by an alias or a variable. */
  repeat<Value>(offset: number, value: Value): Value {
    const broken = this.#growth.spend(value);
    if (broken) throw this.limitError(offset, broken);
    return value;
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
