import type * as V8 from 'node:v8';
import { builtin } from './host';
import { MIB } from './limits';

export const NO_ROOM =
  'needs more memory than the limit of this heap leaves (see --max-old-space-size)';

/** Work of this size is the program's own affair, like any other allocation that it makes. */
const ORDINARY = 64 * MIB;
const BETWEEN_LOOKS = 8 * MIB;

/** Watches the heap during large work. V8 ends the process when it is full, and nothing catches that. */
export class Heap {
  private untilLook = ORDINARY;

  /** Whether work that is about to take roughly these bytes may go on. Ordinary work never looks. */
  hasRoom(bytes: number): boolean {
    if ((this.untilLook -= bytes) > 0) return true;
    this.untilLook = BETWEEN_LOOKS;
    const v8 = builtin('node:v8');
    const limit = v8?.getHeapStatistics().heap_size_limit;
    if (!limit) return true;
    // The limit counts the young generation too, where nothing can stay.
    const most = Math.max(0.6 * limit, limit - 400 * MIB) - bytes;
    if (oldBytes(v8) < most) return true;
    collectGarbage(limit);
    return oldBytes(v8) < most;
  }
}

function oldBytes(v8: typeof V8): number {
  return v8
    .getHeapSpaceStatistics()
    .filter(({ space_name }) => !space_name.startsWith('new'))
    .reduce((sum, { space_used_size }) => sum + space_used_size, 0);
}

/** V8 collects at once when buffers grow by half its limit. This one is untouched, so takes no pages. */
function collectGarbage(limit: number): void {
  try {
    new ArrayBuffer(limit / 2);
  } catch {
    // It also collects before it refuses a buffer.
  }
}
