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

function schemaOf(declared: Declaration, allowsTemplates: boolean): Mapping {
  const { children, item, isList, type } = declared;
  if (children) return { ...annotations(declared), ...branchSchema(declared, allowsTemplates) };
  const templateSchemas = allowsTemplates ? [TEMPLATE] : [];
  const itemSchema = item && branchSchema(item, allowsTemplates);
  const values = itemSchema
    ? [
        isList
          ? { type: 'array', items: itemSchema }
          : { type: 'object', additionalProperties: itemSchema },
        ...templateSchemas,
      ]
    : alternatives(type!, templateSchemas);
  const allowsReference = itemSchema ?? isReference({ source: 'env', ref: '' }, type!);
  // `null` leaves it to a variable, a flag or the default.
  return {
    ...annotations(declared),
    ...anyOf([...values, NULL, ...(allowsReference ? [REFERENCE] : [])]),
  };
}

function branchSchema(declared: Declaration, allowsTemplates: boolean): Mapping {
  const { variants, tag, rest } = declared;
  // A layer may leave the tag to another one, so it may hold the fields of any variant.
  const branches = variants ? [...variants.values()] : [declared];
  const keys = keysSchema(branches, (child) => schemaOf(child, allowsTemplates), allowsTemplates);
  const allowsReference = !('source' in keys.properties || 'ref' in keys.properties);
  const isShared = (child: Declaration, key: string): boolean =>
    branches.every(({ children }) => children!.get(key) === child);
  const ownSchema = (child: Declaration, key: string): Mapping =>
    isShared(child, key) ? {} : schemaOf(child, allowsTemplates);
  const variantRule = (branch: Declaration): Mapping => ({
    if: {
      type: 'object',
      properties: { [tag!]: { enum: spellings(branch.variant!) } },
      required: [tag],
    },
    then: { type: 'object', ...keysSchema([branch], ownSchema, allowsTemplates) },
  });
  return {
    type: ['object', 'null'],
    ...(allowsTemplates && { ...TEMPLATE, type: ['object', 'null', 'string'] }),
    ...keys,
    ...(allowsReference && { patternProperties: { '^(source|ref)$': {} } }),
    // Beside other keys, these two are a `Rest`'s like any other.
    ...(allowsReference && !rest && { dependencies: { source: REFERENCE, ref: REFERENCE } }),
    ...(variants && { allOf: branches.map(variantRule) }),
  };
}

/** Takes each key as any of the branches does: as a child, or for its `Rest`. */
function keysSchema(
  branches: readonly Declaration[],
  childSchema: (child: Declaration, key: string) => Mapping,
  allowsTemplates: boolean,
): { properties: Mapping; additionalProperties: Mapping | false } {
  const schemasForKey = (key?: string): Mapping[] => {
    const receivers = branches.flatMap((branch) => {
      const name = key !== undefined && declares(branch, key) ? key : branch.rest;
      return name === undefined ? [] : branch.children!.get(name)!;
    });
    return [...new Set(receivers)].map((child) =>
      child.type?.isRest ? restSchema(child, allowsTemplates) : childSchema(child, key!),
    );
  };
  const keys = branches.flatMap((branch) =>
    [...branch.children!.keys()].filter((key) => declares(branch, key)),
  );
  const undeclaredKeySchemas = schemasForKey();
  return {
    properties: Object.fromEntries(
      [...new Set(keys)].map((key) => [key, anyOf(schemasForKey(key))]),
    ),
    additionalProperties: undeclaredKeySchemas.length > 0 && anyOf(undeclaredKeySchemas),
  };
}

function restSchema(declared: Declaration, allowsTemplates: boolean): Mapping {
  const { of } = declared.type!.members[0] as { of: Type };
  const { description } = annotations(declared);
  return { description, ...entrySchema(of, allowsTemplates ? [TEMPLATE] : []) };
}

function annotations(declared: Declaration): Mapping {
  const { description, default: defaultValue, examples } = metadataOf(declared);
  const shown = declared.holdsSecret
    ? {}
    : { default: defaultValue, examples: examples === undefined ? undefined : toList(examples) };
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
