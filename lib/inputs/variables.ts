import { MAX_INPUT_BYTES } from '../data/limits';
import { own, textOf } from '../data/value';
import { Document } from '../formats/document';
import { parseDotenv } from '../formats/dotenv';
import { fileName, type Files, type FileUrl } from './files';
import { normalize } from './input';

/** The environment, or one dotenv file. */
export interface VariableSet {
  /** The file, if it is one. */
  within?: string;
  get(name: string): string | undefined;
}

export function variableSet(variables: object, within?: string): VariableSet {
  // An edge runtime's `env` also holds numbers, and bindings that are no variables at all.
  return { within, get: (name) => textOf(own(variables as Record<string, unknown>, name)) };
}

/** A missing file has no variables. */
export function readDotenv(file: string | FileUrl, files: Files): VariableSet {
  const name = fileName(file);
  const text = normalize(files.read(name, MAX_INPUT_BYTES) ?? '');
  return variableSet(parseDotenv(new Document(text, { kind: 'file', name }, 'dotenv')), name);
}
