/* A `Rest` is the leaf that takes the keys which its branch does not declare. */
import { isMapping, type Mapping } from '../data/value';
import type { Report } from '../issues/report';
import type { Candidate } from '../layers/candidate';
import { pick, placeWithin } from '../layers/merge';
import { declares, type Declaration } from '../structure/declaration';
import { childPath, escapeKey } from '../structure/paths';
import type { Choice } from './choice';

/** The keys of a candidate for a branch that no child of the branch is named by. */
export function undeclaredKeys({ declared, parent }: Choice, { value }: Candidate): string[] {
  if (!isMapping(value)) return [];
  return Object.keys(value).filter(
    (key) =>
      !declares(declared, key) &&
      !(declared.dropped?.has(key) && !declared.restKey) &&
      value[key] !== undefined &&
      // This is how a JSON file tells an editor where its schema is.
      (key !== '$schema' || parent),
  );
}

/**
 * Whether a branch's `Rest` takes an undeclared key. It refuses `db.host` beside a branch `db`,
 * which is meant for that branch; `__proto__`, which would harm whoever merges the keys; and the
 * secret of another variant, which it would show.
 */
export function goesToRest({ children, variants, restKey }: Declaration, key: string): boolean {
  if (!restKey || key === '__proto__') return false;
  const isSecret = [...(variants?.values() ?? [])].some(
    (other) => declares(other, key) && other.children.get(key)!.holdsSecret,
  );
  const isPath = key.includes('.') && children!.get(key.split('.', 1)[0]!)?.children;
  return !isPath && !isSecret;
}

/** The part of each candidate that the branch's `Rest` takes. */
export function candidatesForRest(branch: Choice, candidates = branch.winners): Candidate[] {
  return candidates.flatMap((candidate) => {
    const keys = undeclaredKeys(branch, candidate);
    const taken = new Set(keys.filter((key) => goesToRest(branch.declared, key)));
    return taken.size > 0 ? pick(candidate, (key) => taken.has(key)) : [];
  });
}

/**
 * A `Rest` that is given whole, as by its own variable, may not have keys that its branch would not
 * give it.
 */
export function withoutUnsuited(rest: Choice, value: Mapping, report: Report): Mapping {
  const { parent, winners } = rest;
  const suits = (key: string): boolean =>
    !parent || (!declares(parent.declared, key) && goesToRest(parent.declared, key));
  const unsuited = Object.keys(value).filter((key) => !suits(key));
  for (const key of unsuited) {
    const path = childPath(rest.path, escapeKey(key));
    const fix = key === '__proto__' ? undefined : 'set it where it is declared';
    const text = `'${rest.key}' cannot take this key`;
    report.add({ code: 'unknown_key', path, place: placeWithin(winners, [key]), text, fix });
  }
  if (unsuited.length === 0) return value;
  return Object.freeze(Object.fromEntries(Object.entries(value).filter(([key]) => suits(key))));
}
