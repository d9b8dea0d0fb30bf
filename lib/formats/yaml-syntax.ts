import { Composer, Lexer, Parser, type CST, type ErrorCode, type ParsedNode } from 'yaml';
import { MAX_DEPTH } from '../data/limits';
import type { Document, Surroundings } from './document';

const QUOTE_IT = 'put the value in quotes';
const USE_A_REFERENCE = 'to fetch a value, write a reference such as { source: env, ref: NAME }';
/** As in `!ENV NAME`, with which other loaders fetch a value. A tag alone is more likely text. */
const TAG_WITH_VALUE = /![^!\s]+ +[^\s#,\]}]/y;

/** Our cause and fix for each of the package's errors, whose own messages quote the source. */
const ERRORS: Partial<Record<ErrorCode, [cause: string, fix?: string]>> = {
  ALIAS_PROPS: ['an alias with a tag or an anchor'],
  BAD_ALIAS: ['an anchor or alias with no proper name', QUOTE_IT],
  BAD_DIRECTIVE: ['a % directive that is not understood'],
  BAD_DQ_ESCAPE: ['a bad escape in double quotes', 'use single quotes to keep backslashes'],
  BAD_INDENT: ['wrong indentation, or a bracket that is never closed'],
  BAD_SCALAR_START: ['a value that starts with a reserved character', QUOTE_IT],
  BLOCK_AS_IMPLICIT_KEY: ["a second ': ' in a value", `${QUOTE_IT}, or check the indentation`],
  BLOCK_IN_FLOW: ['a block value inside brackets', 'check for a missing comma or bracket'],
  KEY_OVER_1024_CHARS: ['a key of more than 1024 characters'],
  MISSING_CHAR: ['a missing quote, bracket, comma, colon or space'],
  MULTILINE_IMPLICIT_KEY: ['a key that spans lines', "check for a missing ': '"],
  NON_STRING_KEY: ['a key that is not plain text', 'put it in quotes'],
  TAB_AS_INDENT: ['a tab in the indentation', 'use spaces'],
  TAG_RESOLVE_FAILED: ['a tag that is unknown or does not fit', `if it is text, ${QUOTE_IT}`],
};

/** What the tokens take on the heap, and again what the composer makes of them. */
const BYTES_PER_LEXEME = 100;

/** What the lexer gives before a scalar's text, which may be blank. */
const BEFORE_SCALAR: typeof CST.SCALAR = '\x1f';

/** So many idle lines are left to the package, which is then past all that they could bear on. */
const LONG_RUN = 100;
const IDLE_LINE = / *(?:#[^\n]*)?\n+/y;

type Position = number | number[] | { offset: number };

/** Runs the `yaml` package, and gives the syntax tree of each document. */
export function composeYaml(document: Document, { warn }: Surroundings): ParsedNode[] {
  let first: Error | undefined;
  const onError = (position: Position, code: ErrorCode, _?: string, warning?: boolean): void => {
    const offset = offsetOf(position);
    // Whether an alias stands for text shows only once it is followed.
    if (code === 'NON_STRING_KEY' && document.text[offset] === '*') return;
    const [cause, usualFix] = ERRORS[code] ?? [
      'an unexpected character',
      `if it is text, ${QUOTE_IT}`,
    ];
    TAG_WITH_VALUE.lastIndex = offset;
    const fix =
      code === 'TAG_RESOLVE_FAILED' && TAG_WITH_VALUE.test(document.text)
        ? USE_A_REFERENCE
        : usualFix;
    // The composer catches what its children throw, and reports it again as its own fault.
    if (!warning) throw (first ??= document.error(offset, cause, fix));
    const place = document.placeAt(offset);
    warn({ code: 'doubtful_input', text: `ignored in YAML: ${cause}`, place, fix });
  };
  const composer = new Composer({
    intAsBigInt: true,
    stringKeys: true,
    resolveKnownTags: false,
    // `%YAML 1.1` brings in `!!omap`, `!!pairs` and `!!set` all the same, which are not plain data.
    customTags: (tags) =>
      tags.filter((tag) => typeof tag === 'string' || !tag.collection || tag.default),
    // The package's check is quadratic.
    uniqueKeys: false,
  });
  // Left to itself the composer goes on, and builds an Error for every fault in a broken file.
  Object.assign(composer, { onError });
  const roots: ParsedNode[] = [];
  for (const { errors, contents } of composer.compose(tokens(document))) {
    if (errors[0]) onError(errors[0].pos, errors[0].code);
    if (contents) roots.push(contents);
  }
  return roots;
}

function offsetOf(position: Position): number {
  if (typeof position === 'number') return position;
  return Array.isArray(position) ? position[0]! : position.offset;
}

/** Feeds the parser by hand, to refuse deep nesting before it has filled the heap. */
function* tokens(document: Document): Generator<CST.Token> {
  const parser = new Parser();
  let composing = 0;
  for (const lexeme of lexemes(document.text, parser)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') {
        throw document.error(token.offset, 'an unexpected character', 'check the indentation');
      }
      document.reserve(composing);
      composing = 0;
      yield token;
    }
    document.reserve(BYTES_PER_LEXEME);
    composing += BYTES_PER_LEXEME + textCost(lexeme);
    // Besides the collections, the stack holds the document and the scalar being read.
    document.checkDepth(parser.offset, parser.stack.length, MAX_DEPTH + 2);
  }
  document.reserve(composing);
  yield* parser.end();
}

/** The package builds quoted text by the character and other text by the line, at a cost for each. */
function textCost(lexeme: string): number {
  if (lexeme[0] === '"') return 36 * lexeme.length;
  let cost = 0;
  if (lexeme.length > 1000)
    for (const char of lexeme) cost += char === '\n' ? 120 : char === "'" ? 20 : 0;
  return cost;
}

/** Jumps over long runs of blank and comment lines, which mean nothing but would all be kept. */
function* lexemes(text: string, parser: Parser): Generator<string> {
  const lexer = new Lexer();
  const position = lexer as unknown as { pos: number };
  let lineEnds = 0;
  let previous = '';
  for (const lexeme of lexer.lex(text)) {
    const idle = previous !== BEFORE_SCALAR && /^[ \t\n#]/.test(lexeme);
    lineEnds = idle ? lineEnds + Number(lexeme === '\n') : 0;
    previous = lexeme;
    yield lexeme;
    if (lexeme !== '\n' || lineEnds < LONG_RUN) continue;
    // The lexer has yet to move past the line end that it has given.
    const start = position.pos + 1;
    let end = start;
    for (IDLE_LINE.lastIndex = start; IDLE_LINE.test(text);) end = IDLE_LINE.lastIndex;
    position.pos += end - start;
    parser.offset += end - start;
  }
}
