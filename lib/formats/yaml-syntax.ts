import { Composer, Lexer, Parser, type CST, type ErrorCode, type ParsedNode } from 'yaml';
import { MAX_DEPTH } from '../data/limits';
import type { Document, Surroundings } from './document';

const QUOTE_IT = 'put the value in quotes';
const USE_A_REFERENCE = 'to fetch a value, write a reference such as { source: env, ref: NAME }';
/**
 * A tag with a value, such as the `!ENV NAME` that other loaders use to fetch a value. A tag with
 * no value is more likely text that starts with `!`.
 */
const TAG_WITH_VALUE = /![^!\s]+ +[^\s#,\]}]/y;

/** A cause and a fix for each error of the `yaml` package, whose own messages quote the input. */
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

/** The heap that one lexeme takes as a token. The composer then needs the same amount again. */
const BYTES_PER_LEXEME = 100;

/** The marker that the lexer emits before a scalar's text, which may itself be whitespace. */
const BEFORE_SCALAR: typeof CST.SCALAR = '\x1f';

/**
 * How many blank or comment lines in a row the parser sees before the rest are skipped. By then,
 * further such lines cannot affect the result.
 */
const MAX_BLANK_LINES = 100;
const BLANK_OR_COMMENT_LINE = / *(?:#[^\n]*)?\n+/y;

type Position = number | number[] | { offset: number };

/** Runs the `yaml` package, and returns the syntax tree of each YAML document in the text. */
export function composeYaml(document: Document, { warn }: Surroundings): ParsedNode[] {
  let firstError: Error | undefined;
  const onError = (position: Position, code: ErrorCode, _?: string, warning?: boolean): void => {
    const offset = offsetOf(position);
    // An alias as a key may point to text. That is checked later, when the alias is resolved.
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
    // The composer catches this error and reports it again under another code, so keep the first.
    if (!warning) throw (firstError ??= document.error(offset, cause, fix));
    const place = document.placeAt(offset);
    warn({ code: 'doubtful_input', text: `ignored in YAML: ${cause}`, place, fix });
  };
  const composer = new Composer({
    intAsBigInt: true,
    stringKeys: true,
    resolveKnownTags: false,
    // `%YAML 1.1` would still enable `!!omap`, `!!pairs` and `!!set`, which are not plain data.
    customTags: (tags) =>
      tags.filter((tag) => typeof tag === 'string' || !tag.collection || tag.default),
    // The package's check for repeated keys takes quadratic time, so `yaml.ts` does that check.
    uniqueKeys: false,
  });
  // By default, the composer continues after an error and builds an Error for every later one.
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

/** Feeds the parser one lexeme at a time, to reject deep nesting before it fills the heap. */
function* tokens(document: Document): Generator<CST.Token> {
  const parser = new Parser();
  let composerBytes = 0;
  for (const lexeme of lexemes(document.text, parser)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') {
        throw document.error(token.offset, 'an unexpected character', 'check the indentation');
      }
      document.reserve(composerBytes);
      composerBytes = 0;
      yield token;
    }
    document.reserve(BYTES_PER_LEXEME);
    composerBytes += BYTES_PER_LEXEME + textCost(lexeme);
    // Besides the collections, the stack holds the document and the scalar being read.
    document.checkDepth(parser.offset, parser.stack.length, MAX_DEPTH + 2);
  }
  document.reserve(composerBytes);
  yield* parser.end();
}

/**
 * Estimates the heap that the package needs for a scalar. It builds double-quoted text one
 * character at a time and other text one line at a time, and each step allocates.
 */
function textCost(lexeme: string): number {
  if (lexeme[0] === '"') return 36 * lexeme.length;
  let cost = 0;
  if (lexeme.length > 1000)
    for (const char of lexeme) cost += char === '\n' ? 120 : char === "'" ? 20 : 0;
  return cost;
}

/**
 * Yields the lexemes, but skips long runs of blank and comment lines, which the parser would store.
 */
function* lexemes(text: string, parser: Parser): Generator<string> {
  const lexer = new Lexer();
  const position = lexer as unknown as { pos: number };
  let lineEnds = 0;
  let previous = '';
  for (const lexeme of lexer.lex(text)) {
    const isBlankOrComment = previous !== BEFORE_SCALAR && /^[ \t\n#]/.test(lexeme);
    lineEnds = isBlankOrComment ? lineEnds + Number(lexeme === '\n') : 0;
    previous = lexeme;
    yield lexeme;
    if (lexeme !== '\n' || lineEnds < MAX_BLANK_LINES) continue;
    // The lexer has not yet moved past the line feed that it has just emitted.
    const start = position.pos + 1;
    let end = start;
    for (BLANK_OR_COMMENT_LINE.lastIndex = start; BLANK_OR_COMMENT_LINE.test(text);)
      end = BLANK_OR_COMMENT_LINE.lastIndex;
    position.pos += end - start;
    parser.offset += end - start;
  }
}
