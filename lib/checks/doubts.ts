/* Values that a leaf has taken as they stand, though they were likely meant otherwise. */
import { holds, isList, type OutsideText } from '../data/value';
import { isMeantAsJson, splitList } from '../isa/outside';
import { fits, hasMember, Mismatch, type Type } from '../isa/type';
import type { IssueCode } from '../issues/issue';
import { placeOf } from '../layers/candidate';
import { asReference, declaresReference } from '../references/reference';
import type { Scope } from '../references/scope';
import type { Step } from '../references/steps';
import type { Context } from '../resolve/context';
import { unexpanded, unfetched, type Remark } from './unexpanded';

type Doubt = Remark & { code?: IssueCode };

export function checkDoubt(step: Step & { kind: 'data' | 'quoted' }, context: Context): void {
  const { owner, candidate, type } = step.scope;
  const doubt =
    step.kind === 'data'
      ? notFollowed(step.value, step.scope, context)
      : unpairedQuote(step.text, type!);
  if (!doubt) return;
  const { sensitive } = owner.declared!;
  const place = placeOf(candidate!);
  context.report.add({ code: 'doubtful_input', path: owner.path, place, sensitive, ...doubt });
}

/** The first `${…}` or reference within a value that nothing has followed. */
function notFollowed(value: unknown, scope: Scope, context: Context): Doubt | undefined {
  const { interpolate, fetcher } = context;
  const isDefault = placeOf(scope.candidate!).kind === 'default';
  const doubtOf = (part: unknown): Doubt | undefined => {
    if (interpolate === undefined) {
      const variable = !isDefault && unexpanded(part);
      if (variable) return variable;
      const other = unfetched(part, (name) => fetcher.has(name));
      if (other) return { ...other, code: 'advice' };
    }
    const source = asReference(part)?.source;
    const type = scope.type!;
    if (!source || !fetcher.has(source) || declaresReference(type) || !fits(type, value))
      return undefined;
    const fix = 'to fetch it, use a Section or interpolate ${source:ref}; for data, declare a Dict';
    return { text: `a reference to '${source}' is taken as data`, fix };
  };
  let doubt: Doubt | undefined;
  holds(value, (part) => (doubt = doubtOf(part)));
  return doubt;
}

/**
 * Docker's `--env-file` leaves the quotes on `"a,b"`, and splitting that at its comma separates
 * them.
 */
function unpairedQuote(value: OutsideText, type: Type): Doubt | undefined {
  const { text } = value;
  if (!hasMember(type, 'ArrayRef') || isMeantAsJson(text)) return undefined;
  const isUnpaired = splitList(text).some(
    (element) => /^\s*'[^']*$/.test(element) || element.split('"').length % 2 === 0,
  );
  const result = isUnpaired && type.check(value);
  if (!isList(result) && !(result instanceof Mismatch)) return undefined;
  return {
    text: 'splitting this list at its commas leaves a quote unpaired',
    fix: 'take the quotes off, or write it as JSON',
  };
}
