/* What variables add to a configuration: items, and under `env_separator` keys. */
import { isLeaf } from '../structure/declaration';
import { isIndex } from '../structure/paths';
import type { Position } from '../structure/position';
import { afterKey, namesSetting, LONGEST_NAME, newKey, splits, takesKeys } from './keys';
import type { Variables } from './lookup';
import type { Naming } from './names';
import type { Stems } from './stems';

/** What tells which names are taken. */
interface Names {
  stems: Stems;
  owns(name: string): boolean;
  variables: Variables;
}

/** The indexes of a list that variables name, or the keys of a map that they add to the `known` ones. */
export function itemsNamed(
  position: Position,
  stems: Stems,
  known: readonly string[] = [],
): Iterable<string> {
  const { item, isList } = position.declared;
  const { naming } = stems;
  const below = item && (isList || naming.hasSeparator) ? stems.below(position) : [];
  if (isList || below.length === 0)
    return new Set(below.map(([, rest]) => rest.split(naming.separator, 1)[0]!).filter(isIndex));
  const taken = new Set(known.flatMap((key) => naming.spell(key)));
  const added = new Map<string, string>();
  for (const [name, rest] of below.filter(([name]) => name.length <= LONGEST_NAME)) {
    const fitting = (open: boolean): string[] =>
      splits(rest, naming).flatMap(([key, after]) =>
        key && after && namesSetting(item!, after, naming, open) ? key : [],
      );
    // An item that is there comes first, then the longest field that is declared.
    const keys = [...fitting(false), ...fitting(true)];
    const [key] = keys;
    if (!key || keys.some((each) => taken.has(each.toUpperCase()))) continue;
    if (!added.has(key.toUpperCase())) added.set(key.toUpperCase(), newKey(key, name));
  }
  return added.values();
}

/** The variables for keys within a leaf's mapping, each with the rest of its name. */
export function namesWithin(position: Position, names: Names): [name: string, rest: string][] {
  const { declared, parent } = position;
  const { stems } = names;
  const { naming } = stems;
  if (!naming.hasSeparator || !isLeaf(declared) || !takesKeys(declared.type) || declared.env)
    return [];
  const own = stems.below(position);
  if (own.length === 0 && !declared.type!.isRest) return [];
  const siblings = stems.below(parent!);
  // The keys of a `Rest` stand beside the declared ones. With no prefix, that would be every variable.
  const beside = siblings.filter(
    ([name, rest]) =>
      declared.type!.isRest &&
      name !== rest &&
      !isBelowChild(parent!, rest, naming) &&
      !stems.oldKeys(parent!).some((key) => afterKey(rest, key, naming) !== undefined),
  );
  const declaredNames = new Set(
    siblings.flatMap(([name, rest]) =>
      name.length <= LONGEST_NAME && namesSetting(parent!.declared, rest, naming, false)
        ? name
        : [],
    ),
  );
  // A folder may hold the secrets of other programs, and its files need no prefix.
  const isFolders = (name: string): boolean =>
    !parent!.parent &&
    declared.type!.isRest === true &&
    names.variables.peek(name)?.file !== undefined;
  const isFree = (name: string): boolean =>
    !isFolders(name) &&
    !declaredNames.has(name) &&
    !names.owns(name) &&
    !names.owns(name.replace(/_FILE$/i, ''));
  return [...own, ...beside].filter(([name]) => name.length <= LONGEST_NAME && isFree(name));
}

/** Whether the rest of a name goes on from a child, of any variant. With `_`, it may just start alike. */
function isBelowChild({ declared }: Position, rest: string, naming: Naming): boolean {
  const children = [...(declared.variants?.values() ?? [declared])].flatMap((each) => [
    ...each.children!,
  ]);
  return children.some(([key, child]) => {
    const hasKeys = naming.separator !== '_' || !isLeaf(child) || takesKeys(child.type);
    return hasKeys && afterKey(rest, key, naming) !== undefined;
  });
}
