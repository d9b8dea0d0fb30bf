import type { FileUrl } from '../inputs/files';
import type { SchemaOptions } from './declarations';

/**
 * A JSON Schema (draft 7) for the config files of a structure, so that editors can complete and
 * check them. It takes partial files and references, flags unknown keys, and holds no secret.
 */
export function toJsonSchema(
  structure: object | string | FileUrl,
  options: SchemaOptions = {},
): Record<string, unknown> {
  return (require('./json-schema') as typeof import('./json-schema')).jsonSchemaOf(
    structure,
    options,
  );
}
