/* Works out whether a section is there, and which items a list or a map has. */
import { describe } from '../data/describe';
import { isAbsent, isList, isMapping } from '../data/value';
import type { Place, Problem } from '../issues/problem';
import { isOverride, NO_CANDIDATES, type Candidate } from '../layers/candidate';
import { candidatesByKey } from '../layers/merge';
import { Unresolved } from '../references/tasks';
import { isCalled, type Declaration } from '../structure/declaration';
import { childPath } from '../structure/paths';
import type { Choice } from './choice';
import type { Context } from './context';
import { missing, wrongShape } from './problems';

/** Whether it has its children whatever is given for it. */
export function isPlainBranch(declared: Declaration): boolean {
  return declared.children !== undefined && !isCalled(declared) && !declared.variants;
}

/**
 * An optional section is off unless it has data, or a flag or a variable sets one of its fields.
 */
export function isOn(choice: Choice, context: Context): boolean {
  const { declared, winners } = choice;
  const top = winners[0]?.value;
  if (!isAbsent(top) && !(declared.isList ? isList(top) : isMapping(top))) {
    const problem = wrongShape(choice, describe(top).kind);
    if (!isPlainBranch(declared)) throw new Unresolved(problem);
    context.report.add(problem);
    if (isList(top)) choice.winners = NO_CANDIDATES;
  }
  if (!declared.children || !declared.optional || !isAbsent(top)) return true;
  choice.isClosed = isClosed(choice);
  if (choice.isClosed) return false;
  for (const provider of context.providers) choice.cause ??= provider.placeBelow?.(choice);
  return choice.cause !== undefined;
}

/** Whether no flag or variable may turn a section on, or add an item to a list. */
function isClosed({ declared, isTrial, winners: [top] }: Choice): boolean {
  if (isTrial || (top && isOverride(top))) return true;
  // `APP_CACHE=null` turns the section off, whatever `APP_CACHE_URL` says.
  const kind = top?.value === null && !top.holder && top.input.original?.kind;
  return declared.optional === true && (kind === 'flag' || kind === 'variable');
}

/** The keys of its children, or `undefined` for an optional list or map that is off. */
export function childKeys(choice: Choice, context: Context): string[] | undefined {
  const { children, optional } = choice.declared;
  if (children) return [...children.keys()];
  const top = choice.winners[0]?.value;
  choice.isClosed = isClosed(choice);
  if (optional && top === null && choice.isClosed) return undefined;
  const keys = choice.declared.isList
    ? listIndexes(choice, isList(top) ? top.length : 0, context)
    : mapKeys(choice, context);
  if (keys.length > 0 || !isAbsent(top)) return keys;
  if (optional) return undefined;
  throw new Unresolved(missing(choice, context));
}

/** The items that flags and variables name, each with the place of one that does. */
function namedItems(
  choice: Choice,
  known: readonly string[],
  removed: readonly string[],
  { providers }: Context,
): Map<string, Place> {
  const named = new Map<string, Place>();
  for (const provider of providers) {
    for (const [key, place] of provider.itemsOf?.(choice, [...known, ...named.keys()], removed) ??
      [])
      if (!named.has(key)) named.set(key, place);
  }
  return named;
}

function mapKeys(choice: Choice, context: Context): string[] {
  const given = candidatesByKey(choice.winners);
  const known = [...given.keys()];
  const kept = known.filter((key) => isItem(given.get(key)!));
  if (choice.isTrial) return kept;
  for (const key of kept) {
    const candidate = given.get(key)![0]!;
    if (isBare(candidate)) context.bareItems.push({ map: choice, candidate });
  }
  const removed = known.filter((key) => given.get(key)![0]!.value === null);
  // A flag or a variable brings back an item that a config layer has removed, but not one that an
  // override has.
  const added = [...namedItems(choice, known, removed, context).keys()].filter((key) => {
    const top = given.get(key)?.[0];
    return !top || !isOverride(top);
  });
  return [...new Set([...kept, ...added])];
}

/** `null` removes an item. YAML's bare `key:` does so only if a lower layer has the item. */
function isItem(candidates: readonly Candidate[]): boolean {
  if (!isBare(candidates[0]!)) return candidates[0]!.value !== null;
  return isAbsent(candidates.find((candidate) => !isBare(candidate))?.value);
}

function isBare({ input, holder, key }: Candidate): boolean {
  return input.isBare?.(holder!, key) === true;
}

/** Flags and variables may add items to a list, each at the next free index. */
function listIndexes(choice: Choice, length: number, context: Context): string[] {
  const indexes = Array.from({ length }, (_, index) => String(index));
  if (choice.isClosed) return indexes;
  const added = [...namedItems(choice, indexes, [], context)].filter(([key]) => +key >= length);
  for (const [key, place] of added.sort(([a], [b]) => +a - +b)) {
    if (+key === indexes.length) indexes.push(key);
    else reportGap(choice, key, place, indexes.length, context);
  }
  return indexes;
}

function reportGap(
  list: Choice,
  key: string,
  place: Place,
  nextIndex: number,
  { report }: Context,
): void {
  const problem: Problem = {
    code: 'missing_value',
    path: childPath(list.path, key),
    place,
    text: `there is a gap before this index, as no item ${nextIndex} is given`,
    fix: `the next free index is ${nextIndex}`,
  };
  // The list keeps the items before the gap, so only a deferred problem has to stay with the list.
  if (report.policy.deferred.includes(problem.code)) list.problem ??= problem;
  else report.add(problem);
}
