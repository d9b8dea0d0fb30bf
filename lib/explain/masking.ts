/* Decides which values `explain` may show. */
import {
  holds,
  isAbsent,
  isBlank,
  isLiteral,
  isMapping,
  mapScalars,
  tagOf,
  textOf,
} from '../data/value';
import { MASK } from '../issues/issue';
import { withoutPassword } from '../issues/wording';
import { asReference, FileReference } from '../references/reference';
import { visit, type Choice } from '../resolve/choice';
import { declarationsIn } from '../structure/declaration';
import type { Entry } from './history';

export class Masking {
  /** The declared paths that hold a secret in any variant. */
  private readonly holdingSecret = new Set<string>();
  /** The declared paths below which, in some variant, any key may be a secret. */
  private readonly secretBelow = new Set<string>();
  /** The text of every secret, and of everything that was given for one. */
  private readonly secretTexts = new Set<string | undefined>();

  constructor(roots: readonly Choice[]) {
    for (const { path, sensitive, holdsSecret, type } of declarationsIn(roots[0]!.declared)) {
      if (holdsSecret) this.holdingSecret.add(path);
      if (sensitive) this.secretBelow.add(type?.isRest ? path.replace(/\/[^/]*$/, '') : path);
    }
    for (const root of roots) {
      visit(root, ({ declared, candidates, excluded = [], value }) => {
        if (!declared.holdsSecret) return;
        const bound = [...candidates, ...excluded].filter(({ input }) => input.variable);
        for (const each of [value, ...bound.map((candidate) => candidate.value)])
          holds(each, (part) => void this.secretTexts.add(textOf(part)));
      });
    }
    this.secretTexts.delete(undefined);
  }

  valueOf({ declared, value, isTainted }: Choice): unknown {
    return (declared.sensitive || isTainted) && !isAbsent(value) ? MASK : shown(value);
  }

  candidateOf(leaf: Choice, entry: Entry): unknown {
    return this.#mayBeSecret(leaf, entry) ? MASK : shown(entry.candidate.value);
  }

  #mayBeSecret(leaf: Choice, entry: Entry): boolean {
    if (leaf.declared.sensitive || leaf.isTainted) return true;
    const { candidate, verdict, stoppedAt, isForBranch } = entry;
    const { value, input } = candidate;
    if (value === null || isBlank(value) || isCurrent(leaf, entry)) return false;

    const { variable } = input;
    if (input.isHidden || variable?.file || variable?.isFetched) return true;
    // A short text such as `dev` is the same as a secret by chance, and its mask would give that away.
    const isCopy = (part: unknown): boolean =>
      this.secretTexts.has(textOf(part)) && (variable !== undefined || textOf(part)!.length > 6);
    if (variable ? isCopy(value) : holds(value, isCopy)) return true;
    if (isForBranch) {
      // Text in place of a section may be a connection string. A reference only says where a secret
      // is.
      const isPlainReference = isMapping(value) && asReference(value) !== undefined;
      return !isPlainReference && this.holdingSecret.has(stoppedAt!.declared.path);
    }
    // The keys that a lost layer has for a `Rest` were never checked, and may be a secret's,
    // misspelt.
    if (stoppedAt && leaf.declared.type?.isRest) return this.holdingSecret.has('/');
    if (this.holdingSecret.has(leaf.declared.path)) return true;
    if (!stoppedAt && verdict !== 'other variant') return false;
    for (let at = leaf.parent; at; at = at.parent)
      if (at.declared.variants && this.#hasSecretBetween(at, leaf)) return true;
    return false;
  }

  #hasSecretBetween(section: Choice, leaf: Choice): boolean {
    for (let at = leaf.parent!; at !== section.parent; at = at.parent!)
      if (this.secretBelow.has(at.declared.path)) return true;
    return false;
  }
}

/**
 * Whether all of a candidate is in the leaf's value, which anyone can read. A lower mapping may
 * have replaced keys.
 */
function isCurrent(
  { problem, candidates }: Choice,
  { candidate, verdict, stoppedAt }: Entry,
): boolean {
  if (verdict !== 'used' || stoppedAt || problem) return false;
  const isTop = candidates.find((each) => each.verdict === 'used') === candidate;
  return isTop || Array.isArray(candidate.value);
}

/** A plain copy, in which each scalar is as it was typed and no URL has its password. */
function shown(value: unknown): unknown {
  const copy = mapScalars(value instanceof FileReference ? value.ref : value, (scalar) => {
    const typed = isLiteral(scalar) ? (scalar.text ?? scalar.value) : scalar;
    if (typeof typed === 'string') return withoutPassword(typed);
    // A custom type may have made a URL object.
    const href = tagOf(typed) === 'URL' && (typed as URL).href;
    return href && withoutPassword(href) !== href ? withoutPassword(href) : typed;
  });
  return withMaskedKeys(copy);
}

/** A mapping may have URLs as its keys, such as the weight of each server. */
function withMaskedKeys(value: unknown): unknown {
  const hasPassword = (key: string): boolean => withoutPassword(key) !== key;
  if (!holds(value, (part) => isMapping(part) && Object.keys(part).some(hasPassword))) return value;
  if (Array.isArray(value)) return value.map(withMaskedKeys);
  return Object.fromEntries(
    Object.entries(value as object).map(([key, part]) => [
      withoutPassword(key),
      withMaskedKeys(part),
    ]),
  );
}
