/*
 * Picks the variant of a section, and leaves out what was written for another one. If `base.yml`
 * has `driver: disk` and `path: /tmp`, and `prod.yml` has `driver: s3`, then `path` is left out.
 */
import { append, textOf } from '../data/value';
import { isOverride, type Candidate } from '../layers/candidate';
import { entriesOf, pick } from '../layers/merge';
import { defaultOf } from './candidates';
import type { Choice, TagUse } from './choice';
import type { Context } from './context';
import { withoutFetching } from './evaluate';
import { isLeftOut } from './variant-rules';

/** From here on, the section is like any other. */
export function pickVariant(choice: Choice, tag: Choice, context: Context): void {
  choice.declared = choice.declared.variants!.get(tag.value as string)!;
  choice.tagHistory = historyOf(choice, tag, context);
  choice.winners = withoutOtherVariants(choice, choice.tagHistory);
}

function historyOf({ declared }: Choice, tag: Choice, context: Context): TagUse[] {
  const untried = tag.candidates.at(-1)?.input.kind === 'default' ? undefined : defaultOf(tag);
  let above = [declared];
  return tag.candidates.concat(untried ?? []).map((candidate) => {
    const variant = hasWon(candidate, tag)
      ? declared
      : declared.variants!.get(textOf(withoutFetching(candidate.value, context)) ?? '');
    const use = { candidate, variant, above };
    if (variant && !above.includes(variant)) above = [...above, variant];
    return use;
  });
}

/** One object may be given as two layers, and then both have won. */
function hasWon(candidate: Candidate, { winners: [winner] }: Choice): boolean {
  return candidate.holder ? candidate.holder === winner!.holder : candidate === winner;
}

/**
 * A layer is written for the variant that it names, or else for the one that the nearest layer
 * below it names. A layer below all of those is written for the default, or else for the lowest
 * variant named.
 */
function withoutOtherVariants(choice: Choice, history: readonly TagUse[]): Candidate[] {
  const byInput = new Map(history.toReversed().map((use) => [use.candidate.input, use]));
  const belowOverrides = history.filter(({ candidate }) => !isOverride(candidate));
  let current = belowOverrides.at(-1);
  const kept = choice.winners.toReversed().map((layer) => {
    // An override that names no variant is written for the one that was live before it.
    if (isOverride(layer) && !(current && isOverride(current.candidate)))
      current = belowOverrides[0];
    const use = (current = byInput.get(layer.input) ?? current);
    if (!use || hasWon(use.candidate, choice.tag!)) return layer;
    const mayBeForAny = use.candidate.input.kind === 'default';
    const entries = entriesOf(layer);
    return pick(layer, (key) => {
      if (!isLeftOut(key, use, choice.declared, mayBeForAny)) return true;
      const part = entries.get(key)!;
      part.verdict = 'other variant';
      append((choice.leftOut ??= new Map<string, Candidate[]>()), key, part);
      return false;
    });
  });
  return kept.reverse();
}
