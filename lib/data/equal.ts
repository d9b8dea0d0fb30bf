import { isList, isMapping, tagOf } from './value';

/**
 * Deep equality. Two instances of a class whose content cannot be compared are equal only if
 * `opaqueAreEqual` is set.
 */
export function equal(a: unknown, b: unknown, opaqueAreEqual = false): boolean {
  if (Object.is(a, b)) return true;
  const tag = tagOf(a);
  if (typeof a !== 'object' || tag !== tagOf(b)) return false;
  if (isList(a) && isList(b))
    return (
      a.length === b.length && a.every((element, index) => equal(element, b[index], opaqueAreEqual))
    );
  if (isMapping(a) && isMapping(b)) {
    const keys = Object.keys(a);
    const sameSize = keys.length === Object.keys(b).length;
    return (
      sameSize &&
      keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key], opaqueAreEqual))
    );
  }
  const content = contentOf(a, tag);
  return content === undefined ? opaqueAreEqual : equal(content, contentOf(b, tag), opaqueAreEqual);
}

/** The comparable content of a built-in class, or `undefined` for any other class. */
function contentOf(instance: unknown, tag: string): unknown {
  if (tag === 'Date') return Number(instance);
  if (tag === 'RegExp' || tag === 'URL') return String(instance);
  return /^(Set|Map|\w+Array)$/.test(tag) ? [...(instance as Iterable<unknown>)] : undefined;
}

/** Whether the mappings in two equal values have their keys in the same order. */
export function sameOrder(a: unknown, b: unknown): boolean {
  if (a === b || (!isList(a) && !isMapping(a))) return true;
  const entriesOfB = Object.entries(b as object);
  return Object.entries(a).every(
    ([key, part], index) => key === entriesOfB[index]![0] && sameOrder(part, entriesOfB[index]![1]),
  );
}
