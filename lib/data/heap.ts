import type * as V8 from 'node:v8';
import { builtin } from './host';
import { MIB } from './limits';

export const NO_ROOM = 'needs more memory than the heap limit allows (see --max-old-space-size)';

/** The heap is not checked until this much has been allocated, as any program may allocate that. */
const UNCHECKED_BYTES = 64 * MIB;
const BYTES_BETWEEN_CHECKS = 8 * MIB;

/**
 * Checks the heap during large allocations. When the heap is full, V8 ends the process with an
 * error that cannot be caught.
 */
export class Heap {
  private bytesUntilCheck = UNCHECKED_BYTES;

  /** Whether there is room to allocate roughly this many more bytes. */
  hasRoom(bytes: number): boolean {
    this.bytesUntilCheck -= bytes;
    if (this.bytesUntilCheck > 0) return true;
    this.bytesUntilCheck = BYTES_BETWEEN_CHECKS;
    const v8 = builtin('node:v8');
    const limit = v8?.getHeapStatistics().heap_size_limit;
    if (!limit) return true;
    // V8's limit includes the young generation, which cannot hold long-lived data, so leave a
    // margin.
    const maxUsed = Math.max(0.6 * limit, limit - 400 * MIB) - bytes;
    if (oldGenerationBytes(v8) < maxUsed) return true;
    collectGarbage(limit);
    return oldGenerationBytes(v8) < maxUsed;
  }
}

function oldGenerationBytes(v8: typeof V8): number {
  return v8
    .getHeapSpaceStatistics()
    .filter(({ space_name }) => !space_name.startsWith('new'))
    .reduce((sum, { space_used_size }) => sum + space_used_size, 0);
}

/**
 * Forces a garbage collection. V8 collects immediately when buffers grow by half of the heap limit.
 * This buffer is never written to, so it uses no physical memory.
 */
function collectGarbage(limit: number): void {
  try {
    new ArrayBuffer(limit / 2);
  } catch {
    // V8 also collects garbage before it refuses to allocate a buffer.
  }
}
