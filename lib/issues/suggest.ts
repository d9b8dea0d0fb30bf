const LONGEST_WORD = 200;

/** The candidate of which `word` is most likely a typo, if any is within `maxEdits` edits. */
export function nearest(word: string, candidates: Iterable<string>, most = 3): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const wanted = fold(word);
  let best: string | undefined;
  // A short word allows fewer edits, and at least one of its characters must survive.
  let allowed = Math.min(most, Math.ceil(wanted.length / 3), Math.max(0, wanted.length - 1));
  for (const candidate of candidates) {
    const folded = fold(candidate);
    // Each match lowers the allowance, so only a closer candidate can replace the best one.
    for (; allowed >= 0 && within(wanted, folded, allowed); allowed--) best = candidate;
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

/** Normalizes a word, so that `onLoad`, `on_load` and `on-load` are equal. */
function fold(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, '');
}

/**
 * Whether at most `edits` edits turn `a` into `b`. An edit inserts, deletes or replaces one
 * character, or swaps two neighbouring characters.
 */
function within(a: string, b: string, edits: number): boolean {
  if (a === b || edits === 0 || Math.abs(a.length - b.length) > edits) return a === b;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (inA: number, inB: number): boolean =>
    within(a.slice(at + inA), b.slice(at + inB), edits - 1);
  return (
    after(1, 1) ||
    after(1, 0) ||
    after(0, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && after(2, 2))
  );
}
