import type { Declaration } from './declaration';

/** How far a path leads in a structure. */
export interface Trail {
  declared: Declaration;
  keys: string[];
  /** How many of `keys` lead to the last item on the way: 2 for `servers.0.host`, 0 if none. */
  itemDepth: number;
  /** The steps that lead nowhere, if there are any. */
  rest?: string[];
}

export function childPath(parent: string, key: string): string {
  return parent === '/' ? `/${key}` : `${parent}/${key}`;
}

/** A map's key as a step of a path. */
export function escapeKey(key: string): string {
  return key.replaceAll('~', '~0').replaceAll('/', '~1');
}

/** A path as it is typed in `get` or a flag: with dots, unless a key holds one. */
export function dotted(path: string): string {
  return path.includes('.') ? path.slice(1) : path.slice(1).replaceAll('/', '.');
}

export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}

/** A key as its words in capitals: `maxConns` and `max-conns` are `MAX_CONNS`. */
export function wordsOf(key: string): string {
  return spellingsOf(key)[0]!;
}

/** A key that is in capitals has no humps, but `K8S` may also be written `K8_S`, as `k8S` is. */
export function spellingsOf(key: string): string[] {
  const split = splitAtHumps(key);
  const inCapitals = /\d[A-Z]/.test(key) && key === key.toUpperCase();
  return inCapitals ? [splitAtHumps(key.toLowerCase()), split] : [split];
}

export function splitAtHumps(key: string): string {
  if (/^[a-z\d_]*$/.test(key)) return key.toUpperCase();
  // The pattern for all scripts is slow to compile, so it waits for a key that needs it.
  const boundary = /^[ -~]*$/.test(key)
    ? /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g
    : new RegExp('(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})', 'gu');
  return key
    .replace(boundary, '_')
    .replace(/[^\w$\x80-\uffff]/g, '_')
    .toUpperCase();
}

/** Follows `'db.host'` or `'/db/host'`. `alias` may find the key that a step means if it is none. */
export function follow(
  start: Declaration,
  path: string,
  alias?: (step: string, keys: Iterable<string>) => string | undefined,
  /** Whether `*` stands for an index too. */
  allowWildcard = false,
): Trail {
  const steps = path === '/' ? [] : path.replace(/^\//, '').split(path.includes('/') ? '/' : '.');
  const keys: string[] = [];
  let declared = start;
  let itemDepth = 0;
  while (steps.length > 0) {
    const { children, item, isList } = declared;
    // Only a map's keys can hold a dot.
    if (!item || isList) steps.unshift(...steps.shift()!.split('.', 1000));
    let key = steps[0]!;
    if (item) key = key.replaceAll('~1', '/').replaceAll('~0', '~');
    else if (children && !children.has(key)) key = alias?.(key, children.keys()) ?? key;
    const next =
      isList && !isIndex(key) && !(allowWildcard && key === '*')
        ? undefined
        : (item ?? children?.get(key));
    if (!next) return { declared, keys, itemDepth, rest: steps };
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
