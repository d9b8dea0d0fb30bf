/* Finds the value that wins for a leaf, and checks it. */
import {
  isAbsent,
  isBlank,
  isList,
  isMapping,
  OutsideText,
  plain,
  textOf,
  type Mapping,
} from '../data/value';
import { spelledList } from '../isa/outside';
import { fits, hasMember, Mismatch, type Type } from '../isa/type';
import type { Problem, Reference } from '../issues/problem';
import { mergingTogether, merge, type Candidate } from '../layers/merge';
import { isReference, mergeable } from '../references/reference';
import { Unresolved, type Work } from '../references/tasks';
import type { Choice } from './choice';
import type { Context } from './context';
import { doubtQuotes, doubtStandIns } from './doubts';
import { appended, modeAt } from './layering';
import { noteVariable, takeDefault } from './offers';
import { misfit, missing } from './problems';
import { withoutUnsuited } from './unknown-keys';

/** Takes the value that has won, with the reference that gave it. */
type Finish = (choice: Choice, value: unknown, context: Context, source?: Reference) => void;

/** What a reference or a `${…}` has given, if that was blank. */
interface Blank {
  value: unknown;
  entries: readonly Candidate[];
}

/** Tries each offer in turn, then the default. */
export function* choose(
  choice: Choice,
  offers: (readonly Candidate[])[],
  context: Context,
  finish: Finish,
  inherited?: Problem,
): Work {
  const { type } = choice.declared;
  const { expander } = context;
  const mode = modeAt(choice, context.merges);
  const lists: Candidate[] = [];
  const bound = offers.length - 1;
  let blank: Blank | undefined;
  for (let rank = 0; rank <= offers.length; rank++) {
    if (rank === offers.length && inherited) throw new Unresolved(inherited);
    if (rank === offers.length && lists.length > 0) break;
    const offer = offers[rank] ?? takeDefault(choice, context);
    if (offer.length === 0) continue;
    const merged = mergingTogether(offer);
    const entries = (choice.winners =
      mode === 'replace'
        ? merged.filter(({ input: layer }) => layer === merged[0]!.input)
        : merged);
    // `null` is a value only for a type that has a place for it. Otherwise it says "not set here".
    if (entries[0]!.value === null && !isAbsent(type?.check(null, 'unchanged'))) continue;
    choice.isConfigured = rank < offers.length;
    if (!type) return;

    noteVariable(choice, entries[0]!, context);
    const written = merge(mergeable(entries, type, expander.templates));
    const refers =
      isReference(written, type, expander.templates) || expander.templates.refers(written);
    let value = written;
    if (refers) value = yield* expander.follow(written, choice);
    else if (mayHoldStandIns(written, entries)) {
      doubtStandIns(choice, written, type, context);
      value = yield* expander.expand(written, choice);
    }
    const source = refers ? choice.reference : undefined;
    const isSet = value === written || !isUnset(value, source, rank < bound, type);
    const appends = mode === 'append' && rank >= bound && (offer.length > 1 || lists.length > 0);
    const list = appends && isSet && (value instanceof OutsideText ? spelledList(value) : value);
    if (isList(list)) lists.push({ ...entries[0]!, value: list, parts: undefined });
    else if (isSet && lists.length > 0 && fits(type, value)) break;
    else if (isSet) return finish(choice, value, context, source);
    if (value !== undefined && rank >= bound) blank ??= { value, entries };
    // Text that has come to nothing hides no lower layer.
    if ((appends || !refers) && offer.length > 1) offers.push(offer.slice(1));
  }
  if (lists.length > 0) {
    choice.winners = [appended(lists)];
    return finish(choice, choice.winners[0]!.value, context);
  }
  if (type) finish(choice, lastResort(choice, type, blank), context);
}

/** With nothing to fall back on, the type has to judge a blank or a `null`. */
function lastResort(choice: Choice, type: Type, blank: Blank | undefined): unknown {
  // For a `Bool`, a blank is no answer.
  if (blank && !fits(type, undefined) && !hasMember(type, 'Bool') && fits(type, blank.value)) {
    choice.winners = blank.entries;
    return blank.value;
  }
  choice.isConfigured = false;
  const isNull = choice.winners[0]?.value === null;
  if (!isNull) choice.winners = [];
  return type.isRest ? {} : isNull ? null : undefined;
}

function mayHoldStandIns(written: unknown, entries: readonly Candidate[]): boolean {
  if (typeof written !== 'object') return typeof written === 'string' && written.includes('$');
  if (!isList(written) && !isMapping(written)) return textOf(written)?.includes('$') === true;
  return entries.length > 1 || !entries[0]!.input.isOutside;
}

/** Whether what was fetched or expanded says nothing, so that the next offer counts. */
function isUnset(
  value: unknown,
  source: Reference | undefined,
  isBound: boolean,
  type: Type,
): boolean {
  if (!(value instanceof OutsideText) || (source && source.source !== 'env'))
    return value === undefined;
  if (!isBlank(value)) return false;
  // A leaf's own variable is unset if it is blank. Behind a reference it may be meant as text.
  return isBound || typeof type.check(new OutsideText('')) !== 'string';
}

export function settle(choice: Choice, value: unknown, context: Context, source?: Reference): void {
  const type = choice.declared.type!;
  if (value instanceof OutsideText && /["']/.test(value.text))
    doubtQuotes(choice, value, type, context);
  const [entry, merged] = choice.winners;
  const isItemsDefault = !choice.isConfigured && choice.path !== choice.declared.path;
  const mayRepeat = !merged && (value !== entry?.value || entry?.input.isOutside || isItemsDefault);
  const check = (): unknown => type.check(value);
  const result = mayRepeat ? context.expander.allowance.share(value, type, check) : check();
  if (result instanceof Mismatch) {
    const problem = isAbsent(value)
      ? missing(choice, context)
      : misfit(choice, value, result, source, context);
    throw new Unresolved(problem);
  }
  choice.value = type.isRest ? withoutUnsuited(choice, result as Mapping, context) : result;
  if (context.keepsInputs && typeof result === 'object') choice.input = plain(value);
}
