import { isMapping, unwrap, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import { toList } from '../inputs/options';
import type { CustomTypes } from '../isa/custom';
import { InvalidIsa, parseIsa, sectionIn } from '../isa/parse';
import { hasMember, type Type } from '../isa/type';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import type { Declaration } from './declaration';
import { childPath } from './paths';
import { foreignLeaf, leafKeyFault, notANode, type Fault } from './problems';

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

const NO_KEYS: Mapping = {};
let unicodeKey: RegExp | undefined;

function isUsableKey(key: string): boolean {
  // The Unicode pattern is slow to compile, so it waits for a key that needs it.
  const wellFormed =
    /^[\w$-]+$/.test(key) ||
    (unicodeKey ??= new RegExp('^[\\p{L}\\p{M}\\p{Nd}_$-]+$', 'u')).test(key);
  return wellFormed && !(RESERVED_KEYS as readonly string[]).includes(key);
}

/** Turns the data of a structure into its declarations, and gives the root. */
export function readStructure(layer: Layer, types: CustomTypes = {}, report: Report): Declaration {
  const { absentBoolIsFalse, metadataPrefix } = report.policy;
  const parsed = new Map<string, Type | InvalidIsa>();

  function complain(
    holder: Mapping,
    key: string,
    path: string,
    fault: Fault,
    code: PlainProblem['code'] = 'invalid_structure',
  ): void {
    report.add({ code, path, place: layer.placeOf(holder, key), ...fault });
  }

  function readBranch(data: Mapping, path: string, sensitive: boolean): Declaration {
    const children = new Map<string, Declaration>();
    const branch: Declaration = {
      path,
      definition: NO_KEYS,
      children,
      sensitive,
      holdsSecret: sensitive,
    };
    for (const key of Object.keys(data)) {
      const child = data[key];
      const at = childPath(path, key);
      if (!isUsableKey(key)) {
        (branch.dropped ??= new Set()).add(key);
        const text = `Reserved token '${key}' cannot be a key, so ${at} is dropped`;
        const fix = /^\w+$/.test(key) ? 'rename it' : 'use letters, digits, _, - and $';
        complain(data, key, at, { text, fix }, 'reserved_key');
        continue;
      }
      const fault = isMapping(child) ? foreignLeaf(child) : notANode(child, path);
      if (fault) {
        complain(data, key, at, fault);
        continue;
      }
      const { isa } = child as Mapping;
      const declared =
        typeof isa === 'string'
          ? readTyped(child as Mapping, isa, at, sensitive)
          : readBranch(child as Mapping, at, sensitive);
      children.set(key, declared);
      branch.holdsSecret ||= declared.holdsSecret;
    }
    return branch;
  }

  /** Reads a leaf or a section. */
  function readTyped(
    definition: Mapping,
    isa: string,
    path: string,
    inherited: boolean,
  ): Declaration {
    const sensitive = inherited || Boolean(unwrap(definition.sensitive));
    const type = readType(definition, isa, path);
    const section = type && sectionIn(type);
    for (const key of Object.keys(definition)) {
      const fault =
        key === 'fields' && (section || !type)
          ? undefined
          : leafKeyFault(key, definition[key], metadataPrefix);
      if (fault) complain(definition, key, path, fault);
    }
    const env = readEnv(definition, path);
    const declared: Declaration = {
      path,
      definition,
      isa,
      type,
      sensitive,
      holdsSecret: sensitive,
      env,
    };
    if (!section) return declared;

    const repeats = section.kind !== 'Section';
    const { fields } = definition;
    if (!isMapping(fields))
      complain(definition, 'isa', path, {
        text: "a section needs 'fields'",
        fix: 'put its settings in a mapping under that key',
      });
    const branch = readBranch(
      isMapping(fields) ? fields : {},
      repeats ? `${path}/*` : path,
      sensitive,
    );
    return {
      ...declared,
      ...(repeats
        ? { item: branch, isList: section.kind === 'ArrayRef' }
        : { children: branch.children, dropped: branch.dropped }),
      optional: hasMember(type, 'Undef'),
      holdsSecret: branch.holdsSecret,
    };
  }

  function readEnv(definition: Mapping, path: string): string[] | undefined {
    const env = unwrap(definition.env) ?? undefined;
    if (env === undefined || env === false) return env === false ? [] : undefined;
    const names = toList<unknown>(env);
    if (names.length === 0 || !names.every((name) => typeof name === 'string' && name !== ''))
      complain(definition, 'env', path, {
        text: "'env' must be the name of a variable, a list of them, or false",
      });
    else if (path.includes('*'))
      complain(definition, 'env', path, {
        text: "'env' would give every item the same variable",
        fix: "use 'env_prefix', or a reference in each item",
      });
    return names as string[];
  }

  function readType(definition: Mapping, isa: string, path: string): Type | undefined {
    let type = parsed.get(isa);
    if (!type) parsed.set(isa, (type = parseIsa(isa, { types, absentBoolIsFalse })));
    if (!(type instanceof InvalidIsa)) return type;
    complain(
      definition,
      'isa',
      path,
      { text: `invalid isa '${isa}': ${type.message}`, fix: type.fix },
      'invalid_isa',
    );
    return undefined;
  }

  return readBranch(layer.data, '/', false);
}
