import { wrongCall } from '../inputs/options';
import { nearest } from '../issues/suggest';
import { toError } from '../issues/wording';
import { escapeKey, follow, pathOf } from '../structure/paths';
import type { Node } from './node';

/** The node that `'db.host'` or `'/db/host'` names, seen from `start`. */
export function find(start: Node, path: unknown): Node {
  if (typeof path !== 'string')
    throw toError(wrongCall("a path must be a string, as in 'db.host'"));
  const { declared, keys, rest = [] } = follow(start.declared, path);
  let node = start;
  let depth = 0;
  for (; depth < keys.length && node.children?.has(keys[depth]!); depth++)
    node = node.children.get(keys[depth]!)!;
  if (rest.length === 0) {
    if (depth === keys.length) return node;
    if (!node.children) node.throwIfDeferred();
    // The fields of a section that is off, or of another variant, are there with no value. Items are not.
    if (
      (!node.children || node.declared.variants) &&
      !declared.path.slice(node.declared.path.length).includes('*')
    )
      return node.blank(declared, pathOf(keys, start.path));
  }
  const { rest: others } = node.declared;
  const known = [...pathsBelow(start)];
  // Only the form with slashes can name a key that has a dot.
  const inDots = (slashed: string): string => slashed.slice(1).replaceAll('/', '.');
  const meant = nearest(path, path.includes('/') ? known : known.map(inDots));
  const slashed = known.find((candidate) => candidate.includes('.') && inDots(candidate) === meant);
  const samples = [...(node.children?.keys() ?? [])].slice(0, 10).join(', ');
  throw toError({
    code: 'unknown_path',
    path: pathOf([...keys, ...rest], start.path),
    text: `unknown path '${path}'`,
    fix:
      others && rest.length > 0 && node.children
        ? `the keys that ${node.path} does not declare are in its leaf '${others}'`
        : (slashed ?? (rest.length > 0 && meant))
          ? `did you mean '${slashed ?? meant}'?`
          : samples && `${node.path} has ${samples}`,
  });
}

function* pathsBelow(node: Node, prefix = ''): Generator<string> {
  for (const [key, child] of node.children ?? []) {
    yield `${prefix}/${escapeKey(key)}`;
    yield* pathsBelow(child, `${prefix}/${escapeKey(key)}`);
  }
}
