/* Reads text with `${…}` in it. */
import { MAX_DEPTH } from '../data/limits';
import { Template } from '../data/value';
import { Cursor } from '../formats/cursor';
import { Unresolved } from './tasks';

export type Part = string | Placeholder;

export interface Placeholder {
  /** A variable, a setting's path, or a source. */
  name: string;
  /** `:` after a source; else `-`, `:-`, `?`, `:?` or nothing. */
  operator: string;
  /** What follows the operator, as parts and as it was written. */
  rest: Part[];
  written: string;
}

/** The text of a value in which something may have to be expanded. */
export function templateIn(value: unknown): string | undefined {
  const text = value instanceof Template ? value.text : value;
  return typeof text === 'string' && text.includes('${') ? text : undefined;
}

/** `isSource` settles whether `${A-b:c}` asks the source `A-b`, or the variable `A`. */
export function parseTemplate(text: string, isSource: (name: string) => boolean): Part[] {
  const cursor = new Cursor(text);

  function parts(depth: number): Part[] {
    if (depth > MAX_DEPTH) throw malformed('is nested too deeply');
    const found: Part[] = [];
    let literal = '';
    // Braces pair up inside a placeholder, so that its text may be JSON.
    for (let braces = 0; ;) {
      const token = cursor.match(/\$\$?\{|[^${}]+|[^]/y)?.[0];
      if (token === undefined && depth > 0) throw malformed('is never closed');
      if (token === undefined || (token === '}' && depth > 0 && braces-- === 0)) break;
      if (token === '${') {
        if (literal) found.push(literal);
        literal = '';
        found.push(placeholder(depth));
      } else {
        if (token.endsWith('{')) braces++;
        literal += token === '$${' ? '${' : token;
      }
    }
    return literal ? [...found, literal] : found;
  }

  function placeholder(depth: number): Placeholder {
    const { at } = cursor;
    let head = cursor.match(/([\w.-]+)(:)(?![-?}])/y);
    if (!head || (!isSource(head[1]!) && head[1]!.includes('-') && /^[^-]*[A-Z]/.test(head[1]!))) {
      cursor.at = at;
      head = cursor.match(/(\/[^:{}]*(?![^:}])|[A-Za-z_]\w*)(:?[-?]|(?=\}|$))/y);
    }
    if (!head) throw malformed('is none of ${NAME}, ${NAME:-text}, ${/path} and ${source:ref}');
    const start = cursor.at;
    const rest = parts(depth + 1);
    return { name: head[1]!, operator: head[2]!, rest, written: text.slice(start, cursor.at - 1) };
  }

  return parts(0);
}

function malformed(how: string): Unresolved {
  return new Unresolved({
    code: 'invalid_interpolation',
    text: `a \${ ${how}`,
    fix: 'for the text itself, write $${',
  });
}
