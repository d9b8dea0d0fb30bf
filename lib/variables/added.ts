/* Finds the items that variables add to a list or a map, and the keys that they add to a leaf. */
import { isLeaf } from '../structure/declaration';
import { isIndex } from '../structure/paths';
import type { Position } from '../structure/position';
import { afterKey, namesSetting, LONGEST_NAME, newKey, splits, takesKeys } from './keys';
import type { Variables } from './lookup';
import type { Naming } from './names';
import type { Stems } from './stems';

/** What is needed to tell whether a name already belongs to a setting. */
interface Names {
  stems: Stems;
  owns(name: string): boolean;
  variables: Variables;
}

/**
 * The items that variables name. For a list these are indexes: `APP_HOSTS_2_PORT` gives `2`. For a
 * map they are the keys that are not yet `known`, and only under `env_separator`.
 */
export function itemsNamed(
  position: Position,
  stems: Stems,
  known: readonly string[] = [],
): Iterable<string> {
  const { item, isList } = position.declared;
  const { naming } = stems;
  const below = item && (isList || naming.hasSeparator) ? stems.below(position) : [];
  if (isList || below.length === 0)
    return new Set(
      below.map(([, ending]) => ending.split(naming.separator, 1)[0]!).filter(isIndex),
    );
  const taken = new Set(known.flatMap((key) => naming.spell(key)));
  const added = new Map<string, string>();
  for (const [name, ending] of below.filter(([name]) => name.length <= LONGEST_NAME)) {
    const keysFor = (orKey: boolean): string[] =>
      splits(ending, naming).flatMap(([key, after]) =>
        key && after && namesSetting(item!, after, naming, orKey) ? key : [],
      );
    // A name can be split in several ways. If one of them names a known item, nothing is added.
    // Otherwise the split that leaves the longest declared field wins.
    const keys = [...keysFor(false), ...keysFor(true)];
    const [key] = keys;
    if (!key || keys.some((each) => taken.has(each.toUpperCase()))) continue;
    if (!added.has(key.toUpperCase())) added.set(key.toUpperCase(), newKey(key, name));
  }
  return added.values();
}

/**
 * The variables that set single keys within a leaf's mapping, each with the ending of its name. For
 * the leaf `mail`, `APP_MAIL__TLS` has the ending `TLS`.
 */
export function namesWithin(position: Position, names: Names): [name: string, ending: string][] {
  const { declared, parent } = position;
  const { stems } = names;
  const { naming } = stems;
  if (!naming.hasSeparator || !isLeaf(declared) || !takesKeys(declared.type) || declared.env)
    return [];
  const own = stems.below(position);
  if (own.length === 0 && !declared.type!.isRest) return [];
  // A `Rest` may take any name below its branch. Any other leaf needs only its own names, to see
  // whether a sibling declares one of them.
  const among = declared.type!.isRest ? undefined : own.map(([name]) => name);
  const siblings = stems.below(parent!, among).filter(([name]) => name.length <= LONGEST_NAME);
  // The keys of a `Rest` are named like its declared siblings. At the root this needs a prefix,
  // since every variable would match otherwise.
  const beside = siblings.filter(
    ([name, ending]) =>
      declared.type!.isRest &&
      name !== ending &&
      !isBelowChild(parent!, ending, naming) &&
      !stems.oldKeys(parent!).some((key) => afterKey(ending, key, naming) !== undefined),
  );
  const declaredNames = new Set(
    siblings.flatMap(([name, ending]) =>
      namesSetting(parent!.declared, ending, naming, false) ? name : [],
    ),
  );
  // A secrets folder may hold the files of other programs, and its files need no prefix. So a
  // `Rest` at the root takes none of them.
  const isFromFolder = (name: string): boolean =>
    !parent!.parent &&
    declared.type!.isRest === true &&
    names.variables.peek(name)?.file !== undefined;
  const isFree = (name: string): boolean =>
    !isFromFolder(name) &&
    !declaredNames.has(name) &&
    !names.owns(name) &&
    !names.owns(name.replace(/_FILE$/i, ''));
  return [...own, ...beside].filter(([name]) => name.length <= LONGEST_NAME && isFree(name));
}

/**
 * Whether a name's ending starts with the key of a child, in any variant. With the separator `_`, a
 * scalar child does not count: `LOG_LEVEL` is not below the text setting `log`.
 */
function isBelowChild({ declared }: Position, ending: string, naming: Naming): boolean {
  const branches = [...(declared.variants?.values() ?? [declared])];
  return branches
    .flatMap((branch) => naming.childrenStarting(ending, branch))
    .some(([, child]) => naming.separator !== '_' || !isLeaf(child) || takesKeys(child.type));
}
