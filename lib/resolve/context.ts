import { Heap, NO_ROOM } from '../data/heap';
import { Interpolator, type InterpolationContext } from '../interpolation/interpolator';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { providersOf, type Given } from '../providers/precedence';
import type { Provider } from '../providers/provider';
import { Allowance } from '../references/allowance';
import type { Fetcher } from '../references/sources';
import { Tasks } from '../references/tasks';
import type { Declaration } from '../structure/declaration';
import { PatternIndex } from '../structure/pattern-index';
import { readRenames } from '../structure/renames';
import type { NameOptions, Naming } from '../variables/names';
import type { BareItem } from './bare-items';
import { rootChoice, type Choice } from './choice';
import { readMerges, type MergeMode } from './merge-modes';
import { indexRenames, type Renames } from './renamed';
import { valueAt } from './setting';

/** What the tasks of one load share. */
export interface Context extends InterpolationContext {
  root: Choice;
  report: Report;
  providers: readonly Provider[];
  hasOverrides: boolean;
  naming: Naming;
  /** The option as it was given. `false` says that `${…}` is meant as text. */
  interpolate: ResolveOptions['interpolate'];
  interpolator?: Interpolator;
  renames: Renames | undefined;
  merges: PatternIndex<MergeMode> | undefined;
  /**
   * Whether there are custom types. A reload can compare their results only by what they were
   * given.
   */
  hasCustomTypes: boolean;
  heap: Heap;
  /**
   * Whether the heap had no room. That ends the load, since each further setting would fail as
   * well.
   */
  isOutOfMemory?: boolean;
  /** The declarations whose default has been tried. */
  defaulted: Set<Declaration>;
  /** The items of maps that are written as a key with nothing after it. */
  bareItems: BareItem[];
  /** Each key that the config has under an old name. */
  oldKeys: { oldPath: string; newPath: string; place: Place }[];
}

export interface ResolveOptions extends NameOptions {
  interpolate?: boolean | 'shell' | undefined;
  types?: object | undefined;
  renamed?: Readonly<Record<string, string>> | undefined;
  merge?: Readonly<Record<string, MergeMode>> | undefined;
}

/** What has been read before resolving begins. */
export type Inputs = Omit<
  Given,
  'renames' | 'report' | 'expandsToNothing' | 'isOffline' | 'reserve'
>;

export function openContext(
  inputs: Inputs,
  fetcher: Fetcher,
  { interpolate, types, renamed, merge }: ResolveOptions,
  report: Report,
): Context {
  const { structure, variables } = inputs;
  const renames = renamed ? readRenames(structure, renamed, report) : [];
  const merges = merge && PatternIndex.of(readMerges(structure, merge, report));
  report.stopIfFailed();
  const root = rootChoice(structure);
  const expandsToNothing = (value: unknown): boolean =>
    context.interpolator?.expandsToNothing(value) === true;
  const isOffline = fetcher.offline;
  const context: Context = {
    structure,
    root,
    report,
    providers: providersOf({
      ...inputs,
      renames,
      report,
      expandsToNothing,
      isOffline,
      reserve: (bytes) => reserve(context, bytes),
    }),
    hasOverrides: inputs.overrides.length > 0,
    naming: inputs.naming,
    variables,
    fetcher,
    tasks: new Tasks(),
    allowance: new Allowance(),
    heap: new Heap(),
    interpolate,
    renames: renamed && indexRenames(renames),
    merges,
    hasCustomTypes: types !== undefined,
    steps: [],
    defaulted: new Set(),
    bareItems: [],
    oldKeys: [],
  };
  if (interpolate)
    context.interpolator = new Interpolator(
      context,
      (keys, path) => valueAt(root, keys, path),
      interpolate === 'shell',
    );
  return context;
}

/** Makes sure that the heap has room for one more setting or problem, or for so many bytes. */
export function reserve(context: Context, bytes = 1000): void {
  if (context.heap.hasRoom(bytes)) return;
  context.isOutOfMemory = true;
  throw toError({ code: 'limit_exceeded', text: `the config ${NO_ROOM}` });
}
