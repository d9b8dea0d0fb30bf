import { Heap, NO_ROOM } from '../data/heap';
import { Flags } from '../flags/flags';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { placeOf } from '../layers/merge';
import { Expander, type Settings } from '../references/expand';
import type { Owner } from '../references/scope';
import type { Fetcher } from '../references/sources';
import { Tasks } from '../references/tasks';
import type { Declaration } from '../structure/declaration';
import { readRenames, type Rename } from '../structure/renames';
import { Bindings } from '../variables/bindings';
import type { Variables } from '../variables/lookup';
import { Naming, type NameOptions } from '../variables/names';
import { Stems } from '../variables/stems';
import { rootChoice, type Choice } from './choice';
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
  const { declared, path, winners: [entry] = [] } = owner as Partial<Choice>;
  if (!declared) return { place: { kind: 'env', name: path }, sensitive: true };
  return { path, place: entry && placeOf(entry), sensitive: declared.holdsSecret };
}

/** Makes sure that there is room for one more node or problem, or for so many bytes. */
export function reserve({ heap }: Context, bytes = 1000): void {
  if (!heap.hasRoom(bytes))
    throw toError({ code: 'limit_exceeded', text: `the config ${NO_ROOM}` });
}
