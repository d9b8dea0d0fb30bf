import { isList, isMapping, textOf } from '../data/value';
import { isBound, isOverride, NO_CANDIDATES, type Candidate } from '../layers/candidate';
import { candidatesByKey, mergingTogether } from '../layers/merge';
import { asReference } from '../references/reference';
import { childrenOf, isLeaf, type Declaration } from '../structure/declaration';
import { collect } from './candidates';
import { childChoice, type Choice } from './choice';
import type { Context } from './context';
import { isReferenceFor } from './evaluate';
import { modeAt } from './merge-modes';

/**
 * Whether a lower layer has nothing left to give to a setting, so that a reference there need not
 * be fetched. `above` are the candidates of higher layers. This does not choose a value: it only
 * asks whether each field has a candidate at all.
 */
export function isCovered(choice: Choice, above: readonly Candidate[], context: Context): boolean {
  const { declared } = choice;
  const top = above[0]?.value;
  const mode = modeAt(choice, context.merges);
  if (mode === 'append' && isList(top)) return isOverride(above[0]!);
  if (top !== undefined && !isMapping(top)) return true;
  // An override only changes some keys, so it replaces nothing.
  const layer = above.find((candidate) => !isOverride(candidate));
  if (mode === 'replace' && layer && !asReference(layer.value)) return true;
  if (!declared.children)
    return (
      isLeaf(declared) && declared.type !== undefined && isReferenceFor(declared, top, context)
    );

  const inherited = candidatesByKey(above);
  const fieldOf = (key: string, field?: Declaration): Choice => {
    const child = childChoice(choice, key, field);
    collect(child, inherited.get(key) ?? NO_CANDIDATES, context);
    return child;
  };
  // Unless the tag is written as a plain word, the fields of any variant may be needed.
  const word = declared.variants && textOf(fieldOf(declared.tag!).candidates[0]?.value);
  const variant = declared.variants?.get(word ?? '') ?? declared;
  const isSet = (candidate: Candidate): boolean =>
    isBound(candidate) && !context.interpolator?.expandsToNothing(candidate.value);
  return (
    !variant.restKey &&
    [...childrenOf(variant)].every(([key, field]) => {
      const child = fieldOf(key, field);
      const layers = mergingTogether(inherited.get(key) ?? NO_CANDIDATES);
      return child.candidates.some(isSet) || isCovered(child, layers, context);
    })
  );
}
