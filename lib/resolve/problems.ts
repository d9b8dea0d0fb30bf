/* The problems that the resolver finds in a config. */
import { describe } from '../data/describe';
import { holds, isMapping, OutsideText } from '../data/value';
import type { Mismatch } from '../isa/type';
import { ConfigError } from '../issues/issue';
import type { Place, Problem, Reference } from '../issues/problem';
import { withoutPassword } from '../issues/wording';
import { isOverride, placeOf } from '../layers/candidate';
import { placeWithin } from '../layers/merge';
import { asReference } from '../references/reference';
import { NOT_FETCHED, Unresolved } from '../references/tasks';
import { templateIn } from '../references/template';
import { isCalled } from '../structure/declaration';
import { dotted, wordsOf } from '../structure/paths';
import { maybeAdvice } from '../structure/problems';
import { TWO_KEYS } from '../structure/unknown-key';
import type { Variables } from '../variables/lookup';
import type { Choice } from './choice';
import type { Context } from './context';

const EXPAND_IT = 'its ${…} is taken as text, so pass interpolate: true to expand it';

/**
 * Adds a path and a place to the problem that ended a task, unless it has them. Any other error is
 * a bug, and is thrown again.
 */
export function locate(thrown: unknown, path: string, place: Place | undefined): Unresolved {
  // Text from outside that is read as JSON can break a limit.
  if (thrown instanceof ConfigError)
    return new Unresolved({ code: 'limit_exceeded', path, place, text: thrown.message });
  if (!(thrown instanceof Unresolved)) throw thrown;
  const { problem } = thrown;
  return problem.path || problem === NOT_FETCHED
    ? thrown
    : new Unresolved({ ...problem, path, place });
}

/**
 * Names only the kind of value, since a connection string in place of a section holds a password.
 */
export function wrongShape({ declared, path, winners }: Choice, kind: string): Problem {
  const { children, isList } = declared;
  const [first] = children?.keys() ?? [];
  const place = placeOf(winners[0]!);
  const { value, input } = winners[0]!;
  const isBroken = value instanceof OutsideText && /^\s*[[{]/.test(value.text);
  const asJson =
    value instanceof OutsideText ? ', as JSON' : templateIn(value) ? `; ${EXPAND_IT}` : '';
  const from = input.reference ? ` from source '${input.reference.source}'` : '';
  const found = `${isBroken ? 'broken JSON' : kind}${from}`;
  if (isList)
    return {
      code: 'type_mismatch',
      path,
      place,
      text: `${found} stands where a list of sections belongs`,
      fix: `write a list of mappings${asJson}`,
    };
  return {
    code: 'not_a_mapping',
    path,
    place,
    text: `${found} stands where a ${children ? 'section of settings' : 'map of sections'} belongs`,
    fix: `write a mapping${first ? ` with keys such as '${first}'` : ''}${asJson}`,
  };
}

export function wrongType(
  { declared, path, winners }: Choice,
  value: unknown,
  mismatch: Mismatch,
  source: Reference | undefined,
  { interpolate }: Context,
): Problem {
  const { found, at, expected, verdict } = mismatch;
  const branchSource = winners.find(({ input }) => input.reference)?.input.reference;
  // Splitting a URL at commas may leave its password in an element that no longer looks like a URL.
  // The whole value is then described, so that the password is still masked.
  const hasPassword = value instanceof OutsideText && withoutPassword(value.text) !== value.text;
  const holdsReference = holds(found, asReference);
  const isNearlyReference = isMapping(found) && 'source' in found && 'ref' in found;
  const hint = (isNearlyReference && TWO_KEYS) || (!interpolate && templateIn(found) && EXPAND_IT);
  return {
    code: 'type_mismatch',
    path,
    place: placeWithin(winners, source ? [] : at),
    isa: declared.isa!,
    sensitive: declared.sensitive || winners.some(({ input }) => input.isHidden),
    found: describe(hasPassword ? value : found),
    at: hasPassword ? [] : at,
    verdict: hasPassword && at.length > 0 ? undefined : verdict,
    reference: source ?? branchSource,
    fix: holdsReference
      ? 'a reference works only for a whole setting, branch or section, so use a Section here'
      : hint || (expected && `expected ${expected}`),
  };
}

export function missing(choice: Choice, { providers, variables }: Context): Problem {
  const { declared, path, winners, reference } = choice;
  const names =
    declared.env ?? providers.flatMap((each) => each.variablesOf?.(choice) ?? []).slice(0, 1);
  const section = sectionAround(choice);
  const nearest = winners[0]?.value === null ? winners[0] : section?.winners[0];
  const through = names.length > 0 ? ` or through ${names.join(' or ')}` : '';
  // An override hides the other inputs, so a value that is given there may have no effect.
  const where = nearest && isOverride(nearest) ? 'override' : `config${through}`;
  const usual = reference ? undefined : unreadVariable(choice, variables);
  const unread = usual ? `; ${usual} is set; to read it, give the leaf env: '${usual}'` : '';
  const cause = section?.cause ? `; ${section.path} is on since ${section.cause.name} is set` : '';
  const binding = (reference ? [reference.ref] : names).find((name) => variables.isBinding(name));
  const { leftOut, tag } = choice.parent ?? {};
  const wasLeftOut =
    leftOut?.has(choice.key) || choice.excluded?.some(({ verdict }) => verdict === 'other variant');
  const switched =
    tag && wasLeftOut
      ? `; its value was dropped by the switch of ${tag.path} to another variant`
      : '';
  return {
    code: 'missing_value',
    path,
    place: nearest && placeOf(nearest),
    text: `no value for type '${declared.isa}'`,
    unset: reference,
    fix:
      (binding &&
        `${binding} is a binding, so put the result of await env.${binding}.get() into 'env'`) ??
      maybeAdvice(declared.definition) ??
      `set it in the ${where}${cause}${unread}${switched}`,
  };
}

/** The nearest item or optional section. Its place shows the user which one lacks the value. */
function sectionAround({ parent }: Choice): Choice | undefined {
  if (!parent) return undefined;
  return parent.declared.isItem || isCalled(parent.declared) ? parent : sectionAround(parent);
}

/**
 * A variable that nothing reads, though it has the expected name, such as `DB_HOST` for `/db/host`.
 */
function unreadVariable({ declared, path, key }: Choice, variables: Variables): string | undefined {
  if (declared.env ?? declared.inItem) return undefined;
  return [wordsOf(dotted(path)), wordsOf(key)].find(
    (name) => !variables.asked.has(name) && variables.has(name),
  );
}
