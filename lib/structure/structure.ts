import { isMapping, unwrap, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import { toList } from '../inputs/options';
import type { CustomTypes } from '../isa/custom';
import { InvalidIsa, parseIsa, sectionIn, tagIn } from '../isa/parse';
import { hasMember, type Type } from '../isa/type';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import type { Branch, Declaration, Leaf, Site } from './declaration';
import { childPath } from './paths';
import {
  foreignLeaf,
  LEAF_KEYS,
  leafKeyFault,
  notAMapping,
  secondRest,
  type Fault,
} from './problems';
import { readVariants } from './variants';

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

const NO_DEFINITION: Mapping = {};
let unicodeKey: RegExp | undefined;

export function isUsableKey(key: string): boolean {
  // The Unicode pattern is slow to compile, so try the ASCII pattern first.
  const wellFormed =
    /^[\w$-]+$/.test(key) ||
    (unicodeKey ??= new RegExp('^[\\p{L}\\p{M}\\p{Nd}_$-]+$', 'u')).test(key);
  return wellFormed && !(RESERVED_KEYS as readonly string[]).includes(key);
}

/** Turns the data of a structure into declarations, reports its mistakes, and returns the root. */
export function readStructure(layer: Layer, types: CustomTypes = {}, report: Report): Declaration {
  const { absentBoolIsFalse, metadataPrefix } = report.policy;
  const reader = { readBranch, readWithIsa, addFault };
  const typeCache = new Map<string, Type | InvalidIsa>();

  function addFault(
    holder: Mapping,
    key: string,
    path: string,
    fault: Fault,
    code: PlainProblem['code'] = 'invalid_structure',
  ): void {
    report.add({ code, path, place: layer.placeOf(holder, key), ...fault });
  }

  function readBranch(data: Mapping, site: Site, skippedKey?: string): Branch {
    const { path, sensitive, inItem } = site;
    const children = new Map<string, Declaration>();
    const branch: Branch = {
      kind: 'branch',
      path,
      definition: NO_DEFINITION,
      children,
      sensitive,
      holdsSecret: sensitive,
    };
    if (site.isItem) branch.isItem = true;
    if (inItem) branch.inItem = true;
    for (const key of Object.keys(data)) {
      if (key === skippedKey) continue;
      const child = data[key];
      const keyPath = childPath(path, key);
      if (!isUsableKey(key)) {
        (branch.dropped ??= new Set()).add(key);
        const text = `Reserved token '${key}' cannot be a key, so ${keyPath} is dropped`;
        const fix = /^\w+$/.test(key) ? 'rename it' : 'use letters, digits, _, - and $';
        addFault(data, key, keyPath, { text, fix }, 'reserved_key');
        continue;
      }
      const fault = isMapping(child) ? foreignLeaf(child) : notAMapping(child, path);
      if (fault) {
        addFault(data, key, keyPath, fault);
        continue;
      }
      const { isa } = child as Mapping;
      const childSite = { path: keyPath, sensitive, inItem };
      const declared =
        typeof isa === 'string'
          ? readWithIsa(child as Mapping, isa, childSite)
          : readBranch(child as Mapping, childSite);
      children.set(key, declared);
      if (declared.type?.isRest) {
        if (branch.restKey) addFault(data, key, keyPath, secondRest(branch.restKey));
        branch.restKey = key;
      }
      branch.holdsSecret ||= declared.holdsSecret;
    }
    return branch;
  }

  /** Reads a leaf or a section. */
  function readWithIsa(definition: Mapping, isa: string, site: Site): Declaration {
    const { path, inItem } = site;
    const sensitive = site.sensitive || Boolean(unwrap(definition.sensitive));
    const type = readType(definition, isa, path);
    const section = type && sectionIn(type);
    const tag = section && tagIn(section);
    for (const key of Object.keys(definition)) {
      if (LEAF_KEYS.includes(key)) continue;
      // An invalid `isa` may have been meant as a section, so it may have these two keys as well.
      if (key === 'fields' && (section || !type)) continue;
      if (key === 'variants' && (tag || !type)) continue;
      const fault = leafKeyFault(key, definition[key], metadataPrefix);
      if (fault) addFault(definition, key, path, fault);
    }
    const env = 'env' in definition ? readEnv(definition, site) : undefined;
    const leaf: Leaf = {
      kind: 'leaf',
      path,
      definition,
      isa,
      type,
      sensitive,
      holdsSecret: sensitive,
      env,
    };
    if (inItem) leaf.inItem = true;
    if (!section) return leaf;

    const hasItems = section.kind !== 'Section';
    const fieldsSite: Site = hasItems
      ? { path: `${path}/*`, sensitive, isItem: true, inItem: true }
      : { path, sensitive, inItem };
    if (tag !== undefined && !isUsableKey(tag))
      addFault(definition, 'isa', path, {
        text: `'${tag}' cannot be a key, so it cannot be a tag`,
      });
    const branch =
      tag === undefined
        ? readFields(definition, path, fieldsSite)
        : readVariants(definition, tag, fieldsSite, reader);
    const optional = hasMember(type, 'Undef');
    const details = { definition, isa, type, env, optional, isBare: layer.isBare };
    if (hasItems) {
      const { holdsSecret } = branch;
      return {
        ...leaf,
        ...details,
        kind: 'collection',
        holdsSecret,
        item: branch,
        isList: section.kind === 'ArrayRef',
      };
    }
    // A picked variant replaces the section's declaration, so it needs the same details.
    for (const variant of branch.variants?.values() ?? []) Object.assign(variant, details);
    return { ...branch, ...details };
  }

  function readFields(definition: Mapping, path: string, fieldsSite: Site): Branch {
    const { fields } = definition;
    if (!isMapping(fields))
      addFault(definition, 'isa', path, {
        text: "a section needs 'fields'",
        fix: 'put its settings in a mapping under that key',
      });
    return readBranch(isMapping(fields) ? fields : {}, fieldsSite);
  }

  function readEnv(definition: Mapping, { path, inItem }: Site): string[] | undefined {
    const env = unwrap(definition.env) ?? undefined;
    if (env === undefined) return undefined;
    if (env === false) return [];
    const names = toList<unknown>(env);
    if (names.length === 0 || !names.every((name) => typeof name === 'string' && name !== ''))
      addFault(definition, 'env', path, {
        text: "'env' must be the name of a variable, a list of them, or false",
      });
    else if (inItem)
      addFault(definition, 'env', path, {
        text: "'env' would give every item the same variable",
        fix: "use 'env_prefix', or a reference in each item",
      });
    return names as string[];
  }

  function readType(definition: Mapping, isa: string, path: string): Type | undefined {
    let type = typeCache.get(isa);
    if (!type) {
      type = parseIsa(isa, { types, absentBoolIsFalse });
      typeCache.set(isa, type);
    }
    if (!(type instanceof InvalidIsa)) return type;
    addFault(
      definition,
      'isa',
      path,
      { text: `invalid isa '${isa}': ${type.message}`, fix: type.fix },
      'invalid_isa',
    );
    return undefined;
  }

  return readBranch(layer.data, { path: '/', sensitive: false });
}
