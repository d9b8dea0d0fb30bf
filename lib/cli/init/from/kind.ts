/* Tells by its content which kind of schema some data is. */
import { isList, isMapping, type Mapping } from '../../../data/value';
import { InvalidIsa, parseIsa } from '../../../isa/parse';
import { isConvictLeaf, isKnownFormat } from './convict';

export type Kind = 'structure' | 'convict schema' | 'JSON Schema';

const COMBINATIONS = ['allOf', 'anyOf', 'oneOf'];

/** For data that the user has called a schema. */
export function kindOf(data: Mapping): Kind | undefined {
  if (isJsonSchema(data)) return 'JSON Schema';
  if (endsOf(data, hasIsa).some(hasIsa)) return 'structure';
  const ends = endsOf(data, isConvictLeaf);
  const leaves = ends.filter(isConvictLeaf);
  const isExplicit = leaves.some((leaf) => 'doc' in leaf || 'env' in leaf || 'format' in leaf);
  if (!isExplicit && mayBeJsonSchema(data)) return 'JSON Schema';
  const isConvict = isExplicit || (leaves.length > 0 && leaves.length === ends.length);
  return isConvict ? 'convict schema' : undefined;
}

/** For data that the user has called a config, which may well have a key such as `default`. */
export function certainKindOf(data: Mapping): Kind | undefined {
  if (isJsonSchema(data)) return 'JSON Schema';
  const leaves = endsOf(data, hasIsa);
  if (leaves.every(hasIsa) && leaves.some(hasBuiltInIsa)) return 'structure';
  const ends = endsOf(data, isConvictLeaf);
  const typical = ends.filter(
    (end) => isConvictLeaf(end) && (typeof end.doc === 'string' || isKnownFormat(end.format)),
  );
  return typical.length > ends.length / 2 ? 'convict schema' : undefined;
}

function isJsonSchema({ $schema, type, properties }: Mapping): boolean {
  if (typeof $schema === 'string' && /^https?:\/\/json-schema\.org\//.test($schema)) return true;
  return type === 'object' && isMapping(properties) && Object.values(properties).every(isSchema);
}

function mayBeJsonSchema(data: Mapping): boolean {
  const { type, properties, $ref } = data;
  return (
    [type].flat().includes('object') ||
    (isMapping(properties) && Object.values(properties).every(isSchema)) ||
    typeof $ref === 'string' ||
    COMBINATIONS.some((keyword) => isList(data[keyword]))
  );
}

function isSchema(value: unknown): boolean {
  return isMapping(value) || typeof value === 'boolean';
}

function hasIsa(node: unknown): node is { isa: string } {
  return isMapping(node) && typeof node.isa === 'string';
}

function hasBuiltInIsa({ isa }: { isa: string }): boolean {
  return !(parseIsa(isa, { types: {}, absentBoolIsFalse: false }) instanceof InvalidIsa);
}

/** The leaves below a branch, and all values that are neither a leaf nor a branch. */
function endsOf(branch: Mapping, isLeaf: (node: unknown) => boolean): unknown[] {
  return Object.values(branch).flatMap((node) =>
    isMapping(node) && !isLeaf(node) ? endsOf(node, isLeaf) : [node],
  );
}
