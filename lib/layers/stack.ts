import type { Files } from '../inputs/files';
import type { Layer } from '../inputs/input';
import type { Issue } from '../issues/issue';

/** One reading of the files, as `load` needs it. */
export interface Stack {
  layers: Layer[];
  found: string[];
  files: Files;
  /** The warnings that `layers` has sent. */
  warned: Issue[];
}

/** The stack behind each result of `layers`. Given a reload's files, it reads its own again. */
export const STACKS = new WeakMap<object, (reload?: Files) => Stack>();
