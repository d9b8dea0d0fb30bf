const LONGEST_WORD = 200;

/** The candidate that `word` is most likely a slip for, if any is within `most` edits. */
export function nearest(word: string, candidates: Iterable<string>, most = 3): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const wanted = fold(word);
  let best: string | undefined;
  let allowed = Math.min(most, Math.ceil(wanted.length / 3), Math.max(0, wanted.length - 1));
  for (const candidate of candidates) {
    const folded = fold(candidate);
    for (; allowed >= 0 && within(wanted, folded, allowed); allowed--) best = candidate;
  }
  return best;
}

/** Stricter, for a word that may well be meant as it is: `host` is no slip for `port`. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates, word.length > 7 ? 2 : 1);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const best = nearest(word, candidates);
  return best === undefined ? undefined : `did you mean '${best}'?`;
}

/** Makes `onLoad`, `on_load` and `on-load` one word. */
function fold(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, '');
}

/** Whether so many insertions, deletions, substitutions and swaps of neighbours turn `a` into `b`. */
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
