import { isList, isMapping, type Mapping } from '../data/value';
import type { FileUrl } from '../inputs/files';
import { toList } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { CLASS_NAME, DECIMAL, DURATION, FALSE_WORDS, MAX_PORT, TRUE_WORDS } from '../isa/scalars';
import type { Member, ScalarName, Type } from '../isa/type';
import { referenceIn } from '../resolve/references';
import { metadataOf } from '../structure/metadata';
import type { Branch, Leaf } from '../structure/structure';
import { readDeclarations, type SchemaOptions } from './declarations';

const NULL = { type: 'null' };
const NUMBER = { type: 'number' };
const BOOLEAN = { type: 'boolean' };
const REFERENCE = {
  type: 'object',
  description: 'A value that is kept elsewhere',
  properties: {
    source: { type: 'string', examples: ['env', 'file'] },
    ref: { anyOf: [{ type: 'string' }, NUMBER] },
  },
  required: ['source', 'ref'],
  additionalProperties: false,
};

/** What each type takes in a file, with the text forms that are converted. */
const SCALARS: Record<ScalarName, Mapping[]> = {
  Undef: [NULL],
  Str: [{ type: 'string' }, NUMBER, BOOLEAN],
  NonEmptyStr: [{ type: 'string', minLength: 1 }, NUMBER, BOOLEAN],
  Url: [text(/^[A-Za-z][A-Za-z\d+.-]*:\S*$/)],
  ClassName: [text(CLASS_NAME), BOOLEAN],
  RoleName: [text(CLASS_NAME), BOOLEAN],
  Value: [{ type: 'string' }, NUMBER, BOOLEAN],
  Num: [NUMBER, text(DECIMAL)],
  Int: integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, /[-+]?\d+/),
  PositiveInt: integer(1, Number.MAX_SAFE_INTEGER, /\+?0*[1-9]\d*/),
  Port: integer(
    0,
    MAX_PORT,
    /\+?0*(\d{1,4}|[1-5]\d{4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])/,
  ),
  Duration: [
    { type: 'number', minimum: 0 },
    text(DURATION),
    text(new RegExp(`(?!-)${DECIMAL.source}`)),
  ],
  Bool: [BOOLEAN, { enum: [0, 1] }, anyCase([...TRUE_WORDS, ...FALSE_WORDS]), NULL],
  // No file that a JSON Schema describes can hold these.
  CodeRef: [],
  RegexpRef: [],
  Object: [],
};

/**
 * A JSON Schema (draft 7) for the config files of a structure, so that editors can complete and
 * check them. It takes partial files and references, flags unknown keys, and holds no secret.
 */
export function writeJsonSchema(
  parts: Parts,
  structure: object | string | FileUrl,
  options: SchemaOptions = {},
): Record<string, unknown> {
  const { root } = readDeclarations(parts, structure, options);
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    type: 'object',
    properties: { $schema: { type: 'string' }, ...properties(root) },
    additionalProperties: false,
    definitions: { reference: REFERENCE },
  };
  return structuredClone(schema);
}

function properties({ children }: Branch): Mapping {
  return Object.fromEntries(
    [...children].map(([key, child]) => [
      key,
      child.children ? branchSchema(child) : leafSchema(child),
    ]),
  );
}

function branchSchema(branch: Branch): Mapping {
  return { type: ['object', 'null'], properties: properties(branch), additionalProperties: false };
}

function leafSchema(leaf: Leaf): Mapping {
  const { description, default: fallback, examples } = metadataOf(leaf);
  const type = leaf.type!;
  const choices = alternatives(type);
  if (fallback !== undefined) choices.push(NULL);
  if (referenceIn({ source: 'env', ref: '' }, type))
    choices.push({ $ref: '#/definitions/reference' });
  const shown = leaf.sensitive
    ? {}
    : { default: fallback, examples: examples === undefined ? undefined : toList(examples) };
  const annotations = Object.entries(shown).filter(([, value]) => isJson(value));
  return {
    ...(typeof description === 'string' && { description }),
    ...Object.fromEntries(annotations),
    ...anyOf(choices),
  };
}

function alternatives(type: Type): Mapping[] {
  return type.members.flatMap(memberSchemas);
}

function memberSchemas(member: Member): Mapping[] {
  switch (member.kind) {
    case 'Any':
    case 'custom':
      return [{}];
    case 'Defined':
      return [{ not: NULL }];
    case 'Ref':
      return [{ type: 'object' }, { type: 'array' }];
    case 'Enum':
      return [{ enum: [...new Set(member.words.flatMap(spellings))] }];
    case 'ArrayRef':
      return [{ type: 'array', items: anyOf(alternatives(member.of)) }];
    case 'HashRef':
      return [{ type: 'object', additionalProperties: anyOf(alternatives(member.of)) }];
    case 'Dict': {
      // No field is required, since another layer may give it.
      const fields = [...member.fields].map(
        ([name, type]) => [name, anyOf(alternatives(type))] as const,
      );
      return [
        { type: 'object', properties: Object.fromEntries(fields), additionalProperties: false },
      ];
    }
    default:
      return SCALARS[member.kind];
  }
}

function anyOf(schemas: readonly Mapping[]): Mapping {
  const distinct = [...new Set(schemas)];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { not: {} });
}

function text({ source }: RegExp): Mapping {
  return { type: 'string', pattern: source };
}

/** A pattern cannot work out an exponent, so text that has one is left for `load` to judge. */
function integer(minimum: number, maximum: number, digits: RegExp): Mapping[] {
  return [
    { type: 'integer', minimum, maximum },
    text(new RegExp(`^(${digits.source}(\\.0*)?|[-+]?[\\d.]+[eE][-+]?\\d+)$`)),
  ];
}

function anyCase(words: readonly string[]): Mapping {
  const pattern = words
    .join('|')
    .replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return text(new RegExp(`^(${pattern})$`));
}

/** `Enum[1,true]` takes these words without quotes too. */
function spellings(word: string): unknown[] {
  if (word === 'true' || word === 'false') return [word, word === 'true'];
  return DECIMAL.test(word) ? [word, Number(word)] : [word];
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
