import { isList, isMapping, put } from '../data/value';
import type { Document } from './document';
import { LocatingParser } from './toml-located';
import { KEY_PREFIX, NEEDS_1_1 } from './toml-mended';

/** A cause and a fix for the errors of `@iarna/toml`, whose own messages can quote the input. */
const ERRORS: [pattern: RegExp, cause: string, fix?: string][] = [
  [/^Can't (redefine|extend)/, 'a repeated key or table', 'keep one of the duplicates'],
  [/^Unterminated (multi-line )?string/, 'a string with no closing quote'],
  [/^Unterminated/, 'a bracket that is not closed'],
  [/escape|unicode|code point/, 'a bad escape', 'use single quotes to keep backslashes'],
  [/^Control/, 'a control character'],
  [/expected "="|^Key ended|^Empty bare/, "expected a key and '='"],
  [/till end of line/, 'more text after a value or a table name'],
  [/comma/, 'a missing or stray comma, or a bracket that is not closed'],
  [
    /expecting string|boolean|inf|nan|^Key without/,
    'expected a value',
    'put text in quotes; true and false are lower case',
  ],
];

export function parseToml(document: Document): unknown {
  const parser = new LocatingParser(document);
  try {
    // Without a final line feed, the package can stop in the middle of a value with no error.
    parser.parse(`${document.text}\n`);
    return toPlainData(parser.finish(), parser, 1);
  } catch (error) {
    if ((error as Error).name === 'ConfigError') throw error;
    const { message } = error as Error;
    const offset = Math.min(parser.ii, document.text.length);
    const [, cause = 'an unexpected character', fix] =
      ERRORS.find(([pattern]) => pattern.test(message)) ?? [];
    const feature = toml11Feature(message, document.text.slice(offset));
    // For a list that is never closed, point at its opening bracket.
    const start = offset === document.text.length ? parser.state.opened : undefined;
    throw document.error(start ?? offset, cause, feature ? `${feature} ${NEEDS_1_1}` : fix);
  }
}

/** Names the TOML 1.1 feature that caused an error, if any. `textAfter` starts at the error. */
function toml11Feature(message: string, textAfter: string): string | undefined {
  if (message.startsWith('Trailing commas')) return 'a comma before }';
  // With more letters after it, as in "C:\etc", it is more likely a path.
  if (message.includes('escape') && /^(e|x[\da-fA-F]{2})(?![a-z])/.test(textAfter))
    return 'an escape \\e or \\x';
  const closesLater =
    message.startsWith('Unterminated inline') &&
    textAfter.split('}').length > textAfter.split('{').length;
  return closesLater ? 'an inline table over several lines' : undefined;
}

/**
 * Copies the package's tables to plain data without key prefixes, and records the keys' offsets.
 */
function toPlainData(value: unknown, parser: LocatingParser, depth: number): unknown {
  if (!isList(value) && !isMapping(value)) return value;
  const { document } = parser;
  document.checkDepth(0, depth);
  document.reserve(100);
  const offsets = parser.offsets.get(value);
  const copy = isList(value) ? [] : {};
  for (const [name, part] of Object.entries(value)) {
    const key = isList(value) ? Number(name) : name.slice(KEY_PREFIX.length);
    put(copy, key, toPlainData(part, parser, depth + 1));
    document.mark(copy, key, offsets?.get(name));
  }
  return copy;
}
