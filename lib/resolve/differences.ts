/*
 * Where the walk treats a leaf and a branch differently. A `Dict` leaf and a `Section` can be given
 * the same data, and programs rely on what each then does, so do not make the two behave alike.
 */
import { isAbsent, isList, isMapping } from '../data/value';
import { fits } from '../isa/type';
import { isOverride, NO_CANDIDATES, type Candidate } from '../layers/candidate';
import { merge, mergingTogether } from '../layers/merge';
import { mergeable } from '../references/reference';
import type { Work } from '../references/tasks';
import type { Declaration } from '../structure/declaration';
import type { Choice } from './choice';
import type { Context } from './context';
import { isCovered } from './covered';
import { isOutsideValue, isReferenceFor, standsForData } from './evaluate';
import { modeAt, type MergeMode } from './merge-modes';
import { mayHoldMovedKey } from './moved';

/** The state of the walk for one setting. */
export interface Walk {
  choice: Choice;
  context: Context;
  rules: Rules;
  mode: MergeMode | undefined;
  /** Follows or expands what was written. Gives `undefined` if that comes to nothing. */
  read: (walk: Walk, written: readonly Candidate[]) => Work<Candidate | undefined>;
  /** The candidates that were read last. */
  written: readonly Candidate[];
  /** The values that count so far, each as `read` gave it. */
  taken: Candidate[];
  /** Whether the lists of several layers are being appended. */
  isAppending: boolean;
}

export function newWalk(choice: Choice, context: Context, rules: Rules, read: Walk['read']): Walk {
  const mode = modeAt(choice, context.merges);
  return {
    choice,
    context,
    rules,
    mode,
    read,
    written: NO_CANDIDATES,
    taken: [],
    isAppending: false,
  };
}

export interface Rules {
  /** The candidates, from `index` on, that are read as one value. */
  readTogether(walk: Walk, group: readonly Candidate[], index: number): readonly Candidate[];
  /** How many of them the walk then moves on by. */
  countAsRead(written: readonly Candidate[]): number;
  /** Whether the walk can stop without reading them. */
  isNeedless(walk: Walk, written: readonly Candidate[]): boolean;
  /** Whether lower layers stay hidden, though these candidates came to nothing. */
  hidesLowerLayers(walk: Walk, written: readonly Candidate[]): boolean;
  /** Whether lower layers may add to a mapping or a list that has been taken. */
  leavesRoom(walk: Walk, taken: Candidate, endsLayer: boolean): boolean;
  /** Whether a value that is no list may stand below appended lists. It is then ignored. */
  isValidBelowList(walk: Walk, lower: Candidate): boolean;
  takesNull(declared: Declaration): boolean;
  /** Whether the setting fails with the branch above it, though a higher layer has a value. */
  needsFailedLayer(walk: Walk, isReset: boolean): boolean;
}

export const LEAF: Rules = {
  // Mappings merge as they are written, so a `${…}` that a higher layer replaces is never expanded.
  readTogether({ choice, mode, context }, group, index) {
    const { type } = choice.declared;
    let together = mergingTogether(group, index);
    if (mode === 'replace')
      together = together.filter(({ input }) => input === group[index]!.input);
    return type && together.length > 1 ? mergeable(together, type, context.fetcher) : together;
  },
  // The walk moves on by one, so under `append` each lower layer is also read on its own.
  countAsRead: () => 1,
  isNeedless: () => false,
  // `{ source: 'env', ref: 'UNSET' }` falls back on the default, and `${UNSET:-}` on the next
  // layer.
  hidesLowerLayers: ({ choice, context, isAppending }, written) =>
    !isAppending && isReferenceFor(choice.declared, merge(written), context),
  leavesRoom: ({ mode }) => mode === 'append',
  isValidBelowList: ({ choice }, { value }) => value === null || fits(choice.declared.type, value),
  takesNull: ({ type }) => isAbsent(type?.check(null, 'unchanged')),
  needsFailedLayer: ({ isAppending }, isReset) => isReset || isAppending,
};

export const BRANCH: Rules = {
  // Each layer is read on its own, and the children merge. But a layer may replace only the `ref`
  // or the `source` of a reference below it.
  readTogether({ choice, context }, group, index) {
    const pair = group.slice(index, index + 2);
    const isHalf = pair.length === 2 && isHalfReference(pair);
    return isHalf && isReferenceFor(choice.declared, merge(pair), context) ? pair : [pair[0]!];
  },
  countAsRead: (written) => written.length,
  // A reference is not fetched if every field has a value from above it.
  isNeedless({ choice, context, taken }, written) {
    const value = merge(written);
    return (
      !isOutsideValue(written[0]!) &&
      standsForData(choice.declared, value, context) &&
      isCovered(choice, taken, context) &&
      !mayHoldMovedKey(choice, written[0]!, context)
    );
  },
  hidesLowerLayers: () => false,
  // An override's list is final, and its mapping always has the other inputs below it. Under `replace`,
  // any other mapping hides the lower layers.
  leavesRoom: ({ mode }, taken, endsLayer) =>
    isList(taken.value)
      ? !isOverride(taken)
      : isOverride(taken) || mode !== 'replace' || !endsLayer,
  isValidBelowList: (_, { value }) => value === null,
  takesNull: ({ optional }) => optional === true,
  // Its children fail one by one instead.
  needsFailedLayer: () => false,
};

function isHalfReference([upper, lower]: readonly Candidate[]): boolean {
  if (!isMapping(upper!.value) || !isMapping(lower!.value)) return false;
  const [key, second] = Object.keys(upper!.value);
  return !second && (key === 'ref' || key === 'source');
}
