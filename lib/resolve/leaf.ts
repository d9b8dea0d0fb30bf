import { inert, isMapping, OutsideText } from '../data/value';
import { readJson } from '../isa/outside';
import type { Problem } from '../issues/problem';
import { merge, type Entry } from '../layers/merge';
import { isReference } from '../references/reference';
import { Unresolved, type Work } from '../references/tasks';
import type { Choice } from './choice';
import { choose, settle } from './choose';
import { forcedIn, offersFor, type Context } from './context';

/** Gives a leaf the first value that an override, a flag, a variable, the config or its default has. */
export function resolveLeaf(
  choice: Choice,
  given: readonly Entry[],
  context: Context,
  inherited?: Problem,
): Work {
  const { type } = choice.declared;
  const forced = forcedIn(given);
  const whole = forced.findIndex(
    ({ value }) => !type || !isMapping(value) || isReference(value, type, context.expander),
  );
  const patches = whole < 0 ? forced : forced.slice(0, whole);
  const offers = whole < 0 ? offersFor(choice, given, context) : [[forced[whole]!]];
  return patches.length > 0
    ? patch(choice, patches, offers, context, inherited)
    : choose(choice, offers, context, settle, inherited);
}

/** Puts mappings on top of whichever value wins. */
function* patch(
  choice: Choice,
  patches: readonly Entry[],
  offers: (readonly Entry[])[],
  context: Context,
  inherited?: Problem,
): Work {
  let base: unknown;
  try {
    yield* choose(choice, offers, context, (_, value) => (base = value), inherited);
  } catch (thrown) {
    // An override stands in for what a deferred load could not get.
    if (!(thrown instanceof Unresolved) || !patches[0]!.layer.isForced) throw thrown;
  }
  if (base instanceof OutsideText) base = inert(readJson(base));
  const below = choice.entries;
  const values: Entry[] = [];
  for (const entry of patches)
    values.push({ ...entry, value: yield* context.expander.expand(entry.value, choice) });
  if (isMapping(base)) values.push({ ...below[0]!, value: base });
  Object.assign(choice, { entries: [...patches, ...below], overridden: true });
  settle(choice, merge(values), context);
}
