/* Parses text with `${…}` in it. */
import { MAX_DEPTH } from '../data/limits';
import { Template } from '../data/value';
import { Cursor } from '../formats/cursor';
import { Unresolved } from './tasks';

export type Segment = string | Placeholder;

export interface Placeholder {
  /** A variable, a setting's path, or a source. */
  name: string;
  /** What a source is asked for. */
  ref?: readonly Segment[];
  /** `-`, `?` or `+`, with or without `:` before it; or nothing. */
  operator: string;
  /** What follows the operator, as segments and as it was written. */
  operand: readonly Segment[];
  written: string;
  /** Whether it is a `$NAME`, with no braces. */
  isBare?: boolean;
}

/** What the parser needs to know to decide between two readings of a placeholder. */
export interface Names {
  /** Whether `$NAME` is a variable and `$$` is a `$`, as under `interpolate: 'shell'`. */
  readonly isShell: boolean;
  /** Whether `${A-b:c}` asks the source `A-b`, or the variable `A`. */
  isSource(name: string): boolean;
  /** Whether `${env:A-b}` is that one variable, or has a fallback. */
  isWholeRef(ref: string): boolean;
  /**
   * Whether an operator such as `:-` ends a ref of this source. A source that is a function gets
   * the operator as part of its ref.
   */
  takesOperators(source: string): boolean;
}

export const ESCAPE_IT = 'for the text itself, write $${';

const TEXT = /\$\$?\{|[^${}]+|[^]/y;
const NAME_TEXT = /\$\$?\{|[^${}:?+-]+|[^]/y;
const SHELL_TOKEN = /\$(\$|[A-Za-z_]\w*)/y;
const OPERATOR = /:?[-?+]/y;
const NO_SEGMENTS: readonly Segment[] = [];

/** The text of a value, if it may have something to expand. */
export function templateIn(value: unknown, isShell = false): string | undefined {
  const text = value instanceof Template ? value.text : value;
  if (typeof text !== 'string') return undefined;
  return (isShell ? /\$[${A-Za-z_]/.test(text) : text.includes('${')) ? text : undefined;
}

/**
 * The placeholder, if the text has nothing else but whitespace, such as a YAML block's line end.
 */
export function lonePlaceholder(segments: readonly Segment[]): Placeholder | undefined {
  if (segments.length > 3) return undefined;
  const [only, more] = segments.filter((segment) => typeof segment === 'object' || segment.trim());
  return typeof only === 'object' && !more ? only : undefined;
}

export function parseTemplate(text: string, names: Names): readonly Segment[] {
  const cursor = new Cursor(text);
  const sees = (pattern: RegExp): boolean => ((pattern.lastIndex = cursor.at), pattern.test(text));

  /** Reads up to the brace that closes a placeholder. Within a ref, it also stops at `end`. */
  function segments(depth: number, end?: RegExp): readonly Segment[] {
    if (depth > MAX_DEPTH) throw malformed('is nested too deeply');
    const found: Segment[] = [];
    let literal = '';
    const add = (segment: Placeholder): void => {
      if (literal) found.push(literal);
      literal = '';
      found.push(segment);
    };
    // Braces pair up inside a placeholder, so that its text may be JSON.
    for (let braces = 0; depth === 0 || braces > 0 || text[cursor.at] !== '}';) {
      if (end && sees(end)) break;
      const name = names.isShell && cursor.match(SHELL_TOKEN)?.[1];
      if (name === '$') literal += name;
      else if (name) add({ name, operator: '', operand: NO_SEGMENTS, written: '', isBare: true });
      if (name) continue;
      const token = cursor.match(end ? NAME_TEXT : TEXT)?.[0];
      if (token === undefined && depth > 0) throw malformed('is never closed');
      if (token === undefined) break;
      if (token === '${') add(placeholder(depth + 1));
      else {
        braces += token.endsWith('{') ? 1 : token === '}' ? -1 : 0;
        literal += token === '$${' ? '${' : token;
      }
    }
    if (literal) found.push(literal);
    // The copy saves memory, since a list that has grown by `push` has spare capacity.
    return found.length > 0 ? found.slice() : NO_SEGMENTS;
  }

  function placeholder(depth: number): Placeholder {
    const source = sourceName();
    const name = source ?? cursor.match(/\/[^:{}]*(?![^:}])|[A-Za-z_]\w*/y)?.[0];
    const ref = source === undefined ? undefined : segments(depth, endOfRef(source));
    const operator = cursor.match(OPERATOR)?.[0] ?? '';
    if (name === undefined || (!operator && !sees(/\}|$/y)))
      throw malformed('is none of ${NAME}, ${NAME:-text}, ${/path} and ${source:ref}');
    const start = cursor.at;
    const operand = segments(depth);
    return { name, ref, operator, operand, written: text.slice(start, cursor.at++) };
  }

  function sourceName(): string | undefined {
    const { at } = cursor;
    const [, name, plus] = cursor.match(/([\w.-]+):(?![-?}])(?=(\+?))/y) ?? [];
    // `${A:+b}` and `${HOST-a:b}` are variables with an operator, unless a source has that name.
    if (name && (names.isSource(name) || !(plus || /^[^-]*[A-Z][^-]*-/.test(name)))) return name;
    cursor.at = at;
    return undefined;
  }

  function endOfRef(source: string): RegExp | undefined {
    if (source !== 'env') return names.takesOperators(source) ? /:[-?+]/y : undefined;
    const { at } = cursor;
    const ref = cursor.match(/[^}]{0,200}/y)![0];
    cursor.at = at;
    return names.isWholeRef(ref) ? undefined : OPERATOR;
  }

  return segments(0);
}

function malformed(how: string): Unresolved {
  return new Unresolved({ code: 'invalid_interpolation', text: `a \${ ${how}`, fix: ESCAPE_IT });
}
