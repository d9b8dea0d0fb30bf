import type { Declaration } from './declaration';
import { childPath, escapeKey } from './paths';

/**
 * A place in a loaded configuration. One declaration, such as `/servers/*`, has a position for each
 * item: `/servers/0`, `/servers/1` and so on.
 */
export interface Position {
  declared: Declaration;
  parent?: Position;
  key: string;
  path: string;
  /** A cache of the prefixes that the variables below it may have, such as `APP_DB_`. */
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
