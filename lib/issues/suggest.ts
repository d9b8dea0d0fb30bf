const LONGEST_WORD = 200;

/** Offers the candidate that `word` is most likely a slip for, if any is close enough. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const wanted = fold(word);
  let best: string | undefined;
  let allowed = Math.min(3, Math.ceil(wanted.length / 3), Math.max(0, wanted.length - 1));
  for (const candidate of candidates) {
    const folded = fold(candidate);
    if (Math.abs(folded.length - wanted.length) > allowed) continue;
    const edits = distance(wanted, folded);
    if (edits > allowed) continue;
    best = candidate;
    allowed = edits - 1;
  }
  return best === undefined ? undefined : `did you mean '${best}'?`;
}

/** Makes `onLoad`, `on_load` and `on-load` one word. */
function fold(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, '');
}

/** How many insertions, deletions, substitutions and swaps of neighbours turn `a` into `b`. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last: number[] = [];
  for (let j = 0; j <= b.length; j++) last.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substituted = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swappable = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = swappable ? beforeLast[j - 2]! + 1 : substituted;
      row.push(Math.min(last[j]! + 1, row[j - 1]! + 1, substituted, swapped));
    }
    beforeLast = last;
    last = row;
  }
  return last[b.length]!;
}
