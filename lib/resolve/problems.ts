/* What can be wrong with a config, as found while resolving it. */
import { describe } from '../data/describe';
import { holds, OutsideText } from '../data/value';
import type { Mismatch } from '../isa/type';
import { ConfigError } from '../issues/issue';
import type { Place, Problem, Reference } from '../issues/problem';
import { withoutPassword } from '../issues/wording';
import { placeOf, placeWithin } from '../layers/merge';
import { asReference } from '../references/reference';
import { NOT_FETCHED, Unresolved } from '../references/tasks';
import { isCalled } from '../structure/declaration';
import type { Bindings } from '../variables/bindings';
import type { Choice } from './choice';

/** Gives what ended a task's work its path and place, unless it has them. A bug is thrown on. */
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

/** Tells only the kind of value: a connection string in place of a section holds its password. */
export function wrongShape({ declared, path, entries }: Choice, kind: string): Problem {
  const { children, isList } = declared;
  const [first] = children?.keys() ?? [];
  const place = placeOf(entries[0]!);
  const asJson = entries[0]!.value instanceof OutsideText ? ', as JSON' : '';
  if (isList)
    return {
      code: 'type_mismatch',
      path,
      place,
      text: `${kind} stands where a list of sections belongs`,
      fix: `write a list of mappings${asJson}`,
    };
  return {
    code: 'not_a_mapping',
    path,
    place,
    text: `${kind} stands where a ${children ? 'section of settings' : 'map of sections'} belongs`,
    fix: `write a mapping${first ? ` with keys such as '${first}'` : ''}${asJson}`,
  };
}

export function misfit(
  { declared, path, entries }: Choice,
  value: unknown,
  mismatch: Mismatch,
  source: Reference | undefined,
): Problem {
  const { found, at, expected, verdict } = mismatch;
  const branchSource = entries.find(({ layer }) => layer.reference)?.layer.reference;
  // Splitting at commas may have cut a URL's password loose from what marks it as one.
  const cut = value instanceof OutsideText && withoutPassword(value.text) !== value.text;
  const nested = holds(found, asReference);
  return {
    code: 'type_mismatch',
    path,
    place: placeWithin(entries, source ? [] : at),
    isa: declared.isa!,
    sensitive: declared.sensitive || entries.some(({ layer }) => layer.hidden),
    found: describe(cut ? value : found),
    at: cut ? [] : at,
    verdict: cut && at.length > 0 ? undefined : verdict,
    reference: source ?? branchSource,
    fix: nested
      ? 'a reference works only for a whole setting, branch or section, so use a Section here'
      : expected && `expected ${expected}`,
  };
}

export function missing(choice: Choice, bindings: Bindings): Problem {
  const { declared, path, entries, reference } = choice;
  const names = bindings.namesOf(choice);
  const section = sectionAround(choice);
  const entry = entries[0]?.value === null ? entries[0] : section?.entries[0];
  const through = names.length > 0 ? ` or through ${names.join(' or ')}` : '';
  const cause = section?.cause ? `; ${section.path} is on since ${section.cause.name} is set` : '';
  return {
    code: 'missing_value',
    path,
    place: entry && placeOf(entry),
    text: `no value for type '${declared.isa}'`,
    unset: reference,
    fix: `set it in the config${through}${cause}`,
  };
}

/** The nearest item or optional section, which tells which one lacks a value. */
function sectionAround({ parent }: Choice): Choice | undefined {
  if (!parent) return undefined;
  const isItem = parent.parent?.declared.item !== undefined;
  return isItem || isCalled(parent.declared) ? parent : sectionAround(parent);
}
