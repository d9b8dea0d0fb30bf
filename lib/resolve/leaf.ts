import { holds, isAbsent, isList, isMapping, OutsideText, plain } from '../data/value';
import { fits, hasMember, Mismatch, type Type } from '../isa/type';
import type { Problem, Reference } from '../issues/problem';
import { merge, placeOf, type Entry } from '../layers/merge';
import type { Choice } from './choice';
import { offersFor, takeDefault, type Context } from './context';
import { misfit, missing } from './problems';
import { asReference, declaresReference, isReference, mergeable } from './references';
import { Unresolved, type Work } from './tasks';
import { templateIn } from './template';

/** Gives a leaf the first value that a flag, a variable, the config or its default has for it. */
export function* resolveLeaf(
  choice: Choice,
  configured: readonly Entry[],
  context: Context,
  inherited?: Problem,
): Work {
  const { type } = choice.declared;
  const { expander, environment } = context;
  const offers = offersFor(choice, configured, context);
  let value: unknown;
  let source: Reference | undefined;
  for (let rank = 0; value === undefined && rank <= offers.length; rank++) {
    if (rank === offers.length && inherited) throw new Unresolved(inherited);
    const entries = offers[rank] ?? takeDefault(choice, context);
    if (entries.length === 0) continue;
    choice.entries = entries;
    // `null` is a value only for a type that has a place for it. Otherwise it says "not set here".
    if (entries[0]!.value === null && !isAbsent(type?.check(null, 'unchanged'))) continue;
    choice.overridden = rank < offers.length;
    if (!type) return;

    const written = merge(mergeable(entries, type));
    const reference = isReference(written, type) ? written : expander.referenceIn(written);
    if (reference) value = yield* expander.follow(reference, choice, choice.declared.sensitive);
    else {
      if (isList(written) || isMapping(written) || templateIn(written))
        reportDoubts(choice, written, context);
      value = context.interpolate ? yield* expander.expand(written, choice) : written;
    }
    source = reference ? choice.reference : undefined;
    if (value instanceof OutsideText && value !== written && (!source || source.source === 'env')) {
      const blank = value.text.trim() === '';
      // A bound variable that is blank is unset. Behind a reference or in `${…}` it may be meant as text.
      const isText =
        rank >= offers.length - 1 && typeof type.check(new OutsideText('')) === 'string';
      if (blank ? !isText : environment.isLink(source?.ref ?? '', value, type)) value = undefined;
    }
  }
  if (value === undefined) {
    choice.overridden = false;
    // With nothing to take its place, a `null` is what the type has to judge.
    if (choice.entries[0]?.value === null) value = null;
    else choice.entries = [];
  }
  if (!type) return;

  if (value instanceof OutsideText && /["']/.test(value.text))
    reportQuotes(choice, value, type, context);
  const result = type.check(value);
  if (result instanceof Mismatch)
    throw new Unresolved(
      isAbsent(value) ? missing(choice, environment) : misfit(choice, value, result, source),
    );
  choice.value = result;
  if (context.keepsInputs && typeof result === 'object') choice.input = plain(value);
}

/** Warns of what is taken as it stands, though it looks meant to stand for something. */
function reportDoubts(choice: Choice, written: unknown, context: Context): void {
  const watchesText = context.interpolate === undefined && choice.overridden;
  holds(written, (part) => {
    const name =
      watchesText && /\$\{([A-Z_][A-Z\d_]*)(\}|:?[-?])/.exec(templateIn(part) ?? '')?.[1];
    if (name && placeOf(choice.entries[0]!).kind !== 'default')
      return doubt(
        choice,
        `\${${name}} is taken as text`,
        'pass interpolate: true to expand it, or false to keep it',
        context,
      );
    const reference = asReference(part);
    const { type } = choice.declared;
    if (
      reference &&
      context.expander.fetcher.has(reference.source) &&
      !declaresReference(type!) &&
      fits(type, written)
    )
      return doubt(
        choice,
        `a reference to '${reference.source}' is taken as data`,
        'use a Section or a Dict, NAME_FILE, or ${source:ref} with interpolate',
        context,
      );
  });
}

/** Docker's `--env-file` leaves quotes on, and splitting `"a,b"` parts them. */
function reportQuotes(choice: Choice, value: OutsideText, type: Type, context: Context): void {
  const unpaired = (element: string): boolean =>
    /^\s*'[^']*$/.test(element) || element.split('"').length % 2 === 0;
  if (/^\s*[[{]/.test(value.text) || !value.text.split(',').some(unpaired)) return;
  const result = type.check(value);
  if (hasMember(type, 'ArrayRef') && (isList(result) || result instanceof Mismatch))
    doubt(
      choice,
      'splitting this list at its commas leaves a quote unpaired',
      'take the quotes off, or write it as JSON',
      context,
    );
}

function doubt({ path, entries }: Choice, text: string, fix: string, { report }: Context): true {
  report.add({ code: 'doubtful_input', path, place: placeOf(entries[0]!), text, fix });
  return true;
}
