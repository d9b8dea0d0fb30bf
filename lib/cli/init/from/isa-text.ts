/* Writes the parts of an `isa` that have parameters. */
import { isAbsent } from '../../../data/value';

/** Receives what a structure cannot say, as a sentence. */
export type Comment = (text: string) => void;

/** The compiler reads an `Enum` word by word, and gives up on one that is much longer. */
const MAX_ENUM_WORDS = 500;

/** Returns `undefined` for text with both kinds of quote, because an `isa` has no escapes. */
export function word(text: string): string | undefined {
  if (/^[\w.:/@+-]+$/.test(text)) return text;
  const quote = ["'", '"'].find((char) => !text.includes(char));
  return quote && quote + text + quote;
}

export function strMatch(pattern: string): string {
  const withoutQuote = pattern.replace(/\\[^]|'/g, (found) =>
    found.endsWith("'") ? '\\x27' : found,
  );
  return `StrMatch[${word(pattern) ?? word(withoutQuote)}]`;
}

export function range(name: string, least: number, most: number): string {
  const bounds = most === Infinity ? [least] : [least, most];
  return `${name}[${bounds.join(', ').replaceAll('e+', 'e')}]`;
}

/** Joins types into a union, in which `Undef` is written as `Maybe[…]`. */
export function union(members: readonly string[]): string {
  const defined = new Set(members.filter((member) => member !== 'Undef'));
  if (defined.has('Any')) return 'Any';
  if (defined.size === 0) return 'Undef';
  const text = [...defined].join('|');
  return members.includes('Undef') ? `Maybe[${text}]` : text;
}

/** The members of a union that takes these values. An `Enum` alone would turn 1 into '1'. */
export function membersFor(values: readonly unknown[], comment: Comment): string[] {
  const texts = values.filter((value) => typeof value === 'string');
  const numbers = values.filter((value): value is number => Number.isFinite(value));
  const booleans = new Set(values.filter((value) => typeof value === 'boolean'));
  const members = [...enumFor(texts, comment), ...rangesFor(numbers)];
  if (booleans.size > 0) members.push('Bool');
  if (booleans.size === 1) comment(`Only ${booleans.has(true)} was allowed, but Bool takes both.`);
  if (values.some(isAbsent)) members.push('Undef');
  if (values.length > 0 && !values.some((value) => Object(value) === value)) return members;
  comment('The allowed values are not checked, because an Enum holds only text.');
  return ['Any'];
}

function enumFor(texts: readonly string[], comment: Comment): string[] {
  if (texts.length === 0) return [];
  const words = texts.map(word);
  if (words.length <= MAX_ENUM_WORDS && words.every(Boolean)) return [`Enum[${words.join(', ')}]`];
  const escaped = texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  comment('An Enum cannot hold these values, so a pattern checks them.');
  return [strMatch(`^(?:${escaped.join('|')})$`)];
}

/** One range for each run of consecutive numbers. */
function rangesFor(numbers: readonly number[]): string[] {
  const runs: [least: number, most: number][] = [];
  for (const number of new Set(numbers.toSorted((a, b) => a - b))) {
    const last = runs.at(-1);
    if (last && Number.isSafeInteger(number) && last[1] === number - 1) last[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([least, most]) =>
    range(Number.isSafeInteger(least) ? 'IntRange' : 'NumRange', least, most),
  );
}
