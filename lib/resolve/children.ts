/* Works out which children a branch or a section has. Each of them is then resolved like any other. */
import { describe } from '../data/describe';
import { isAbsent, isList, isMapping } from '../data/value';
import type { Problem } from '../issues/problem';
import { candidatesByKey, placeOf, type Candidate } from '../layers/merge';
import { Unresolved } from '../references/tasks';
import { isCalled, type Declaration } from '../structure/declaration';
import { itemsNamed } from '../variables/added';
import { childChoice, type Choice } from './choice';
import type { Context } from './context';
import { missing, wrongShape } from './problems';
import { admitsKey } from './unknown-keys';

/** Whether a branch or a section is there. A plain branch is, whatever stands in its place. */
export function isOn(choice: Choice, context: Context): boolean {
  const { declared, winners: entries } = choice;
  const top = entries[0]?.value;
  if (!isAbsent(top) && !(declared.isList ? isList(top) : isMapping(top))) {
    const problem = wrongShape(choice, describe(top).kind);
    if (!isPlain(declared)) throw new Unresolved(problem);
    context.report.add(problem);
    choice.winners = isList(top) ? [] : entries;
  }
  if (!declared.children || !declared.optional || !isAbsent(top)) return true;
  if (isFinal(choice)) {
    passOver(choice, context);
    return false;
  }
  const [flag] = context.flags.below.get(choice.path)?.values() ?? [];
  choice.cause = flag ?? context.bindings.below(choice);
  return choice.cause !== undefined;
}

/** Whether it has its children whatever happens. */
export function isPlain(declared: Declaration): boolean {
  return declared.children !== undefined && !isCalled(declared) && !declared.variants;
}

/** The keys of the children that it has, or `undefined` for a list or a map that is off. */
export function childKeys(choice: Choice, context: Context): Iterable<string> | undefined {
  const { declared, winners: entries } = choice;
  const { children, optional } = declared;
  const top = entries[0]?.value;
  if (children) return children.keys();
  if (isFinal(choice)) passOver(choice, context);
  if (optional && top === null && isFinal(choice)) return undefined;
  const keys = declared.isList
    ? indexesOf(choice, (top as unknown[] | undefined)?.length ?? 0, context)
    : mapKeys(choice, context);
  if (keys.length > 0 || !isAbsent(top)) return keys;
  if (optional) return undefined;
  throw new Unresolved(missing(choice, context));
}

function mapKeys(choice: Choice, context: Context): string[] {
  const { flags, bindings } = context;
  const given = candidatesByKey(choice.winners);
  const kept = [...given].flatMap(([key, entries]) => (isItem(entries) ? key : []));
  if (choice.trial) return kept;
  const flagged = [...(flags.below.get(choice.path)?.keys() ?? [])];
  const known = [...given.keys(), ...flagged];
  // A key that `null` has removed comes back as it was written.
  const removed = bindings.stems.naming.hasSeparator
    ? known.filter((key) => given.get(key)?.[0]!.value === null)
    : [];
  const named = [...removed, ...itemsNamed(choice, bindings.stems, known)].filter((key) => {
    const place = bindings.reaching(childChoice(choice, key));
    return place && (given.has(key) || admitsKey(choice, key, place, context));
  });
  const added = [...flagged, ...named].filter((key) => !given.get(key)?.[0]!.input.isForced);
  return [...new Set([...kept, ...added])];
}

/** `null` removes an item. YAML's `key:` does so only if there is something to remove. */
function isItem(entries: readonly Candidate[]): boolean {
  const isBare = ({ input: layer, holder, key }: Candidate): boolean =>
    layer.isBare?.(holder, key) === true;
  if (!isBare(entries[0]!)) return entries[0]!.value !== null;
  return isAbsent(entries.find((entry) => !isBare(entry))?.value);
}

/** Flags and variables may add items, each at the next free index. */
function indexesOf(choice: Choice, length: number, context: Context): string[] {
  const { flags, bindings, report } = context;
  const named = isFinal(choice)
    ? []
    : new Set([
        ...(flags.below.get(choice.path)?.keys() ?? []),
        ...itemsNamed(choice, bindings.stems),
      ]);
  let count = length;
  for (const key of [...named].filter((index) => +index >= length).sort((a, b) => +a - +b)) {
    const item = childChoice(choice, key);
    const place = flags.below.get(choice.path)?.get(key) ?? bindings.reaching(item);
    if (!place) continue;
    if (+key === count) count++;
    else {
      const text = `there is a gap before this index, as no item ${count} is given`;
      const fix = `the next free index is ${count}`;
      const problem: Problem = { code: 'missing_value', path: item.path, place, text, fix };
      // The list keeps the items before the gap, so only a deferred problem has to stay with it.
      if (report.policy.deferred.includes(problem.code)) choice.problem ??= problem;
      else report.add(problem);
    }
  }
  return Array.from({ length: count }, (_, index) => String(index));
}

/** Whether no flag or variable may add an item to it, or turn it on. */
function isFinal({ declared, trial, winners: [top] }: Choice): boolean {
  const isOwnNull = top?.value === null && top.key === '' && /env|argv/.test(placeOf(top).kind);
  return Boolean(trial ?? top?.input.isForced) || (isOwnNull && declared.optional === true);
}

/** What variables say for the fields that it is thereby without is no mistake. */
function passOver(choice: Choice, { bindings, variables }: Context): void {
  for (const { name } of choice.trial ? [] : bindings.meantFor(choice))
    bindings.idle.set(variables.fold(name), undefined);
}
