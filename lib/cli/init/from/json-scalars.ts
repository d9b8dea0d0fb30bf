/* Converts the strings and numbers of a JSON Schema. */
import { own } from '../../../data/value';
import { MAX_PORT, toRegExp } from '../../../isa/scalars';
import { range, strMatch, type Comment } from './isa-text';
import type { Shape } from './json-shape';

const FORMATS: Record<string, string> = {
  email: 'Email',
  uri: 'Url',
  url: 'Url',
  hostname: 'Host',
  ipv4: 'Host',
  ipv6: 'Host',
};

export function stringIsa(shape: Shape, comment: Comment): string {
  const { format, pattern } = shape.keywords;
  if (format === 'password') shape.take('format');
  if (typeof pattern === 'string' && toRegExp(pattern)) {
    shape.take('pattern');
    if (typeof shape.take('format') === 'string' && format !== 'password')
      comment(`The format '${format as string}' is checked only as far as its pattern goes.`);
    return strMatch(withLength(pattern, ...lengthOf(shape)));
  }
  const formatIsa = typeof format === 'string' && own(FORMATS, format);
  if (formatIsa) {
    shape.take('format');
    comment(`Its format was '${format}'. The rules of ${formatIsa} differ in some cases.`);
    return formatIsa;
  }
  const [least, most] = lengthOf(shape);
  if (most === Infinity && least <= 1) return least === 1 ? 'NonEmptyStr' : 'Str';
  return checkedRange('StrLength', least, most, comment) ?? 'Str';
}

export function integerIsa(shape: Shape, name: string, comment: Comment): string {
  const [lower, upper] = [boundOf(shape, 'minimum'), boundOf(shape, 'maximum')];
  const least = lower.isExclusive ? Math.floor(lower.value) + 1 : Math.ceil(lower.value);
  const most = upper.isExclusive ? Math.ceil(upper.value) - 1 : Math.floor(upper.value);
  // `Int` has these limits anyway, and zod writes them on every integer.
  const hasLeast = least > Number.MIN_SAFE_INTEGER;
  const hasMost = most < Number.MAX_SAFE_INTEGER;
  if (!hasLeast && !hasMost) return 'Int';
  if (least === 1 && !hasMost) return 'PositiveInt';
  if (least === 0 && most === MAX_PORT && /port/i.test(name)) return 'Port';
  const from = hasLeast ? Math.min(least, Number.MAX_SAFE_INTEGER) : Number.MIN_SAFE_INTEGER;
  return checkedRange('IntRange', from, hasMost ? most : Infinity, comment) ?? 'Int';
}

export function numberIsa(shape: Shape, comment: Comment): string {
  const [lower, upper] = [boundOf(shape, 'minimum'), boundOf(shape, 'maximum')];
  if (lower.value === -Infinity && upper.value === Infinity) return 'Num';
  for (const { value, isExclusive } of [lower, upper])
    if (isExclusive) comment(`The schema refuses ${value} itself, but NumRange includes it.`);
  const least = Math.max(lower.value, -Number.MAX_VALUE);
  return checkedRange('NumRange', least, upper.value, comment) ?? 'Num';
}

function checkedRange(
  name: string,
  least: number,
  most: number,
  comment: Comment,
): string | undefined {
  if (least <= most) return range(name, least, most);
  comment('Its bounds allow no value, and are left out.');
  return undefined;
}

/** The stricter of the inclusive and the exclusive bound. In draft 4, the latter is a switch. */
function boundOf(
  shape: Shape,
  keyword: 'minimum' | 'maximum',
): { value: number; isExclusive: boolean } {
  const sign = keyword === 'minimum' ? 1 : -1;
  const given = shape.take(keyword);
  const exclusive = shape.take(`exclusiveM${keyword.slice(1)}`);
  const value = typeof given === 'number' ? given : -sign * Infinity;
  if (typeof exclusive === 'number' && sign * exclusive >= sign * value)
    return { value: exclusive, isExclusive: true };
  return { value, isExclusive: exclusive === true && value === given };
}

function lengthOf(shape: Shape): [least: number, most: number] {
  const count = (keyword: string): number | undefined => {
    const value = shape.keywords[keyword] as number;
    return Number.isSafeInteger(value) && value >= 0 ? (shape.take(keyword) as number) : undefined;
  };
  return [count('minLength') ?? 0, count('maxLength') ?? Infinity];
}

/** A leaf has one type, so the length goes into the pattern, as a lookahead. */
function withLength(pattern: string, least: number, most: number): string {
  if (least === 0 && most === Infinity) return pattern;
  if (least > most) return '(?!)';
  const lookahead = `^(?=[^]{${least},${most === Infinity ? '' : most}}$)`;
  const isAnchored = pattern.startsWith('^') && !pattern.includes('|');
  return lookahead + (isAnchored ? pattern.slice(1) : `[^]*?(?:${pattern})`);
}
