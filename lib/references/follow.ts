/* Follows a reference to its value. `${source:ref}` and `${NAME}` take the same way. */
import { isBlank, Template, type Mapping } from '../data/value';
import { MASK } from '../issues/issue';
import type { PlainProblem, Reference } from '../issues/problem';
import type { Variables } from '../variables/lookup';
import type { Variable } from '../variables/variable';
import { asReference, FileReference } from './reference';
import { PART, scopeOf, type Owner, type Receiver, type Scope } from './scope';
import type { Fetcher } from './sources';
import type { Step } from './steps';
import { NOT_FETCHED, Unresolved, type Work } from './tasks';
import { ESCAPE_IT } from './template';

export interface ReferenceContext {
  variables: Variables;
  fetcher: Fetcher;
  steps: Step[];
  /** Absent unless the option `interpolate` is on. */
  interpolator?: Interpolation | undefined;
}

/**
 * What following a reference needs of interpolation, since a ref or a dotenv value may hold `${…}`.
 */
export interface Interpolation {
  expands(value: unknown): boolean;
  refOf(text: unknown): Ref;
  expandVariable(template: Template, scope: Scope): Work<unknown>;
}

/** The ref to ask a source for. */
export interface Ref {
  /** Its text up to the first `${…}`, unless it starts with one. */
  start: string | undefined;
  /** Gives its whole text. Absent if `start` is all of it. */
  expand?: (scope: Scope) => Work<string>;
}

/** Looks like a path, and unlike a password or a key in Base64. */
const PLAINLY_A_PATH =
  /^([A-Za-z]:|~|\.\.?|\/[a-z._-]+|\/Users)[\\/][\w.\\/ -]*$|^[a-z._-]+\/[a-z._/-]+$/;

/**
 * The value of a `{ source, ref }` or a `NAME_FILE`. The owner keeps the reference for messages.
 */
export function* followReference(
  given: unknown,
  owner: Owner,
  context: ReferenceContext,
): Work<unknown> {
  if (owner.isTrial) throw new Unresolved(NOT_FETCHED);
  const { interpolator, steps } = context;
  const { source, ref: start } = asReference(given)!;
  const written = (given as Mapping).ref;
  const template = written instanceof Template ? written : undefined;
  const scope = { ...scopeOf(owner), template };
  steps.push({ kind: 'text', scope, value: written });
  const ref = interpolator?.expands(written) ? interpolator.refOf(written) : { start };
  try {
    return yield* fetchReference(source, ref, scope, context, (shown) => (owner.reference = shown));
  } catch (thrown) {
    // A secret is easily put into `NAME_FILE` in place of `NAME`.
    const { reference, declared } = owner;
    const mayBeSecret = given instanceof FileReference && declared?.holdsSecret && reference;
    if (mayBeSecret && !PLAINLY_A_PATH.test(reference.ref)) reference.ref = MASK;
    throw thrown;
  }
}

/**
 * Asks a source for a ref. `onShown` gets the reference as messages show it. The check for secrets
 * may mask its ref later, if the ref was made from a secret.
 */
export function* fetchReference(
  source: string,
  { start, expand }: Ref,
  scope: Scope,
  context: ReferenceContext,
  onShown: (shown: Reference) => unknown,
): Work<unknown> {
  const { fetcher, steps } = context;
  const { owner, isInterpolated } = scope;
  const shown = { source, ref: MASK };
  if (!fetcher.mayHave(source)) {
    if (!isInterpolated && !owner.declared?.holdsSecret) shown.ref = start ?? MASK;
    onShown(shown);
    throw new Unresolved({
      code: 'unreadable_reference',
      ...unknownSource(source, scope, fetcher),
    });
  }

  const receiver: Receiver = { kind: 'ref', reference: shown };
  const ref = expand
    ? yield* expand({ ...scope, ...PART, receiver, isAlone: !isInterpolated, isInterpolated: true })
    : start!;
  // A function or a file takes no `:-`, so a fallback that was written for it is a part of its ref.
  const mayHoldSecret =
    isInterpolated && /:[-?+]/.test(ref) && (owner.declared?.holdsSecret ?? true);
  if (!mayHoldSecret) shown.ref = ref;
  onShown(shown);

  const isVariable = source === 'env' && !fetcher.isCustom(source) && !fetcher.offline;
  const fetched = isVariable ? undefined : { source, ref };
  steps.push({ kind: 'reference', scope, ref: receiver, fetched });
  return yield* fetched ? fetcher.fetch(fetched, scope, shown) : readVariable(ref, scope, context);
}

/**
 * What to say of a name that is no source. The ref is never shown: in `${PASSWORD:text}` it is the
 * secret.
 */
export function unknownSource(
  name: string,
  scope: Scope,
  fetcher: Fetcher,
): Pick<PlainProblem, 'text' | 'fix' | 'withheld'> {
  const text = `unknown source '${name}'`;
  const usual = `add it to the 'sources' option${scope.isInterpolated ? ', or for a fallback write :-' : ''}`;
  const wording = isMeantAsFallback(name, scope)
    ? { text: `for a fallback, write :- as in \${${name}:-text}; a colon alone names the ${text}` }
    : { text, fix: fetcher.suggest(name) ?? usual };
  return { ...wording, withheld: withheld(scope, 'names no source') };
}

/** Spring writes a fallback as `${PORT:9001}` or `${db.port:9001}`. */
export function isMeantAsFallback(name: string, { isInterpolated }: Scope): boolean {
  return isInterpolated && /^[A-Z_][A-Z\d_]*$|\./.test(name);
}

/**
 * The first value of a variable that is not blank. If there is none, a blank one or `undefined`.
 */
export function* readVariable(
  name: string,
  scope: Scope,
  context: ReferenceContext,
): Work<unknown> {
  const { variables, interpolator, steps } = context;
  let blank: unknown;
  for (const variable of variables.find(name, scope.type, scope.template)) {
    takeVariable(variable, scope, false, context);
    let { value } = variable;
    if (value instanceof Template) {
      if (interpolator?.expands(value)) value = yield* interpolator.expandVariable(value, scope);
      else steps.push({ kind: 'text', scope, value });
    }
    if (value !== undefined && !isBlank(value)) return value;
    blank ??= value;
  }
  if (blank === undefined) steps.push({ kind: 'unset', scope, name });
  return blank;
}

/** Records that a variable's value is being taken, and throws if it cannot be. */
export function takeVariable(
  variable: Variable,
  scope: Scope,
  isOwn: boolean,
  { steps }: ReferenceContext,
): void {
  steps.push({ kind: 'variable', scope, variable, isOwn });
  if (variable.fault) throw new Unresolved(variable.fault);
}

/** What a secret's message says of a `${…}` that may be a part of a password. It names nothing. */
export function withheld({ isAlone }: Scope, what: string): string | undefined {
  return isAlone ? undefined : `a \${…} in it ${what}; ${ESCAPE_IT}`;
}
