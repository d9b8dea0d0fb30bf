/* Works out which children a branch or a section has. Each of them is then resolved like any other. */
import { describe } from '../data/describe';
import { inert, isAbsent, isBlank, isList, isMapping, OutsideText } from '../data/value';
import { readJson } from '../isa/outside';
import type { Place, Problem } from '../issues/problem';
import { counting, entriesByKey, looseEntry, merge, placeOf, type Entry } from '../layers/merge';
import { asReference, FileReference, isReference } from '../references/reference';
import { Unresolved, type Work } from '../references/tasks';
import { declarationsIn, isCalled, isLeaf, type Declaration } from '../structure/declaration';
import { childChoice, type Choice } from './choice';
import { bound, forcedIn, noteVariable, offersFor, takeDefault, type Context } from './context';
import { locate, missing, wrongShape } from './problems';
import { reportUnknownKeys } from './unknown-keys';

/** Sets `choice.entries` to the data that counts for it, with what references stand for in place. */
export function* gatherEntries(
  choice: Choice,
  configured: readonly Entry[],
  context: Context,
  inherited?: Problem,
): Work {
  // A mapping from an override goes on top of whatever else counts.
  const forced = forcedIn(configured);
  const base = (): Entry | undefined =>
    choice.entries.find(({ value, layer }) => !layer.isForced || !isMapping(value));
  for (const offer of offersFor(choice, configured, context)) {
    yield* open(choice, forced.concat(offer), context);
    if (base()) break;
  }
  const top = base()?.value;
  if (choice.entries.length === 0 && inherited) throw new Unresolved(inherited);
  if (top === undefined ? inherited : top !== null || choice.declared.optional) return;
  const fallback = takeDefault(choice, context);
  if (fallback.length > 0)
    yield* open(choice, top === null ? fallback : forced.concat(fallback), context);
}

function* open(choice: Choice, given: readonly Entry[], context: Context): Work {
  const { expander } = context;
  const entries: Entry[] = (choice.entries = []);
  for (let index = 0; index < given.length; index++) {
    let entry = given[index]!;
    // A layer may override just the `ref` or the `source` of a reference below it.
    while (isHalfReference(choice.declared, entry, given[index + 1]))
      entry = { ...entry, value: merge([entry, given[++index]!]) };
    const { value, layer } = entry;
    const isOutside = value instanceof OutsideText || layer.variable?.value === value;
    if (isOutside || standsForBranch(choice.declared, value) || expander.expands(value)) {
      if (!isOutside && isCovered(choice, entries, context)) return;
      try {
        const data = yield* standIn(choice, entry, context);
        if (!data) continue;
        entry = data;
      } catch (thrown) {
        throw locate(thrown, choice.path, placeOf(entry));
      }
    }
    const adds = isMapping(entry.value);
    if (adds || entries.length === 0) entries.push(entry);
    if (!adds) return;
  }
}

/** The data that a reference, a variable or a text stands for, unless that is nothing. */
function* standIn(choice: Choice, entry: Entry, context: Context): Work<Entry | undefined> {
  const { expander, interpolate } = context;
  const { declared } = choice;
  const { layer } = entry;
  // A YAML block leaves a line end after a placeholder.
  const value = typeof entry.value === 'string' ? entry.value.trim() : entry.value;
  const refers = standsForBranch(declared, value) || expander.refers(value);
  noteVariable(choice, entry, context);
  if (!refers && !interpolate) expander.reviewText(choice, value);
  const found = yield* refers ? expander.follow(value, choice) : expander.expand(value, choice);
  if (found === undefined || isBlank(found)) return undefined;
  const read = (): unknown => {
    const json = found instanceof OutsideText ? readJson(found) : undefined;
    return inert(json === undefined ? found : json);
  };
  // Each item becomes nodes, which take far more than its data. Leaves are charged on their own.
  const weight = declarationsIn(declared).some(({ item }) => item) ? 32 : 0;
  return looseEntry(expander.allowance.share(found, declared, read, weight), placeOf(entry), {
    isForced: layer.isForced,
    isOutside: true,
    reference: refers ? choice.reference : layer.reference,
    hidden: refers || layer.hidden || declared.holdsSecret,
    foreign: refers || layer.foreign || (declared.holdsSecret && expander.isPlaceholder(value)),
  });
}

