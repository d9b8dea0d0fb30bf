import { builtin } from '../data/host';
import { describeWriteFailure } from '../issues/write-failure';

const DEFAULT_WIDTH = 80;
const MAX_WIDTH = 100;

export function lineWidth(): number {
  return Math.min(process.stdout.columns || DEFAULT_WIDTH, MAX_WIDTH);
}

/**
 * Writes synchronously, because `process.exit` drops whatever a stream has not yet flushed. Returns
 * a message if the text could not be written.
 */
export function writeLines(
  name: 'stdout' | 'stderr',
  lines: readonly string[],
): string | undefined {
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
      const failure = error as { code?: string };
      if (failure.code !== 'EAGAIN') return describeWriteFailure(failure);
      // The pipe is full, so wait and retry.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return undefined;
}
