/* Follows the `$ref` and `allOf` of a JSON Schema. Nothing is ever fetched. */
import { equal } from '../../../data/equal';
import { MAX_DEPTH } from '../../../data/limits';
import { holds, isList, isMapping, own, put, type Mapping } from '../../../data/value';
import { toError } from '../../../issues/wording';
import type { Comment } from './isa-text';

/** A schema with no `$ref` or `allOf` at its top. */
export interface Resolved {
  keywords: Mapping;
  /** The schemas that were entered on the way here. Meeting one again means a circle. */
  ancestors: ReadonlySet<unknown>;
}

/** A `$ref` is copied to each place that uses it, so a small file can stand for a huge structure. */
const MAX_SCHEMAS = 200_000;
const ANNOTATIONS = ['title', 'description', 'default', 'examples', '$comment', '$id', '$anchor'];
const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];

export class Resolver {
  #schemasLeft = MAX_SCHEMAS;
  #anchors: Map<unknown, Mapping> | undefined;

  constructor(private readonly root: Mapping) {}

  resolve(schema: unknown, outer: ReadonlySet<unknown>, comment: Comment): Resolved {
    if (--this.#schemasLeft < 0 || outer.size > 3 * MAX_DEPTH) {
      const text = 'with its $refs written out, the schema is too large for a structure';
      throw toError({ code: 'limit_exceeded', text, fix: 'convert a part of it' });
    }
    if (schema === false) comment('The schema allows no value here, which is not checked.');
    if (!isMapping(schema)) return { keywords: {}, ancestors: outer };
    const { $ref, allOf, ...keywords } = schema;
    const entered = new Set(outer).add(schema);
    const target = typeof $ref === 'string' ? this.#target($ref, entered, comment) : undefined;
    const ancestors = new Set(entered);
    for (const part of [...(target === undefined ? [] : [target]), ...listIn(allOf)]) {
      const resolved = this.resolve(part, entered, comment);
      for (const ancestor of resolved.ancestors) ancestors.add(ancestor);
      addKeywords(keywords, resolved.keywords, comment);
    }
    // A base schema that only lends its properties may be used again below, without a circle. A
    // real circle is then found one level later, because it comes back to this schema.
    return { keywords, ancestors: listIn(allOf).length > 1 ? entered : ancestors };
  }

  #target(ref: string, ancestors: ReadonlySet<unknown>, comment: Comment): unknown {
    const [address = '', fragment = ''] = ref.split('#');
    const isAnchor = fragment !== '' && fragment[0] !== '/';
    const base = address ? this.#named(address) : this.root;
    const target = isAnchor ? this.#named(`#${fragment}`) : base && pointedAt(base, fragment);
    let fault: string | undefined;
    if (!base) fault = 'is in another file, and is not fetched';
    else if (target === undefined) fault = 'leads nowhere';
    else if (ancestors.has(target)) fault = 'is circular, and a structure cannot contain itself';
    if (!fault) return target;
    // An address may have a password or a token in it.
    const shown = ref.replace(/\/\/[^/]*@/, '//').replace(/\?[^#]*/, '');
    comment(`The $ref '${shown}' ${fault}, so what it describes is not checked.`);
    return undefined;
  }

  /** The schema in this file that has the given `$id`, or for `#name` the given `$anchor`. */
  #named(name: string): Mapping | undefined {
    if (!this.#anchors) {
      const anchors = (this.#anchors = new Map<unknown, Mapping>());
      holds(this.root, (part) => {
        if (!isMapping(part)) return;
        if (typeof part.$id === 'string') anchors.set(part.$id.replace(/#$/, ''), part);
        if (typeof part.$anchor === 'string') anchors.set(`#${part.$anchor}`, part);
      });
    }
    return this.#anchors.get(name);
  }
}

export function listIn(value: unknown): readonly unknown[] {
  return isList(value) ? value : [];
}

/** Adds the keywords of another schema that the same value must also fit. */
export function addKeywords(keywords: Mapping, added: Mapping, comment: Comment): void {
  for (const [keyword, value] of Object.entries(added)) {
    const present = own(keywords, keyword);
    const combined = present === undefined ? value : combine(keyword, present, value);
    if (combined !== undefined) put(keywords, keyword, combined);
    else comment(`Only the first of several '${keyword}' is converted.`);
  }
}

function combine(keyword: string, first: unknown, second: unknown): unknown {
  if (ANNOTATIONS.includes(keyword) || equal(first, second)) return first;
  if (keyword === 'required') return [...listIn(first), ...listIn(second)];
  if (typeof first === 'number' && typeof second === 'number') {
    if (LOWER_BOUNDS.includes(keyword)) return Math.max(first, second);
    if (UPPER_BOUNDS.includes(keyword)) return Math.min(first, second);
  }
  if (keyword === 'items') return { allOf: [first, second] };
  if (keyword !== 'properties' || !isMapping(first) || !isMapping(second)) return undefined;
  const both = (key: string): boolean => Object.hasOwn(first, key) && Object.hasOwn(second, key);
  return Object.fromEntries(
    Object.entries({ ...first, ...second }).map(([key, schema]) => [
      key,
      both(key) ? { allOf: [first[key], second[key]] } : schema,
    ]),
  );
}

function pointedAt(base: Mapping, pointer: string): unknown {
  let found: unknown = base;
  for (const step of decoded(pointer).split('/').slice(1)) {
    const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
    found = isMapping(found) || isList(found) ? own(found as Mapping, key) : undefined;
  }
  return found;
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
