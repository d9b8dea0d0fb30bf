import { isAbsent, isMapping, textOf } from '../data/value';
import { hasMember, type Type } from '../isa/type';
import type { Reader } from '../inputs/input';
import type { Reference } from '../issues/problem';
import { merge, type Entry } from '../layers/merge';
import { choose, type Choice, type Pausing } from './choice';
import { Fetcher, type Source } from './sources';

/** What `NAME_FILE` stands for: a reference whatever the leaf's type is. */
export class FileReference {
  constructor(readonly ref: string) {}
}

/** Replaces each value that is a reference by what its source gives. All are asked before any wait. */
export function* followReferences(
  choices: readonly Choice[],
  reader: Reader,
  sources?: Readonly<Record<string, Source>>,
): Pausing<void> {
  const fetcher = new Fetcher(reader, sources);
  // A source that has nothing leads on to the default, which may be a reference too.
  for (let open = choices; open.length > 0;) {
    const asked = open.filter((choice) => ask(choice, fetcher));
    const pending = asked.filter(({ fetched }) => fetched?.pending !== undefined);
    if (pending.length > 0) yield pending;
    open = asked.filter((choice) => !receive(choice));
  }
}

/** The reference that `value` is for a leaf of this type, if it is one. */
export function referenceIn(value: unknown, type: Type): Reference | undefined {
  if (value instanceof FileReference) return { source: 'file', ref: value.ref };
  const reference = asReference(value);
  if (!reference || hasMember(type, 'Str')) return reference;
  if (hasMember(type, 'HashRef', 'Dict', 'Any', 'Defined', 'Ref')) return undefined;
  // Whether a custom type takes such a mapping as data, only it can say.
  return hasMember(type, 'custom') && asReference(type.check(value)) ? undefined : reference;
}

function asReference(value: unknown): Reference | undefined {
  if (!isMapping(value) || typeof value.source !== 'string') return undefined;
  const ref = textOf(value.ref);
  return ref !== undefined && Object.keys(value).length === 2
    ? { source: value.source, ref }
    : undefined;
}

function ask(choice: Choice, fetcher: Fetcher): boolean {
  const { type } = choice.leaf;
  if (!type) return false;
  if (choice.entries.length > 1) choice.value = merge(mergeable(choice.entries, type));
  const reference = referenceIn(choice.value, type);
  if (reference) Object.assign(choice, { reference, fetched: fetcher.fetch(reference) });
  return reference !== undefined;
}

/** A whole reference stands for one value, so it does not merge with a mapping of data. */
function mergeable(entries: readonly Entry[], type: Type): readonly Entry[] {
  const index = entries.findIndex(({ value }) => referenceIn(value, type));
  if (index < 0 || (index > 0 && referenceIn(merge(entries), type))) return entries;
  return entries.slice(0, Math.max(index, 1));
}

/** Takes a source's answer, or else falls back to the default and gives false. */
function receive(choice: Choice): boolean {
  const { value, failure } = choice.fetched!;
  choice.value = value ?? undefined;
  if (failure || !isAbsent(value) || !choice.overridden) return true;
  Object.assign(choice, choose(choice.leaf, []), { fetched: undefined });
  return false;
}
