import { MAX_INPUT_BYTES } from '../data/limits';
import { own, textOf, type Mapping } from '../data/value';
import { Document } from '../formats/document';
import { parseDotenv } from '../formats/dotenv';
import type { Report } from '../issues/report';
import { fileName, type Files, type FileUrl } from './files';
import { normalize } from './input';

/** The environment, or one dotenv file. */
export interface VariableSet {
  values: object;
  /** The file, if it is one. */
  within?: string;
}

/** The value of a variable in the first set that has it. */
export function lookUp(sets: readonly VariableSet[], name: string): string | undefined {
  // An edge runtime's `env` also holds numbers, and bindings that are no variables at all.
  return sets
    .map(({ values }) => textOf(own(values as Mapping, name)))
    .find((text) => text !== undefined);
}

/** The last file first, since it wins. A missing one has no variables. */
export function readDotenvs(
  given: readonly (string | FileUrl)[],
  files: Files,
  report: Report,
): VariableSet[] {
  const read = (name: string): VariableSet => {
    const text = normalize(files.read(name, MAX_INPUT_BYTES) ?? '');
    return {
      values: parseDotenv(new Document(text, { kind: 'file', name }, 'dotenv')),
      within: name,
    };
  };
  return given.flatMap((file) => report.attempt(() => read(fileName(file))) ?? []).reverse();
}
