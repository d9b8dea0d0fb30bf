/* Converts a JSON Schema to an `isa`, for a value that becomes a single leaf. */
import { equal } from '../../../data/equal';
import { isList, isMapping, type Mapping } from '../../../data/value';
import { isSecretName } from '../secrets';
import { membersFor, union, word, type Comment } from './isa-text';
import { listIn, type Resolver } from './json-refs';
import { integerIsa, numberIsa, stringIsa } from './json-scalars';
import { alternativesOf, type Alternatives, type Shape } from './json-shape';

/** A type that is nested deeper than this is too hard to read, and too complex for TypeScript. */
const MAX_NESTING = 4;

/** Writes the type of one leaf. */
export class IsaWriter {
  /** Whether the schema marks some part of the value as a secret, or names it like one. */
  hasSecretPart = false;

  constructor(
    private readonly name: string,
    private readonly resolver: Resolver,
    private readonly comment: Comment,
  ) {}

  membersOf({ shapes, isNullable }: Alternatives, depth = 0): string[] {
    const listed = shapes.map((shape) => shape.takeValues());
    const values = listed.flatMap((each) => each ?? []);
    const members = [
      ...(listed.some(Boolean) ? membersFor(values, this.comment) : []),
      ...shapes.filter((_, index) => !listed[index]).map((shape) => this.#member(shape, depth)),
    ];
    for (const shape of shapes) shape.commentOnUnused(this.comment);
    return isNullable ? [...members, 'Undef'] : members;
  }

  /** The type of an element, or of a field if it has a `key`. */
  partIsa(schema: unknown, { ancestors }: Shape, depth: number, key?: string): string {
    const alternatives = alternativesOf(schema, ancestors, this.resolver, this.comment);
    const { annotations } = alternatives;
    this.hasSecretPart ||= isMarkedSecret(alternatives) === true || isSecretName(key ?? '');
    for (const keyword of ['default', 'description'].filter((each) => each in annotations))
      this.comment(`The ${keyword} of ${key ? `its field '${key}'` : 'an element'} is left out.`);
    return union(this.membersOf(alternatives, depth + 1));
  }

  #member(shape: Shape, depth: number): string {
    const { type } = shape;
    if (type === 'string') return stringIsa(shape, this.comment);
    if (type === 'integer') return integerIsa(shape, this.name, this.comment);
    if (type === 'number') return numberIsa(shape, this.comment);
    if (type === 'boolean') return 'Bool';
    if (type === 'array') return depth < MAX_NESTING ? this.#list(shape, depth) : 'ArrayRef';
    if (type === 'object') return depth < MAX_NESTING ? this.#mapping(shape, depth) : 'HashRef';
    if (type !== undefined) this.comment(`The type '${type}' is not a type of JSON Schema.`);
    return 'Any';
  }

  #list(shape: Shape, depth: number): string {
    const { items, prefixItems } = shape.keywords;
    if (isList(items) || prefixItems) {
      for (const keyword of ['items', 'prefixItems']) shape.take(keyword);
      this.comment('It is a tuple, and the types of its elements are not checked.');
      return 'ArrayRef';
    }
    return container('ArrayRef', this.partIsa(shape.take('items'), shape, depth));
  }

  #mapping(shape: Shape, depth: number): string {
    if (!shape.hasFields()) {
      shape.take('properties');
      const schema = takeOtherKeys(shape);
      return schema ? container('HashRef', this.partIsa(schema, shape, depth)) : 'HashRef';
    }
    const properties = Object.entries(shape.keywords.properties as Mapping);
    // A `Dict` takes no other keys.
    if (shape.keywords.additionalProperties || !properties.every(([key]) => word(key)))
      return 'HashRef';
    for (const keyword of ['properties', 'additionalProperties']) shape.take(keyword);
    const required = listIn(shape.take('required'));
    const fields = properties.map(([key, schema]) => {
      const isa = this.partIsa(schema, shape, depth, key);
      return `${word(key)} => ${required.includes(key) ? isa : `Optional[${isa}]`}`;
    });
    return `Dict[${fields.join(', ')}]`;
  }
}

/** The schema for the keys that an object does not list, if it asks for such keys. */
export function takeOtherKeys(shape: Shape): unknown {
  const { propertyNames, patternProperties } = shape.keywords;
  if (equal(propertyNames, { type: 'string' })) shape.take('propertyNames');
  const additional = shape.take('additionalProperties');
  // `patternProperties` stays unused, so it gets a comment: the patterns are not checked.
  const schemas = isMapping(patternProperties) ? Object.values(patternProperties) : [];
  if (additional) schemas.push(additional);
  return schemas.length > 1 ? { anyOf: schemas } : schemas[0];
}

/** Returns `undefined` if the schema does not say. */
export function isMarkedSecret({ annotations, shapes }: Alternatives): boolean | undefined {
  const { sensitive, writeOnly } = annotations;
  if (typeof sensitive === 'boolean') return sensitive;
  const isPassword = shapes.some(({ keywords }) => keywords.format === 'password');
  return writeOnly === true || isPassword ? true : undefined;
}

function container(name: string, isa: string): string {
  return isa === 'Any' ? name : `${name}[${isa}]`;
}
