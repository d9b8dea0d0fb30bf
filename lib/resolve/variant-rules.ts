/* Which fields are left out when a higher input switches a section to another variant. */
import { isBound, type Candidate } from '../layers/candidate';
import { declarationsIn, declares, type Declaration } from '../structure/declaration';
import type { Choice, TagUse } from './choice';

/**
 * Whether a flag or a variable was meant for a variant that something above it has switched off.
 * Like a layer, it is written for the variant that is named at its own precedence or below.
 */
export function isForOtherVariant(choice: Choice, { input }: Candidate): boolean {
  // A variable that a field names with `env` is meant for that field, whatever other variants have.
  if (choice.declared.env && input.variable) return false;
  for (let field = choice; field.parent; field = field.parent) {
    const { tagHistory, tag, declared } = field.parent;
    if (!tagHistory || input.precedence >= tag!.winners[0]!.input.precedence) continue;
    const use = tagHistory.find(({ candidate }) => candidate.input.precedence <= input.precedence);
    if (!use || use.candidate.input.kind === 'default') continue;
    if (isLeftOut(field.key, use, declared, !isBound(use.candidate))) return true;
  }
  return false;
}

/**
 * Whether a key that was written under this use of the tag is left out. Each switch above it
 * counts, even if a higher one switches back. `mayBeForAny` tells that its writer named no variant:
 * a field that both variants declare alike is then kept.
 */
export function isLeftOut(
  key: string,
  { variant: old, above }: TagUse,
  picked: Declaration,
  mayBeForAny: boolean,
): boolean {
  if (!old) return mayBelongToAnother(key, picked);
  return above.some(
    (next) =>
      next !== old && belongsTo(key, old, next) && !(mayBeForAny && isAlike(key, old, next)),
  );
}

/**
 * If the old variant is unknown, the picked one keeps the keys that it declares, except another's
 * secret.
 */
function mayBelongToAnother(key: string, picked: Declaration): boolean {
  return [...picked.variants!.values()].some(
    (other) =>
      other !== picked &&
      belongsTo(key, other, picked) &&
      (!declares(picked, key) || other.children.get(key)?.holdsSecret),
  );
}

/**
 * Whether a key belongs to the old variant, and is not one of the fields that all variants share.
 */
function belongsTo(key: string, old: Declaration, next: Declaration): boolean {
  if (declares(old, key)) return old.children!.get(key) !== next.children!.get(key);
  return old.restKey !== undefined && !declares(next, key);
}

/** Whether two variants declare a key with the same types and the same secrets. */
function isAlike(key: string, old: Declaration, next: Declaration): boolean {
  const shapeIn = ({ children }: Declaration): string =>
    declarationsIn(children!.get(key)!)
      .map(({ path, isa, sensitive }) => [path, isa, sensitive])
      .join();
  return declares(old, key) && declares(next, key) && shapeIn(old) === shapeIn(next);
}
