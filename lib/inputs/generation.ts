/*
 * Kubernetes updates a mounted volume by writing a new folder, a generation, and then pointing the
 * link `..data` at it. Each file of the volume is a link into `..data`. Other tools swap a link to the
 * whole folder.
 */
import { builtin } from '../data/host';
import { MAX_REFERENCE_BYTES } from '../data/limits';
import { toError } from '../issues/wording';
import { FOLDER, readContent, type Snapshot } from './content';

const MOST_TRIES = 100;

export function hasDataLink(folder: string): boolean {
  return isLink(`${folder}/..data`);
}

/** The listing and the files of one generation, if the folder is one that can be swapped. */
export function readGeneration(folder: string): Snapshot | undefined {
  const link = hasDataLink(folder) ? `${folder}/..data` : folder;
  if (!isLink(link)) return undefined;
  const targetOf = (): string | undefined =>
    orNothing(() => builtin('node:fs')!.realpathSync(link));
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const generation = targetOf();
    const contents = generation ? readFiles(folder, generation) : undefined;
    // The old generation is deleted after a swap, so some of its files may have been missed.
    if (targetOf() === generation) return contents;
  }
  throw toError({
    code: 'unreadable_file',
    text: `${folder} is swapped faster than it can be read`,
  });
}

/** A file that cannot be read is left out. That is an error only if a setting asks for the file. */
function readFiles(folder: string, generation: string): Snapshot {
  const contents: Snapshot = new Map();
  const listing = orNothing(() => readContent(folder + FOLDER, 0));
  if (listing) contents.set(folder + FOLDER, listing);
  for (const name of listing?.text.split('/') ?? []) {
    const path = `${generation}/${name}`;
    // Reading a pipe would consume its data.
    const isFile = orNothing(() => builtin('node:fs')!.statSync(path).isFile());
    const content = isFile && orNothing(() => readContent(path, MAX_REFERENCE_BYTES));
    if (content) contents.set(builtin('node:path')!.join(folder, name), content);
  }
  return contents;
}

function isLink(path: string): boolean {
  const stats = orNothing(() => builtin('node:fs')?.lstatSync(path, { throwIfNoEntry: false }));
  return stats?.isSymbolicLink() === true;
}

function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
