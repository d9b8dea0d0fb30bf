import { builtin } from './host';
import { MIB } from './limits';

export const NO_ROOM =
  'needs more memory than the limit of this heap leaves (see --max-old-space-size)';

const BETWEEN_LOOKS = 8 * MIB;

/** Watches the heap during large work. V8 ends the process when it is full, and nothing catches that. */
export class Heap {
  private unseen = 0;

  /** Whether work that is about to take roughly these bytes may go on. Small work never looks. */
  hasRoom(bytes: number): boolean {
    if ((this.unseen += bytes) < BETWEEN_LOOKS) return true;
    this.unseen = 0;
    const v8 = builtin('node:v8');
    const limit = v8?.getHeapStatistics().heap_size_limit;
    if (!limit) return true;
    const old = v8
      .getHeapSpaceStatistics()
      .filter(({ space_name }) => !space_name.startsWith('new'));
    const needed = old.reduce((sum, { space_used_size }) => sum + space_used_size, bytes);
    // The limit counts the young generation too, where nothing can stay.
    return needed < Math.max(0.6 * limit, limit - 400 * MIB);
  }
}
