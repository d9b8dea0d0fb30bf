import { wrongCall } from '../inputs/options';
import { didYouMean } from '../issues/suggest';
import { toError } from '../issues/wording';
import { childPath } from '../structure/structure';
import type { Node } from './node';

/** The node that `'db.host'` or `'/db/host'` names, seen from `start`. */
export function find(start: Node, path: unknown): Node {
  if (typeof path !== 'string')
    throw toError(wrongCall("a path must be a string, as in 'db.host'"));
  const keys = path === '/' ? [] : path.replace(/^\//, '').split(/[./]/);
  const node = keys.reduce<Node | undefined>((parent, key) => parent?.children.get(key), start);
  if (node) return node;
  const known = path.includes('/') ? pathsBelow(start, '/', '/') : pathsBelow(start, '', '.');
  const samples = [...start.children.keys()].slice(0, 10).join(', ');
  throw toError({
    code: 'unknown_path',
    path: childPath(start.path, keys.join('/')),
    text: `unknown path '${path}'`,
    fix: didYouMean(path, known) ?? (samples && `${start.path} has ${samples}`),
  });
}

function* pathsBelow(node: Node, prefix: string, separator: string): Generator<string> {
  for (const [key, child] of node.children) {
    yield prefix + key;
    yield* pathsBelow(child, prefix + key + separator, separator);
  }
}
