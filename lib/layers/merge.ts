import { isList, isMapping, own, put, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { Place, Reference } from '../issues/problem';

/** What one layer says at one path. Lists of entries always have the highest priority first. */
export interface Entry {
  value: unknown;
  /** `reference` is what gave this part of the layer, if it was fetched. */
  layer: Pick<Layer, 'placeOf'> & { reference?: Reference };
  holder: object;
  key: string;
}

export function rootEntries(layers: readonly Layer[]): Entry[] {
  return layers.map((layer) => ({ value: layer.data, layer, holder: layer.data, key: '' }));
}

/** An entry that stands in no document: a variable, a flag, a default, or what was fetched. */
export function looseEntry(value: unknown, place: Place, reference?: Reference): Entry {
  return { value, layer: { placeOf: () => place, reference }, holder: place, key: '' };
}

/**
 * The entries that count one level down. This is the merge rule: mappings add up, anything else
 * replaces all that lies below it, and `undefined` says nothing. A list has no layers.
 */
export function entriesAt(
  parents: readonly Entry[],
  key: string,
  adds: (value: unknown) => boolean = isMapping,
): Entry[] {
  const entries: Entry[] = [];
  for (const { value: holder, layer } of parents) {
    if (!isMapping(holder) && !(isList(holder) && /^\d/.test(key))) break;
    const value = own(holder as Mapping, key);
    if (value === undefined) continue;
    const more = adds(value);
    if (more || entries.length === 0) entries.push({ value, layer, holder, key });
    if (!more) break;
  }
  return entries;
}

/** The keys of the mappings among these entries, in the order in which the layers bring them in. */
export function keysIn(entries: readonly Entry[]): Set<string> {
  return new Set(
    entries.toReversed().flatMap(({ value }) => (isMapping(value) ? Object.keys(value) : [])),
  );
}

/** The value that the entries add up to. */
export function merge(entries: readonly Entry[]): unknown {
  if (entries.length < 2) return entries[0]?.value;
  const merged: Mapping = {};
  for (const key of keysIn(entries)) {
    const below = entriesAt(entries, key);
    if (below.length > 0) put(merged, key, merge(below));
  }
  return merged;
}

export function placeOf({ layer, holder, key }: Entry): Place {
  return layer.placeOf(holder, key);
}

/** Where the part of a merged value that `steps` lead to was written, as nearly as is known. */
export function placeWithin(
  entries: readonly Entry[],
  [step, ...rest]: readonly (string | number)[],
): Place {
  const below = step === undefined ? [] : entriesAt(entries, String(step));
  return below.length > 0 ? placeWithin(below, rest) : placeOf(entries[0]!);
}
