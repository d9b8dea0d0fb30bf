import { Heap, NO_ROOM } from '../data/heap';
import { Flags } from '../flags/flags';
import type { Place, PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { looseEntry, placeOf, type Entry } from '../layers/merge';
import { Expander, type Settings } from '../references/expand';
import { FileReference } from '../references/reference';
import type { Owner } from '../references/scope';
import type { Fetcher } from '../references/sources';
import { Tasks } from '../references/tasks';
import type { Declaration } from '../structure/declaration';
import { readRenames, type Rename } from '../structure/renames';
import { Bindings } from '../variables/bindings';
import type { Variables } from '../variables/lookup';
import { Naming, type NameOptions } from '../variables/names';
import { Stems } from '../variables/stems';
import { NO_ENTRIES, rootChoice, type Choice } from './choice';
import { readMerges, type MergeMode, type Merges } from './layering';
import { valueAt } from './setting';

/** What the tasks of one load share. */
export interface Context {
  root: Choice;
  report: Report;
  tasks: Tasks;
  flags: Flags;
  variables: Variables;
  bindings: Bindings;
  expander: Expander;
  interpolate: boolean | undefined;
  renames: readonly Rename[];
  merges: Merges;
  /** Whether there are custom types, whose results a reload may know only by their inputs. */
  keepsInputs: boolean;
  heap: Heap;
  /** The declarations whose default has been taken. */
  defaulted: Set<Declaration>;
}

export interface ResolveOptions extends NameOptions {
  interpolate?: boolean | undefined;
  types?: object | undefined;
  renamed?: Readonly<Record<string, string>> | undefined;
  merge?: Readonly<Record<string, MergeMode>> | undefined;
}

export function openContext(
  structure: Declaration,
  variables: Variables,
  fetcher: Fetcher,
  options: ResolveOptions,
  report: Report,
): Context {
  const { interpolate, types, renamed, merge } = options;
  const renames = renamed ? readRenames(structure, renamed, report) : [];
  const merges = merge ? readMerges(structure, merge, report) : [];
  report.stopIfFailed();
  const root = rootChoice(structure);
  const tasks = new Tasks();
  const settings: Settings = {
    structure,
    interpolate,
    valueAt: (keys, path) => valueAt(root, keys, path),
    advise: (owner, remark) => report.add({ code: 'advice', ...whereIs(owner), ...remark }),
  };
  const expander = new Expander(settings, tasks, variables, fetcher);
  const comesToNothing = (value: unknown): boolean => expander.comesToNothing(value);
  const bindings = new Bindings(
    structure,
    new Stems(new Naming(options), variables, renames),
    variables,
    report,
    comesToNothing,
  );
  return {
    root,
    report,
    tasks,
    variables,
    bindings,
    flags: new Flags(structure, report, renames),
    renames,
    merges,
    expander,
    interpolate,
    keepsInputs: types !== undefined,
    heap: new Heap(),
    defaulted: new Set(),
  };
}

function whereIs(owner: Owner): Pick<PlainProblem, 'path' | 'place' | 'sensitive'> {
  const { declared, path, entries: [entry] = [] } = owner as Partial<Choice>;
  if (!declared) return { place: { kind: 'env', name: path }, sensitive: true };
  return { path, place: entry && placeOf(entry), sensitive: declared.holdsSecret };
}

const DEFAULT: Place = { kind: 'default' };

/** What a flag and the variables give for a leaf or a whole section, the winner first. */
export function bound(choice: Choice, { flags, bindings, expander }: Context): readonly Entry[] {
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
export function isLeftOut(choice: Choice, entry: Entry): boolean {
  if (choice.declared.env && entry.layer.variable) return false;
  for (let at = choice; at.parent; at = at.parent)
    if (at.parent.leavesOut?.(at.key, rankOf(entry))) return true;
  return false;
}

export const FLAG_RANK = -1;

/** The lower, the sooner it wins: an override, a flag, each set of variables, and then all else. */
export function rankOf(entry: Entry): number {
  if (entry.layer.isForced) return FLAG_RANK - 1;
  if (entry.layer.variable) return entry.layer.variable.rank;
  return entry.key === '' && placeOf(entry).kind === 'argv' ? FLAG_RANK : Infinity;
}

/** Notes that an entry is being taken, if it is a variable's. */
export function noteVariable(choice: Choice, entry: Entry, { expander }: Context): void {
  const { variable } = entry.layer;
  if (!variable || variable.value !== entry.value) return;
  expander.bind(choice, variable);
  expander.review(choice, variable);
}

/** What may give a node its value below any override, in turn. A flag or a variable replaces the config whole. */
export function offersFor(
  choice: Choice,
  given: readonly Entry[],
  context: Context,
): (readonly Entry[])[] {
  const configured = given[0]?.layer.isForced
    ? given.filter(({ layer }) => !layer.isForced)
    : given;
  const above = bound(choice, context);
  return above.length > 0 ? [...above.map((entry) => [entry]), configured] : [configured];
}

/** What overrides say, which comes first among a node's entries. */
export function forcedIn(given: readonly Entry[]): readonly Entry[] {
  return given[0]?.layer.isForced ? given.filter(({ layer }) => layer.isForced) : NO_ENTRIES;
}

export function takeDefault({ declared }: Choice, { defaulted }: Context): Entry[] {
  const fallback = declared.definition.default;
  if (fallback === undefined) return [];
  defaulted.add(declared);
  return [looseEntry(fallback, DEFAULT)];
}

/** Makes sure that there is room for one more node or problem, or for so many bytes. */
export function reserve({ heap }: Context, bytes = 1000): void {
  if (!heap.hasRoom(bytes))
    throw toError({ code: 'limit_exceeded', text: `the config ${NO_ROOM}` });
}
