import type { Document, Surroundings } from '../document';
import { Evaluator } from './evaluate';
import { Numeral } from './scalars';
import { Scanner } from './scanner';
import { readProgram } from './statements';
import type { Statement } from './syntax';

/** Returns the data that Perl would get from the file. The file's code is never executed. */
export function parsePerl(document: Document, surroundings: Surroundings): unknown {
  const { constants, statements } = readProgram(new Scanner(document));
  if (statements.length > 1 && isFinalOne(statements.at(-1)!)) statements.pop();
  const evaluator = new Evaluator(document, surroundings);
  for (const line of constants) evaluator.define(line);
  let value: unknown;
  for (const [index, statement] of statements.entries()) {
    value = evaluator.run(statement);
    if (statement.returns) break;
    if (!statement.target && index < statements.length - 1) {
      throw document.error(
        statement.value.at,
        'a value that nothing uses',
        'only the last statement gives the data',
      );
    }
  }
  return value;
}

/** Whether this is the `1;` with which a Perl file ends so that `require` succeeds. */
function isFinalOne({ target, value }: Statement): boolean {
  return (
    !target &&
    value.kind === 'constant' &&
    value.value instanceof Numeral &&
    value.value.text === '1'
  );
}
