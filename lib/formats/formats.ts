import { plain } from '../data/value';
import { EXTENSIONS, type FormatName } from './detect';
import { Document, type Parse } from './document';

/** A kind of file, for the `formats` option. */
export interface Format {
  /** How its names end, as in `['.ini']`. Case does not count. */
  readonly extensions: readonly string[];
  /** Gives the data for a file's text. What it throws is not shown, as it may quote a secret. */
  readonly parse: (text: string) => unknown;
}

/** How a format is read. Ours are given the `Document`, so they keep lines and typed text. */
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

/** The syntax behind a format of ours. It is on `parse`, so it serves under other extensions too. */
export function syntaxOf({ parse }: Format): Syntax | undefined {
  return (parse as { syntax?: Syntax }).syntax;
}
