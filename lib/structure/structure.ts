import { describe, isMapping, unwrap, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { CustomTypes } from '../isa/custom';
import { InvalidIsa, parseIsa, type Type } from '../isa/parse';
import type { Report } from '../issues/report';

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

export function isWellFormedKey(key: string): boolean {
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
        const text = `Reserved token '${key}' cannot be a key, so ${at} is dropped`;
        const fix = reservedKeys.has(key) ? 'rename it' : 'use letters, digits, _, - and $';
        report.add({ code: 'reserved_key', path: at, place: layer.placeOf(data, key), text, fix });
      } else if (!isMapping(child)) {
        const text = `${describe(child).kind} stands where a leaf or a branch belongs`;
        const fix =
          path === '/'
            ? "declare a setting as { isa: 'Str' }"
            : `if ${path} is a setting, give it a string 'isa'`;
        report.fail({
          code: 'invalid_structure',
          path: at,
          place: layer.placeOf(data, key),
          text,
          fix,
        });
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
      const text = "'env' must be the name of a variable";
      report.fail({
        code: 'invalid_structure',
        path,
        place: layer.placeOf(definition, 'env'),
        text,
      });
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
    if (!type) parsed.set(isa, (type = parseIsa(isa, types)));
    if (!(type instanceof InvalidIsa)) return type;
    const text = `invalid isa '${isa}': ${type.message}`;
    report.add({
      code: 'invalid_isa',
      path,
      place: layer.placeOf(definition, 'isa'),
      text,
      fix: type.fix,
    });
    return undefined;
  }

  return { root: readBranch(layer.data, '/'), leaves };
}
