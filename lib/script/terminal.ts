import { builtin } from '../data/host';

const DEFAULT_WIDTH = 80;
const MAX_WIDTH = 100;

export function lineWidth(): number {
  return Math.min(process.stdout.columns || DEFAULT_WIDTH, MAX_WIDTH);
}

/** Writes all of it before it returns, since an exit would drop what a stream still holds. */
export function writeLines(name: 'stdout' | 'stderr', lines: readonly string[]): void {
  const stream = process[name];
  const text = `${lines.join('\n')}\n`;
  const fs = builtin('node:fs');
  // A terminal's stream does not lag, and knows the console's encoding. A worker's has no file.
  if (stream.isTTY || !fs || stream.fd === undefined) return void stream.write(text);
  let bytes = new TextEncoder().encode(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(fs.writeSync(stream.fd, bytes));
    } catch (error) {
      // Anything but a full pipe means that the reader is gone.
      if ((error as { code?: string }).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
