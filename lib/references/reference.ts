/* Decides which values are references. */
import { isMapping, textOf } from '../data/value';
import { fits, hasMember, hasMemberWithin, type Member, type Type } from '../isa/type';
import type { Reference } from '../issues/problem';
import type { Candidate } from '../layers/candidate';
import { merge } from '../layers/merge';

interface KnownSources {
  has(source: string): boolean;
}

/** The value of a `NAME_FILE` variable. It is a reference, whatever the leaf's type is. */
export class FileReference {
  readonly source = 'file';

  constructor(readonly ref: unknown) {}
}

export function asReference(value: unknown): Reference | undefined {
  if (!(isMapping(value) || value instanceof FileReference)) return undefined;
  const { source } = value;
  const ref = textOf(value.ref);
  return typeof source === 'string' && ref !== undefined && Object.keys(value).length === 2
    ? { source, ref }
    : undefined;
}

/** Whether `value` is a reference for a leaf of this type, rather than data that the type takes. */
export function isReference(value: unknown, type: Type, sources?: KnownSources): boolean {
  const source = asReference(value)?.source;
  if (source === undefined) return false;
  const isSource = sources?.has(source) ?? true;
  return (
    value instanceof FileReference ||
    hasMember(type, 'Str') ||
    !type.members.some((member) => takesAsData(member, value, isSource))
  );
}

/** Whether a type declares a field named `source`, at any depth. */
export function declaresReference(type: Type): boolean {
  return hasMemberWithin(type, (member) =>
    member.kind === 'custom'
      ? member.declares('source')
      : 'fields' in member && member.fields.has('source'),
  );
}

function takesAsData(member: Member, value: unknown, isSource: boolean): boolean {
  if (member.kind === 'Dict') return member.fields.has('source') && member.fields.has('ref');
  if (member.kind === 'Json') return !isSource;
  if (member.kind !== 'custom') return fits(member, value);
  // A validator may keep keys that it does not declare. Those are data unless they name a source.
  const keeps = asReference(member.check(value)) !== undefined;
  return keeps && (!isSource || member.declares('source') !== false);
}

/**
 * The candidates that merge. A complete reference stands for one value, so it does not merge with a
 * mapping of data above or below it.
 */
export function mergeable(
  candidates: readonly Candidate[],
  type: Type,
  sources: KnownSources,
): readonly Candidate[] {
  const index = candidates.findIndex(({ value }) => isReference(value, type, sources));
  if (index < 0 || (index > 0 && isReference(merge(candidates), type, sources))) return candidates;
  return candidates.slice(0, Math.max(index, 1));
}
