/* The resolver's way to references and `${…}`. */
import { OutsideText, textOf } from '../data/value';
import type { Candidate } from '../layers/candidate';
import { followReference, takeVariable } from '../references/follow';
import { asReference, FileReference, isReference } from '../references/reference';
import { scopeOf, type Owner } from '../references/scope';
import { Unresolved, type Work } from '../references/tasks';
import { isLeaf, type Declaration } from '../structure/declaration';
import type { Context } from './context';

/** Whether a value is a reference for this setting, and not data that happens to look like one. */
export function isReferenceFor(declared: Declaration, value: unknown, context: Context): boolean {
  if (typeof value !== 'object' || value instanceof OutsideText)
    return context.interpolator?.templates.isReference(value) === true;
  const { type, children } = declared;
  if (isLeaf(declared)) return isReference(value, type!, context.fetcher);
  const declaresKeys = children?.has('source') || children?.has('ref');
  return value instanceof FileReference || (asReference(value) !== undefined && !declaresKeys);
}

/** Whether a value stands for a branch's data, which has to be fetched or expanded first. */
export function standsForData(declared: Declaration, value: unknown, context: Context): boolean {
  return context.interpolator?.expands(value) || isReferenceFor(declared, value, context);
}

/** Whether it is text from a variable, a flag or a source, or a Worker's JSON variable. */
export function isOutsideValue({ value, input }: Candidate): boolean {
  return value instanceof OutsideText || input.variable?.value === value;
}

export function follow(reference: unknown, owner: Owner, context: Context): Work<unknown> {
  const { interpolator } = context;
  return interpolator?.expands(reference)
    ? interpolator.follow(reference, owner)
    : followReference(reference, owner, context);
}

export function* expand(value: unknown, owner: Owner, { interpolator }: Context): Work<unknown> {
  return interpolator ? yield* interpolator.expand(value, owner) : value;
}

/** Records that a candidate is being read, if its value is a variable's. */
export function noteVariable({ value, input }: Candidate, owner: Owner, context: Context): void {
  const { variable, keys } = input;
  if (variable && (variable.value === value || keys))
    takeVariable(variable, scopeOf(owner), true, context);
}

/** What an outranked value would have given, if variables alone tell that. Nothing is fetched. */
export function withoutFetching(value: unknown, context: Context): unknown {
  const { fetcher, interpolator } = context;
  const namesVariable = asReference(value)?.source === 'env' && !fetcher.isCustom('env');
  const hasOnlyVariables =
    interpolator?.expands(value) && !/\$\{(\/|(?!env:)[\w.-]+:[^-?+])/.test(textOf(value)!);
  if (!namesVariable && !hasOnlyVariables) return value;
  try {
    const step = (namesVariable ? follow : expand)(value, { path: '' }, context).next();
    return step.done ? step.value : undefined;
  } catch (thrown) {
    if (thrown instanceof Unresolved) return undefined;
    throw thrown;
  }
}
