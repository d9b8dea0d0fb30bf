/* The spelling of keys in flags. */
import type { Declaration } from '../structure/declaration';
import { follow, spellingsOf, wordsOf } from '../structure/paths';

/** The key that a flag with dashes stands for, as `dry-run` does for `dryRun` or `dry_run`. */
export function dashedKey(step: string, keys: Iterable<string>): string | undefined {
  const means = (key: string): boolean => spellingsOf(key).map(dashed).includes(step);
  return step.includes('-') ? [...keys].find(means) : undefined;
}

function withDashes(key: string): string {
  return dashed(wordsOf(key));
}

function dashed(words: string): string {
  return words.toLowerCase().replaceAll('_', '-');
}

/**
 * The flag for a path: `/db/maxSize` gives `db.max-size`. The keys stay as they are written if the
 * dashed spelling would set another setting.
 */
export function flagOf(path: string, root: Declaration): string {
  const keys = path.slice(1).split('/');
  const name = keys
    .map((key) =>
      /^[^_-].*[^_-]$/.test(key) && withDashes(key).includes('-') ? withDashes(key) : key,
    )
    .join('.');
  return follow(root, name.replaceAll('*', '0'), dashedKey).declared.path === path
    ? name
    : keys.join('.');
}
