import { hostDirectory } from '../data/host';
import type { Format } from '../formats/formats';
import type { Issue } from '../issues/issue';
import { absolute, fileName, type Files, type FileUrl } from './files';
import type { Reader } from './input';
import type { Parts } from './parts';

/** The options that say how inputs are read. */
export interface ReadOptions {
  /** What relative file names resolve against. By default, the working directory. */
  cwd?: string | FileUrl | undefined;
  /** Stands in for `process.env` everywhere. */
  env?: object | undefined;
  /** What a Perl file's `name()` gives. A function is called with the arguments. */
  param?: Readonly<Record<string, unknown>> | undefined;
  /** More kinds of file to read. Your own go before the built-in ones. */
  formats?: readonly Format[] | undefined;
  /** Receives each warning. By default its message goes to `console.warn`. */
  on_warning?: ((issue: Issue) => void) | undefined;
}

/** Fixes the directory now, so that a reload after `chdir` reads the same files. */
export function directoryOf({ cwd }: ReadOptions): string {
  return cwd === undefined ? hostDirectory() : absolute(hostDirectory(), fileName(cwd));
}

export function openReader(
  parts: Parts,
  { param, formats }: Pick<ReadOptions, 'param' | 'formats'>,
  files: Files,
  variable: Reader['variable'],
): Reader {
  return {
    parts,
    formats,
    files,
    param,
    variable,
    absolute: (name) => files.absolute(name),
    warn: (problem) => files.report.add(problem),
  };
}
