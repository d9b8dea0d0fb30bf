import { pathFunction } from './paths';
import { QUOTE_OPERATORS, readHeredoc, readQuoted } from './quotes';
import { BooleanRef, Numeral } from './scalars';
import type { Scanner } from './scanner';
import { constant, variableName, type Expression, type Link, type Step } from './syntax';
import { unexpected, unsupportedWord } from './unsupported';

/** The left-associative operators, from lowest to highest precedence. Comparisons do not chain. */
const LEVELS = [
  { pattern: /(?:\|\||\/\/)(?!=)/y, chains: true },
  { pattern: /&&(?!=)/y, chains: true },
  { pattern: /[=!]=|(?:eq|ne)\b/y, chains: false },
  { pattern: /<=(?!>)|>=|<(?![<=])|>(?!>)/y, chains: false },
  { pattern: /\+(?![+=])|-(?![-=>])|\.(?![.=])/y, chains: true },
  { pattern: /[*%](?![*=])|\/(?![/=])/y, chains: true },
];

const NUMBER =
  /0[xX][\da-fA-F_]+|0[bB][01_]+|0[oO]?[0-7_]+|(?:(?:0|[1-9][\d_]*)(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d[\d_]*)?/y;
const WORD = /[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*(?:::\w+){0,20}/y;
const VERSION_STRING = /v\d+\.\d/y;
const PATH_METHOD = /File::Spec\s*->\s*(?:catfile|catdir|rel2abs)\b/y;
const STARTS_TERM = /(?=[\w$@'"])(?!(?:eq|ne)\b)/y;
const NAME = /[A-Za-z_]\w*(?![\w]|::)/y;
const BARE_KEY = /(-?[A-Za-z_]\w*)\s*(?=\})/y;

/** Reads expressions by recursive descent. Nothing is evaluated here. */
export class ExpressionParser {
  readonly #scanner: Scanner;
  /** Counted separately, because one level of data can use a sign or `?:` as well as a bracket. */
  readonly #depth = { terms: 0, operators: 0 };

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  expression(): Expression {
    const test = this.#chain(0);
    if (!this.#scanner.take('?')) return test;
    const yes = this.#nested(() => this.expression());
    this.#expect(':');
    return {
      kind: 'conditional',
      at: test.at,
      test,
      yes,
      no: this.#nested(() => this.expression()),
    };
  }

  #chain(level: number): Expression {
    if (level === LEVELS.length) return this.#nested(() => this.#unary(), 'terms');
    const { pattern, chains } = LEVELS[level]!;
    const first = this.#chain(level + 1);
    const links: Link[] = [];
    for (let match; (chains || links.length === 0) && (match = this.#scanner.token(pattern));) {
      links.push({ at: match.index, operator: match[0], operand: this.#chain(level + 1) });
    }
    return links.length > 0 ? { kind: 'chain', at: first.at, first, links } : first;
  }

  #unary(): Expression {
    const scanner = this.#scanner;
    const { 0: sign, index: at = 0 } = scanner.token(/!|-(?!-)|\+(?!\+)/y) ?? {};
    if (!sign) return this.#power();
    const operand = this.#nested(() => this.#unary());
    if (sign === '+') return operand;
    return { kind: 'unary', at, operator: sign as '-' | '!', operand };
  }

  /** `**` binds tighter than a sign on its left, and is right-associative. */
  #power(): Expression {
    const first = this.#term();
    const match = this.#scanner.token(/\*\*(?!=)/y);
    if (!match) return first;
    const link = { at: match.index, operator: '**', operand: this.#nested(() => this.#unary()) };
    return { kind: 'chain', at: first.at, first, links: [link] };
  }

  #term(): Expression {
    const of = this.#primary();
    const steps = this.#steps(false);
    return steps.length > 0 ? { kind: 'element', at: of.at, of, steps } : of;
  }

  #primary(): Expression {
    const scanner = this.#scanner;
    const char = scanner.peek();
    const { at } = scanner;
    if (scanner.take('{')) return { kind: 'hash', at, items: this.items('}') };
    if (scanner.take('[')) return { kind: 'array', at, items: this.items(']') };
    if (scanner.take('(')) return { kind: 'list', at, items: this.items(')') };
    if (char === "'" || char === '"') return readQuoted(scanner, char === '"' ? 'qq' : 'q', at);
    if (char === '$') return this.#variable();
    if (char === '@' || char === '%') return this.#spread();
    if (char === '\\') return this.#reference();
    const term = this.#number() ?? this.#word() ?? readHeredoc(scanner);
    if (!term) throw unexpected(scanner, 'a value');
    return term;
  }

  /** Reads a list, including its closing token. */
  items(close: string): Expression[] {
    const items: Expression[] = [];
    while (!this.#scanner.take(close)) {
      items.push(this.expression());
      let separated = false;
      while (this.#scanner.token(/,|=>/y)) separated = true;
      if (!separated && !this.#scanner.sees(close))
        throw unexpected(this.#scanner, `',' or '${close}'`);
    }
    return items;
  }

  /**
   * Reads subscripts. The `->` is optional between two subscripts. With `direct`, the first
   * subscript needs none either, as in `$hash{key}`.
   */
  #steps(direct: boolean): Step[] {
    const scanner = this.#scanner;
    const steps: Step[] = [];
    for (;;) {
      const match = scanner.token(
        direct || steps.length > 0 ? /(?:->\s*)?([{[])/y : /->\s*([{[])/y,
      );
      if (!match) return steps;
      const bracket = match[1] as Step['bracket'];
      const bare = bracket === '{' ? scanner.token(BARE_KEY)?.[1] : undefined;
      steps.push({
        at: match.index,
        bracket,
        key: bare ? constant(match.index, bare) : this.expression(),
      });
      this.#expect(bracket === '{' ? '}' : ']');
    }
  }

  #variable(): Expression {
    const at = this.#scanner.at++;
    const name = variableName(this.#name(at), this.#scanner.peek());
    return { kind: 'variable', at, name, steps: this.#steps(true) };
  }

  #spread(): Expression {
    const scanner = this.#scanner;
    const at = scanner.at++;
    const sigil = scanner.text.charAt(at);
    if (scanner.match(/\{/y)) {
      const of = this.expression();
      this.#expect('}');
      return { kind: 'spread', at, sigil, of };
    }
    const name = (scanner.match(/\$/y) ? '$' : sigil) + this.#name(at);
    return { kind: 'spread', at, sigil, of: { kind: 'variable', at, name, steps: [] } };
  }

  #reference(): Expression {
    const scanner = this.#scanner;
    const at = scanner.at++;
    const digit = scanner.token(/[01](?![\w.])/y)?.[0];
    if (digit) return constant(at, new BooleanRef(digit === '1', digit));
    const sigil = scanner.match(/[@%]/y)?.[0];
    if (sigil) return { kind: 'variable', at, name: sigil + this.#name(at), steps: [] };
    throw scanner.unsupported('a reference to code or to a scalar other than 0 and 1', at);
  }

  #name(at: number): string {
    const name = this.#scanner.match(NAME)?.[0];
    if (!name) throw this.#scanner.unsupported('a special or package variable', at);
    return name;
  }

  #number(): Expression | undefined {
    const scanner = this.#scanner;
    const { at } = scanner;
    const text = scanner.match(NUMBER)?.[0];
    if (!text) return undefined;
    const digits = text.replaceAll('_', '').replace(/^0(?=\d)/, '0o');
    if (scanner.match(/\.?\d/y) || /^0[xbo]$/i.test(digits)) {
      throw scanner.document.error(
        at,
        'a version string or a malformed number',
        'put it in quotes',
      );
    }
    const integer = /^0[xbo]|^\d+$/i.test(digits);
    return constant(at, new Numeral(integer ? BigInt(digits) : Number(digits), text));
  }

  #word(): Expression | undefined {
    const scanner = this.#scanner;
    const { at } = scanner;
    if (scanner.match(VERSION_STRING))
      throw scanner.unsupported('a version string', at, 'put it in quotes');
    const word = scanner.match(PATH_METHOD)?.[0].replace(/\s/g, '') ?? scanner.match(WORD)?.[0];
    if (!word) return undefined;
    const quotes = QUOTE_OPERATORS.includes(word);
    // In `q#text#` the `#` starts no comment.
    if (quotes && scanner.text[scanner.at] === '#') return readQuoted(scanner, word, at);
    if (scanner.sees('=>')) return constant(at, word);
    if (quotes) return readQuoted(scanner, word, at);
    if (word === 'undef') {
      scanner.token(/\(\s*\)/y);
      return constant(at, null);
    }
    const refusal = unsupportedWord(scanner, word, at);
    if (refusal) throw refusal;
    return { kind: 'call', at, name: word, args: this.#arguments(word) };
  }

  /** Reads a call's arguments. Without parentheses, a path function takes the rest of the list. */
  #arguments(name: string): Expression[] | undefined {
    const scanner = this.#scanner;
    if (scanner.take('(')) return this.items(')');
    if (!pathFunction(name) || name.includes('->') || !scanner.token(STARTS_TERM)) return undefined;
    const args = [this.expression()];
    while (scanner.token(/,|=>/y))
      if (!',;)]}'.includes(scanner.peek())) args.push(this.expression());
    return args;
  }

  #expect(token: string): void {
    if (!this.#scanner.take(token)) throw unexpected(this.#scanner, `'${token}'`);
  }

  #nested(read: () => Expression, kind: 'terms' | 'operators' = 'operators'): Expression {
    this.#scanner.document.checkDepth(this.#scanner.at, this.#depth[kind]++);
    const expression = read();
    this.#depth[kind]--;
    return expression;
  }
}
