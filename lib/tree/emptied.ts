/* A reload refuses a secret that has become empty, as that is how a half-written secret looks. */
import { isBlank } from '../data/value';
import type { Issue } from '../issues/issue';
import { toIssue } from '../issues/wording';
import { asReference } from '../references/reference';
import type { Declaration } from '../structure/declaration';
import type { Node } from './node';
import { changedParts } from './value-parts';

/** A leaf with `default: ''` has declared that empty text is a valid state. */
export function mayBeEmptied(declared: Declaration | undefined): boolean {
  return declared?.definition.default === '';
}

/** The issue of a secret, or a key of a sensitive `Rest`, that is empty now in the fetched data. */
export function emptiedSecret(previous: Node, current: Node): Issue | undefined {
  const { declared, path } = current;
  if (!declared.sensitive || mayBeEmptied(declared)) return undefined;
  for (const [, { value, key, winners }] of changedParts(previous.choice, current.choice)) {
    const [winner] = winners;
    const isKey = key !== undefined;
    if (!winner || !isBlank(value) || (isKey && !declared.type?.isRest)) continue;
    const reference = winner.input.reference ?? (isKey ? asReference(winner.value) : undefined);
    if (!reference || reference.source === 'env') continue;
    const subject = isKey ? 'one of its keys' : 'it';
    const text = `what source '${reference.source}' gives for ${subject} is empty now, and had a value`;
    return toIssue({ code: 'unreadable_reference', path, text });
  }
  return undefined;
}
