/* Reads a section with variants. The value of one key, the tag, decides which fields it has. */
import { append, isMapping, own, unwrap, type Mapping } from '../data/value';
import { enumOf, unionOf } from '../isa/compound';
import { fits } from '../isa/type';
import {
  isLeaf,
  type AllVariants,
  type Branch,
  type Declaration,
  type Leaf,
  type OneVariant,
  type Site,
} from './declaration';
import { childPath } from './paths';
import { secondRest, type Fault } from './problems';

/** The functions of `readStructure` that this module calls. Importing them would be a cycle. */
export interface StructureReader {
  readBranch(data: Mapping, site: Site, skippedKey?: string): Branch;
  readWithIsa(definition: Mapping, isa: string, site: Site): Declaration;
  addFault(holder: Mapping, key: string, path: string, fault: Fault): void;
}

/** Reads the common `fields` and each of the `variants` of a section's definition. */
export function readVariants(
  definition: Mapping,
  tag: string,
  site: Site,
  reader: StructureReader,
): AllVariants {
  const { path } = site;
  const mappingAt = (holder: Mapping, key: string, text: string, fix: string): Mapping => {
    const found = holder[key];
    if (isMapping(found)) return found;
    reader.addFault(holder, key in holder ? key : 'isa', path, { text, fix });
    return {};
  };
  const fields =
    definition.fields === undefined
      ? {}
      : mappingAt(
          definition,
          'fields',
          "'fields' is not a mapping",
          'put the settings that all variants share there',
        );
  const byValue = isMapping(definition.variants) ? definition.variants : {};
  const values = Object.keys(byValue);
  if (values.length === 0) {
    const fix = `put the settings for each value of '${tag}' in a mapping under that value`;
    reader.addFault(definition, 'isa', path, { text: "a Variant needs 'variants'", fix });
  }
  const common = reader.readBranch(fields, site, tag);
  const tagLeaf = readTag(fields, tag, values, site, reader);
  common.children = new Map([[tag, tagLeaf], ...common.children]);
  const variants = new Map<string, OneVariant>();
  for (const value of values) {
    const data = mappingAt(
      byValue,
      value,
      `the variant '${value}' has no mapping of fields`,
      'if it has none of its own, write {}',
    );
    const { children, dropped, holdsSecret, restKey } = reader.readBranch(data, site);
    if (restKey && common.restKey)
      reader.addFault(data, restKey, childPath(path, restKey), secondRest(common.restKey));
    for (const key of children.keys()) {
      const fault = { text: `every variant has '${key}', so '${value}' cannot declare it again` };
      if (common.children.has(key)) reader.addFault(data, key, childPath(path, key), fault);
    }
    variants.set(value, {
      ...common,
      kind: 'oneVariant',
      children: new Map([...common.children, ...children]),
      dropped: new Set([...(common.dropped ?? []), ...(dropped ?? [])]),
      holdsSecret: common.holdsSecret || holdsSecret,
      restKey: common.restKey ?? restKey,
      tag,
      variants,
      variant: value,
    });
  }
  const all = unite([common, ...variants.values()]);
  // Only branches were united here, so the result has `children` and no `item`.
  return { ...all, kind: 'allVariants', tag, variants } as AllVariants;
}

/**
 * Reads the tag's leaf. The user need not declare it or give it an `isa`, because its type is
 * always an `Enum` of the variants' names.
 */
function readTag(
  fields: Mapping,
  tag: string,
  values: string[],
  parent: Site,
  reader: StructureReader,
): Declaration {
  const path = childPath(parent.path, tag);
  const given = own(fields, tag) ?? {};
  const addFault = (text: string, fix?: string): void =>
    reader.addFault(fields, tag, path, { text, fix });
  if (!isMapping(given))
    addFault('the tag must be declared as a leaf', `write { default: '${values[0]}' }`);
  const definition = isMapping(given) ? given : {};
  const givenIsa = typeof definition.isa === 'string' ? definition.isa : 'Any';
  const site = { path, sensitive: false, inItem: parent.inItem };
  const declared = reader.readWithIsa(definition, givenIsa, site);
  const rejected = values.find((value) => !isLeaf(declared) || !fits(declared.type, value));
  if (rejected !== undefined)
    addFault(`the tag's isa does not take the variant '${rejected}'`, 'leave the isa out');
  if (unwrap(definition.sensitive))
    addFault('a tag cannot be sensitive', 'its value shows in which fields exist');
  const isa = `Enum[${values.join(', ')}]`;
  const type = unionOf([enumOf(values)]);
  return { ...declared, definition: { ...definition, isa }, isa, type, isTag: true };
}

/**
 * Combines what several variants declare at the same path, so that the path can be followed before
 * a variant is picked. The result has the types and the children of all. For other fields, such as
 * `definition`, the first declaration takes precedence.
 */
function unite(given: readonly Declaration[]): Declaration {
  const all = [...new Set(given)];
  if (all.length === 1) return all[0]!;
  const members = all.flatMap(({ type }) => type?.members ?? []);
  const united = {
    ...all.reduce((first, next) => ({ ...next, ...first }) as Declaration),
    type: members.length > 0 ? unionOf(members) : undefined,
    holdsSecret: all.some(({ holdsSecret }) => holdsSecret),
  };
  if (all.every(isLeaf)) return united as Leaf;
  const byKey = new Map<string, Declaration[]>();
  for (const { children } of all) children?.forEach((child, key) => append(byKey, key, child));
  const children = new Map(Array.from(byKey, ([key, each]) => [key, unite(each)]));
  const items = all.flatMap(({ item }) => item ?? []);
  return {
    ...united,
    kind: 'united',
    isa: all.find(({ isa }) => isa !== undefined)?.isa,
    children: all.some((each) => each.children) ? children : undefined,
    restKey: all.find(({ restKey }) => restKey !== undefined)?.restKey,
    item: items.length > 0 ? unite(items) : undefined,
    variant: undefined,
  };
}
