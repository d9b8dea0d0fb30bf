/* Picks the variant of a section. From there on it is a section like any other. */
import { textOf } from '../data/value';
import { partsOf, pick, placeOf, type Entry } from '../layers/merge';
import { childrenOf, declares, type Declaration } from '../structure/declaration';
import { childPosition } from '../structure/position';
import { ofOtherVariant, reportUnknownKey } from '../structure/unknown-key';
import { childChoice, type Choice } from './choice';
import { forcedIn, offersFor, type Context } from './context';

/** Gives a choice the variant that its tag names, and leaves out what was written for another. */
export function pickVariant(choice: Choice, tag: Choice, context: Context): void {
  const all = choice.declared;
  const variant = all.variants!.get(tag.value as string)!;
  choice.declared = variant;
  choice.entries = withoutOthers(choice.entries, variant, tag);
  const [winner] = tag.entries;
  if (choice.trial) return;
  const { flags, bindings, variables, report } = context;
  const isForced = winner!.layer.isForced === true;
  for (const [key, place] of flags.below.get(choice.path) ?? [])
    if (!variant.children!.has(key) && !isForced)
      reportUnknownKey(variant, choice.path, key, place, report);
  // A variable below the one that switched the variant was meant for the old one.
  const rank =
    isForced || placeOf(winner!).kind === 'argv' ? -1 : (winner!.layer.variable?.rank ?? Infinity);
  for (const [key, field] of bindings.stems.naming.stems.length > 0 ? childrenOf(all) : []) {
    if (variant.children!.has(key)) continue;
    for (const variable of bindings.meantFor(childPosition(choice, key, field)))
      bindings.idle.set(
        variables.fold(variable.name),
        variable.rank <= rank ? ofOtherVariant(variant, key) : undefined,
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
function withoutOthers(entries: readonly Entry[], variant: Declaration, tag: Choice): Entry[] {
  const variants = variant.variants!;
  const named = new Map<Entry['layer'], Entry>();
  for (const entry of entries) {
    const word = partsOf(entry).get(tag.key);
    if (word && !named.has(entry.layer)) named.set(entry.layer, word);
  }
  const fallback = variants.get(textOf(tag.declared.definition.default) ?? '');
  let word: Entry | undefined;
  const kept = entries.toReversed().map((entry) => {
    word = named.get(entry.layer) ?? word;
    const old = word && variants.get(textOf(word.value) ?? '');
    const isWinner = word?.layer === tag.entries[0]!.layer;
    if (isWinner || old === variant) return entry;
    if (old) return pick(entry, (key) => !isOwn(key, old, variant));
    // What it was written for is a guess, so it keeps all that the variant has a place for.
    const guesses = (word ? [...variants.values()] : [fallback]).filter(
      (guess) => guess !== variant,
    );
    const isOthers = (key: string): boolean =>
      guesses.some((guess) => guess && (declares(guess, key) || (guess.rest && !variant.rest)));
    return pick(entry, (key) => declares(variant, key) || !isOthers(key));
  });
  return kept.reverse();
}

/** Whether a key belongs to the old variant, and is not one that every variant has. */
function isOwn(key: string, old: Declaration, variant: Declaration): boolean {
  if (declares(old, key)) return old.children!.get(key) !== variant.children!.get(key);
  return old.rest !== undefined && !declares(variant, key);
}
