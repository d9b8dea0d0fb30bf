/* The sets that variables come from: the environment, dotenv files and secrets folders. */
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
import { filesInSubfolders } from '../inputs/content';
import { toError } from '../issues/wording';

export interface VariableSet {
  /** The file or the folder, if it is one. */
  within?: string;
  /** Whether the set was fetched from a source. */
  isFetched?: true;
  names(): string[];
  /** For a folder, the names of its files, including those in subfolders. */
  files?: readonly string[];
  /** For a folder, the variable that a file gives. */
  nameOf?: (file: string) => string;
  /** For a folder, the files that give a variable. Each is read only if it is asked for. */
  filesFor?(name: string): string[];
  /** The values of exactly this name. If a file has several lines for it, the last comes first. */
  valuesOf(name: string): readonly unknown[];
}

export function environmentSet(env: object): VariableSet {
  return {
    names: () => Object.keys(env),
    valuesOf(name) {
      // An edge runtime's `env` also holds numbers, JSON, and bindings that are no variables at
      // all.
      const value = own(env as Mapping, name);
      const text = textOf(value);
      if (text !== undefined) return [new OutsideText(text)];
      return typeof value === 'number' || isData(value) ? [inert(value)] : [];
    },
  };
}

function isData(value: unknown): boolean {
  if ((!isList(value) && !isMapping(value)) || new Budget().spend(value)) return false;
  return !holds(value, (part) => typeof part === 'function');
}

/** One set for each file. The last file comes first, since it wins. A missing file is empty. */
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

/**
 * One set for each folder. The last folder comes first, since it wins. A file's name may leave out
 * the prefix in `stems`: `db_password` gives `APP_DB_PASSWORD`.
 */
export function folderSets(
  given: readonly (string | FileUrl)[],
  stems: readonly string[],
  files: Files,
): VariableSet[] {
  return given
    .flatMap(
      (folder) => files.report.attempt(() => folderSet(fileName(folder), stems, files)) ?? [],
    )
    .reverse();
}

function folderSet(within: string, stems: readonly string[], files: Files): VariableSet {
  if (!hasFiles()) files.report.add(files.notFound(within));
  // A file's name often has a dash or a dot where a variable's cannot.
  const fold = (name: string): string => name.toUpperCase().replace(/[-.]/g, '_');
  const listed = files.list(within);
  const byName = new Map<string, string[]>();
  for (const file of listed)
    for (const stem of new Set(['', ...stems])) append(byName, fold(stem + file), file);
  const hasStem = (file: string): boolean =>
    stems.some((stem) => fold(file).startsWith(fold(stem)));
  const nameOf = (file: string): string => (hasStem(file) ? '' : (stems[0] ?? '')) + fold(file);
  return {
    within,
    files: [...listed, ...filesInSubfolders(files.absolute(within), listed)],
    nameOf,
    names: () => listed.map(nameOf),
    filesFor: (name) => byName.get(fold(name)) ?? [],
    valuesOf(file) {
      const text = files.readValue(`${within}/${file}`);
      // The file may be in the middle of being written. Do not fall back on a lower layer's value.
      if (!text.trim() && files.filled?.has(files.absolute(`${within}/${file}`)))
        throw toError({ code: 'unreadable_file', text: `${file} is empty now, and had a value` });
      return [new OutsideText(text)];
    },
  };
}
