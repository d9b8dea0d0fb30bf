import { Cursor } from '../cursor';
import type { Quoted, Scanner } from './scanner';
import { constant, variableName, type CaseEscape, type Expression, type Step } from './syntax';

const PLAIN = /[^\\$@]+|@(?![\w${]|::)/y;
const CASE_ESCAPE = /\\([ULQEul])/y;
const CODE_ESCAPE =
  /\\(?:(?:x\{|N\{U\+)\s*([\da-fA-F]+)\s*\}|x(?!\{)([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})|c([ -~]))/y;
const LETTER_ESCAPE = /\\([^0-7xNocF])/y;
const LETTERS: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  f: '\f',
  b: '\b',
  a: '\x07',
  e: '\x1b',
};
const BRACED_VARIABLE = /\$\{\s*([A-Za-z_]\w*)\s*\}/y;
const VARIABLE = /\$([A-Za-z_]\w*)(?!\w|::|'[A-Za-z_])/y;
const STEP_START = /(?:->)?([{[])/y;
const KEY =
  /\s*(?:\$([A-Za-z_]\w*)|(-?[A-Za-z_]\w*|0|-?[1-9]\d{0,14})|'([^'\\]*)'|\\?"([^"\\$@]*)\\?")\s*\}/y;
const INDEX = /(?:\$([A-Za-z_]\w*)|(0|-?[1-9]\d*))\]/y;

/** Reads the escapes and scalar variables of a double-quoted string. */
export function interpolate(quoted: Quoted, scanner: Scanner): Expression {
  return new Interpolation(quoted, scanner).read();
}

class Interpolation extends Cursor {
  readonly #start: number;
  readonly #scanner: Scanner;

  constructor(quoted: Quoted, scanner: Scanner) {
    super(quoted.body);
    this.#start = quoted.at;
    this.#scanner = scanner;
  }

  read(): Expression {
    const parts: (Expression | CaseEscape)[] = [];
    while (this.at < this.text.length) parts.push(this.match(CASE_ESCAPE)?.[1] ?? this.#part());
    return { kind: 'text', at: this.#start, parts };
  }

  /** The cursor's offset in the whole file. */
  get #offset(): number {
    return this.#start + this.at;
  }

  #part(): Expression {
    const at = this.#offset;
    this.#scanner.document.reserve(200);
    const text = this.match(PLAIN)?.[0];
    if (text !== undefined) return constant(at, text);
    const char = this.text[this.at];
    if (char === '\\') return constant(at, this.#escape());
    if (char === '$') return this.#variable();
    throw this.#scanner.unsupported(
      'an array inside a string',
      at,
      'write \\@, or use single quotes',
    );
  }

  #escape(): string {
    const at = this.#offset;
    const letter = this.match(LETTER_ESCAPE)?.[1];
    if (letter !== undefined) return LETTERS[letter] ?? letter;
    const [found, wide, narrow, wideOctal, narrowOctal, control] = this.match(CODE_ESCAPE) ?? [];
    if (control) return String.fromCharCode(control.toUpperCase().charCodeAt(0) ^ 64);
    const octal = wideOctal ?? narrowOctal;
    const code = octal ? parseInt(octal, 8) : parseInt(`0${wide ?? narrow}`, 16);
    if (!found || code > 0x10ffff)
      throw this.#scanner.unsupported('this escape', at, 'use single quotes to keep backslashes');
    return String.fromCodePoint(code);
  }

  #variable(): Expression {
    const at = this.#offset;
    const braced = this.match(BRACED_VARIABLE)?.[1];
    if (braced) return { kind: 'variable', at, name: `$${braced}`, steps: [] };
    const name = this.match(VARIABLE)?.[1];
    if (!name)
      throw this.#scanner.unsupported(
        'a special or package variable',
        at,
        'write \\$, or use single quotes',
      );
    const next = this.text[this.at];
    const steps: Step[] = [];
    for (let start; (start = this.match(STEP_START));)
      steps.push(this.#step(start[1] as Step['bracket']));
    return { kind: 'variable', at, name: variableName(name, next), steps };
  }

  #step(bracket: Step['bracket']): Step {
    const at = this.#offset;
    const [found, name, ...spellings] = this.match(bracket === '{' ? KEY : INDEX) ?? [];
    if (!found)
      throw this.#scanner.unsupported(
        'an expression inside a string',
        at,
        "join the parts with '.'",
      );
    const key: Expression = name
      ? { kind: 'variable', at, name: `$${name}`, steps: [] }
      : constant(at, spellings.join(''));
    return { at, bracket, key };
  }
}
