import { ExpressionParser } from './expressions';
import type { Scanner } from './scanner';
import type { ConstantLine, Program } from './syntax';
import { unexpected } from './unsupported';

const PRAGMA = /(?:use|no|package)\s+([\w:.]+)/y;
const CONSTANT = /use\s+constant(?![\w:])(?=\s*(\w+)?)/y;
const CHANGES_ARITHMETIC = /^(integer|big(int|num|rat|float))$/;
const ASSIGNMENT = /(?:(?:my|our)\s*)?([$@%][A-Za-z_][\w:]*)\s*=(?![=>~])/y;

/** Parses the whole text before anything is evaluated, so a syntax error calls no `param`. */
export function readProgram(scanner: Scanner): Program {
  const parser = new ExpressionParser(scanner);
  const { constants, statements }: Program = { constants: [], statements: [] };
  while (scanner.peek() !== '') {
    if (scanner.take(';') || readConstants(scanner, constants) || skipPragma(scanner)) continue;
    const returns = scanner.token(/return\b(?!\s*=>)/y) !== null;
    const target = scanner.token(ASSIGNMENT)?.[1];
    statements.push({ returns, target, value: parser.expression() });
    if (scanner.peek() !== '' && !scanner.take(';')) throw unexpected(scanner, "';'");
  }
  return { constants, statements };
}

/** Reads a `use constant` line. If that fails, rewinds so that the line is skipped as a pragma. */
function readConstants(scanner: Scanner, constants: ConstantLine[]): boolean {
  const { at } = scanner;
  const match = scanner.match(CONSTANT);
  if (!match) return false;
  try {
    constants.push({ items: new ExpressionParser(scanner).items(';') });
    return true;
  } catch (error) {
    constants.push({ name: match[1] ?? '', error });
    scanner.at = at;
    return false;
  }
}

function skipPragma(scanner: Scanner): boolean {
  const { at } = scanner;
  const name = scanner.match(PRAGMA)?.[1];
  if (name === undefined) return false;
  if (CHANGES_ARITHMETIC.test(name))
    throw scanner.unsupported('a pragma that changes arithmetic', at);
  // Outside brackets, a pragma must end on its own line. Otherwise a missing `;` would make the
  // pragma swallow the data.
  for (let depth = 0; ;) {
    scanner.match(/[^;'"#\n()[\]{}]*/y);
    const char = depth > 0 ? scanner.peek() : scanner.text.charAt(scanner.at);
    if (char === ';' && depth === 0) return true;
    if (['', '\n', '#'].includes(char)) throw scanner.document.error(scanner.at, "expected ';'");
    if (char === "'" || char === '"') scanner.delimited();
    else {
      depth += Number('([{'.includes(char)) - Number(')]}'.includes(char));
      scanner.at++;
    }
  }
}
