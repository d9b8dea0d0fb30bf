/* Infers an `isa` that accepts every value of a column without changing the value. */
import { holds, isList, isMapping, isRegExp, OutsideText, textOf, unwrap } from '../../data/value';
import { parseIsa } from '../../isa/parse';
import { fits, type Type } from '../../isa/type';
import { asReference, declaresReference, isReference } from '../../references/reference';
import { wordsOf } from '../../structure/paths';
import { elementsOf, fieldsOf, mergeColumns, valuesOf, type Column } from './column';
import type { Label } from './labels';
import { Unknown } from './placeholders';
import { isHarmless, isSecretKey, isSecretName } from './secrets';

/**
 * A `numeral` looks like a number, but would change if it were read as one: `02110`, or the version
 * `1.10`.
 */
type Kind = 'Str' | 'numeral' | 'Int' | 'Num' | 'Value' | 'Bool' | 'RegexpRef';

const NUMBER_KINDS: readonly Kind[] = ['Int', 'Num', 'Value'];
/** `1.0`, `.5` or `1e-4`, but not `01.5`, or `123e4`, which may be hexadecimal. */
const FLOAT = /^[-+]?(0|[1-9]\d*)?\.\d+(e[-+]?\d+)?$|^[-+]?\de[-+]?\d{1,2}$/i;
/** An identifier of this length may have a leading zero elsewhere. */
const LONG_NUMBER = /^\d{5}/;

/**
 * How many more levels of nesting the type describes: `all` for any value, and `numerals` for the
 * values that contain a numeral.
 */
interface Depth {
  all: number;
  numerals: number;
}

/** A type that exceeds these limits is too hard to read, and too complex for TypeScript. */
const MAX_DEPTH: Depth = { all: 4, numerals: 8 };
const MAX_ISA_LENGTH = 400;
const MAX_DICT_FIELDS = 12;

const PORT = /(^|_)PORTS?$/;
/** A narrower type, the type that it replaces, and the ending of a key that suggests it. */
const NARROWER_TYPES: [isa: string, instead: string, word: RegExp][] = [
  ['Port', 'Int', PORT],
  ['Url', 'Str', /(UR[LI]|(^|_)(ENDPOINT|DSN|ORIGIN))S?$/],
  ['Email', 'Str', /(MAIL|(^|_)(ADDRESS(ES)?|FROM|TO|SENDER|RECIPIENT))S?$/],
  ['Host', 'Str', /(HOST(NAME)?|(^|_)(IP|ADDR|ADDRESS(ES)?|DOMAIN|SERVER))S?$/],
];

export function isaOf(column: Column): string {
  let members: string[] = [];
  for (let { all } = MAX_DEPTH; all >= 0; all--) {
    members = membersOf(column, { ...MAX_DEPTH, all });
    if (members.join('|').length <= MAX_ISA_LENGTH) break;
  }
  return unionOf(keepReferencesAsData(members, valuesOf(column)), column, column.missingInSomeItem);
}

export function typeOf(isa: string): Type {
  return parseIsa(isa, { types: {}, absentBoolIsFalse: false }) as Type;
}

export function isEmpty(value: unknown): boolean {
  return value === null || (value instanceof OutsideText && !value.text.trim());
}

function unionOf(members: readonly string[], column: Column, missingInSomeItem = false): string {
  const values = valuesOf(column);
  const union = members.join('|') || (values.every((value) => value === null) ? 'Any' : 'Str');
  return missingInSomeItem || values.some(isEmpty) ? `Maybe[${union}]` : union;
}

/**
 * The members of the union for a column. `Str` comes first, because a value that matches no member
 * exactly is converted by the first member that can, and that should not be `Bool` or `Num`.
 */
function membersOf(column: Column, depth: Depth): string[] {
  const values = valuesOf(column);
  const members = scalarMembers(
    column,
    values.filter((value) => !isList(value) && !isMapping(value) && !isEmpty(value)),
  );
  if (values.some(isList)) members.push(containerMember('ArrayRef', elementsOf(column), depth));
  if (values.some(isMapping)) members.push(mappingMember(column, depth));
  return members;
}

function scalarMembers({ name, label }: Column, scalars: readonly unknown[]): string[] {
  const values = scalars.filter((value) => !(value instanceof Unknown));
  if (values.length === 0 && scalars.length > 0) return [PORT.test(wordsOf(name)) ? 'Port' : 'Str'];
  const kindOf = (value: unknown): Kind => kindUnder(label, value);
  const isNumeral = (value: unknown): boolean => kindOf(value) === 'numeral';
  const hasText = values.some((value) => ['Str', 'numeral'].includes(kindOf(value)));
  const hasNumeral = values.some(isNumeral);
  // A number type in the union may convert a numeral: `Str|Int` makes a number of `02110`, though
  // it keeps `1.10` as text. Such a number type is left out, and its values are typed as text too.
  const convertsNumeral = (kind: Kind): boolean => {
    const type = typeOf(`Str|${kind}`);
    return values.some((value) => isNumeral(value) && typeof type.check(value) !== 'string');
  };
  const convertingKinds = new Set<Kind>(hasNumeral ? NUMBER_KINDS.filter(convertsNumeral) : []);
  // A variable that looks like a number is still text if the column has other text, or if the name
  // suggests a secret, as in `DB_PASSWORD=1234`.
  const isTextVariable = (value: unknown): boolean =>
    value instanceof OutsideText && (hasText || (isSecretName(name) && !isHarmless(name, value)));
  const isText = (value: unknown): boolean => {
    if (isTextVariable(value) || isNumeral(value)) return true;
    return convertingKinds.has(kindOf(value)) && textOf(value) !== undefined;
  };
  const kinds = new Set(values.map((value) => (isText(value) ? 'Str' : kindOf(value))));
  if (kinds.has('Num')) kinds.delete('Int');
  const members = (['Str', 'Int', 'Num', 'Value', 'Bool', 'RegexpRef'] as const).filter((kind) =>
    kinds.has(kind),
  );
  const narrower = members.length === 1 && !hasNumeral && narrowerType(members[0]!, name, values);
  return narrower ? [narrower] : members;
}

