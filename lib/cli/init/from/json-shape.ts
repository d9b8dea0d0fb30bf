/* Splits a JSON Schema into its alternatives, and keeps track of the keywords that were used. */
import { equal } from '../../../data/equal';
import { isMapping, own, type Mapping } from '../../../data/value';
import type { Comment } from './isa-text';
import { addKeywords, listIn, type Resolved, type Resolver } from './json-refs';

/** A keyword that starts with this holds a sentence about what a validator's JSON Schema omits. */
export const OMISSION = 'x-omitted-';

/** The keywords that apply to one type only. They also show the type if `type` is missing. */
const KEYWORDS_BY_TYPE: Record<string, string[]> = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties', 'propertyNames'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems'],
  string: ['pattern', 'minLength', 'maxLength'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
};
const ANNOTATIONS = [
  ...['title', 'description', 'default', 'examples', '$comment'],
  ...['writeOnly', 'sensitive', 'env'],
];
/** Keywords that say nothing about the value. */
const IGNORED = /^(\$(schema|id|anchor|defs|vocabulary)|id|definitions|readOnly|discriminator)$/;

/** One alternative of a schema. It has a single type, or none if it takes anything. */
export class Shape {
  readonly #unused: Set<string>;

  constructor(
    readonly type: string | undefined,
    readonly keywords: Mapping,
    readonly ancestors: Resolved['ancestors'],
  ) {
    const ownType = type === 'integer' ? 'number' : type;
    const foreign = Object.entries(KEYWORDS_BY_TYPE).flatMap(([each, names]) =>
      each === ownType ? [] : names,
    );
    const applies = (keyword: string): boolean =>
      !foreign.includes(keyword) && !IGNORED.test(keyword);
    this.#unused = new Set(Object.keys(keywords).filter(applies));
  }

  /** Reads a keyword, and records that the structure covers it. */
  take(keyword: string): unknown {
    this.#unused.delete(keyword);
    return own(this.keywords, keyword);
  }

  /** The values that `const` or `enum` allows. */
  takeValues(): readonly unknown[] | undefined {
    if ('const' in this.keywords) return [this.take('const')];
    return 'enum' in this.keywords ? listIn(this.take('enum')) : undefined;
  }

  hasFields(): boolean {
    const { properties } = this.keywords;
    return this.type === 'object' && isMapping(properties) && Object.keys(properties).length > 0;
  }

  commentOnUnused(comment: Comment): void {
    for (const keyword of this.#unused) {
      const value = this.keywords[keyword];
      const isShown = typeof value === 'number' || (keyword === 'format' && !isMapping(value));
      const shown = isShown ? `${keyword}: ${value as string}` : keyword;
      if (keyword.startsWith(OMISSION)) comment(String(value));
      else if (value !== false || keyword.endsWith('Properties'))
        comment(`The keyword '${shown}' is not converted.`);
    }
  }
}

/** What a schema says of one setting. */
export interface Alternatives {
  /** The alternatives other than `null`. */
  shapes: Shape[];
  isNullable: boolean;
  /** The keywords that describe the setting, such as `default`. */
  annotations: Mapping;
}

export function alternativesOf(
  schema: unknown,
  outer: Resolved['ancestors'],
  resolver: Resolver,
  comment: Comment,
): Alternatives {
  const found: Alternatives = { shapes: [], isNullable: false, annotations: {} };

  function add({ keywords: all, ancestors }: Resolved): void {
    const choice = ['anyOf', 'oneOf'].find((keyword) => hasAlternatives(all[keyword]));
    const keywords = { ...all };
    for (const name of ANNOTATIONS) {
      if (!(name in keywords)) continue;
      if (!(name in found.annotations)) found.annotations[name] = all[name];
      else if (!equal(found.annotations[name], all[name]))
        comment(`Only the first of several '${name}' is converted.`);
      delete keywords[name];
    }
    if (choice) {
      delete keywords[choice];
      for (const each of listIn(all[choice])) {
        const alternative = resolver.resolve(each, ancestors, comment);
        addKeywords(alternative.keywords, keywords, comment);
        add(alternative);
      }
      return;
    }
    const { type, nullable, ...constraints } = keywords;
    // `const` and `enum` list the values of all types at once.
    const isListed = 'const' in constraints || 'enum' in constraints;
    const types = isListed ? [undefined] : typesOf(type, constraints);
    // OpenAPI 3.0 has `nullable` in place of the type `null`.
    found.isNullable ||= nullable === true || types.includes('null');
    for (const each of types)
      if (each !== 'null') found.shapes.push(new Shape(each, constraints, ancestors));
  }

  add(resolver.resolve(schema, outer, comment));
  return found;
}

/** Alternatives that only require different keys are a rule, and not a choice between types. */
function hasAlternatives(schemas: unknown): boolean {
  const isRule = (schema: unknown): boolean =>
    isMapping(schema) && Object.keys(schema).every((key) => key === 'required' || key === 'not');
  return !listIn(schemas).every(isRule);
}

function typesOf(type: unknown, keywords: Mapping): (string | undefined)[] {
  const given = [type].flat().filter((each) => typeof each === 'string');
  if (given.length > 0) return given;
  const implied = Object.keys(KEYWORDS_BY_TYPE).filter((each) =>
    KEYWORDS_BY_TYPE[each]!.some((keyword) => keyword in keywords),
  );
  return implied.length > 0 ? implied : [undefined];
}
