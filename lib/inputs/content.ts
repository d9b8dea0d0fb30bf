/* The text of a file, or the listing of a folder. */
import { builtin } from '../data/host';
import { toError } from '../issues/wording';
import { readBytes } from './bytes';
import { decode, type Content } from './decode';

/** File contents by absolute path. A file that was looked for but not found is `undefined`. */
export type Snapshot = Map<string, Content | undefined>;

/**
 * The suffix that marks a folder's path in a snapshot. A folder's content is the names of its
 * files, joined by `/`.
 */
export const FOLDER = '/.';

export function readContent(path: string, limit: number, name = path): Content | undefined {
  if (path.endsWith(FOLDER)) return readFolder(path, name);
  const bytes = readBytes(path, limit, name);
  return bytes && decode(bytes, { kind: 'file', name });
}

/** Lists the files of a folder, except hidden ones such as the `..data` that Kubernetes creates. */
function readFolder(path: string, name: string): Content | undefined {
  const fs = builtin('node:fs');
  const isFile = (entry: string): boolean =>
    entry[0] !== '.' &&
    fs!.statSync(`${path}/${entry}`, { throwIfNoEntry: false })?.isDirectory() === false;
  try {
    return fs && { text: fs.readdirSync(path).filter(isFile).sort().join('/') };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    const text = `${name} cannot be read as a folder: ${code}`;
    throw toError({ code: 'unreadable_file', text });
  }
}

/** The files one level down, as in `db/password`. They are never read, but may have been meant to be. */
export function filesInSubfolders(path: string, files: readonly string[]): string[] {
  const list = (folder: string): string[] => {
    try {
      return builtin('node:fs')!
        .readdirSync(folder)
        .filter((name) => name[0] !== '.');
    } catch {
      return [];
    }
  };
  const isFile = new Set(files);
  const folders = list(path).filter((name) => !isFile.has(name));
  return folders.flatMap((folder) => list(`${path}/${folder}`).map((name) => `${folder}/${name}`));
}
