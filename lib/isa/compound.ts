/* The types that are made of other types, or that take lists and mappings. */
import {
  holds,
  isAbsent,
  isList,
  isLiteral,
  isMapping,
  OutsideText,
  own,
  plain,
  put,
  textOf,
  unwrap,
  type Mapping,
} from '../data/value';
import { didYouMean } from '../issues/suggest';
import { withoutValue } from '../issues/wording';
import { readJson, spelledList } from './outside';
import { fits, Mismatch, prependStep, type Check, type Member, type Type } from './type';

export const ANY: Member = { kind: 'Any', check: (value) => plain(value, true) };

export const DEFINED: Member = {
  kind: 'Defined',
  check: (value) => (isAbsent(value) ? new Mismatch(value, 'a value') : plain(value, true)),
};

export const REF: Member = {
  kind: 'Ref',
  check(given, leeway) {
    const value = given instanceof OutsideText && leeway !== 'unchanged' ? readJson(given) : given;
    if (Object(unwrap(value)) !== unwrap(value))
      return new Mismatch(given, 'an object or a function');
    return holds(value, isLiteral) ? plain(value) : value;
  },
};

const BOOLEAN_WORD = /^(true|false)$/i;

export function unionOf(members: readonly Member[]): Type {
  if (members.length === 1) return { members, check: members[0]!.check };
  const check: Check = (value, maxLeeway = 'loose') => {
    // For `Bool|Str`, read the text "false" as a boolean, because as a string it would be truthy.
    // This applies only if no member before `Bool` accepts the text unchanged.
    const isBooleanWord =
      maxLeeway !== 'unchanged' && value instanceof OutsideText && BOOLEAN_WORD.test(value.text);
    const first =
      isBooleanWord &&
      members.find((member) => member.kind === 'Bool' || fits(member, value, 'unchanged'));
    if (first && first.kind === 'Bool') return first.check(value);
    let mismatches: Mismatch[] = [];
    for (const leeway of ['unchanged', 'converted', 'loose'] as const) {
      mismatches = [];
      for (const member of members) {
        const result = member.check(value, leeway);
        if (!(result instanceof Mismatch)) return result;
        mismatches.push(result);
      }
      if (leeway === maxLeeway) break;
    }
    const isNull = maxLeeway === 'loose' && value instanceof OutsideText && value.text === 'null';
    if (isNull && members.some(({ kind }) => kind === 'Undef')) return undefined;
    // Report the mismatch that is deepest in the value, since that member was probably the intended
    // one.
    const deepest = mismatches.reduce((best, mismatch) =>
      mismatch.at.length > best.at.length ? mismatch : best,
    );
    if (deepest.at.length === 0)
      deepest.expected = mismatches.flatMap((mismatch) => mismatch.expected ?? []).join(', or ');
    return deepest;
  };
  return { members, check };
}

export function enumOf(words: readonly string[]): Member {
  const check: Check = (value, leeway) => {
    const text = textOf(value);
    const isListed = text !== undefined && words.includes(text);
    if (isListed && (leeway !== 'unchanged' || text === unwrap(value))) return text;
    return new Mismatch(value, `one of ${words.join(', ')}`, text && didYouMean(text, words));
  };
  return { kind: 'Enum', words, check };
}

export function listOf(of: Type): Member {
  const check: Check = (given, leeway) => {
    const outside = given instanceof OutsideText && leeway !== 'unchanged';
    const value = outside ? spelledList(given) : given;
    if (!isList(value))
      return new Mismatch(given, outside ? 'a list as valid JSON, or as a,b' : 'a list');
    const list: unknown[] = [];
    for (const element of value) {
      const result = of.check(element, leeway);
      if (result instanceof Mismatch) return prependStep(list.length, result);
      list.push(result);
    }
    return Object.freeze(list);
  };
  return { kind: 'ArrayRef', of, check };
}

export function mappingOf(of: Type): Member {
  return {
    kind: 'HashRef',
    of,
    check: checkFields((keys) => new Map(keys.map((key) => [key, of])), true),
  };
}

export function dictOf(fields: ReadonlyMap<string, Type>): Member {
  return { kind: 'Dict', fields, check: checkFields(() => fields) };
}

function checkFields(
  fieldsFor: (keys: string[]) => ReadonlyMap<string, Type>,
  isHashRef = false,
): Check {
  return (given, leeway) => {
    const outside = given instanceof OutsideText && leeway !== 'unchanged';
    const value = outside ? readJson(given) : given;
    if (!isMapping(value)) return new Mismatch(given, outside ? 'a mapping as JSON' : 'a mapping');
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    const fields = fieldsFor(keys);
    const extra = keys.find((key) => !fields.has(key));
    if (extra !== undefined) {
      const names = [...fields.keys()];
      // Report the mapping as a whole, so that the value of an undeclared key is never shown.
      const verdict = [
        `it has the unknown field '${withoutValue(extra)}'`,
        didYouMean(extra, names),
      ]
        .filter(Boolean)
        .join(', ');
      return new Mismatch(value, `only the fields ${names.join(', ')}`, verdict);
    }
    const mapping: Mapping = {};
    for (const [key, type] of fields) {
      const field = own(value, key);
      if (type.optional && isLeftOut(field, type)) continue;
      const result = type.check(field, leeway);
      // In a `HashRef`, `null` removes a key, unless the element type accepts `null`.
      const mayRemove = field === null && isHashRef && (leeway ?? 'loose') === 'loose';
      if (result instanceof Mismatch && mayRemove) continue;
      if (result instanceof Mismatch) return prependStep(key, result);
      put(mapping, key, result);
    }
    return Object.freeze(mapping);
  };
}

/** `null` counts as a missing field, unless the field's type accepts `null`. */
function isLeftOut(field: unknown, type: Type): boolean {
  return field === undefined || (field === null && !fits(type, null, 'unchanged'));
}
