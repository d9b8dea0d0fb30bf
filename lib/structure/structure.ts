import { isMapping, unwrap, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { CustomTypes } from '../isa/custom';
import { parseIsa, type InvalidIsa } from '../isa/parse';
import { scalarType } from '../isa/scalars';
import type { Type } from '../isa/type';
import type { Report } from '../issues/report';
import { invalidEnv, invalidIsa, notANode, reservedKey } from './problems';

/** One declared setting. */
export interface Leaf {
  path: string;
  /** Its position among all leaves, in declared order. */
  index: number;
  isa: string;
  /** Absent if `isa` is invalid, which has been reported. */
  type: Type | undefined;
  sensitive: boolean;
  env: string | undefined;
  /** Every key as it was declared. */
  definition: Mapping;
  children?: undefined;
}

export interface Branch {
  path: string;
  children: Map<string, Branch | Leaf>;
  /** The keys that were declared but cannot be used. */
  dropped: Set<string> | undefined;
}

export interface Structure {
  root: Branch;
  leaves: Leaf[];
}

export const RESERVED_KEYS = [
  'to_hash',
  'get_node',
  'toJSON',
  'then',
  '__proto__',
  '__get_child_node_names',
  '__register_default',
  '__register_as',
] as const;

const reservedKeys: ReadonlySet<string> = new Set(RESERVED_KEYS);
let unicodeKey: RegExp | undefined;

export function childPath(parent: string, key: string): string {
  return parent === '/' ? `/${key}` : `${parent}/${key}`;
}

function isWellFormedKey(key: string): boolean {
  // The Unicode pattern is slow to compile, so it waits for a key that needs it.
  return (
    /^[\w$-]+$/.test(key) ||
    (unicodeKey ??= new RegExp('^[\\p{L}\\p{M}\\p{Nd}_$-]+$', 'u')).test(key)
  );
}

/** Turns the data of a structure into its declarations. */
export function readStructure(
  layer: Layer,
  types: CustomTypes | undefined,
  report: Report,
): Structure {
  const leaves: Leaf[] = [];
  const parsed = new Map<string, Type | InvalidIsa>();

  function readBranch(data: Mapping, path: string): Branch {
    const branch: Branch = { path, children: new Map(), dropped: undefined };
    for (const key of Object.keys(data)) {
      const child = data[key];
      const at = childPath(path, key);
      if (reservedKeys.has(key) || !isWellFormedKey(key)) {
        (branch.dropped ??= new Set()).add(key);
        report.add(reservedKey(key, at, layer.placeOf(data, key)));
      } else if (!isMapping(child)) {
        report.fail(notANode(child, at, layer.placeOf(data, key)));
      } else {
        const { isa } = child;
        branch.children.set(
          key,
          typeof isa === 'string' ? readLeaf(child, isa, at) : readBranch(child, at),
        );
      }
    }
    return branch;
  }

  function readLeaf(definition: Mapping, isa: string, path: string): Leaf {
    const env = definition.env ?? undefined;
    if (env !== undefined && (typeof env !== 'string' || env === '')) {
      report.fail(invalidEnv(path, layer.placeOf(definition, 'env')));
    }
    const leaf: Leaf = {
      path,
      index: leaves.length,
      isa,
      type: readType(definition, isa, path),
      sensitive: Boolean(unwrap(definition.sensitive)),
      env: env as string | undefined,
      definition,
    };
    leaves.push(leaf);
    return leaf;
  }

  function readType(definition: Mapping, isa: string, path: string): Type | undefined {
    let type = parsed.get(isa);
    // A plain name needs no parser, unless the user's own types may redefine it.
    if (!type)
      parsed.set(isa, (type = (types ? undefined : scalarType(isa)) ?? parseIsa(isa, types)));
    if ('check' in type) return type;
    report.add(invalidIsa(isa, type, path, layer.placeOf(definition, 'isa')));
    return undefined;
  }

  return { root: readBranch(layer.data, '/'), leaves };
}
