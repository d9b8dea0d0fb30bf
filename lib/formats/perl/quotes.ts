import { interpolate } from './interpolation';
import { toRegExp } from './regexp';
import type { Scanner } from './scanner';
import { constant, type Expression } from './syntax';

const HEREDOC = /<<(~?)(?:([A-Za-z_]\w*)|[ \t]*(?:"([^"\n]*)"|'([^'\n]*)'))/y;

export const QUOTE_OPERATORS = ['q', 'qq', 'qw', 'qr'];

/** Reads the quoted text that starts here. `operator` is one of `QUOTE_OPERATORS`. */
export function readQuoted(scanner: Scanner, operator: string, at: number): Expression {
  const quoted = scanner.delimited();
  if (operator === 'qq') return interpolate(quoted, scanner);
  // The code below allocates for each character, word or escape, so check the heap first.
  if (operator !== 'q' || quoted.body.includes('\\'))
    scanner.document.reserve(50 * quoted.body.length);
  if (operator === 'qr')
    return constant(at, toRegExp(quoted, scanner.match(/[a-z]*/y)?.[0] ?? '', scanner));
  const escapable = `\\${quoted.delimiters}`;
  const text = quoted.body.replace(/\\(.)/gs, (pair, char: string) =>
    escapable.includes(char) ? char : pair,
  );
  if (operator === 'q') return constant(at, text);
  const words = text.match(/[^ \t\n\f]+/g) ?? [];
  return { kind: 'list', at, items: words.map((word) => constant(at, word)) };
}

export function readHeredoc(scanner: Scanner): Expression | undefined {
  const { at } = scanner;
  const [found, tilde, bare, double, single] = scanner.match(HEREDOC) ?? [];
  if (!found) return undefined;
  const quoted = scanner.heredoc(bare ?? double ?? single ?? '', tilde === '~');
  return single === undefined ? interpolate(quoted, scanner) : constant(at, quoted.body);
}
