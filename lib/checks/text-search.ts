/**
 * Makes a test of whether a text contains any of the `needles`. Its cost hardly grows with their
 * number, because the needles are sorted and searched by halves at each position of the text.
 */
export function containsAny(needles: readonly string[]): (text: string) => boolean {
  // Where `ab` is a needle, `abc` is needless. Without it, only one needle can match at a position.
  const sorted: string[] = [];
  for (const needle of needles.toSorted())
    if (sorted.length === 0 || !needle.startsWith(sorted.at(-1)!)) sorted.push(needle);

  const startsWithNeedle = (text: string): boolean => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle]! <= text) low = middle + 1;
      else high = middle;
    }
    return low > 0 && text.startsWith(sorted[low - 1]!);
  };
  return (text) => {
    for (let at = 0; at < text.length; at++) if (startsWithNeedle(text.slice(at))) return true;
    return false;
  };
}
