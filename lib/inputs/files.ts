import { builtin } from '../data/host';
import { MAX_REFERENCE_BYTES } from '../data/limits';
import { tagOf } from '../data/value';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { FOLDER, readContent, type Snapshot } from './content';
import type { Content } from './decode';
import { hasDataLink, readGeneration } from './generation';

/** A `URL`. It is declared here so that the published types need neither DOM nor Node types. */
export interface FileUrl {
  readonly href: string;
  readonly protocol: string;
}

/** Reads files for one load, and records their contents so that `watch` can detect changes. */
export class Files {
  readonly seen: Snapshot = new Map();
  private readonly pinnedFolders = new Set<string>();

  constructor(
    readonly cwd: string,
    readonly report: Report,
    /** Contents to use instead of reading the disk, where a file may be half written or swapped. */
    readonly pinned: Snapshot = new Map(),
    /** On a reload, the files that had a value and may not be empty now. */
    readonly filled?: ReadonlySet<string>,
  ) {}

  absolute(name: string): string {
    return absolute(this.cwd, name);
  }

  exists(name: string): boolean {
    const path = this.absolute(name);
    return Boolean(this.pinned.get(path) ?? builtin('node:fs')?.existsSync(path));
  }

  /** Returns `undefined` if the file does not exist. */
  read(name: string, limit: number): Content | undefined {
    const path = this.absolute(name);
    // Record the path first, so that the file is watched even if reading it throws.
    this.seen.set(path, undefined);
    const folder = absolute(path, '..');
    if (hasDataLink(folder)) this.#pin(folder);
    let content = this.pinned.get(path);
    if (!this.pinned.has(path) || (content && content.text.length > limit))
      content = readContent(path, limit, name);
    this.seen.set(path, content);
    if (content?.legacy === 'doubtful') {
      this.report.add({
        code: 'doubtful_input',
        text: 'the file is not UTF-8, and does not look like the Windows-1252 that it is read as',
        place: { kind: 'file', name },
        fix: 'save it as UTF-8',
      });
    }
    return content;
  }

  /** The names of the files in a folder. A missing folder counts as empty. */
  list(name: string): string[] {
    this.#pin(this.absolute(name));
    const path = this.absolute(name) + FOLDER;
    const content = this.pinned.has(path) ? this.pinned.get(path) : readContent(path, 0, name);
    this.seen.set(path, content);
    return content?.text.split('/').filter(Boolean) ?? [];
  }

  /** The text of a file that holds one value, without its final line end. */
  readValue(name: string): string {
    const content = this.read(fileName(name), MAX_REFERENCE_BYTES);
    if (!content) throw toError(this.notFound(fileName(name)));
    return content.text.replace(/(?:\r\n|\n|\r)$/, '');
  }

  notFound(name: string): PlainProblem {
    const fix = hasFiles() ? undefined : 'this runtime has no files, so pass text or an object';
    return { code: 'file_not_found', text: `file not found: ${this.absolute(name)}`, fix };
  }

  /** Reads a folder that can be swapped in one go, since its files are asked for at different times. */
  #pin(folder: string): void {
    if (this.pinnedFolders.has(folder)) return;
    this.pinnedFolders.add(folder);
    for (const [path, content] of readGeneration(folder) ?? [])
      if (!this.pinned.has(path)) this.pinned.set(path, content);
  }
}

export function hasFiles(): boolean {
  return builtin('node:fs') !== undefined;
}

export function absolute(directory: string, name: string): string {
  return builtin('node:path')?.resolve(directory, name) ?? name;
}

export function isFileUrl(value: unknown): value is FileUrl {
  return tagOf(value) === 'URL';
}

/** Whether the text is a `file://` URL, such as `import.meta.resolve` returns. */
export function isFileUrlText(text: string): boolean {
  return /^file:\/\//i.test(text);
}

export function fileName(given: string | FileUrl): string {
  if (typeof given === 'string' && !isFileUrlText(given)) return given;
  const name = typeof given === 'string' ? { href: given, protocol: 'file:' } : given;
  try {
    const url = builtin('node:url');
    // In a runtime without files, the name is only used to report the file as missing.
    return !url && name.protocol === 'file:' ? name.href : url!.fileURLToPath(name.href);
  } catch {
    const text = `cannot read this ${name.protocol} URL`;
    throw toError({ code: 'invalid_argument', text, fix: 'only a local file: URL names an input' });
  }
}
