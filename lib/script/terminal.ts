import { builtin } from '../data/host';

const DEFAULT_WIDTH = 80;
const MAX_WIDTH = 100;

export function lineWidth(): number {
  return Math.min(process.stdout.columns || DEFAULT_WIDTH, MAX_WIDTH);
}

/** Writes synchronously, because `process.exit` drops whatever a stream has not yet flushed. */
export function writeLines(name: 'stdout' | 'stderr', lines: readonly string[]): void {
  const stream = process[name];
  const text = `${lines.join('\n')}\n`;
  const fs = builtin('node:fs');
  // Use the stream for a terminal, where it writes at once and handles the console's encoding, and
  // in a worker thread, where it has no file descriptor.
  if (stream.isTTY || !fs || stream.fd === undefined) return void stream.write(text);
  let bytes = new TextEncoder().encode(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(fs.writeSync(stream.fd, bytes));
    } catch (error) {
      // EAGAIN means that the pipe is full: wait and retry. Any other error means the reader is
      // gone.
      if ((error as { code?: string }).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
