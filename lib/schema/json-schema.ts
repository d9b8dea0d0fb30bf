import { isList, isMapping, type Mapping } from '../data/value';
import type { FileUrl } from '../inputs/files';
import { toList } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { isReference } from '../references/reference';
import type { Declaration } from '../structure/declaration';
import { metadataOf } from '../structure/metadata';
import { readDeclarations, type StructureOptions } from './declarations';
import { alternatives, anyOf, NULL } from './type-schemas';

const REFERENCE = { $ref: '#/definitions/reference' };
const TEMPLATE = { type: 'string', pattern: '\\$\\{' };

/** `toJsonSchema`, once an entry point has given its parts. It takes partial files, and holds no secret. */
export function writeJsonSchema(
  parts: Parts,
  structure: object | string | FileUrl,
  options: StructureOptions = {},
): Record<string, unknown> {
  const root = branchSchema(
    readDeclarations(parts, structure, options),
    options.interpolate !== false,
  );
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

function branchSchema({ children }: Declaration, templates: boolean): Mapping {
  const refers = !children!.has('source') && !children!.has('ref');
  return {
    type: ['object', 'null'],
    ...(templates && { ...TEMPLATE, type: ['object', 'null', 'string'] }),
    properties: Object.fromEntries(
      Array.from(children!, ([key, child]) => [key, schemaOf(child, templates)]),
    ),
    additionalProperties: false,
    ...(refers && {
      patternProperties: { '^(source|ref)$': {} },
      dependencies: { source: REFERENCE, ref: REFERENCE },
    }),
  };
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
