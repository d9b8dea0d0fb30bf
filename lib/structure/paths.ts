import type { Declaration } from './declaration';

/** The result of following a path through a structure, as far as the path is declared. */
export interface Trail {
  /** The last declaration that was reached. */
  declared: Declaration;
  /** The keys that lead to `declared`. */
  keys: string[];
  /** How many of `keys` lead to the last item on the way: 2 for `servers.0.host`, 0 if none. */
  itemDepth: number;
  /** The remaining steps, which match no declaration. Absent if the whole path was found. */
  unmatched?: string[];
}

export function childPath(parent: string, key: string): string {
  return parent === '/' ? `/${key}` : `${parent}/${key}`;
}

/** Escapes a map's key for use in a path, as JSON Pointer does: `a/b` becomes `a~1b`. */
export function escapeKey(key: string): string {
  return key.replaceAll('~', '~0').replaceAll('/', '~1');
}

/**
 * Writes a path as users type it in `get` or a flag: `/db/host` becomes `db.host`. If a key
 * contains a dot, the slashes between keys stay, as in `hosts/example.com`.
 */
export function dotted(path: string): string {
  return path.includes('.') ? path.slice(1) : path.slice(1).replaceAll('/', '.');
}

export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}

/**
 * The usual spelling of a key in a variable's name: `maxConns` and `max-conns` give `MAX_CONNS`.
 */
export function wordsOf(key: string): string {
  return spellingsOf(key)[0]!;
}

/**
 * Every spelling of a key in a variable's name, with the usual one first. Most keys have one. An
 * upper-case key with a letter after a digit has two: `K8S` gives `K8S` and `K8_S`.
 */
export function spellingsOf(key: string): string[] {
  const split = splitAtHumps(key);
  const inCapitals = key === key.toUpperCase() && /\d[A-Z]/.test(key);
  return inCapitals ? [splitAtHumps(key.toLowerCase()), split] : [split];
}

/** Converts camelCase to upper snake case: `useHTTPProxy` becomes `USE_HTTP_PROXY`. */
export function splitAtHumps(key: string): string {
  if (/^[a-z\d_]*$/.test(key)) return key.toUpperCase();
  // The Unicode pattern is slow to compile, so use it only for a key that is not ASCII.
  const boundary = /^[ -~]*$/.test(key)
    ? /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g
    : new RegExp('(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})', 'gu');
  return key
    .replace(boundary, '_')
    .replace(/[^\w$\x80-\uffff]/g, '_')
    .toUpperCase();
}

/**
 * Follows a path such as `'db.host'` or `'/db/host'` from `start`. When a step is not a declared
 * key, `alias` may return the key that it stands for, such as `maxConns` for `max-conns`.
 */
export function follow(
  start: Declaration,
  path: string,
  alias?: (step: string, keys: Iterable<string>) => string | undefined,
  /** Whether `*` is accepted in place of a list's index. A map accepts any key anyway. */
  allowWildcard = false,
): Trail {
  const separator = path.includes('/') ? '/' : '.';
  const steps = path === '/' ? [] : path.replace(/^\//, '').split(separator);
  const keys: string[] = [];
  let declared = start;
  let itemDepth = 0;
  while (steps.length > 0) {
    const { children, item, isList } = declared;
    // Only a map's key can contain a dot. Anywhere else, a dot separates two steps.
    if (!item || isList) steps.unshift(...steps.shift()!.split('.', 1000));
    let key = steps[0]!;
    if (item) key = key.replaceAll('~1', '/').replaceAll('~0', '~');
    else if (children && !children.has(key)) key = alias?.(key, children.keys()) ?? key;
    const isBadIndex = isList && !isIndex(key) && !(allowWildcard && key === '*');
    const next = isBadIndex ? undefined : (item ?? children?.get(key));
    if (!next) return { declared, keys, itemDepth, unmatched: steps };
    declared = next;
    keys.push(key);
    if (next.isItem) itemDepth = keys.length;
    steps.shift();
  }
  return { declared, keys, itemDepth };
}

export function pathOf(keys: readonly string[], start = '/'): string {
  return keys.map(escapeKey).reduce(childPath, start);
}
