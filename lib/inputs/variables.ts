import { MAX_INPUT_BYTES } from '../data/limits';
import { OutsideText, own, Template, textOf, type Mapping } from '../data/value';
import { Document } from '../formats/document';
import { parseDotenv } from '../formats/dotenv';
import { fileName, hasFiles, type Files, type FileUrl } from './files';

/** The environment, or one dotenv file. */
export interface VariableSet {
  values: object;
  /** The file, if it is one. */
  within?: string;
  expandable?: ReadonlySet<string>;
}

export function valueIn(
  { values, expandable }: VariableSet,
  name: string,
): OutsideText | undefined {
  // An edge runtime's `env` also holds numbers, and bindings that are no variables at all.
  const text = textOf(own(values as Mapping, name));
  return text === undefined
    ? undefined
    : new (expandable?.has(name) ? Template : OutsideText)(text);
}

export function namesIn(sets: readonly VariableSet[]): string[] {
  return [...new Set(sets.flatMap(({ values }) => Object.keys(values)))];
}

/** The last file first, since it wins. A missing one has no variables. */
export function readDotenvs(given: readonly (string | FileUrl)[], files: Files): VariableSet[] {
  const { report } = files;
  const read = (name: string): VariableSet => {
    if (!hasFiles()) report.add(files.notFound(name));
    const text = files.read(name, MAX_INPUT_BYTES)?.text ?? '';
    const document = new Document(text, { kind: 'file', name }, 'dotenv');
    return { ...parseDotenv(document, (problem) => report.add(problem)), within: name };
  };
  return given.flatMap((file) => report.attempt(() => read(fileName(file))) ?? []).reverse();
}
