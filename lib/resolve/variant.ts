/* Picks the variant of a section. From there on it is a section like any other. */
import { textOf } from '../data/value';
import { candidatesByKey, pick, type Candidate } from '../layers/merge';
import { childrenOf, declarationsIn, declares, type Declaration } from '../structure/declaration';
import { childPosition } from '../structure/position';
import { ofOtherVariant, reportUnknownKey } from '../structure/unknown-key';
import { childChoice, type Choice } from './choice';
import type { Context } from './context';
import { defaultOf, FLAG_RANK, forcedIn, offersFor, rankOf } from './offers';

/**
 * Whether a key is left out, given the word for the tag under which it was written. `isLoose` tells
 * that its writer may not have had that word in mind.
 */
type IsLeft = (key: string, word: Candidate, isLoose: boolean) => boolean;

/** Gives a choice the variant that its tag names, and leaves out what was written for another. */
export function pickVariant(choice: Choice, tag: Choice, context: Context): void {
  const all = choice.declared;
  choice.declared = all.variants!.get(tag.value as string)!;
  const given = wordsFor(tag, candidatesByKey(choice.winners), context);
  const words = [...given, ...defaultOf(tag)];
  const isLeft = switches(choice, words, context);
  choice.winners = withoutOthers(choice, words, words[given.length], isLeft);
  if (choice.trial) return;
  const top = rankOf(tag.winners[0]!);
  // As a layer does, a flag or a variable writes for the variant that is named at its rank or below.
  choice.leavesOut = (key, rank) => {
    const word = rank > top && given.find((each) => rankOf(each) >= rank);
    return word ? isLeft(key, word, rankOf(word) === Infinity) : false;
  };
  reportOthers(choice, all, top, context);
}

/** All that is given for a tag, the highest first. */
function wordsFor(tag: Choice, below: Map<string, Candidate[]>, context: Context): Candidate[] {
  const given = below.get(tag.key) ?? [];
  return [forcedIn(given), ...offersFor(tag, given, context)].flat();
}

/** Each word that names another variant leaves out what was written below it, even if a higher one switches back. */
function switches(choice: Choice, words: readonly Candidate[], { expander }: Context): IsLeft {
  const variant = choice.declared;
  const variants = variant.variants!;
  const steps = new Map<Candidate, [old: Declaration | undefined, later: Declaration[]]>();
  let later = [variant];
  for (const word of words) {
    const named = hasWon(word, choice)
      ? variant
      : variants.get(textOf(expander.plainly(word.value)) ?? '');
    steps.set(word, [named, later]);
    if (named && !later.includes(named)) later = [...later, named];
  }
  return (key, word, isLoose) => {
    const [old, later] = steps.get(word)!;
    const isLeft = old
      ? later.some(
          (next) => next !== old && isOwn(key, old, next) && !(isLoose && isAlike(key, old, next)),
        )
      : mayBeAnothers(key, variant);
    if (isLeft) (choice.leftOut ??= new Set()).add(key);
    return isLeft;
  };
}

function hasWon({ holder }: Candidate, { tag }: Choice): boolean {
  return holder === tag!.winners[0]!.holder;
}

/** Where only a fetch would tell the old variant, the new one keeps what it has a place for, short of another's secret. */
function mayBeAnothers(key: string, variant: Declaration): boolean {
  return [...variant.variants!.values()].some(
    (other) =>
      other !== variant &&
      isOwn(key, other, variant) &&
      (!declares(variant, key) || other.children!.get(key)?.holdsSecret),
  );
}

/** A layer writes for the variant that it names, or else for the highest word below it. */
function withoutOthers(
  choice: Choice,
  words: readonly Candidate[],
  fallback: Candidate | undefined,
  isLeft: IsLeft,
): Candidate[] {
  const own = new Map(words.toReversed().map((word) => [word.input, word]));
  const unforced = words.filter(({ input: layer }) => !layer.isForced);
  // Below all that name one, a layer writes for the default, or else for the first that is named.
  let word = unforced.at(-1);
  const kept = choice.winners.toReversed().map((entry) => {
    if (entry.input.isForced && !word?.input.isForced) word = unforced[0];
    word = own.get(entry.input) ?? word;
    if (!word || hasWon(word, choice)) return entry;
    return pick(entry, (key) => !isLeft(key, word!, word === fallback));
  });
  return kept.reverse();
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
    for (const { name, setIndex: rank } of bindings.meantFor(childPosition(choice, key, field)))
      bindings.idle.set(
        variables.fold(name),
        rank <= top ? ofOtherVariant(variant, key) : undefined,
      );
  }
}

/** The variant whose word is given as it is. Short of that, the fields of any may be needed. */
export function plainVariant(
  choice: Choice,
  below: Map<string, Candidate[]>,
  context: Context,
): Declaration {
  const { declared } = choice;
  const [word] = wordsFor(childChoice(choice, declared.tag!), below, context);
  return declared.variants!.get(textOf(word?.value) ?? '') ?? declared;
}

/** Whether a key belongs to the old variant, and is not one that every variant has. */
function isOwn(key: string, old: Declaration, variant: Declaration): boolean {
  if (declares(old, key)) return old.children!.get(key) !== variant.children!.get(key);
  return old.rest !== undefined && !declares(variant, key);
}

/** Whether two variants declare a key with the same types and the same secrets. */
function isAlike(key: string, old: Declaration, variant: Declaration): boolean {
  const shapeIn = ({ children }: Declaration): string =>
    declarationsIn(children!.get(key)!)
      .map(({ path, isa, sensitive }) => [path, isa, sensitive])
      .join();
  return declares(old, key) && declares(variant, key) && shapeIn(old) === shapeIn(variant);
}
