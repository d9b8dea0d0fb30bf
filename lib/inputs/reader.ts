import type { Report } from '../issues/report';
import { fileName, Files, type FileUrl } from './files';
import { hostDirectory, hostVariables } from './host';
import type { Reader } from './input';
import { lookUp, readDotenvs, type VariableSet } from './variables';

/** The options that say how inputs are read. */
export interface ReadOptions {
  /** What relative file names resolve against. By default, the working directory. */
  cwd?: string | FileUrl;
  /** Stands in for `process.env` everywhere. */
  env?: object;
  /** What a Perl file's `name()` gives. A function is called with the arguments. */
  param?: Readonly<Record<string, unknown>>;
}

export interface OpenReader extends Reader {
  /** Highest priority first. */
  variables: VariableSet[];
}

/** Fixes the directory now, so that a reload after `chdir` reads the same files. */
export function directoryOf({ cwd }: ReadOptions): string {
  return cwd === undefined ? hostDirectory() : new Files(hostDirectory()).absolute(fileName(cwd));
}

export function openReader(
  { env = hostVariables(), param }: ReadOptions,
  files: Files,
  report: Report,
  dotenv: readonly (string | FileUrl)[] = [],
): OpenReader {
  const variables = [
    { values: env },
    ...(dotenv.length > 0 ? readDotenvs(dotenv, files, report) : []),
  ];
  return {
    files,
    param,
    variables,
    variable: (name) => lookUp(variables, name),
    warn: (problem) => report.add(problem),
  };
}
