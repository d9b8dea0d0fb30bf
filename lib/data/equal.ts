import { isList, isMapping } from './value';

/** Deep equality of plain data. Of class instances, only those that spell out their value compare. */
export function equal(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isList(a) && isList(b)) {
    return a.length === b.length && a.every((element, index) => equal(element, b[index]));
  }
  if (isMapping(a) && isMapping(b)) {
    const keys = Object.keys(a);
    const sameSize = keys.length === Object.keys(b).length;
    return sameSize && keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key]));
  }
  const spelled = spell(a);
  return spelled !== undefined && spelled === spell(b);
}

function spell(value: unknown): string | undefined {
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object Date]') return `${tag}${Number(value)}`;
  return tag === '[object RegExp]' || tag === '[object URL]' ? `${tag}${String(value)}` : undefined;
}
