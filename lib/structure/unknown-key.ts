import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { didYouMean } from '../issues/suggest';
import { withoutValue } from '../issues/wording';
import type { Declaration } from './declaration';
import { childPath, escapeKey } from './paths';
import type { Position } from './position';

export const TWO_KEYS =
  "a reference has just the keys 'source' and 'ref', so put others in a later layer";

/** A suggestion compares the key with every sibling, so only a load's first problems get one. */
const MAX_SUGGESTIONS = 30;

export function reportUnknownKey(
  declared: Declaration,
  parent: string,
  key: string,
  place: Place,
  report: Report,
): void {
  const fix = report.seen.size < MAX_SUGGESTIONS ? suggestion(declared, key) : undefined;
  const path = childPath(parent, withoutValue(key));
  report.add({ code: 'unknown_key', path, place, text: 'unknown key', fix });
}

function suggestion(declared: Declaration, key: string): string | undefined {
  const { children, isList } = declared;
  const other = ofOtherVariant(declared, key);
  if (other) return other;
  if (key === 'source' || key === 'ref') return TWO_KEYS;
  if (key === '__proto__') return 'that key is unsafe in an object';
  if (isList) return 'name a list item by its index';
  const [head = '', tail] = key.split(/[./]/, 2);
  if (tail && children?.get(head)?.children)
    return `write '${head}' as a mapping, and nest the key in it`;
  return didYouMean(key, children?.keys() ?? []);
}

/** If the key is a field of a variant that was not picked, returns a hint that says so. */
export function ofOtherVariant(
  { tag, variant, variants }: Declaration,
  key: string,
): string | undefined {
  const owners = [...(variants ?? [])].flatMap(([value, { children }]) =>
    children.has(key) ? `'${value}'` : [],
  );
  if (variant === undefined || owners.length === 0) return undefined;
  return `it is a field of the variant ${owners.join(' or ')}, and ${tag} is '${variant}'`;
}

/** Whether a variable or a flag may add this key, with a report if not. A dot is too easily meant as a path. */
export function admitsKey({ path }: Position, key: string, place: Place, report: Report): boolean {
  const isProto = key === '__proto__';
  if (!isProto && !key.includes('.')) return true;
  const text = `a key ${isProto ? 'of this name' : 'with a dot'} cannot be added from here`;
  const fix = isProto
    ? undefined
    : 'put the key in the config first, or join nested keys with the separator';
  report.add({ code: 'unknown_key', path: childPath(path, escapeKey(key)), place, text, fix });
  return false;
}
