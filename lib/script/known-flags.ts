/* Which flags a script has, and what to say of one that it does not have. */
import { flagOf } from '../flags/spelling';
import { nearest } from '../issues/suggest';
import { declarationsIn, isLeaf } from '../structure/declaration';
import { keyFlagOf, negatedKeyFlagOf } from './mapping-keys';
import type { Script } from './options';
import { probe, scratchFlags } from './probe';

/** What may follow a secret's flag and is no value: `--tokens`, `--token-file` or `--token:…`. */
const HARMLESS_ENDING = /^(s|([-_.][a-z]+)*|\W?…)$/;

export function hasLetter({ short, configLetters }: Script, letter: string): boolean {
  return short.has(letter) || configLetters.includes(letter);
}

/** Whether `--name` sets a setting or is the `config_flag`. */
export function hasLongFlag(script: Script, name: string): boolean {
  return (
    name === script.config_flag ||
    probe(script, { name, next: 'value' }) !== undefined ||
    (keyFlagOf(script, name) ?? negatedKeyFlagOf(script, name)) !== undefined
  );
}

/**
 * Those of `-h`, `--help` and `--version` that are built in for this script. A flag is left out if
 * the script uses its name for something else, and `--version` also if there is no version.
 */
export function builtInFlags(script: Script): string[] {
  return [
    !hasLetter(script, 'h') && '-h',
    !hasLongFlag(script, 'help') && '--help',
    script.version !== undefined && !hasLongFlag(script, 'version') && '--version',
  ].filter((flag) => flag !== false);
}

/** The long flag for which `word` is probably a typo, with its dashes. */
export function nearestFlag(script: Script, word: string, maxEdits?: number): string | undefined {
  const name = word.split('=', 1)[0]!;
  const builtIn = builtInFlags(script).flatMap((flag) => (flag === '-h' ? [] : flag.slice(2)));
  const candidates = [scratchFlags(script).nearest(name, maxEdits), script.config_flag, ...builtIn];
  const meant = nearest(name, candidates.filter(Boolean) as string[], maxEdits);
  return meant && `--${meant}`;
}

/** The short flag that differs from `letter` only in case. */
export function otherCase({ short, configLetters }: Script, letter: string): string | undefined {
  const letters = [...short.keys(), ...configLetters];
  const meant = letters.find((known) => known.toLowerCase() === letter.toLowerCase());
  return meant && `-${meant}`;
}

/** The mistake of using another command's flag, such as `--out` or `-o`, if the flag is one. */
export function ofOtherCommand({ command, others }: Script, flag: string): string | undefined {
  const owners = others.filter((other) =>
    flag.startsWith('--') ? hasLongFlag(other, flag.slice(2)) : hasLetter(other, flag.slice(1)),
  );
  if (owners.length === 0) return undefined;
  const names = owners.map((owner) => `'${owner.command}'`).join(' and ');
  const ending = command === undefined ? '; put it after the command' : `, not of '${command}'`;
  return `${flag} is a flag of ${names}${ending}`;
}

/** The flags of the sensitive leaves of all commands, with their dashes. */
export function secretFlags(script: Script): string[] {
  return [script, ...script.others].flatMap(({ root }) =>
    declarationsIn(root)
      .filter((declared) => isLeaf(declared) && declared.holdsSecret)
      .map(({ path }) => `--${flagOf(path, root)}`),
  );
}

/** The one of `flags` that an unknown flag starts with, if its value seems to follow with no `=`. */
export function joinedFlag(unknown: string, flags: readonly string[]): string | undefined {
  return flags.find(
    (flag) => unknown.startsWith(flag) && !HARMLESS_ENDING.test(unknown.slice(flag.length)),
  );
}
