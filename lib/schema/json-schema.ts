import { isList, isMapping, type Mapping } from '../data/value';
import type { FileUrl } from '../inputs/files';
import { toList } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import type { Type } from '../isa/type';
import { isReference } from '../references/reference';
import { declares, type Declaration } from '../structure/declaration';
import { metadataOf } from '../structure/metadata';
import { readDeclarations, type StructureOptions } from './declarations';
import { withOldNames } from './old-names';
import { alternatives, anyOf, entrySchema, NULL, spellings } from './type-schemas';

const REFERENCE = { $ref: '#/definitions/reference' };
const TEMPLATE = { type: 'string', pattern: '\\$\\{' };

/** `toJsonSchema`, once an entry point has given its parts. It takes partial files, and holds no secret. */
export function writeJsonSchema(
  parts: Parts,
  structure: object | string | FileUrl,
  options: StructureOptions = {},
): Record<string, unknown> {
  const outline = readDeclarations(parts, structure, options);
  const declared = withOldNames(outline.root, outline.renames);
  const root = branchSchema(declared, options.interpolate !== false);
  const reference = {
    type: 'object',
    description: 'A value that is kept elsewhere',
    properties: {
      source: { type: 'string', examples: ['env', 'file'] },
      ref: { anyOf: [{ type: 'string' }, { type: 'number' }] },
    },
    // The source may come from a lower layer.
    required: ['ref'],
    additionalProperties: false,
  };
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...root,
    type: 'object',
    pattern: undefined,
    properties: { $schema: { type: 'string' }, ...(root.properties as Mapping) },
    definitions: { reference },
  };
  return JSON.parse(JSON.stringify(schema)) as Mapping;
}

function schemaOf(declared: Declaration, templates: boolean): Mapping {
  const { children, item, isList, type } = declared;
  if (children) return { ...annotations(declared), ...branchSchema(declared, templates) };
  const anywhere = templates ? [TEMPLATE] : [];
  const each = item && branchSchema(item, templates);
  const values = each
    ? [
        isList ? { type: 'array', items: each } : { type: 'object', additionalProperties: each },
        ...anywhere,
      ]
    : alternatives(type!, anywhere);
  const refers = each ?? isReference({ source: 'env', ref: '' }, type!);
  // `null` leaves it to a variable, a flag or the default.
  return { ...annotations(declared), ...anyOf([...values, NULL, ...(refers ? [REFERENCE] : [])]) };
}

function branchSchema(declared: Declaration, templates: boolean): Mapping {
  const { variants, tag, rest } = declared;
  // A layer may leave the tag to another one, so it may hold the fields of any variant.
  const branches = variants ? [...variants.values()] : [declared];
  const keys = keysSchema(branches, (child) => schemaOf(child, templates), templates);
  const refers = !('source' in keys.properties || 'ref' in keys.properties);
  const isShared = (child: Declaration, key: string): boolean =>
    branches.every(({ children }) => children!.get(key) === child);
  const ownSchema = (child: Declaration, key: string): Mapping =>
    isShared(child, key) ? {} : schemaOf(child, templates);
  const whereNamed = (branch: Declaration): Mapping => ({
    if: {
      type: 'object',
      properties: { [tag!]: { enum: spellings(branch.variant!) } },
      required: [tag],
    },
    then: { type: 'object', ...keysSchema([branch], ownSchema, templates) },
  });
  return {
    type: ['object', 'null'],
    ...(templates && { ...TEMPLATE, type: ['object', 'null', 'string'] }),
    ...keys,
    ...(refers && { patternProperties: { '^(source|ref)$': {} } }),
    // Beside other keys, these two are a `Rest`'s like any other.
    ...(refers && !rest && { dependencies: { source: REFERENCE, ref: REFERENCE } }),
    ...(variants && { allOf: branches.map(whereNamed) }),
  };
}

/** Takes each key as any of the branches does: as a child, or for its `Rest`. */
function keysSchema(
  branches: readonly Declaration[],
  childSchema: (child: Declaration, key: string) => Mapping,
  templates: boolean,
): { properties: Mapping; additionalProperties: Mapping | false } {
  const takersOf = (key?: string): Mapping[] => {
    const takers = branches.flatMap((branch) => {
      const name = key !== undefined && declares(branch, key) ? key : branch.rest;
      return name === undefined ? [] : branch.children!.get(name)!;
    });
    return [...new Set(takers)].map((child) =>
      child.type?.isRest ? restSchema(child, templates) : childSchema(child, key!),
    );
  };
  const keys = branches.flatMap((branch) =>
    [...branch.children!.keys()].filter((key) => declares(branch, key)),
  );
  const others = takersOf();
  return {
    properties: Object.fromEntries([...new Set(keys)].map((key) => [key, anyOf(takersOf(key))])),
    additionalProperties: others.length > 0 && anyOf(others),
  };
}

function restSchema(declared: Declaration, templates: boolean): Mapping {
  const { of } = declared.type!.members[0] as { of: Type };
  const { description } = annotations(declared);
  return { description, ...entrySchema(of, templates ? [TEMPLATE] : []) };
}

function annotations(declared: Declaration): Mapping {
  const { description, default: fallback, examples } = metadataOf(declared);
  const shown = declared.holdsSecret
    ? {}
    : { default: fallback, examples: examples === undefined ? undefined : toList(examples) };
  return {
    ...(typeof description === 'string' && { description }),
    ...Object.fromEntries(Object.entries(shown).filter(([, value]) => isJson(value))),
  };
}

function isJson(value: unknown): boolean {
  if (isList(value) || isMapping(value)) return Object.values(value).every(isJson);
  return (
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value)
  );
}
