import type { Declaration } from './declaration';
import { childPath, escapeKey } from './paths';

/** A node of a configuration. Unlike a declaration, it has an index or a key for each item. */
export interface Position {
  declared: Declaration;
  parent?: Position;
  key: string;
  path: string;
  /** What the names of the variables below it may start with, once that has been worked out. */
  stems?: readonly string[];
}

export function childPosition<Parent extends Position>(
  parent: Parent,
  key: string,
  declared?: Declaration,
): Position & { parent: Parent } {
  const { item, children } = parent.declared;
  const path = childPath(parent.path, item ? escapeKey(key) : key);
  return { declared: declared ?? item ?? children!.get(key)!, parent, key, path };
}
