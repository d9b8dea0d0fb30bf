import { isMapping } from '../data/value';
import type { Problem } from '../issues/problem';
import type { Candidate } from '../layers/merge';
import { isReference } from '../references/reference';
import type { Work } from '../references/tasks';
import type { Choice } from './choice';
import { choose, settle } from './choose';
import type { Context } from './context';
import { defaultOf, forcedIn, offersFor } from './offers';
import { hasPatches, patch } from './patch';

/** Gives a leaf the first value that an override, a flag, a variable, the config or its default has. */
export function resolveLeaf(
  choice: Choice,
  given: readonly Candidate[],
  context: Context,
  inherited?: Problem,
): Work {
  const { type } = choice.declared;
  const forced = forcedIn(given);
  const whole = forced.findIndex(
    ({ value }) =>
      !type || !isMapping(value) || isReference(value, type, context.expander.templates),
  );
  const patches = whole < 0 ? forced : forced.slice(0, whole);
  const offers = whole < 0 ? offersFor(choice, given, context) : [[forced[whole]!]];
  if (choice.declared.sensitive && !choice.trial)
    noteWritten(choice, [...offers.flat(), ...given], context);
  const isPatched = patches.length > 0 || (whole < 0 && hasPatches(choice, context));
  return isPatched
    ? patch(choice, patches, whole < 0, offers, context, inherited)
    : choose(choice, offers, context, settle, inherited);
}

/** What a secret would be read from is likely secret, whichever value wins. */
function noteWritten(choice: Choice, entries: readonly Candidate[], { expander }: Context): void {
  for (const { value } of new Set([...entries, ...defaultOf(choice)])) {
    const isRest = choice.declared.type?.isRest && isMapping(value);
    for (const each of isRest ? Object.values(value) : [value]) expander.suspect(choice, each);
  }
}
