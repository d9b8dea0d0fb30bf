/* Writes keys and values in TypeScript and in YAML, so that any text stays text. */
import { isAbsent, isList, isMapping, isRegExp } from '../../data/value';
import { printable } from '../../issues/wording';

export interface Spelling {
  key(key: string): string;
  scalar(value: unknown): string;
}

export const TYPESCRIPT: Spelling = {
  key(key) {
    // Without the brackets, this key would set the object's prototype.
    if (key === '__proto__') return "['__proto__']";
    const isName =
      /^[\p{L}_$][\p{L}\p{Mn}\p{Mc}\p{Nd}_$]*$/u.test(key) && !/[\ud800-\udfff]/.test(key);
    return isName ? key : quoted(key);
  },
  scalar(value) {
    if (typeof value === 'string') return stringLiteral(value);
    if (typeof value === 'bigint') return `${value}n`;
    return isRegExp(value) ? escaped(String(value)) : numberOrWord(value);
  },
};

export const YAML: Spelling = {
  key: yamlString,
  scalar(value) {
    if (typeof value === 'string' || isRegExp(value)) return yamlString(String(value));
    if (typeof value !== 'number' || Number.isFinite(value)) return numberOrWord(value);
    return Number.isNaN(value) ? '.nan' : String(value).replace('Infinity', '.inf');
  },
};

/** Writes a value on one line. YAML's flow style has the same punctuation as TypeScript. */
export function inline(value: unknown, spelling: Spelling): string {
  if (isList(value)) return `[${value.map((part) => inline(part, spelling)).join(', ')}]`;
  if (!isMapping(value)) return spelling.scalar(value);
  const pairs = Object.entries(value).map(
    ([key, part]) => `${spelling.key(key)}: ${inline(part, spelling)}`,
  );
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
}

export function quoted(text: string): string {
  return `'${escaped(text.replace(/[\\']/g, '\\$&'))}'`;
}

/** Uses the kind of quote that needs fewer escapes, as Prettier does. */
function stringLiteral(text: string): string {
  const prefersDouble = text.split("'").length > text.split('"').length;
  if (prefersDouble) return doubleQuoted(text);
  const swapQuotes = (found: string): string => ({ '\\"': '"', "'": "\\'" })[found] ?? found;
  return `'${doubleQuoted(text).slice(1, -1).replace(/\\.|'/g, swapQuotes)}'`;
}

function doubleQuoted(text: string): string {
  return escaped(JSON.stringify(text));
}

function yamlString(text: string): string {
  if (/^(?!(true|false|null|yes|no|on|off|y|n)$)[a-z_][\w-]*$/i.test(text)) return text;
  return text.includes("'") || escaped(text) !== text ? doubleQuoted(text) : `'${text}'`;
}

/** Also escapes what a file cannot keep: half of a surrogate pair, and a byte order mark. */
function escaped(text: string): string {
  return printable(text).replace(
    /[\ud800-\udfff\ufeff\ufffe\uffff]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

function numberOrWord(value: unknown): string {
  if (isAbsent(value)) return 'null';
  return Object.is(value, -0) ? '-0.0' : `${value as number}`.replace('e+', 'e');
}
