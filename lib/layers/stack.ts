import type { Files } from '../inputs/files';
import type { Layer } from '../inputs/input';
import type { Issue } from '../issues/issue';

/** The result of reading the files of `layers` once, in the form that `load` needs. */
export interface Stack {
  layers: Layer[];
  found: string[];
  files: Files;
  /** The warnings that `layers` has already sent. */
  warned: Issue[];
}

/**
 * Gives the stack for a result of `layers`. If passed a reload's `Files`, it reads the files again.
 */
export const STACKS = new WeakMap<object, (reload?: Files) => Stack>();
