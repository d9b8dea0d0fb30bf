/* Picks the variant of a section. From there on it is a section like any other. */
import { textOf } from '../data/value';
import { entriesByKey, looseEntry, partsOf, pick, type Entry } from '../layers/merge';
import { childrenOf, declares, type Declaration } from '../structure/declaration';
import { childPosition } from '../structure/position';
import { ofOtherVariant, reportUnknownKey } from '../structure/unknown-key';
import { childChoice, type Choice } from './choice';
import type { Context } from './context';
import { bound, FLAG_RANK, forcedIn, offersFor, rankOf } from './offers';

/** Gives a choice the variant that its tag names, and leaves out what was written for another. */
export function pickVariant(choice: Choice, tag: Choice, context: Context): void {
  const all = choice.declared;
  const variant = all.variants!.get(tag.value as string)!;
  choice.declared = variant;
  const named = (entry: Entry | undefined): Declaration | undefined =>
    all.variants!.get(textOf(context.expander.plainly(entry?.value)) ?? '');
  const configured = entriesByKey(choice.entries)
    .get(tag.key)
    ?.find(({ layer }) => !layer.isForced);
  const above = bound(tag, context);
  choice.entries = withoutOthers(choice.entries, variant, tag, above.at(-1), named);
  if (choice.trial) return;
  const top = rankOf(tag.entries[0]!);
  const words = [...above, ...(configured ? [configured] : [])];
  // As a layer does, a flag or a variable writes for the variant that is named at its rank or below.
  choice.leavesOut = (key, rank) => {
    const old = rank > top && named(words.find((word) => rankOf(word) >= rank));
    return old ? old !== variant && isOwn(key, old, variant) : false;
  };
  reportOthers(choice, all, top, context);
}

/** Tells of flags and variables for the fields of other variants, unless something above them has switched. */
function reportOthers(choice: Choice, all: Declaration, top: number, context: Context): void {
  const { flags, bindings, variables, report } = context;
  const { declared: variant, path } = choice;
  for (const [key, place] of flags.below.get(path) ?? [])
    if (!variant.children!.has(key) && top >= FLAG_RANK)
      reportUnknownKey(variant, path, key, place, report);
  for (const [key, field] of bindings.stems.naming.stems.length > 0 ? childrenOf(all) : []) {
    if (variant.children!.has(key)) continue;
    for (const { name, rank } of bindings.meantFor(childPosition(choice, key, field)))
      bindings.idle.set(
        variables.fold(name),
        rank <= top ? ofOtherVariant(variant, key) : undefined,
      );
  }
}

/** The variant whose word is given as it is. Short of that, the fields of any may be needed. */
export function plainVariant(
  choice: Choice,
  below: Map<string, Entry[]>,
  context: Context,
): Declaration {
  const { declared } = choice;
  const given = below.get(declared.tag!) ?? [];
  const [word] = [
    forcedIn(given),
    ...offersFor(childChoice(choice, declared.tag!), given, context),
  ].flat();
  return declared.variants!.get(textOf(word?.value) ?? '') ?? declared;
}

/** A layer writes for the variant that it names, or else for the one that the layers below it name. */
function withoutOthers(
  entries: readonly Entry[],
  variant: Declaration,
  tag: Choice,
  lowestBound: Entry | undefined,
  named: (word: Entry) => Declaration | undefined,
): Entry[] {
  const words = new Map<Entry['layer'], Entry>();
  for (const entry of entries) {
    const word = partsOf(entry).get(tag.key);
    if (word && !words.has(entry.layer)) words.set(entry.layer, word);
  }
  const fallback = tag.declared.definition.default;
  // Below all that name one, a layer writes for the default, or else for the first that is named.
  const first = [...words.values()].findLast(({ layer }) => !layer.isForced) ?? lowestBound;
  let word = fallback === undefined ? first : looseEntry(fallback, { kind: 'default' });
  const kept = entries.toReversed().map((entry) => {
    word = words.get(entry.layer) ?? word;
    if (!word || word.layer === tag.entries[0]!.layer) return entry;
    const old = named(word);
    if (old) return old === variant ? entry : pick(entry, (key) => !isOwn(key, old, variant));
    // Only a fetch would tell. It keeps what the variant has a place for, short of another's secret.
    const others = [...variant.variants!.values()].filter((other) => other !== variant);
    return pick(
      entry,
      (key) =>
        !others.some(
          (other) =>
            isOwn(key, other, variant) &&
            (!declares(variant, key) || other.children!.get(key)?.holdsSecret),
        ),
    );
  });
  return kept.reverse();
}

/** Whether a key belongs to the old variant, and is not one that every variant has. */
function isOwn(key: string, old: Declaration, variant: Declaration): boolean {
  if (declares(old, key)) return old.children!.get(key) !== variant.children!.get(key);
  return old.rest !== undefined && !declares(variant, key);
}
