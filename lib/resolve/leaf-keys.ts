/*
 * Puts single keys on top of the mapping that has won for a leaf. They come from overrides, from
 * flags such as `--mail.tls=false`, and from variables such as `APP_MAIL__TLS`.
 */
import { inert, isAbsent, isBlank, isMapping, OutsideText, own, type Mapping } from '../data/value';
import { readJson } from '../isa/outside';
import { hasMemberWithin } from '../isa/type';
import { candidateOf, isOverride, placeOf, type Candidate } from '../layers/candidate';
import { merge, nested, withValue } from '../layers/merge';
import { inOrder } from '../providers/precedence';
import { FileReference } from '../references/reference';
import type { Work } from '../references/tasks';
import { admitsKey } from '../structure/unknown-key';
import { withoutExcluded } from './candidates';
import type { Choice } from './choice';
import { reserve, type Context } from './context';
import { expand, follow, isReferenceFor, noteVariable } from './evaluate';

export interface SortedOverrides {
  /** The overrides that only change some keys. */
  mappings: readonly Candidate[];
  /** The highest override that gives a whole value, if there is one. Nothing below it counts. */
  whole: Candidate | undefined;
}

export function sortOverrides(
  { declared }: Choice,
  candidates: readonly Candidate[],
  context: Context,
): SortedOverrides {
  const overrides = candidates.filter(isOverride);
  const whole = overrides.find(
    ({ value }) => !declared.type || !isMapping(value) || isReferenceFor(declared, value, context),
  );
  return { mappings: whole ? overrides.slice(0, overrides.indexOf(whole)) : overrides, whole };
}

/** The leaf's value with all single keys on top of it. */
export function* addKeys(
  choice: Choice,
  value: unknown,
  overrides: SortedOverrides | undefined,
  context: Context,
): Work<unknown> {
  let data: unknown;
  // Text is parsed only if there is a key to add. A value that is no mapping is a mistake, and
  // single keys from outside must not hide it.
  const base = (): Mapping | undefined => {
    data ??= isAbsent(value) ? {} : value instanceof OutsideText ? inert(readJson(value)) : value;
    return isMapping(data) ? data : undefined;
  };

  const added: Candidate[] = [];
  for (const override of overrides?.mappings ?? []) {
    override.verdict = 'used';
    added.push(withValue(override, yield* expand(override.value, choice, context)));
  }
  const given =
    choice.isTrial || overrides?.whole
      ? []
      : context.providers.flatMap((provider) => provider.keysWithin?.(choice, base) ?? []);
  if (given.length > 0) {
    const candidates = withoutExcluded(choice, inOrder(given));
    choice.candidates = inOrder(candidates.concat(choice.candidates));
    const mapping = base();
    for (const candidate of mapping ? candidates : []) {
      reserve(context);
      const key = yield* readKey(choice, candidate, mapping!, context);
      if (key) added.push(key);
    }
  }
  if (added.length === 0) return value;

  choice.winners = added.concat(choice.winners);
  choice.isConfigured = true;
  return merge([...added, candidateOf(base() ?? {}, added[0]!.input)]);
}

/** What a flag or a variable for one key adds, as a mapping. */
function* readKey(
  choice: Choice,
  candidate: Candidate,
  base: Mapping,
  context: Context,
): Work<Candidate | undefined> {
  const { kind, keys } = candidate.input;
  let { value } = candidate;
  if (kind === 'variable') {
    if (isOutranked(candidate, choice.winners[0])) return undefined;
    candidate.verdict = 'used';
    noteVariable(candidate, choice, context);
    value = yield* (value instanceof FileReference ? follow : expand)(value, choice, context);
    candidate.verdict = isBlank(value) ? 'unset' : undefined;
    if (isBlank(value)) return undefined;
  }
  if (!admitsKeys(choice, candidate, base, context)) return undefined;
  candidate.verdict = 'used';
  return nested(keys!, withValue(candidate, value));
}

/**
 * A whole value replaces the keys of lower precedence. So does a section's flag, for the section's
 * `Rest`.
 */
function isOutranked({ input }: Candidate, winner: Candidate | undefined): boolean {
  if (!winner) return false;
  const isSectionsFlag = winner.input.original?.kind === 'flag' && !winner.holder;
  return isSectionsFlag || input.precedence < winner.input.precedence;
}

/** A key that the mapping or the type already has is always admitted. */
function admitsKeys(
  choice: Choice,
  candidate: Candidate,
  base: Mapping,
  context: Context,
): boolean {
  let holder: unknown = base;
  return candidate.input.keys!.every((key) => {
    holder = isMapping(holder) ? own(holder, key) : undefined;
    return (
      holder !== undefined ||
      hasMemberWithin(choice.declared.type, (type) => 'fields' in type && type.fields.has(key)) ||
      admitsKey(choice, key, placeOf(candidate), context.report)
    );
  });
}
