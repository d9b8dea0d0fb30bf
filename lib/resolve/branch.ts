/* Gathers the data that counts for a branch or a section. */
import { inert, isBlank, isList, isMapping, OutsideText } from '../data/value';
import { readJson } from '../isa/outside';
import type { Problem } from '../issues/problem';
import {
  mergingTogether,
  candidatesByKey,
  looseEntry,
  merge,
  placeOf,
  type Candidate,
} from '../layers/merge';
import { asReference, FileReference, isReference } from '../references/reference';
import { Unresolved, type Work } from '../references/tasks';
import { childrenOf, declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { childChoice, type Choice } from './choice';
import type { Context } from './context';
import { appended, modeAt } from './layering';
import { bound, forcedIn, noteVariable, offersFor, takeDefault } from './offers';
import { locate } from './problems';
import { plainVariant } from './variant';

/** Sets `choice.entries` to the data that counts for it, with what references stand for in place. */
export function* gatherEntries(
  choice: Choice,
  configured: readonly Candidate[],
  context: Context,
  inherited?: Problem,
): Work {
  // A mapping from an override goes on top of whatever else counts.
  const forced = forcedIn(configured);
  const base = (): Candidate | undefined =>
    choice.winners.find(({ value, input: layer }) => !layer.isForced || !isMapping(value));
  for (const offer of offersFor(choice, configured, context)) {
    yield* open(choice, forced.concat(offer), context);
    if (base()) break;
  }
  const top = base()?.value;
  if (choice.winners.length === 0 && inherited) throw new Unresolved(inherited);
  if (top === undefined ? inherited : top !== null || choice.declared.optional) return;
  const fallback = takeDefault(choice, context);
  if (fallback.length > 0)
    yield* open(choice, top === null ? fallback : forced.concat(fallback), context);
}

function* open(choice: Choice, given: readonly Candidate[], context: Context): Work {
  const { expander } = context;
  const mode = modeAt(choice, context.merges);
  const entries: Candidate[] = (choice.winners = []);
  for (let index = 0; index < given.length; index++) {
    let entry = given[index]!;
    // A layer may override just the `ref` or the `source` of a reference below it.
    while (isHalfReference(choice.declared, entry, given[index + 1]))
      entry = { ...entry, value: merge([entry, given[++index]!]) };
    const { value, input: layer } = entry;
    const isOutside = value instanceof OutsideText || layer.variable?.value === value;
    if (isOutside || standsForBranch(choice.declared, value) || expander.templates.expands(value)) {
      if (!isOutside && isCovered(choice, entries, context)) return;
      try {
        const data = yield* standIn(choice, entry, context);
        if (!data) continue;
        entry = data;
      } catch (thrown) {
        throw locate(thrown, choice.path, placeOf(entry));
      }
    }
    const isKin = mode === 'append' ? isList : isMapping;
    if (entries.length > 0 && !isKin(entry.value)) {
      // What cannot be appended to is a mistake, and is left for the check of its shape.
      if (mode === 'append' && entry.value !== null) entries[0] = entry;
      return;
    }
    if (mode === 'append' && entries.length > 0) entries[0] = appended([entries[0]!, entry]);
    else entries.push(entry);
    // What has an old name is an entry of its own, but of the same layer.
    const endsLayer = given[index + 1]?.input !== layer;
    if (
      !isKin(entry.value) ||
      (mode === 'replace' && endsLayer) ||
      (isList(entry.value) && layer.isForced)
    )
      return;
  }
}

/** The data that a reference, a variable or a text stands for, unless that is nothing. */
function* standIn(choice: Choice, entry: Candidate, context: Context): Work<Candidate | undefined> {
  const { expander, interpolate } = context;
  const { declared } = choice;
  const { input: layer } = entry;
  // A YAML block leaves a line end after a placeholder.
  const value = typeof entry.value === 'string' ? entry.value.trim() : entry.value;
  const refers = standsForBranch(declared, value) || expander.templates.refers(value);
  noteVariable(choice, entry, context);
  if (!refers && !interpolate) expander.reviewText(choice, value);
  const found = yield* refers ? expander.follow(value, choice) : expander.expand(value, choice);
  if (found === undefined || isBlank(found)) return undefined;
  const read = (): unknown => {
    const json = found instanceof OutsideText ? readJson(found) : undefined;
    return inert(json === undefined ? found : json);
  };
  // Items, and the keys of a `Rest`, take far more than their data. Other leaves are charged on their own.
  const weight = declarationsIn(declared).some(({ item, rest }) => item ?? rest) ? 32 : 0;
  return looseEntry(expander.allowance.share(found, declared, read, weight), placeOf(entry), {
    isForced: layer.isForced,
    isOutside: true,
    reference: refers ? choice.reference : layer.reference,
    hidden: refers || layer.hidden || declared.holdsSecret,
    foreign:
      refers || layer.foreign || (declared.holdsSecret && expander.templates.isPlaceholder(value)),
  });
}

function standsForBranch({ children }: Declaration, value: unknown): boolean {
  return (
    value instanceof FileReference ||
    (asReference(value) !== undefined && !children?.has('source') && !children?.has('ref'))
  );
}

function isHalfReference(
  declared: Declaration,
  entry: Candidate,
  below: Candidate | undefined,
): boolean {
  if (!below || !isMapping(entry.value) || !isMapping(below.value)) return false;
  const [key, second] = Object.keys(entry.value);
  return (
    !second &&
    (key === 'ref' || key === 'source') &&
    standsForBranch(declared, merge([entry, below]))
  );
}

/** Whether these entries, with flags and variables, leave nothing for a lower layer to give. */
function isCovered(choice: Choice, entries: readonly Candidate[], context: Context): boolean {
  const { children, type, variants } = choice.declared;
  const top = entries[0]?.value;
  const mode = modeAt(choice, context.merges);
  if (mode === 'append' && isList(top)) return entries[0]!.input.isForced === true;
  if (top !== undefined && (!isMapping(top) || (mode === 'replace' && !asReference(top))))
    return true;
  if (!children)
    return (
      isLeaf(choice.declared) &&
      type !== undefined &&
      isReference(top, type, context.expander.templates)
    );
  const below = candidatesByKey(entries);
  const isFilled = ({ value }: Candidate): boolean => !context.expander.comesToNothing(value);
  const declared = variants ? plainVariant(choice, below, context) : choice.declared;
  return (
    !declared.rest &&
    [...childrenOf(declared)].every(([key, field]) => {
      const child = childChoice(choice, key, field);
      const filled = (below.get(key) ?? []).filter(isFilled);
      return (
        bound(child, context).some(isFilled) || isCovered(child, mergingTogether(filled), context)
      );
    })
  );
}
