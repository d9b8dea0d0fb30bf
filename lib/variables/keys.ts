/* Under `env_separator`, turns the ending of a variable's name into keys. */
import { isList, isMapping, own } from '../data/value';
import { hasMember, type Type } from '../isa/type';
import { isLeaf, type Declaration } from '../structure/declaration';
import { isIndex } from '../structure/paths';
import type { Naming } from './names';

/** Longer names add no keys or items. This limits the work that one variable can cause. */
export const LONGEST_NAME = 256;

export function takesKeys(type: Type | undefined): boolean {
  return hasMember(type, 'HashRef', 'Dict', 'Json');
}

/**
 * The key that a variable adds: `APP_MAIL__TLS` adds `tls`, and `APP_MAIL__useTls` adds `useTls`.
 */
export function newKey(text: string, name: string): string {
  return name === name.toUpperCase() ? text.toLowerCase() : text;
}

/**
 * What follows a key at the start of a name. For the key `db`, `DB__HOST` gives `HOST`, `DB` gives
 * `''`, and `LOG` gives `undefined`.
 */
export function afterKey(name: string, key: string, naming: Naming): string | undefined {
  const start = naming
    .spell(key)
    .find((words) =>
      (name + naming.separator).toUpperCase().startsWith(words + naming.separator.toUpperCase()),
    );
  return start === undefined ? undefined : name.slice(start.length + naming.separator.length);
}

/**
 * The ways to split a name into a key and an ending. There are several only for the separator `_`,
 * which may also be within a key: `A_B_C` is `A` and `B_C`, or `A_B` and `C`.
 */
export function splits(name: string, { separator }: Naming): [key: string, restKey: string][] {
  const steps = name.split(separator);
  const ends = steps.slice(1, separator === '_' ? undefined : 2).map((_, index) => index + 1);
  return ends.map((end) => [steps.slice(0, end).join(separator), steps.slice(end).join(separator)]);
}

/**
 * Whether a name, read from `declared` downwards, names a declared setting. With `orKey`, a key
 * within a leaf's mapping or a `Rest` counts too.
 */
export function namesSetting(
  declared: Declaration,
  name: string,
  naming: Naming,
  orKey: boolean,
): boolean {
  const { item, type, restKey } = declared;
  if (name === '' || (name.toUpperCase() === 'FILE' && naming.separator === '_'))
    return declared.isa !== undefined;
  if (isLeaf(declared)) return orKey && takesKeys(type);
  if (item)
    return splits(name, naming).some(
      ([key, after]) =>
        (!declared.isList || isIndex(key)) && namesSetting(item, after, naming, orKey),
    );
  if (orKey && restKey !== undefined) return true;
  const withoutFile = name.replace(/_FILE$/i, '');
  const leads = ([key, child]: [string, Declaration]): boolean => {
    const after =
      afterKey(name, key, naming) ?? (afterKey(withoutFile, key, naming) === '' ? '' : undefined);
    return after !== undefined && namesSetting(child, after, naming, orKey);
  };
  const children = [name, withoutFile].flatMap((each) => naming.childrenStarting(each, declared));
  return [...new Set(children)].some(leads);
}

/**
 * The keys that `name` stands for within a leaf's value, or `undefined` if the type has no place
 * for them. `name` is the ending of the variable's `whole` name.
 */
export function keysWithin(
  type: Type,
  value: unknown,
  name: string,
  whole: string,
  naming: Naming,
): string[] | undefined {
  if (name === '') return [];
  // Single keys cannot be set on a list, and a mapping of indexes must not replace the list.
  if (isList(value)) return undefined;
  // Keep `__proto__` whole, so that it is refused later. The separator `__` would split it.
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
    // With the separator `_`, split a name only where the type or the value has a nested mapping.
    const maySplit = ([key, after]: [string, string | undefined]): boolean =>
      !after ||
      naming.separator !== '_' ||
      hasMember(fields?.get(key) ?? of, 'HashRef', 'Dict') ||
      isMapping(own(mapping, key));
    const added: [string, string][] = of ? splits(name, naming) : [];
    if (of && (added.length === 0 || naming.separator === '_')) added.push([name, '']);
    readings.push(
      ...added.flatMap(([key, after]): [string, string][] =>
        key ? [[newKey(key, whole), after]] : [],
      ),
    );
    for (const [key, after] of readings.filter(maySplit)) {
      const keys = step(key, after);
      if (keys) return keys;
    }
  }
  return undefined;
}
