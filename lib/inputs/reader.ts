import { hostDirectory } from '../data/host';
import type { Format } from '../formats/formats';
import type { Issue } from '../issues/issue';
import { absolute, fileName, type Files, type FileUrl } from './files';
import type { Reader } from './input';
import type { Parts } from './parts';

/** The options that say how inputs are read. */
export interface ReadOptions {
  /**
   * The directory that relative file names are resolved against. The default is the working
   * directory.
   */
  cwd?: string | FileUrl | undefined;
  /** The environment variables to use instead of `process.env`. */
  env?: object | undefined;
  /**
   * The values of calls such as `name()` in a Perl file. A value that is a function is called with
   * the call's arguments.
   */
  param?: Readonly<Record<string, unknown>> | undefined;
  /** Additional file formats. Your own formats take precedence over the built-in ones. */
  formats?: readonly Format[] | undefined;
  /** Receives each warning. By default, the warning's message is passed to `console.warn`. */
  on_warning?: ((issue: Issue) => void) | undefined;
}

/** Resolves the directory once, so that a reload after `process.chdir` reads the same files. */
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
