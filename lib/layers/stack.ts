import type { Files } from '../inputs/files';
import type { Layer } from '../inputs/input';
import type { Report } from '../issues/report';

/** One reading of the files, as `load` needs it. */
export interface Stack {
  layers: Layer[];
  found: string[];
  files: Files;
}

/** The stack behind each result of `layers`. Given a reload's report, the files are read again. */
export const STACKS = new WeakMap<object, (reload?: Report) => Stack>();
