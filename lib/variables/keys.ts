/* Under `env_separator`, the keys that the rest of a variable's name stands for. */
import { isList, isMapping, own } from '../data/value';
import { hasMember, type Type } from '../isa/type';
import { childrenOf, isLeaf, type Declaration } from '../structure/declaration';
import { isIndex } from '../structure/paths';
import type { Naming } from './names';

/** So that no variable makes anything large. */
export const LONGEST_NAME = 256;

export function takesKeys(type: Type | undefined): boolean {
  return hasMember(type, 'HashRef', 'Dict', 'Json');
}

/** A key as a variable adds it: as it is written, or in lower case if all of the name is capitals. */
export function newKey(text: string, name: string): string {
  return name === name.toUpperCase() ? text.toLowerCase() : text;
}

/** What follows a key at the start of a name: `''` if it is all of it, `undefined` if it is not there. */
export function afterKey(name: string, key: string, naming: Naming): string | undefined {
  const start = naming
    .spell(key)
    .find((words) =>
      (name + naming.separator).toUpperCase().startsWith(words + naming.separator.toUpperCase()),
    );
  return start === undefined ? undefined : name.slice(start.length + naming.separator.length);
}

/** The ways to part a name into a key and the rest. Only `_` may be in a key as well. */
export function splits(name: string, { separator }: Naming): [key: string, restKey: string][] {
  const steps = name.split(separator);
  const ends = steps.slice(1, separator === '_' ? undefined : 2).map((_, index) => index + 1);
  return ends.map((end) => [steps.slice(0, end).join(separator), steps.slice(end).join(separator)]);
}

/** Whether a name leads from a node to a setting: a declared one, or if `open` also a key within a leaf. */
export function namesSetting(
  declared: Declaration,
  name: string,
  naming: Naming,
  open: boolean,
): boolean {
  const { item, type, restKey } = declared;
  if (name === '' || (name.toUpperCase() === 'FILE' && naming.separator === '_'))
    return declared.isa !== undefined;
  if (isLeaf(declared)) return open && takesKeys(type);
  if (item)
    return splits(name, naming).some(
      ([key, after]) =>
        (!declared.isList || isIndex(key)) && namesSetting(item, after, naming, open),
    );
  const leads = ([key, child]: [string, Declaration]): boolean => {
    const after =
      afterKey(name, key, naming) ??
      (afterKey(name.replace(/_FILE$/i, ''), key, naming) === '' ? '' : undefined);
    return after !== undefined && namesSetting(child, after, naming, open);
  };
  return (open && restKey !== undefined) || [...childrenOf(declared)].some(leads);
}

/** The keys that `name` stands for within a leaf's value, if its type has a place for them. */
export function keysWithin(
  type: Type,
  value: unknown,
  name: string,
  whole: string,
  naming: Naming,
): string[] | undefined {
  if (name === '') return [];
  // A list has no keys, and an index must not take its place.
  if (isList(value)) return undefined;
  // It is refused by its name, which the separator `__` would cut up.
  if (/^__proto__/i.test(name) && takesKeys(type)) return ['__proto__'];
  const mapping = isMapping(value) ? value : {};
  for (const member of type.members) {
    const fields = member.kind === 'Dict' ? member.fields : undefined;
    const nestsFreely = member.kind === 'Any' || member.kind === 'Json';
    const of = member.kind === 'HashRef' ? member.of : nestsFreely ? type : undefined;
    if (!fields && !of) continue;
    const step = (key: string, after: string | undefined): string[] | undefined => {
      const inner =
        after !== undefined &&
        keysWithin(fields?.get(key) ?? of!, own(mapping, key), after, whole, naming);
      return inner ? [key, ...inner] : undefined;
    };
    const known = [...(fields?.keys() ?? Object.keys(mapping))].sort((a, b) => b.length - a.length);
    const readings: [string, string | undefined][] = known.map((key) => [
      key,
      afterKey(name, key, naming),
    ]);
    // With `_`, a name is cut only where the type asks for a further key, or the value has one.
    const isCut = ([key, after]: [string, string | undefined]): boolean =>
      !after ||
      naming.separator !== '_' ||
      hasMember(fields?.get(key) ?? of, 'HashRef', 'Dict') ||
      isMapping(own(mapping, key));
    const fresh: [string, string][] = of ? splits(name, naming) : [];
    if (of && (fresh.length === 0 || naming.separator === '_')) fresh.push([name, '']);
    readings.push(
      ...fresh.flatMap(([key, after]): [string, string][] =>
        key ? [[newKey(key, whole), after]] : [],
      ),
    );
    for (const [key, after] of readings.filter(isCut)) {
      const keys = step(key, after);
      if (keys) return keys;
    }
  }
  return undefined;
}
