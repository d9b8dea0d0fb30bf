import type * as Fs from 'node:fs';
import { builtin } from '../data/host';
import { MIB } from '../data/limits';
import { ConfigError } from '../issues/issue';
import type { PlainProblem } from '../issues/problem';
import { toError } from '../issues/wording';

const NOT_FOUND_CODES = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'];
const CHUNK_BYTES = 64 * 1024;
const PIPE_PAUSE_MS = 5;

/** The bytes of any file, pipe or device, or `undefined` if there is no such file. */
export function readBytes(path: string, limit: number, name: string): Uint8Array | undefined {
  const fs = builtin('node:fs');
  if (!fs) return undefined;
  const fileError = (code: PlainProblem['code'], text: string): ConfigError =>
    toError({ code, text: `${path} ${text}`, place: { kind: 'file', name } });
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a pipe that nobody writes to would never return.
    descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const stats = fs.fstatSync(descriptor);
    const limitText = `the limit of ${limit / MIB} MiB`;
    if (stats.isDirectory())
      throw fileError('limit_exceeded', `is a directory, not a file within ${limitText}`);
    const bytes = stats.size > limit ? undefined : readToEnd(fs, descriptor, stats.size, limit);
    if (!bytes) throw fileError('limit_exceeded', `exceeds ${limitText}`);
    if (bytes.length === 0 && stats.isFIFO())
      throw fileError('unreadable_file', 'is an empty pipe');
    return bytes;
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    const { code = 'an unknown error' } = error as NodeJS.ErrnoException;
    if (NOT_FOUND_CODES.includes(code)) return undefined;
    throw fileError(
      'unreadable_file',
      `cannot be read: ${code === 'EACCES' ? 'permission denied' : code}`,
    );
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/**
 * Reads to the end of the file, or returns `undefined` after `limit` bytes. `size` is only a first
 * guess, because a device or a pipe does not report its size.
 */
function readToEnd(
  fs: typeof Fs,
  descriptor: number,
  size: number,
  limit: number,
): Uint8Array | undefined {
  let bytes = new Uint8Array(size + 1);
  for (let length = 0; length <= limit;) {
    if (length === bytes.length) {
      const full = bytes;
      bytes = new Uint8Array(Math.min(2 * length + CHUNK_BYTES, limit + 1));
      bytes.set(full);
    }
    try {
      const count = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      // The pipe has no data yet. `Atomics.wait` is a way to sleep synchronously.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_PAUSE_MS);
    }
  }
  return undefined;
}
