const LONGEST_WORD = 200;

/** The candidate of which `word` is most likely a typo, if any is within `maxEdits` edits. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  maxEdits = 3,
): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const wanted = normalize(word);
  let best: string | undefined;
  // A short word allows fewer edits, and at least one of its characters must survive.
  let allowed = Math.min(maxEdits, Math.ceil(wanted.length / 3), Math.max(0, wanted.length - 1));
  for (const candidate of candidates) {
    const normalized = normalize(candidate);
    // Each match lowers the allowance, so only a closer candidate can replace the best one.
    for (; allowed >= 0 && isWithinEdits(wanted, normalized, allowed); allowed--) best = candidate;
  }
  return best;
}

/** A stricter `nearest`, for a word that may be intentional: `host` is not a typo of `port`. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates, word.length > 7 ? 2 : 1);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const best = nearest(word, candidates);
  return best === undefined ? undefined : `did you mean '${best}'?`;
}

/** A name without its case and punctuation: `DB_HOST`, `db.host` and `/db/host` are all `dbhost`. */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d\x80-\uffff]/g, '');
}

/** Normalizes a word, so that `onLoad`, `on_load` and `on-load` are equal. */
function normalize(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, '');
}

/**
 * Whether at most `edits` edits turn `a` into `b`. An edit inserts, deletes or replaces one
 * character, or swaps two neighbouring characters.
 */
function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (a === b || edits === 0 || Math.abs(a.length - b.length) > edits) return a === b;
  let at = 0;
  while (a[at] === b[at]) at++;
  const matchesAfterSkipping = (skipInA: number, skipInB: number): boolean =>
    isWithinEdits(a.slice(at + skipInA), b.slice(at + skipInB), edits - 1);
  return (
    matchesAfterSkipping(1, 1) ||
    matchesAfterSkipping(1, 0) ||
    matchesAfterSkipping(0, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && matchesAfterSkipping(2, 2))
  );
}
