/* The JSON Schema of each type, including the strings that `load` converts to that type. */
import type { Mapping } from '../data/value';
import { DECIMAL } from '../isa/numbers';
import { CLASS_NAME, FALSE_WORDS, MAX_PORT, TRUE_WORDS } from '../isa/scalars';
import { fits, type Member, type Type } from '../isa/type';
import {
  anyCase,
  decimalRangePattern,
  durationPattern,
  toUnicodePattern,
  hostNamePattern,
  sizePattern,
} from './patterns';

export const NULL = { type: 'null' };
const NUMBER = { type: 'number' };
const BOOLEAN = { type: 'boolean' };
const TEXT = { type: 'string' };

/**
 * The schemas of all the values that a type accepts. `templateSchemas` is the schema of a `${…}`
 * string, which may replace a value of any type at any depth. It is empty if interpolation is off.
 */
export function alternatives(type: Type, templateSchemas: readonly Mapping[]): Mapping[] {
  return [
    ...type.members.flatMap((member) => memberSchemas(member, templateSchemas)),
    ...templateSchemas,
  ];
}

/** The schema of one value in a `HashRef` or a `Rest`. It allows `null`, which removes the key. */
export function entrySchema(of: Type, templateSchemas: readonly Mapping[]): Mapping {
  return anyOf([...alternatives(of, templateSchemas), NULL]);
}

export function anyOf(schemas: readonly Mapping[]): Mapping {
  const distinct = [...new Set(schemas)];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { not: {} });
}

function memberSchemas(member: Member, templateSchemas: readonly Mapping[]): Mapping[] {
  const nestedSchema = (of: Type): Mapping =>
    anyOf([...alternatives(of, templateSchemas), ...(of.optional ? [NULL] : [])]);
  switch (member.kind) {
    case 'Any':
    case 'Json':
    case 'Section':
    case 'custom':
      return [{}];
    case 'Undef':
      return [NULL];
    case 'Defined':
      return [{ not: NULL }];
    case 'Ref':
      return [{ type: 'object' }, { type: 'array' }];
    // A JSON, YAML or TOML file cannot hold a function or an instance of a class.
    case 'CodeRef':
    case 'Object':
      return [];
    case 'Str':
    case 'Value':
      return [TEXT, NUMBER, BOOLEAN];
    case 'NonEmptyStr':
      return [{ ...TEXT, minLength: 1 }, NUMBER, BOOLEAN];
    case 'RegexpRef':
      return [{ ...TEXT, minLength: 1 }];
    case 'StrLength':
      return [
        {
          ...TEXT,
          minLength: member.least,
          ...(member.most < Infinity && { maxLength: member.most }),
        },
        ...unquotedSchemas(member),
      ];
    case 'StrMatch':
      return [textSchema(toUnicodePattern(member.pattern)), ...unquotedSchemas(member)];
    case 'Url':
      return [textSchema('^[A-Za-z][A-Za-z\\d+.-]*:\\S*$')];
    case 'Host':
      return [
        textSchema(`^(${hostNamePattern()}|[\\da-fA-F]*:[\\da-fA-F]*:[\\da-fA-F:.]*(%[\\w.-]+)?)$`),
        BOOLEAN,
      ];
    case 'Email':
      return [textSchema(`^[^\\s@]+@${hostNamePattern()}$`)];
    case 'ClassName':
    case 'RoleName':
      return [textSchema(CLASS_NAME.source), BOOLEAN];
    case 'Num':
      return [NUMBER, textSchema(DECIMAL.source)];
    case 'NumRange':
      return numberSchemas('number', member.least, member.most);
    case 'IntRange':
      return integerSchemas(member.least, member.most);
    case 'Int':
      return integerSchemas(Number.MIN_SAFE_INTEGER);
    case 'PositiveInt':
      return integerSchemas(1);
    case 'Port':
      return integerSchemas(0, MAX_PORT);
    case 'Duration':
      return [...numberSchemas('number', 0, Infinity), textSchema(durationPattern())];
    case 'Bytes':
      return [...integerSchemas(0), textSchema(sizePattern('base' in member))];
    case 'Bool':
      return [
        BOOLEAN,
        { enum: [0, 1] },
        textSchema(`^(${anyCase([...TRUE_WORDS, ...FALSE_WORDS].join('|'))})$`),
        NULL,
      ];
    case 'Enum':
      return [{ enum: [...new Set(member.words.flatMap(spellings))] }];
    case 'ArrayRef':
      return [{ type: 'array', items: nestedSchema(member.of) }];
    case 'HashRef':
      return [{ type: 'object', additionalProperties: entrySchema(member.of, templateSchemas) }];
    case 'Dict': {
      // No field is required, because another layer may provide it.
      const fields = [...member.fields].map(([name, type]) => [name, nestedSchema(type)] as const);
      return [
        { type: 'object', properties: Object.fromEntries(fields), additionalProperties: false },
      ];
    }
  }
}

function textSchema(pattern: string | undefined): Mapping {
  return { ...TEXT, pattern };
}

function numberSchemas(type: 'integer' | 'number', minimum: number, maximum: number): Mapping[] {
  return [
    { type, minimum, ...(maximum < Infinity && { maximum }) },
    textSchema(decimalRangePattern(minimum, maximum, type === 'integer')),
  ];
}

function integerSchemas(minimum: number, maximum = Infinity): Mapping[] {
  return numberSchemas('integer', minimum, Math.min(maximum, Number.MAX_SAFE_INTEGER));
}

/**
 * The unquoted booleans and numbers that a text type accepts, such as `1234` for `StrLength[4,4]`.
 * `load` checks the text as it was written, but a validator sees only the parsed number. The
 * accepted numbers are therefore estimated by trying samples against the type.
 */
function unquotedSchemas(member: Member): Mapping[] {
  const schemas: Mapping[] = [true, false]
    .filter((word) => fits(member, word))
    .map((word) => ({ const: word }));
  for (const sign of ['', '-']) {
    const lengths = Array.from({ length: 64 }, (_, n) => n + 1).filter((n) =>
      fits(member, sign + '1'.repeat(n)),
    );
    const shortest = lengths[0];
    if (!shortest) continue;
    const longest = lengths.at(-1)!;
    const leastOneDigit = sign ? 1 : 0;
    const least = shortest > 1 ? 10 ** (shortest - 1) : leastOneDigit;
    const most = 10 ** longest - 1;
    schemas.push({ type: 'integer', minimum: sign ? -most : least, maximum: sign ? -least : most });
  }
  if (['1.5', '1.25', '10.125'].some((sample) => fits(member, sample)))
    schemas.push({ ...NUMBER, not: { type: 'integer' } });
  return schemas;
}

/** The ways to write a word in a file. `Enum[1,true]` also accepts `1` and `true` unquoted. */
export function spellings(word: string): unknown[] {
  if (word === 'true' || word === 'false') return [word, word === 'true'];
  return DECIMAL.test(word) ? [word, Number(word)] : [word];
}
