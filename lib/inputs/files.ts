import type { PlainProblem, Warn } from '../issues/problem';
import type { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { readBytes } from './bytes';
import { decode } from './decode';
import { builtin } from './host';

/** A `URL`, described so that the published types need neither the DOM's nor Node's. */
export interface FileUrl {
  readonly href: string;
  readonly protocol: string;
}

/** Reads files for one load, and remembers what it saw for `watch`. */
export class Files {
  /** By absolute path. A file that was looked for in vain has no text. */
  readonly seen = new Map<string, string | undefined>();
  readonly #cwd: string;
  readonly #report: Report | undefined;

  constructor(cwd: string, report?: Report) {
    this.#cwd = cwd;
    this.#report = report;
  }

  absolute(name: string): string {
    return builtin('node:path')?.resolve(this.#cwd, name) ?? name;
  }

  exists(name: string): boolean {
    return builtin('node:fs')?.existsSync(this.absolute(name)) ?? false;
  }

  /** The file's text, or `undefined` if there is no such file. */
  read(name: string, limit: number): string | undefined {
    const path = this.absolute(name);
    this.seen.set(path, undefined);
    const text = readText(path, limit, name, (problem) => this.#report?.add(problem));
    this.seen.set(path, text);
    return text;
  }

  notFound(name: string): PlainProblem {
    const fix = builtin('node:fs')
      ? undefined
      : 'this runtime has no files, so pass text or an object';
    return { code: 'file_not_found', text: `file not found: ${this.absolute(name)}`, fix };
  }
}

export function isFileUrl(value: unknown): value is FileUrl {
  return Object.prototype.toString.call(value) === '[object URL]';
}

export function fileName(name: string | FileUrl): string {
  if (typeof name === 'string') return name;
  try {
    return builtin('node:url')!.fileURLToPath(name.href);
  } catch {
    const text = `cannot read this ${name.protocol} URL`;
    throw toError({ code: 'invalid_argument', text, fix: 'only a local file: URL names an input' });
  }
}

/** The file's text with no byte-order mark, or `undefined` if there is no such file. */
export function readText(
  path: string,
  limit: number,
  name = path,
  warn?: Warn,
): string | undefined {
  const text = readPlainUtf8(path, limit);
  if (text !== undefined) return text;
  const bytes = readBytes(path, limit, name);
  return bytes && decode(bytes, { kind: 'file', name }, warn);
}

/** The usual case, by the calls that Node has warm. Anything else is left to the general way. */
function readPlainUtf8(path: string, limit: number): string | undefined {
  try {
    const fs = builtin('node:fs')!;
    const stats = fs.statSync(path);
    if (!stats.isFile() || stats.size === 0 || stats.size > limit) return undefined;
    const text = fs.readFileSync(path, 'utf8');
    return text[0] === '\ufeff' || text.includes('\ufffd') || text.includes('\0')
      ? undefined
      : text;
  } catch {
    return undefined;
  }
}
