/* Finds the value of a leaf, and checks it against the leaf's type. */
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
import { isBound, isOverride, NO_CANDIDATES, type Candidate } from '../layers/candidate';
import { appended, merge, withValue } from '../layers/merge';
import { withLists } from '../references/lists';
import { scopeOf } from '../references/scope';
import { Unresolved, type Work } from '../references/tasks';
import { takesKeys } from '../variables/keys';
import { collect } from './candidates';
import type { Choice } from './choice';
import type { Context } from './context';
import { LEAF, newWalk, type Walk } from './differences';
import { expand, follow, isReferenceFor, noteVariable } from './evaluate';
import { addKeys, sortOverrides } from './leaf-keys';
import { wrongType, missing } from './problems';
import { withoutUnsuited } from './rest';
import { walkCandidates } from './walk';

interface LeafWalk extends Walk {
  /** The reference that gave the value which was read last. */
  source?: Reference | undefined;
  /** The first value that a reference or a `${…}` in the config gave, and that was blank. */
  blank?: { value: unknown; written: readonly Candidate[] };
}

export function* resolveLeaf(
  choice: Choice,
  inherited: readonly Candidate[],
  context: Context,
  failure?: Problem,
): Work {
  const { type } = choice.declared;
  const overrides = inherited.some(isOverride)
    ? sortOverrides(choice, inherited, context)
    : undefined;
  // Below an override that gives the whole value, no flag or variable is even looked up. A tag is
  // the exception, as each of its candidates tells which variant some fields were written for.
  if (overrides?.whole && !choice.declared.isTag) choice.candidates = inherited;
  else collect(choice, inherited, context);
  const candidates = overrides
    ? choice.candidates.filter((each) =>
        overrides.whole ? each === overrides.whole : !isOverride(each),
      )
    : choice.candidates;

  const walk: LeafWalk = newWalk(choice, context, LEAF, read);
  let value: unknown;
  try {
    yield* walkCandidates(walk, candidates, failure);
    if (!type) return;
    value = valueOf(walk, type);
  } catch (thrown) {
    // An override's keys stand in for a mapping that a deferred load could not get.
    if (!(thrown instanceof Unresolved) || !overrides?.mappings.length) throw thrown;
  }
  const base = value;
  if (overrides || takesKeys(type)) value = yield* addKeys(choice, value, overrides, context);
  check(choice, value, value === base ? walk.source : undefined, context);
}

function* read(walk: LeafWalk, written: readonly Candidate[]): Work<Candidate | undefined> {
  const { choice, context, isAppending } = walk;
  const { declared } = choice;
  const top = written[0]!;
  choice.winners = written;
  walk.source = undefined;
  if (top.value === null && !LEAF.takesNull(declared)) return top;
  choice.isConfigured = top.input.kind !== 'default';
  if (!declared.type) return top;

  noteVariable(top, choice, context);
  const given = merge(written);
  let value = given;
  if (isReferenceFor(declared, given, context)) {
    value = yield* follow(given, choice, context);
    walk.source = choice.reference;
  } else if (mayHoldPlaceholders(given, written)) {
    context.steps.push({ kind: 'data', scope: scopeOf(choice), value: given });
    value = yield* expand(given, choice, context);
  }

  if (value !== given && isUnset(value, walk.source, top, declared.type)) {
    if (value !== undefined && !isBound(top)) walk.blank ??= { value, written };
    return undefined;
  }
  if (walk.source ?? top.input.reference) value = withLists(declared.type, value);
  const list = isAppending && value instanceof OutsideText && spelledList(value);
  if (isList(list)) value = list;
  return value === top.value ? top : withValue(top, value);
}

function mayHoldPlaceholders(given: unknown, written: readonly Candidate[]): boolean {
  if (typeof given !== 'object') return typeof given === 'string' && given.includes('$');
  if (!isList(given) && !isMapping(given)) return textOf(given)?.includes('$') === true;
  return written.length > 1 || !written[0]!.input.isOutside;
}

/** Whether what was fetched or expanded says nothing, so that the next candidate counts. */
function isUnset(
  value: unknown,
  source: Reference | undefined,
  candidate: Candidate,
  type: Type,
): boolean {
  const isFromStore = source !== undefined && source.source !== 'env';
  if (!(value instanceof OutsideText) || isFromStore) return value === undefined;
  if (!isBlank(value)) return false;
  // A leaf's own variable is unset if it is blank. A blank from an `env` reference or a `${…}`
  // counts if the type accepts `''`.
  return isBound(candidate) || typeof type.check(new OutsideText('')) !== 'string';
}

/** The value that the walk has found. Without one, the type has to judge a blank or a `null`. */
function valueOf(walk: LeafWalk, type: Type): unknown {
  const { choice, taken, blank } = walk;
  const [top] = taken;
  // Reading a lower layer has changed `winners`, so it is set again even if only one list was taken.
  const hasReadOn = taken.length > 1 || walk.written[0]?.verdict !== 'used';
  if (walk.mode === 'append' && isList(top?.value) && hasReadOn) {
    walk.source = undefined;
    choice.winners = [appended(taken)];
    return choice.winners[0]!.value;
  }
  const isNull = top?.value === null && !LEAF.takesNull(choice.declared);
  if (top && !isNull) return top.value;

  walk.source = undefined;
  // For a `Bool`, a blank is no answer.
  if (blank && !fits(type, undefined) && !hasMember(type, 'Bool') && fits(type, blank.value)) {
    choice.winners = blank.written;
    for (const candidate of blank.written) candidate.verdict = 'used';
    return blank.value;
  }
  choice.isConfigured = false;
  if (!isNull) choice.winners = NO_CANDIDATES;
  return type.isRest ? {} : isNull ? null : undefined;
}

/**
 * Checks the value against the type, and keeps the result. `source` is the reference that gave it.
 */
function check(
  choice: Choice,
  value: unknown,
  source: Reference | undefined,
  context: Context,
): void {
  const type = choice.declared.type!;
  if (value instanceof OutsideText && (value.text.includes('"') || value.text.includes("'")))
    context.steps.push({ kind: 'quoted', scope: scopeOf(choice), text: value });
  const result = mayBeShared(choice, value)
    ? context.allowance.share(value, type, () => type.check(value))
    : type.check(value);
  if (result instanceof Mismatch) {
    const problem = isAbsent(value)
      ? missing(choice, context)
      : wrongType(choice, value, result, source, context);
    throw new Unresolved(problem);
  }
  choice.value = type.isRest ? withoutUnsuited(choice, result as Mapping, context.report) : result;
  if (context.hasCustomTypes && typeof result === 'object') choice.unchecked = plain(value);
}

/**
 * Whether many leaves could take this same value: from one variable or source, or as the default of
 * all items.
 */
function mayBeShared({ winners, isConfigured, declared }: Choice, value: unknown): boolean {
  const [winner, second] = winners;
  if (second) return false;
  return value !== winner?.value || winner?.input.isOutside || (!isConfigured && !!declared.inItem);
}
