import { Heap, NO_ROOM } from '../../data/heap';
import { toError } from '../../issues/wording';

/** Estimates of the memory that `init` needs, with a margin over what was measured. */
const BYTES_PER_VALUE = 400;
const BYTES_PER_SETTING = 4000;

/** Throws if the heap is too small, because V8 would otherwise end the process with a crash dump. */
export function requireRoom({ values = 0, settings = 0 }): void {
  if (new Heap().hasRoom(values * BYTES_PER_VALUE + settings * BYTES_PER_SETTING)) return;
  throw toError({
    code: 'limit_exceeded',
    text: `a structure for so much data ${NO_ROOM}`,
    fix: 'run init on a sample of the data, and declare a large map as one HashRef',
  });
}
