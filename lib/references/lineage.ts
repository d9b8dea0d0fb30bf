/* What each value was made from. The check for flows of secrets reads it once all is resolved. */
import type { Reference } from '../issues/problem';

/**
 * A setting's path, `$NAME` for a variable, `source:ref` for what a source gives, or the reference
 * that messages tell, for the text of its `ref`.
 */
export type Maker = string | Reference;

/** That one thing went into another. */
export interface Use {
  user: Maker;
  used: Maker;
  /** Whether it is all of the user's value. */
  whole: boolean;
  /** Whether it came through `${…}`, and was not bound or referenced outright. */
  expanded: boolean;
  /** Whether it is only written for a secret: as a value that is outranked, or for one key of a `Rest`. */
  isLikely?: boolean;
}

export function variableMaker(name: string): string {
  return `$${name}`;
}
