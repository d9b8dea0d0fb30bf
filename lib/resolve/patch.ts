/* Puts single keys on top of the mapping that wins for a leaf: from overrides, flags and variables. */
import { inert, isBlank, isMapping, OutsideText, own } from '../data/value';
import { readJson } from '../isa/outside';
import type { Problem } from '../issues/problem';
import { looseEntry, merge, nested, placeOf, type Candidate } from '../layers/merge';
import { FileReference } from '../references/reference';
import { Unresolved, type Work } from '../references/tasks';
import { namesWithin } from '../variables/added';
import { keysWithin } from '../variables/keys';
import type { Choice } from './choice';
import { choose, settle } from './choose';
import type { Context } from './context';
import { isLeftOut, noteVariable, rankOf } from './offers';
import { admitsFile, admitsKey, doubtRestKey } from './unknown-keys';

export function hasPatches(choice: Choice, { flags, bindings }: Context): boolean {
  return (
    !choice.trial &&
    ((flags.within.size > 0 && flags.within.has(choice.path)) ||
      (bindings.stems.naming.hasSeparator && namesWithin(choice, bindings).length > 0))
  );
}

/** `forced` are the mappings of overrides. With `fromOutside`, flags and variables come below them. */
export function* patch(
  choice: Choice,
  forced: readonly Candidate[],
  fromOutside: boolean,
  offers: (readonly Candidate[])[],
  context: Context,
  inherited?: Problem,
): Work {
  let base: unknown;
  try {
    yield* choose(choice, offers, context, (_, value) => (base = value), inherited);
  } catch (thrown) {
    // An override stands in for what a deferred load could not get.
    if (!(thrown instanceof Unresolved) || forced.length === 0) throw thrown;
  }
  const below = choice.winners;
  const data = base instanceof OutsideText ? inert(readJson(base)) : base;
  const patches: Candidate[] = [];
  for (const entry of forced) {
    const value = yield* context.expander.expand(entry.value, choice);
    patches.push({ ...entry, value, parts: undefined });
  }
  // What is no mapping is a mistake that single keys must not hide.
  const isSound = isMapping(data) || base === undefined || base === null;
  if (fromOutside && isSound) patches.push(...(yield* outsidePatches(choice, data, context)));
  choice.winners = [...patches, ...below];
  if (patches.length === 0) return settle(choice, base, context);
  choice.isConfigured = true;
  const bottom = isMapping(data) ? [looseEntry(data, { kind: 'default' })] : [];
  settle(choice, merge([...patches, ...bottom]), context);
}

function* outsidePatches(choice: Choice, base: unknown, context: Context): Work<Candidate[]> {
  const { flags, bindings, variables, expander } = context;
  const [winner] = choice.winners;
  const found = [...(flags.within.get(choice.path) ?? [])].reverse();
  // A whole value gives way only to keys from its own rank or above.
  const lowest = winner ? rankOf(winner) : Infinity;
  const keysOf = (rest: string, name: string): string[] | undefined =>
    keysWithin(choice.declared.type!, base, rest, name, bindings.stems.naming);
  const isThere = (keys: readonly string[] | undefined): boolean =>
    keys?.reduce((holder, key) => (isMapping(holder) ? own(holder, key) : undefined), base) !==
    undefined;
  const ranked = namesWithin(choice, bindings).flatMap(([name, rest]) => {
    // For a key that is there, `NAME_FILE` names a file as ever. Any other is a key like `log_file`.
    const [plain, stripped] = [keysOf(rest, name), keysOf(rest.replace(/_FILE$/i, ''), name)];
    const namesFile = !isThere(plain) && stripped !== undefined && (!plain || isThere(stripped));
    const keys = namesFile ? stripped : plain;
    if (!keys && choice.declared.type!.isRest)
      bindings.idle.set(variables.fold(name), `'${choice.key}' has no place for so many keys`);
    if (!keys || (!isThere(keys) && !admitsFile(choice, name, context))) return [];
    return variables.find(name).map((variable) => ({ keys, variable, namesFile }));
  });
  for (const { keys, variable, namesFile } of ranked.sort(
    (a, b) => a.variable.setIndex - b.variable.setIndex,
  )) {
    const entry = looseEntry(variable.value, variable.place, { variable, isOutside: true });
    if (variable.setIndex > lowest || isBlank(variable.value) || isLeftOut(choice, entry)) continue;
    noteVariable(choice, entry, context);
    const value = yield* namesFile
      ? expander.follow(new FileReference(variable.value), choice)
      : expander.expand(variable.value, choice);
    if (!isBlank(value)) found.push([keys, { ...entry, value }]);
  }
  return found.flatMap(([keys, entry]) => {
    let holder = base;
    for (const key of keys) {
      holder = isMapping(holder) ? own(holder, key) : undefined;
      const isKnown = holder !== undefined || choice.declared.isa!.includes(key);
      if (!isKnown && !admitsKey(choice, key, placeOf(entry), context)) return [];
    }
    if (choice.declared.type!.isRest)
      doubtRestKey(choice.parent!, keys[0]!, () => placeOf(entry), context);
    return nested(keys, entry);
  });
}
