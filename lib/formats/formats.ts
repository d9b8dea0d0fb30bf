import { plain } from '../data/value';
import { EXTENSIONS, type FormatName } from './detect';
import { Document, type Parse } from './document';

/** A file format, for the `formats` option. */
export interface Format {
  /** The endings of the format's file names, such as `['.ini']`. They are case-insensitive. */
  readonly extensions: readonly string[];
  /**
   * Parses a file's text. The message of an error that it throws is not shown, because it may quote
   * a secret.
   */
  readonly parse: (text: string) => unknown;
}

/**
 * The internal form of a format. It reads a `Document`, so that built-in formats can record lines
 * and keep the text of scalars.
 */
export interface Syntax {
  name: string;
  read: Parse;
}

export function builtInFormat(name: FormatName, read: Parse): Format {
  const parse = (text: string): unknown =>
    plain(
      read(new Document(text, { kind: 'text' }, name), { variable: () => undefined, warn() {} }),
    );
  return { extensions: EXTENSIONS[name], parse: Object.assign(parse, { syntax: { name, read } }) };
}

/**
 * The syntax of a built-in format, or `undefined` for a user's own. It is stored on `parse`, so
 * that `{ extensions: ['.conf'], parse: yaml.parse }` keeps it.
 */
export function syntaxOf({ parse }: Format): Syntax | undefined {
  return (parse as { syntax?: Syntax }).syntax;
}
