/* A store such as SSM has no lists. It gives `hosts/0` and `hosts/1` as a mapping. */
import { isMapping, OutsideText } from '../data/value';
import { mapParts, readJson } from '../isa/outside';
import { fits, hasMember, hasMemberWithin, type Type } from '../isa/type';

/** The values of a mapping whose keys are `0` to `n`. Any other value is returned as it is. */
export function asList(value: unknown): unknown {
  const keys = isMapping(value) ? Object.keys(value) : [];
  const isIndexed = keys.length > 0 && keys.every((key, index) => key === String(index));
  return isIndexed ? Object.values(value as object) : value;
}

/** Makes a list of each such mapping, at any depth, where the type needs a list. */
export function withLists(type: Type, given: unknown): unknown {
  if (!hasMemberWithin(type, ({ kind }) => kind === 'ArrayRef') || fits(type, given)) return given;
  const isJson = given instanceof OutsideText && given.text.includes('"0"');
  const value = isJson ? (readJson(given) ?? given) : given;
  return mapParts(type, hasMember(type, 'ArrayRef') ? asList(value) : value, withLists);
}
