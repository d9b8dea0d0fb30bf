import { hostDirectory, hostVariables } from '../data/host';
import type { OutsideText } from '../data/value';
import type { Format } from '../formats/formats';
import type { Issue } from '../issues/issue';
import { absolute, fileName, type Files, type FileUrl } from './files';
import type { Reader } from './input';
import { toList } from './options';
import type { Parts } from './parts';
import { readDotenvs, valueIn, type VariableSet } from './variables';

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

export interface OpenReader extends Reader {
  /** Highest priority first. */
  variables: VariableSet[];
  /** The names that have been looked for. */
  asked: Set<string>;
  /** A variable from the first set that has it. */
  lookUp(name: string): OutsideText | undefined;
}

/** Fixes the directory now, so that a reload after `chdir` reads the same files. */
export function directoryOf({ cwd }: ReadOptions): string {
  return cwd === undefined ? hostDirectory() : absolute(hostDirectory(), fileName(cwd));
}

export function openReader(
  parts: Parts,
  { env = hostVariables(), param, formats }: ReadOptions,
  files: Files,
  dotenv?: string | FileUrl | readonly (string | FileUrl)[],
): OpenReader {
  const variables = [
    { values: env },
    ...(dotenv === undefined ? [] : readDotenvs(toList(dotenv), files)),
  ];
  const asked = new Set<string>();
  const lookUp = (name: string): OutsideText | undefined => {
    asked.add(name);
    return variables.map((set) => valueIn(set, name)).find(Boolean);
  };
  return {
    parts,
    formats,
    files,
    param,
    variables,
    asked,
    lookUp,
    variable: (name) => lookUp(name)?.text,
    absolute: (name) => files.absolute(name),
    warn: (problem) => files.report.add(problem),
  };
}
