import { equal } from '../data/equal';
import { Budget } from '../data/limits';
import {
  describe,
  holdsLiteral,
  isList,
  isMapping,
  OutsideText,
  own,
  plain,
  put,
  textOf,
  unwrap,
  type Mapping,
} from '../data/value';
import type { Found } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { validate, type CustomType } from './custom';
import { readJson, spelledList } from './outside';
import type { Member, Type } from './parse';
import { isAbsent, REFUSED, SCALARS, type Scalar } from './scalars';

/** Why a value does not fit a type. */
export class Mismatch {
  /** The way from the checked value to `found`. */
  readonly at: (string | number)[] = [];

  constructor(
    readonly found: Found,
    /** What would fit there, in our own words. */
    public expected?: string,
    /** Words that can give the value away: a custom validator's, or a near miss. */
    readonly verdict?: string,
  ) {}

  within(step: string | number): this {
    this.at.unshift(step);
    return this;
  }
}

/**
 * Gives the frozen value that `type` makes of `value`, or a `Mismatch`. With `unchanged`, nothing
 * is converted; that is how the member of a union that takes a value as it is comes first.
 */
export function check(type: Type, value: unknown, unchanged = false): unknown {
  if (type.length === 1) return checkMember(type[0]!, value, unchanged);
  const misses: Mismatch[] = [];
  for (const asItIs of unchanged ? [true] : [true, false]) {
    misses.length = 0;
    for (const member of type) {
      const result = checkMember(member, value, asItIs);
      if (!(result instanceof Mismatch)) return result;
      misses.push(result);
    }
  }
  // The member that got furthest into the value is the one that was meant.
  const nearest = misses.reduce((best, miss) => (miss.at.length > best.at.length ? miss : best));
  if (nearest.at.length === 0)
    nearest.expected = misses.flatMap((miss) => miss.expected ?? []).join(', or ');
  return nearest;
}

function checkMember(member: Member, value: unknown, unchanged: boolean): unknown {
  switch (member.kind) {
    case 'scalar':
      return checkScalar(SCALARS[member.name], value, unchanged);
    case 'Any':
      return plain(value, true);
    case 'Defined':
      return isAbsent(value) ? new Mismatch(describe(value), 'a value') : plain(value, true);
    case 'Ref':
      return checkRef(value, unchanged);
    case 'Enum':
      return checkEnum(member.words, value, unchanged);
    case 'ArrayRef':
      return checkList(member.of, value, unchanged);
    case 'HashRef':
    case 'Dict':
      return checkMapping(member, value, unchanged);
    case 'custom':
      return checkCustom(member.validator, value, unchanged);
  }
}

function checkScalar(scalar: Scalar, value: unknown, unchanged: boolean): unknown {
  const bare = unwrap(value);
  const result = scalar.read(bare, textOf(value));
  if (result !== REFUSED && (!unchanged || result === (bare ?? undefined))) return result;
  const untold =
    typeof bare === 'number' && textOf(value) === undefined && scalar.read('1', '1') === '1';
  return new Mismatch(
    describe(value),
    untold ? 'text in quotes, since a number loses how it was typed' : scalar.takes,
  );
}

function checkRef(given: unknown, unchanged: boolean): unknown {
  const value = given instanceof OutsideText && !unchanged ? readJson(given) : given;
  if (Object(unwrap(value)) !== unwrap(value))
    return new Mismatch(describe(given), 'an object or a function');
  return holdsLiteral(value) ? plain(value) : value;
}

function checkEnum(words: readonly string[], value: unknown, unchanged: boolean): unknown {
  const text = textOf(value);
  if (text !== undefined && words.includes(text) && (!unchanged || text === unwrap(value)))
    return text;
  return new Mismatch(
    describe(value),
    `one of ${words.join(', ')}`,
    text && didYouMean(text, words),
  );
}

function checkList(of: Type, given: unknown, unchanged: boolean): unknown {
  const outside = given instanceof OutsideText && !unchanged;
  const value = outside ? spelledList(given) : given;
  if (!isList(value))
    return new Mismatch(describe(given), outside ? 'a list as valid JSON, or as a,b' : 'a list');
  const list: unknown[] = [];
  for (const element of value) {
    const result = check(of, element, unchanged);
    if (result instanceof Mismatch) return result.within(list.length);
    list.push(result);
  }
  return Object.freeze(list);
}

function checkMapping(
  member: Extract<Member, { of: Type } | { kind: 'Dict' }>,
  given: unknown,
  unchanged: boolean,
): unknown {
  const outside = given instanceof OutsideText && !unchanged;
  const value = outside ? readJson(given) : given;
  if (!isMapping(value))
    return new Mismatch(describe(given), outside ? 'a mapping as JSON' : 'a mapping');
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const fields =
    member.kind === 'Dict' ? member.fields : new Map(keys.map((key) => [key, member.of]));
  const extra = keys.find((key) => !fields.has(key));
  if (extra !== undefined) {
    const names = [...fields.keys()];
    return new Mismatch(
      { kind: 'an unknown field' },
      `only the fields ${names.join(', ')}`,
      didYouMean(extra, names),
    ).within(extra);
  }
  const mapping: Mapping = {};
  for (const [key, type] of fields) {
    const result = check(type, own(value, key), unchanged);
    if (result instanceof Mismatch) return result.within(key);
    put(mapping, key, result);
  }
  return Object.freeze(mapping);
}

function checkCustom(validator: CustomType, value: unknown, unchanged: boolean): unknown {
  const readings = [plain(value)];
  if (value === null) readings.push(undefined);
  if (value instanceof OutsideText && !unchanged) readings.push(plain(readJson(value) ?? value));
  let words: string | undefined;
  for (const reading of readings) {
    const verdict = validate(validator, reading);
    if (!verdict.taken) words ??= verdict.words;
    else if (!unchanged || equal(verdict.value, reading)) {
      // A result that is too deep to copy, as a cyclic one is, stays as the validator made it.
      return new Budget().spend(verdict.value) ? verdict.value : plain(verdict.value, true);
    }
  }
  return new Mismatch(describe(value), undefined, words);
}
