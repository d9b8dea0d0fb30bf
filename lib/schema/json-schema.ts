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
const SHELL_TEMPLATE = { type: 'string', pattern: '\\$[{A-Za-z_]' };

/**
 * Implements `toJsonSchema`. Each entry point passes in the `parts` that it includes.
 *
 * A config file may be one layer of several, so the schema accepts files that leave settings out.
 * The schema never contains the default or the examples of a sensitive setting.
 */
export function writeJsonSchema(
  parts: Parts,
  structure: object | string | FileUrl,
  options: StructureOptions = {},
): Record<string, unknown> {
  const outline = readDeclarations(parts, structure, options);
  const declared = withOldNames(outline.root, outline.renames);
  const template = options.interpolate === 'shell' ? SHELL_TEMPLATE : TEMPLATE;
  const root = branchSchema(declared, options.interpolate === false ? [] : [template]);
  const reference = {
    type: 'object',
    description: 'A value that is kept elsewhere',
    properties: {
      source: { type: 'string', examples: ['env', 'file'] },
      ref: { anyOf: [{ type: 'string' }, { type: 'number' }] },
    },
    // `source` is not required, because a lower layer may provide it.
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

function schemaOf(declared: Declaration, templateSchemas: readonly Mapping[]): Mapping {
  const { children, item, isList, type } = declared;
  if (children) return { ...annotations(declared), ...branchSchema(declared, templateSchemas) };
  const itemSchema = item && branchSchema(item, templateSchemas);
  const values = itemSchema
    ? [
        isList
          ? { type: 'array', items: itemSchema }
          : { type: 'object', additionalProperties: itemSchema },
        ...templateSchemas,
      ]
    : alternatives(type!, templateSchemas);
  const allowsReference = itemSchema ?? isReference({ source: 'env', ref: '' }, type!);
  const references = allowsReference ? [REFERENCE] : [];
  // A file may write `null` to leave the value to a variable, a flag or the default.
  return { ...annotations(declared), ...anyOf([...values, NULL, ...references]) };
}

function branchSchema(declared: Declaration, templateSchemas: readonly Mapping[]): Mapping {
  const { variants, tag, restKey } = declared;
  // The tag may be set in another layer, so a file without the tag may hold the fields of any
  // variant. If the file does set the tag, `variantRule` limits the file to that variant's fields.
  const branches = variants ? [...variants.values()] : [declared];
  const keys = keysSchema(branches, (child) => schemaOf(child, templateSchemas), templateSchemas);
  const allowsReference = !('source' in keys.properties || 'ref' in keys.properties);
  const isShared = (child: Declaration, key: string): boolean =>
    branches.every(({ children }) => children!.get(key) === child);
  const ownSchema = (child: Declaration, key: string): Mapping =>
    isShared(child, key) ? {} : schemaOf(child, templateSchemas);
  const variantRule = (branch: Declaration): Mapping => ({
    if: {
      type: 'object',
      properties: { [tag!]: { enum: spellings(branch.variant!) } },
      required: [tag],
    },
    then: { type: 'object', ...keysSchema([branch], ownSchema, templateSchemas) },
  });
  return {
    type: ['object', 'null'],
    ...(templateSchemas[0] && { ...templateSchemas[0], type: ['object', 'null', 'string'] }),
    ...keys,
    ...(allowsReference && { patternProperties: { '^(source|ref)$': {} } }),
    // `source` and `ref` normally make the whole object a reference. In a branch with a `Rest`,
    // they may also be ordinary keys of the `Rest`, so the object need not be a reference.
    ...(allowsReference && !restKey && { dependencies: { source: REFERENCE, ref: REFERENCE } }),
    ...(variants && { allOf: branches.map(variantRule) }),
  };
}

/**
 * The schema for an object's keys. A key is valid if any of the branches accepts it, either as a
 * declared child or as a key of that branch's `Rest`.
 */
function keysSchema(
  branches: readonly Declaration[],
  childSchema: (child: Declaration, key: string) => Mapping,
  templateSchemas: readonly Mapping[],
): { properties: Mapping; additionalProperties: Mapping | false } {
  const schemasForKey = (key?: string): Mapping[] => {
    const receivers = branches.flatMap((branch) => {
      const name = key !== undefined && declares(branch, key) ? key : branch.restKey;
      return name === undefined ? [] : branch.children!.get(name)!;
    });
    return [...new Set(receivers)].map((child) =>
      child.type?.isRest ? restSchema(child, templateSchemas) : childSchema(child, key!),
    );
  };
  const keys = branches.flatMap((branch) =>
    [...branch.children!.keys()].filter((key) => declares(branch, key)),
  );
  const properties = [...new Set(keys)].map((key) => [key, anyOf(schemasForKey(key))] as const);
  const undeclaredKeySchemas = schemasForKey();
  return {
    properties: Object.fromEntries(properties),
    additionalProperties: undeclaredKeySchemas.length > 0 && anyOf(undeclaredKeySchemas),
  };
}

function restSchema(declared: Declaration, templateSchemas: readonly Mapping[]): Mapping {
  const { of } = declared.type!.members[0] as { of: Type };
  const { description } = annotations(declared);
  return { description, ...entrySchema(of, templateSchemas) };
}

function annotations(declared: Declaration): Mapping {
  const { description, default: defaultValue, examples } = metadataOf(declared);
  const exampleList = examples === undefined ? undefined : toList(examples);
  const shown = declared.holdsSecret ? {} : { default: defaultValue, examples: exampleList };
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
