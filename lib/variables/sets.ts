/* The places that variables come from. */
import { Budget, MAX_INPUT_BYTES } from '../data/limits';
import {
  append,
  holds,
  inert,
  isList,
  isMapping,
  OutsideText,
  own,
  Template,
  textOf,
  type Mapping,
} from '../data/value';
import { Document } from '../formats/document';
import { parseDotenv } from '../formats/dotenv';
import { fileName, hasFiles, type Files, type FileUrl } from '../inputs/files';

export interface VariableSet {
  /** The file, if it is one. */
  within?: string;
  names(): string[];
  /** What it gives for exactly this name. Where several lines of a file do, the last comes first. */
  valuesOf(name: string): readonly unknown[];
}

export function environmentSet(env: object): VariableSet {
  return {
    names: () => Object.keys(env),
    valuesOf(name) {
      // An edge runtime's `env` also holds numbers, JSON, and bindings that are no variables at all.
      const value = own(env as Mapping, name);
      const text = textOf(value);
      return text !== undefined ? [new OutsideText(text)] : isData(value) ? [inert(value)] : [];
    },
  };
}

function isData(value: unknown): boolean {
  if ((!isList(value) && !isMapping(value)) || new Budget().spend(value)) return false;
  return !holds(value, (part) => typeof part === 'function');
}

/** The last file first, since it wins. A missing one has no variables. */
export function dotenvSets(given: readonly (string | FileUrl)[], files: Files): VariableSet[] {
  return given
    .flatMap((file) => files.report.attempt(() => dotenvSet(fileName(file), files)) ?? [])
    .reverse();
}

function dotenvSet(within: string, files: Files): VariableSet {
  const { report } = files;
  if (!hasFiles()) report.add(files.notFound(within));
  const content = files.read(within, MAX_INPUT_BYTES)?.text ?? '';
  const document = new Document(content, { kind: 'file', name: within }, 'dotenv');
  const lines = new Map<string, OutsideText[]>();
  for (const { name, text, expandable } of parseDotenv(document, (doubt) => report.add(doubt)))
    append(lines, name, expandable ? new Template(text, name) : new OutsideText(text));
  return {
    within,
    names: () => [...lines.keys()],
    valuesOf: (name) => lines.get(name)?.toReversed() ?? [],
  };
}
