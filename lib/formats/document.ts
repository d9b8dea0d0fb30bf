import { Heap, NO_ROOM } from '../data/heap';
import { Budget, MAX_DEPTH, TOO_DEEP } from '../data/limits';
import type { ConfigError, Origin } from '../issues/issue';
import type { Place, Warn } from '../issues/problem';
import { toError } from '../issues/wording';
import { foreignAdvice } from './detect';

/** Everything that a parser may use besides its text. */
export interface Surroundings {
  param?: Readonly<Record<string, unknown>>;
  variable: (name: string) => string | undefined;
  /** Makes a file name absolute. */
  absolute?: (name: string) => string;
  warn: Warn;
}

/** Turns text into data, or into `undefined` if the text holds nothing but comments. */
export type Parse = (document: Document, surroundings: Surroundings) => unknown;

/** Removes byte-order marks, and converts every line ending to a line feed. */
export function normalize(text: string): string {
  const withoutBom = text[0] === '\ufeff' ? text.replace(/^\ufeff+/, '') : text;
  return withoutBom.includes('\r') ? withoutBom.split(/\r\r\n|\r\n?/).join('\n') : withoutBom;
}

/** The text of one input. Parsers report offsets, which are converted to lines only on demand. */
export class Document {
  readonly text: string;
  /** Whether the format was guessed from the text, because there is no known extension. */
  guessed?: boolean;
  /** Whether the bytes were not UTF-8, and were read as Windows-1252. */
  legacy?: boolean;
  readonly #offsets = new Map<object, Map<string, number> | number[]>();
  readonly #bare = new Map<object, Set<string>>();
  readonly #repeatBudget = new Budget();
  readonly #heap = new Heap();
  #lineStarts: Uint32Array | undefined;

  constructor(
    source: string,
    readonly origin: Origin,
    readonly format: string,
  ) {
    this.text = normalize(source);
  }

  /** Records the offset of a mapping's key or a list's element. */
  mark(holder: object, key: string | number, offset: number | undefined): void {
    if (offset === undefined) return;
    this.reserve(200);
    const offsets = this.#offsets.get(holder);
    // A list's offsets go in an array, which takes less memory than a Map.
    if (!offsets) this.#offsets.set(holder, key === 0 ? [offset] : new Map([[`${key}`, offset]]));
    else if (Array.isArray(offsets)) offsets[+key] = offset;
    else offsets.set(`${key}`, offset);
  }

  /** Records whether a key has no value after it, which YAML reads as `null`. */
  markBare(holder: object, key: string, bare: boolean): void {
    if (bare) this.#bare.set(holder, (this.#bare.get(holder) ?? new Set<string>()).add(key));
    else this.#bare.get(holder)?.delete(key);
  }

  isBare(holder: object, key: string): boolean {
    return this.#bare.get(holder)?.has(key) ?? false;
  }

  offsetOf(holder: object, key: string): number | undefined {
    const offsets = this.#offsets.get(holder);
    return Array.isArray(offsets) ? offsets[+key] : offsets?.get(key);
  }

  placeOf(holder: object, key: string): Place {
    const offset = this.offsetOf(holder, key);
    return offset === undefined ? this.origin : { ...this.origin, line: this.placeAt(offset).line };
  }

  placeAt(offset: number): Place {
    const starts = (this.#lineStarts ??= lineStarts(this.text));
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { ...this.origin, line: low + 1, column: offset - starts[low]! + 1 };
  }

  /** A syntax error. The text may hold secrets, so `cause` and `fix` must not quote it. */
  error(offset: number, cause: string, fix?: string | false): ConfigError {
    const place = this.placeAt(offset);
    const line = this.text.slice(offset - place.column! + 1).split('\n', 1)[0]!;
    const formatFix = this.guessed && foreignAdvice(this.text, this.origin.name);
    const hints = [
      formatFix,
      // Any `name = value` is guessed to be TOML, so a TOML fix is probably irrelevant here.
      !(formatFix && this.format === 'TOML') && fix,
      this.guessed && 'the format was guessed from the text, as there is no known extension',
      /^\s*(```|~~~)/.test(this.text) && 'it starts with a Markdown fence, so remove those lines',
      this.legacy && 'its encoding is not UTF-8 (Shift JIS, say), which may be the cause',
      // Text that was copied from a web page or a word processor can have look-alike characters.
      /[\xa0\u200b\u2018\u2019\u201c\u201d]/.test(line) &&
        'the line has a no-break space or a curly quote, which may be the cause',
    ];
    const text = `cannot read ${this.format}: ${cause}`;
    return toError({ code: 'syntax_error', text, place, fix: hints.filter(Boolean).join('; ') });
  }

  repeatedKey(offset: number): ConfigError {
    return this.error(offset, 'a repeated key', 'keep one of the duplicates');
  }

  limitError(offset: number | undefined, limit: string): ConfigError {
    const text = `the ${this.format} input ${limit}`;
    const place = offset === undefined ? this.origin : this.placeAt(offset);
    return toError({ code: 'limit_exceeded', text, place });
  }

  checkDepth(offset: number, depth: number, maxDepth = MAX_DEPTH): void {
    if (depth > maxDepth) throw this.limitError(offset, TOO_DEEP);
  }

  /** Throws unless the heap has room for roughly this many more bytes. */
  reserve(bytes: number): void {
    if (!this.#heap.hasRoom(bytes)) throw this.limitError(undefined, NO_ROOM);
  }

  /**
   * Counts one more use of a value through an alias or a variable, and returns the value. Throws if
   * a small input would expand into too much data.
   */
  repeat<Value>(offset: number, value: Value): Value {
    const exceeded = this.#repeatBudget.spend(value);
    if (exceeded) throw this.limitError(offset, exceeded);
    return value;
  }
}

/**
 * The offset of each line. A typed array is stored outside the heap, so any number of lines fits.
 */
function lineStarts(text: string): Uint32Array {
  const starts = new Uint32Array(text.length + 1);
  let count = 1;
  for (let at = 0; (at = text.indexOf('\n', at) + 1);) starts[count++] = at;
  return starts.slice(0, count);
}
