/* What may give a node its value, by rank: an override, a flag, variables, the config and its default. */
import type { Place } from '../issues/problem';
import { looseEntry, placeOf, type Candidate } from '../layers/merge';
import { FileReference } from '../references/reference';
import { NO_ENTRIES, type Choice } from './choice';
import type { Context } from './context';

const DEFAULT: Place = { kind: 'default' };

/** What a flag and the variables give for a leaf or a whole section, the winner first. */
export function bound(
  choice: Choice,
  { flags, bindings, expander }: Context,
): readonly Candidate[] {
  if (choice.trial) return NO_ENTRIES;
  const flag = flags.given.size > 0 && flags.given.get(choice.path);
  const entries = flag ? [flag] : [];
  for (const variable of bindings.given(choice)) {
    const { value, place, namesFile } = variable;
    // A secret's variable is secret even where something else wins.
    if (choice.declared.holdsSecret && !namesFile) expander.bind(choice, variable);
    entries.push(
      looseEntry(namesFile ? new FileReference(value) : value, place, {
        variable,
        isOutside: true,
      }),
    );
  }
  return entries.length > 0 ? entries.filter((entry) => !isLeftOut(choice, entry)) : entries;
}

/** A variable that a field names itself is meant for it, whatever other variants have. */
export function isLeftOut(choice: Choice, entry: Candidate): boolean {
  if (choice.declared.env && entry.input.variable) return false;
  for (let at = choice; at.parent; at = at.parent)
    if (at.parent.leavesOut?.(at.key, rankOf(entry))) return true;
  return false;
}

export const FLAG_RANK = -1;

/** The lower, the sooner it wins: an override, a flag, each set of variables, and then all else. */
export function rankOf(entry: Candidate): number {
  if (entry.input.isForced) return FLAG_RANK - 1;
  if (entry.input.variable) return entry.input.variable.setIndex;
  return entry.key === '' && placeOf(entry).kind === 'argv' ? FLAG_RANK : Infinity;
}

/** Notes that an entry is being taken, if it is a variable's. */
export function noteVariable(choice: Choice, entry: Candidate, { expander }: Context): void {
  const { variable } = entry.input;
  if (!variable || variable.value !== entry.value) return;
  expander.bind(choice, variable);
  expander.review(choice, variable);
}

/** What may give a node its value below any override, in turn. A flag or a variable replaces the config whole. */
export function offersFor(
  choice: Choice,
  given: readonly Candidate[],
  context: Context,
): (readonly Candidate[])[] {
  const configured = given[0]?.input.isForced
    ? given.filter(({ input: layer }) => !layer.isForced)
    : given;
  const above = bound(choice, context);
  return above.length > 0 ? [...above.map((entry) => [entry]), configured] : [configured];
}

/** What overrides say, which comes first among a node's entries. */
export function forcedIn(given: readonly Candidate[]): readonly Candidate[] {
  return given[0]?.input.isForced ? given.filter(({ input: layer }) => layer.isForced) : NO_ENTRIES;
}

export function defaultOf({ declared: { definition, isBare } }: Choice): Candidate[] {
  const value = definition.default;
  return value === undefined ? [] : [looseEntry(value, DEFAULT, isBare && { isBare })];
}

export function takeDefault(choice: Choice, { defaulted }: Context): Candidate[] {
  const entries = defaultOf(choice);
  if (entries.length > 0) defaulted.add(choice.declared);
  return entries;
}
