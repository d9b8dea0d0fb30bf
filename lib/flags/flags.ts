import { OutsideText } from '../data/value';
import { fits, hasMember } from '../isa/type';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { withoutValue } from '../issues/wording';
import { looseEntry, type Entry } from '../layers/merge';
import { isLeaf, type Declaration } from '../structure/declaration';
import {
  childPath,
  dotted,
  escapeKey,
  follow,
  pathOf,
  spellingsOf,
  wordsOf,
} from '../structure/paths';
import { reportUnknownKey } from '../structure/unknown-key';

/** What the command line says, by path. Other arguments are the script's own. */
export interface Flags {
  given: Map<string, Entry>;
  /** The keys through which flags go on from a path, each with one such flag. */
  below: Map<string, Map<string, Place>>;
}

const FLAG = /^--([^=]+)(?:=(.*))?$/s;
const ANY_FLAG = /^--|^-[a-z]/i;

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

export function readFlags(root: Declaration, argv: readonly string[], report: Report): Flags {
  const flags: Flags = { given: new Map(), below: new Map() };
  const uses = new Map<string, unknown[]>();
  for (const [index, argument] of argv.entries()) {
    if (argument === '--') break;
    const [, name, attached] = FLAG.exec(argument) ?? [];
    if (name === undefined) continue;
    const place: Place = { kind: 'argv', name: `--${withoutValue(name)}` };
    const negated = name.startsWith('no-') && follow(root, name, dashedKey).keys.length === 0;
    const { declared, keys, rest } = follow(root, negated ? name.slice(3) : name, dashedKey);
    const path = pathOf(keys);
    if (rest && keys.length > 0) {
      const [parent, stray] = isLeaf(declared)
        ? [keys.slice(0, -1), [keys.at(-1), ...rest]]
        : [keys, rest];
      reportUnknownKey(declared, pathOf(parent), stray.join('.'), place, report);
    }
    // A plain branch takes no flag. An item does, as JSON.
    if (rest || !(declared.isa ?? declared.path.endsWith('*'))) continue;
    const value = negated
      ? negation(declared, attached)
      : flagValue(declared, attached, argv[index + 1]);
    if (value === undefined) {
      const text = negated
        ? '--no- goes only with a Bool, and takes no value'
        : 'the flag has no value';
      const fix = `write --${dotted(path)}=VALUE`;
      report.add({ code: 'missing_value', path, place, text, fix });
      continue;
    }
    // Each use of a list's flag is one element. For any other type the last one wins.
    const values = uses.get(path) ?? [];
    uses.set(path, values);
    const several = values.push(value) > 1 && hasMember(declared.type, 'ArrayRef');
    flags.given.set(path, looseEntry(several ? values : value, place));
    keys.reduce((parent, key) => {
      const below = flags.below.get(parent) ?? new Map<string, Place>();
      flags.below.set(parent, below.set(key, place));
      return childPath(parent, escapeKey(key));
    }, '/');
  }
  return flags;
}

function flagValue(
  { type }: Declaration,
  attached: string | undefined,
  next: string | undefined,
): unknown {
  if (attached !== undefined) return new OutsideText(attached);
  const follower = next === undefined || ANY_FLAG.test(next) ? undefined : new OutsideText(next);
  if (!hasMember(type, 'Bool')) return follower;
  // `--debug false` means what it says, while in `--debug input.txt` the file is the script's.
  return follower?.text && fits(type, follower) ? follower : true;
}

function negation({ type }: Declaration, attached: string | undefined): false | undefined {
  return hasMember(type, 'Bool') && attached === undefined ? false : undefined;
}
