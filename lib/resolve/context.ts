import { NO_ROOM, type Heap } from '../data/heap';
import type { Flags } from '../flags/flags';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { toError } from '../issues/wording';
import { looseEntry, type Entry } from '../layers/merge';
import type { Expander } from '../references/expand';
import { FileReference } from '../references/reference';
import type { Tasks } from '../references/tasks';
import type { Declaration } from '../structure/declaration';
import type { Bindings } from '../variables/bindings';
import type { Variables } from '../variables/lookup';
import { NO_ENTRIES, type Choice } from './choice';

/** What the tasks of one load share. */
export interface Context {
  report: Report;
  tasks: Tasks;
  flags: Flags | undefined;
  variables: Variables;
  bindings: Bindings;
  expander: Expander;
  interpolate: boolean | undefined;
  /** Whether there are custom types, whose results a reload may know only by their inputs. */
  keepsInputs: boolean;
  heap: Heap;
  /** The declarations whose default has been taken. */
  defaulted: Set<Declaration>;
}

const DEFAULT: Place = { kind: 'default' };

/** What a flag and the variables give for a leaf or a whole section, the winner first. */
export function overrides(choice: Choice, { flags, bindings }: Context): readonly Entry[] {
  if (choice.trial) return NO_ENTRIES;
  const flag = flags?.given.get(choice.path);
  const variables = bindings
    .entries(choice)
    .map(({ value, place, namesFile }) =>
      looseEntry(namesFile ? new FileReference(value) : value, place),
    );
  return flag ? [flag, ...variables] : variables;
}

/** What may give a node its value, in turn. A flag or a variable replaces the config whole. */
export function offersFor(
  choice: Choice,
  configured: readonly Entry[],
  context: Context,
): (readonly Entry[])[] {
  const above = overrides(choice, context);
  return above.length > 0 ? [...above.map((entry) => [entry]), configured] : [configured];
}

export function takeDefault({ declared }: Choice, { defaulted }: Context): Entry[] {
  const fallback = declared.definition.default;
  if (fallback === undefined) return [];
  defaulted.add(declared);
  return [looseEntry(fallback, DEFAULT)];
}

/** Makes sure that there is room for one more node or problem. */
export function reserve({ heap }: Context): void {
  if (!heap.hasRoom(1000)) throw toError({ code: 'limit_exceeded', text: `the config ${NO_ROOM}` });
}