function kindUnder(label: Label | undefined, value: unknown): Kind {
  const bare = unwrap(value);
  const text = textOf(value);
  if (value instanceof OutsideText) return kindOfVariable(label, value.text);
  if (typeof bare === 'boolean') return 'Bool';
  if (typeof bare === 'bigint') return 'numeral';
  if (typeof bare !== 'number') return isRegExp(bare) ? 'RegexpRef' : 'Str';
  if (text !== undefined) {
    if (label === 'identifier' && LONG_NUMBER.test(text)) return 'numeral';
    if (FLOAT.test(text) && Number.isFinite(bare)) return label ? 'numeral' : 'Num';
    // Only TOML and Perl allow `1_000`, and there the author does mean a number.
    if (text.replaceAll('_', '') !== String(bare)) return 'numeral';
  }
  if (!Number.isFinite(bare)) return 'Value';
  // A number has no text if it is a TOML float, or if it is too large to be exact.
  return Number.isSafeInteger(bare) && text !== undefined ? 'Int' : 'Num';
}

function kindOfVariable(label: Label | undefined, text: string): Kind {
  if (/^(true|false)$/i.test(text)) return 'Bool';
  const number = Number(text);
  if (label || !Number.isFinite(number)) return 'Str';
  if (FLOAT.test(text)) return 'Num';
  return Number.isSafeInteger(number) && String(number) === text ? 'Int' : 'Str';
}

function narrowerType(
  member: string,
  name: string,
  values: readonly unknown[],
): string | undefined {
  const words = wordsOf(name);
  const fitsAllValues = (isa: string): boolean => {
    const type = typeOf(isa);
    // Fitting the type is not enough: `Url` also accepts `a:b`, and `Host` accepts `null`, which
    // some dotenv libraries use to unset a variable.
    const isLikely = (text = ''): boolean =>
      !/^null$|\$\{/i.test(text) &&
      (isa !== 'Url' || (text.includes('://') && !/,\w+:\/\//.test(text)));
    return values.every((value) => fits(type, value) && isLikely(textOf(value)));
  };
  return NARROWER_TYPES.find(
    ([isa, replaces, word]) => replaces === member && word.test(words) && fitsAllValues(isa),
  )?.[0];
}

function containerMember(name: 'ArrayRef' | 'HashRef', contents: Column, depth: Depth): string {
  const isNumeral = (value: unknown): boolean => kindUnder(contents.label, value) === 'numeral';
  // Numerals need a type at greater depths too: a bare `ArrayRef` would turn `02110` into 2110.
  const isDescribed = depth.all > 0 || (depth.numerals > 0 && holds(valuesOf(contents), isNumeral));
  if (!isDescribed || contents.samples.length === 0) return name;
  return `${name}[${unionOf(membersOf(contents, oneLevelDown(depth)), contents)}]`;
}

function oneLevelDown({ all, numerals }: Depth): Depth {
  return { all: all - 1, numerals: numerals - 1 };
}

function mappingMember(column: Column, depth: Depth): string {
  const fields = [...fieldsOf(column).values()];
  const hasSimpleKeys = fields.every(
    ({ name }) => /^[A-Za-z][\w-]{0,39}$/.test(name) && !isSecretKey(name),
  );
  if (!hasSimpleKeys || depth.all <= 0 || fields.length === 0 || fields.length > MAX_DICT_FIELDS)
    return containerMember('HashRef', mergeColumns(column.name, fields), depth);
  const fieldTypes = fields.map((field) => {
    const isa = unionOf(membersOf(field, oneLevelDown(depth)), field);
    return `${field.name} => ${field.missingInSomeItem ? `Optional[${isa}]` : isa}`;
  });
  return `Dict[${fieldTypes.join(', ')}]`;
}

/**
 * Adjusts a union so that `{ source, ref }` in the files stays data, and is not fetched as a
 * reference. That requires a type that declares those two fields and has no plain `Str`, so `Str`
 * is replaced by the equivalent `StrLength[0]`.
 */
function keepReferencesAsData(members: string[], values: unknown[]): string[] {
  if (!holds(values, asReference)) return members;
  const declared = declaresReference(typeOf(members.join('|')))
    ? members
    : [...members, 'Dict[source => Str, ref => Str]'];
  const type = typeOf(declared.join('|'));
  if (!values.some((value) => isReference(value, type))) return declared;
  return declared.map((member) => (member === 'Str' ? 'StrLength[0]' : member));
}
