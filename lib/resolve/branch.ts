/* Works out which children a branch or a section has. Each of them is then resolved like any other. */
import { describe } from '../data/describe';
import { isAbsent, isList, isMapping, OutsideText } from '../data/value';
import { readJson } from '../isa/outside';
import type { Place, Problem } from '../issues/problem';
import { entriesAt, keysIn, looseEntry, merge, placeOf, type Entry } from '../layers/merge';
import { inert } from '../references/expand';
import { asReference, FileReference, isReference } from '../references/reference';
import { Unresolved, type Work } from '../references/tasks';
import { isCalled, isLeaf, type Declaration } from '../structure/declaration';
import { reportUnknownKey } from '../structure/unknown-key';
import { childChoice, type Choice } from './choice';
import { offersFor, overrides, reserve, takeDefault, type Context } from './context';
import { locate, missing, wrongShape } from './problems';

/** Sets `choice.entries` to the data that counts for it, with what references stand for in place. */
export function* gatherEntries(
  choice: Choice,
  configured: readonly Entry[],
  context: Context,
  inherited?: Problem,
): Work {
  for (const offer of offersFor(choice, configured, context)) {
    yield* open(choice, offer, context);
    if (choice.entries.length > 0) break;
  }
  const top = choice.entries[0]?.value;
  if (top === undefined && inherited) throw new Unresolved(inherited);
  if (top !== undefined && (top !== null || choice.declared.optional)) return;
  const fallback = takeDefault(choice, context);
  if (fallback.length > 0) yield* open(choice, fallback, context);
}

function* open(choice: Choice, given: readonly Entry[], context: Context): Work {
  const { expander } = context;
  const entries: Entry[] = (choice.entries = []);
  for (let index = 0; index < given.length; index++) {
    let entry = given[index]!;
    // A layer may override just the `ref` or the `source` of a reference below it.
    while (isHalfReference(choice.declared, entry, given[index + 1]))
      entry = { ...entry, value: merge([entry, given[++index]!]) };
    const { value } = entry;
    try {
      const reference = standsForBranch(choice.declared, value)
        ? value
        : expander.referenceIn(value);
      if (reference || value instanceof OutsideText || expander.expands(value)) {
        if (!(value instanceof OutsideText) && isCovered(choice, entries, context)) return;
        const found = reference
          ? yield* expander.follow(reference, choice, true)
          : yield* expander.expand(value, choice);
        if (found === undefined || (found instanceof OutsideText && !found.text.trim())) continue;
        const json = found instanceof OutsideText ? readJson(found) : undefined;
        const data = json === undefined ? found : json;
        entry = looseEntry(
          inert(data),
          placeOf(entry),
          reference ? choice.reference : entry.layer.reference,
        );
      }
    } catch (thrown) {
      throw locate(thrown, choice.path, placeOf(entry));
    }
    const adds = isMapping(entry.value);
    if (adds || entries.length === 0) entries.push(entry);
    if (!adds) return;
  }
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
  if (!children) return isLeaf(choice.declared) && type !== undefined && isReference(top, type);
  return [...children.keys()].every((key) => {
    const child = childChoice(choice, key);
    return (
      overrides(child, context).length > 0 || isCovered(child, entriesAt(entries, key), context)
    );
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
    return optional && isAbsent(top) && !reaching(choice, context) ? undefined : children.keys();
  }
  const keys = declared.isList
    ? indexesOf(choice, (top as unknown[] | undefined)?.length ?? 0, context)
    : mapKeys(choice, context);
  if (keys.length > 0 || !isAbsent(top)) return keys;
  if (optional) return undefined;
  throw new Unresolved(missing(choice, context.bindings));
}

function reportUnknownKeys({ declared, entries, parent, path }: Choice, context: Context): void {
  for (const { value, layer } of entries) {
    // A secret may hold more than is asked of it, and none of its text may be told.
    if (!isMapping(value) || layer.reference) continue;
    for (const key of Object.keys(value)) {
      if (declared.children!.has(key) || declared.dropped?.has(key) || value[key] === undefined)
        continue;
      // This is how a JSON file tells an editor where its schema is.
      if (key === '$schema' && !parent) continue;
      reserve(context);
      reportUnknownKey(declared, path, key, layer.placeOf(value, key), context.report);
    }
  }
}

function mapKeys(choice: Choice, { flags }: Context): string[] {
  const { entries, path, trial } = choice;
  const kept = [...keysIn(entries)].filter((key) => !isAbsent(entriesAt(entries, key)[0]?.value));
  return [...new Set([...kept, ...((!trial && flags?.below.get(path)?.keys()) || [])])];
}

/** Flags and variables may add items, each at the next free index. */
function indexesOf(choice: Choice, length: number, context: Context): string[] {
  const { flags, bindings, report } = context;
  const named = choice.trial
    ? []
    : new Set([...(flags?.below.get(choice.path)?.keys() ?? []), ...bindings.indexes(choice)]);
  let count = length;
  for (const key of [...named].filter((index) => +index >= length).sort((a, b) => +a - +b)) {
    const item = childChoice(choice, key);
    const place = flags?.below.get(choice.path)?.get(key) ?? bindings.reaching(item);
    if (!place) continue;
    if (+key === count) count++;
    else {
      const text = `there is a gap before this index, as no item ${count} is given`;
      const fix = `the next free index is ${count}`;
      report.add({ code: 'missing_value', path: item.path, place, text, fix });
    }
  }
  return Array.from({ length: count }, (_, index) => String(index));
}

function reaching(choice: Choice, { flags, bindings }: Context): boolean {
  const { declared, path, trial } = choice;
  const byVariable = (key: string): Place | undefined =>
    bindings.reaching(childChoice(choice, key));
  return (
    !trial && (flags?.below.has(path) === true || [...declared.children!.keys()].some(byVariable))
  );
}
