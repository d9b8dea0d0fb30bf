import { wrongCall } from '../inputs/options';
import { nearest } from '../issues/suggest';
import { toError } from '../issues/wording';
import { escapeKey, follow, pathOf } from '../structure/paths';
import type { Node } from './node';

/** Finds the node at a path such as `'db.host'` or `'/db/host'`, relative to `start`. */
export function find(start: Node, path: unknown): Node {
  if (typeof path !== 'string')
    throw toError(wrongCall("a path must be a string, as in 'db.host'"));
  const {
    declared,
    keys,
    itemDepth,
    unmatched: undeclaredKeys = [],
  } = follow(start.declared, path);
  let node = start;
  let depth = 0;
  for (; depth < keys.length && node.children?.has(keys[depth]!); depth++)
    node = node.children.get(keys[depth]!)!;
  if (undeclaredKeys.length === 0) {
    if (depth === keys.length) return node;
    if (!node.children) node.throwIfDeferred();
    // A field of a section that is off, or of another variant, is a valid path with no value. A
    // path into an item that does not exist is an error.
    if ((!node.children || node.declared.variants) && itemDepth <= depth)
      return node.blank(declared, pathOf(keys, start.path));
  }
  const { restKey } = node.declared;
  const known = [...pathsBelow(start)];
  // A key that contains a dot can only be written in a path with slashes, so suggest that form.
  const toDotted = (withSlashes: string): string => withSlashes.slice(1).replaceAll('/', '.');
  const closest = nearest(path, path.includes('/') ? known : known.map(toDotted));
  const withSlashes = known.find(
    (candidate) => candidate.includes('.') && toDotted(candidate) === closest,
  );
  const samples = [...(node.children?.keys() ?? [])].slice(0, 10).join(', ');
  const suggestion = withSlashes ?? (undeclaredKeys.length > 0 && closest);
  let fix = samples && `${node.path} has ${samples}`;
  if (restKey && undeclaredKeys.length > 0 && node.children)
    fix = `the keys that ${node.path} does not declare are in its leaf '${restKey}'`;
  else if (suggestion) fix = `did you mean '${suggestion}'?`;
  throw toError({
    code: 'unknown_path',
    path: pathOf([...keys, ...undeclaredKeys], start.path),
    text: `unknown path '${path}'`,
    fix,
  });
}

function* pathsBelow(node: Node, prefix = ''): Generator<string> {
  for (const [key, child] of node.children ?? []) {
    yield `${prefix}/${escapeKey(key)}`;
    yield* pathsBelow(child, `${prefix}/${escapeKey(key)}`);
  }
}
