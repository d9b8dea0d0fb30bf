/* How a key is spelt in a flag. */
import { spellingsOf, wordsOf } from '../structure/paths';

/** The key that a flag with dashes stands for, as `dry-run` does for `dryRun` or `dry_run`. */
export function dashedKey(step: string, keys: Iterable<string>): string | undefined {
  const means = (key: string): boolean => spellingsOf(key).map(dashed).includes(step);
  return step.includes('-') ? [...keys].find(means) : undefined;
}

export function withDashes(key: string): string {
  return dashed(wordsOf(key));
}

function dashed(words: string): string {
  return words.toLowerCase().replaceAll('_', '-');
}
