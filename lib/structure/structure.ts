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
import { foreignLeaf, leafKeyFault, notANode, secondRest, type Fault } from './problems';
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

const NO_KEYS: Mapping = {};
let unicodeKey: RegExp | undefined;

export function isUsableKey(key: string): boolean {
  // The Unicode pattern is slow to compile, so it waits for a key that needs it.
  const wellFormed =
    /^[\w$-]+$/.test(key) ||
    (unicodeKey ??= new RegExp('^[\\p{L}\\p{M}\\p{Nd}_$-]+$', 'u')).test(key);
  return wellFormed && !(RESERVED_KEYS as readonly string[]).includes(key);
}

/** Turns the data of a structure into its declarations, and gives the root. */
export function readStructure(layer: Layer, types: CustomTypes = {}, report: Report): Declaration {
  const { absentBoolIsFalse, metadataPrefix } = report.policy;
  const reader = { readBranch, readTyped, complain };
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

  function readBranch(data: Mapping, site: Site, skipped?: string): Branch {
    const { path, sensitive, inItem } = site;
    const children = new Map<string, Declaration>();
    const branch: Branch = {
      kind: 'branch',
      path,
      definition: NO_KEYS,
      children,
      sensitive,
      holdsSecret: sensitive,
    };
    if (site.isItem) branch.isItem = true;
    if (inItem) branch.inItem = true;
    for (const key of Object.keys(data)) {
      if (key === skipped) continue;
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
      const childSite = { path: at, sensitive, inItem };
      const declared =
        typeof isa === 'string'
          ? readTyped(child as Mapping, isa, childSite)
          : readBranch(child as Mapping, childSite);
      children.set(key, declared);
      if (declared.type?.isRest && branch.rest) complain(data, key, at, secondRest(branch.rest));
      if (declared.type?.isRest) branch.rest = key;
      branch.holdsSecret ||= declared.holdsSecret;
    }
    return branch;
  }

  /** Reads a leaf or a section. */
  function readTyped(definition: Mapping, isa: string, site: Site): Declaration {
    const { path, inItem } = site;
    const sensitive = site.sensitive || Boolean(unwrap(definition.sensitive));
    const type = readType(definition, isa, path);
    const section = type && sectionIn(type);
    const tag = section && tagIn(section);
    for (const key of Object.keys(definition)) {
      if ((key === 'fields' && (section || !type)) || (key === 'variants' && (tag || !type)))
        continue;
      const fault = leafKeyFault(key, definition[key], metadataPrefix);
      if (fault) complain(definition, key, path, fault);
    }
    const env = readEnv(definition, site);
    const declared: Leaf = {
      kind: 'leaf',
      path,
      definition,
      isa,
      type,
      sensitive,
      holdsSecret: sensitive,
      env,
    };
    if (inItem) declared.inItem = true;
    if (!section) return declared;

    const repeats = section.kind !== 'Section';
    const at: Site = repeats
      ? { path: `${path}/*`, sensitive, isItem: true, inItem: true }
      : { path, sensitive, inItem };
    if (tag !== undefined && !isUsableKey(tag))
      complain(definition, 'isa', path, { text: `'${tag}' cannot be a key, and so no tag` });
    const branch =
      tag === undefined
        ? readFields(definition, path, at)
        : readVariants(definition, tag, at, reader);
    const optional = hasMember(type, 'Undef');
    const own = { definition, isa, type, env, optional, isBare: layer.isBare };
    if (repeats) {
      const { holdsSecret } = branch;
      return {
        ...declared,
        ...own,
        kind: 'collection',
        holdsSecret,
        item: branch,
        isList: section.kind === 'ArrayRef',
      };
    }
    for (const variant of branch.variants?.values() ?? []) Object.assign(variant, own);
    return { ...branch, ...own };
  }

  function readFields(definition: Mapping, path: string, at: Site): Branch {
    const { fields } = definition;
    if (!isMapping(fields))
      complain(definition, 'isa', path, {
        text: "a section needs 'fields'",
        fix: 'put its settings in a mapping under that key',
      });
    return readBranch(isMapping(fields) ? fields : {}, at);
  }

  function readEnv(definition: Mapping, { path, inItem }: Site): string[] | undefined {
    const env = unwrap(definition.env) ?? undefined;
    if (env === undefined || env === false) return env === false ? [] : undefined;
    const names = toList<unknown>(env);
    if (names.length === 0 || !names.every((name) => typeof name === 'string' && name !== ''))
      complain(definition, 'env', path, {
        text: "'env' must be the name of a variable, a list of them, or false",
      });
    else if (inItem)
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

  return readBranch(layer.data, { path: '/', sensitive: false });
}
