import { isList, isMapping, own, put, type Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { Place } from '../issues/problem';

/** What one layer says at one path. Lists of entries always have the highest priority first. */
export interface Entry {
  value: unknown;
  layer: Pick<Layer, 'placeOf'>;
  holder: object;
  key: string;
}

export function rootEntries(layers: readonly Layer[]): Entry[] {
  return layers.map((layer) => ({ value: layer.data, layer, holder: layer.data, key: '' }));
}

/** An entry that stands in no document: a variable, a flag or a default. */
export function looseEntry(value: unknown, place: Place): Entry {
  return { value, layer: { placeOf: () => place }, holder: place, key: '' };
}

/**
 * The entries that count one level down. This is the merge rule: mappings add up, anything else
 * replaces all that lies below it, and `undefined` says nothing.
 */
export function entriesAt(parents: readonly Entry[], key: string): Entry[] {
  const entries: Entry[] = [];
  for (const { value: holder, layer } of parents) {
    if (!isMapping(holder)) break;
    const value = own(holder, key);
    if (value === undefined) continue;
    const adds = isMapping(value);
    if (adds || entries.length === 0) entries.push({ value, layer, holder, key });
    if (!adds) break;
  }
  return entries;
}

/** The value that the entries add up to. */
export function merge(entries: readonly Entry[]): unknown {
  if (entries.length < 2) return entries[0]?.value;
  const merged: Mapping = {};
  for (const { value } of entries.toReversed()) {
    for (const key of Object.keys(value as Mapping)) {
      const below = Object.hasOwn(merged, key) ? [] : entriesAt(entries, key);
      if (below.length > 0) put(merged, key, merge(below));
    }
  }
  return merged;
}

export function placeOf({ layer, holder, key }: Entry): Place {
  return layer.placeOf(holder, key);
}

/** Where the part of a merged value that `steps` lead to was written, as nearly as is known. */
export function placeWithin(entries: readonly Entry[], steps: readonly (string | number)[]): Place {
  const top = entries[0]!;
  const [step, ...rest] = steps;
  if (step === undefined) return placeOf(top);
  // Elements of a list have no place of their own, but keys inside them do.
  const below = isList(top.value)
    ? [{ ...top, value: top.value[Number(step)] }]
    : entriesAt(entries, String(step));
  return below.length > 0 ? placeWithin(below, rest) : placeOf(top);
}