function standsForBranch({ children }: Declaration, value: unknown): boolean {
  return (
    value instanceof FileReference ||
    (asReference(value) !== undefined && !children?.has('source') && !children?.has('ref'))
  );
}

function isHalfReference(declared: Declaration, entry: Entry, below: Entry | undefined): boolean {
  if (!below || !isMapping(entry.value) || !isMapping(below.value)) return false;
  const [key, second] = Object.keys(entry.value);
  return (
    !second &&
    (key === 'ref' || key === 'source') &&
    standsForBranch(declared, merge([entry, below]))
  );
}

/** Whether these entries, with flags and variables, leave nothing for a lower layer to give. */
function isCovered(choice: Choice, entries: readonly Entry[], context: Context): boolean {
  const { children, type } = choice.declared;
  const top = entries[0]?.value;
  if (top !== undefined && !isMapping(top)) return true;
  if (!children)
    return (
      isLeaf(choice.declared) && type !== undefined && isReference(top, type, context.expander)
    );
  const below = entriesByKey(entries);
  const isFilled = ({ value }: Entry): boolean => !context.expander.comesToNothing(value);
  return [...children.keys()].every((key) => {
    const child = childChoice(choice, key);
    const filled = (below.get(key) ?? []).filter(isFilled);
    return bound(child, context).some(isFilled) || isCovered(child, counting(filled), context);
  });
}

/** The keys of the children that it has, or `undefined` for a section that is off. */
export function childKeys(choice: Choice, context: Context): Iterable<string> | undefined {
  const { declared, entries } = choice;
  const { children, optional } = declared;
  const top = entries[0]?.value;
  if (!isAbsent(top) && !(declared.isList ? isList(top) : isMapping(top))) {
    const problem = wrongShape(choice, describe(top).kind);
    if (isCalled(declared)) throw new Unresolved(problem);
    context.report.add(problem);
    choice.entries = isList(top) ? [] : entries;
  }
  if (children) {
    reportUnknownKeys(choice, context);
    if (optional && isAbsent(top) && !isFinal(choice)) choice.cause = reaching(choice, context);
    return optional && isAbsent(top) && !choice.cause ? undefined : children.keys();
  }
  const keys = declared.isList
    ? indexesOf(choice, (top as unknown[] | undefined)?.length ?? 0, context)
    : mapKeys(choice, context);
  if (keys.length > 0 || !isAbsent(top)) return keys;
  if (optional) return undefined;
  throw new Unresolved(missing(choice, context));
}

function mapKeys(choice: Choice, { flags }: Context): string[] {
  const { entries, path, trial } = choice;
  const kept = [...entriesByKey(entries)].flatMap(([key, given]) => (isItem(given) ? key : []));
  return [...new Set([...kept, ...((!trial && flags.below.get(path)?.keys()) || [])])];
}

/** `null` removes an item. YAML's `key:` does so only if there is something to remove. */
function isItem(entries: readonly Entry[]): boolean {
  const isBare = ({ layer, holder, key }: Entry): boolean => layer.isBare?.(holder, key) === true;
  if (!isBare(entries[0]!)) return entries[0]!.value !== null;
  return isAbsent(entries.find((entry) => !isBare(entry))?.value);
}

/** Flags and variables may add items, each at the next free index. */
function indexesOf(choice: Choice, length: number, context: Context): string[] {
  const { flags, bindings, report } = context;
  const named = isFinal(choice)
    ? []
    : new Set([...(flags.below.get(choice.path)?.keys() ?? []), ...bindings.indexes(choice)]);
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
function isFinal({ trial, entries: [top] }: Choice): boolean {
  return Boolean(trial ?? top?.layer.isForced);
}

/** A flag or a variable that is set for one of its fields. */
function reaching(choice: Choice, { flags, bindings }: Context): Place | undefined {
  let [place] = flags.below.get(choice.path)?.values() ?? [];
  for (const key of choice.declared.children!.keys())
    place ??= bindings.reaching(childChoice(choice, key));
  return place;
}
