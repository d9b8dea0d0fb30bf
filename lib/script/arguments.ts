/*
 * Sorts a command line into flags, positional arguments and config files. The messages never quote
 * a value, because any value may be a secret.
 */
import { append } from '../data/value';
import { longFlag, type Flag } from '../flags/flags';
import { hasMember } from '../isa/type';
import {
  builtInFlags,
  hasLetter,
  hasLongFlag,
  joinedFlag,
  nearestFlag,
  ofOtherCommand,
  otherCase,
  secretFlags,
} from './known-flags';
import {
  isWholeValue,
  keyFlagOf,
  mappingLeafAt,
  negatedKeyFlagOf,
  type KeyUse,
} from './mapping-keys';
import type { Script } from './options';
import { probe, type Effect } from './probe';

export interface Arguments {
  flags: Flag[];
  /** For each path that a flag sets, the flag as the user typed it, such as `-n` or `--dry-run`. */
  flagNames: Map<string, string>;
  /** For each `HashRef` leaf, the flags that set single keys of it. */
  keys: Map<string, KeyUse[]>;
  /** The `HashRef` leaves whose flag was given neither `KEY=VALUE` nor a whole value. */
  withoutKey: Set<string>;
  positionals: Positional[];
  /** The files given with the `config_flag`. */
  files: string[];
  requests: Set<'help' | 'version'>;
  mistakes: Argument[];
}

/** An argument, or a mistake in one, with the argument's index in `argv`. */
export interface Argument {
  text: string;
  position: number;
}

export interface Positional extends Argument {
  /** The flag right before it, if that takes no value. The argument may have been meant as one. */
  follows?: { name: string; kind: 'switch' | 'count' } | undefined;
}

/** A suggestion requires a comparison with every flag, so only the first mistakes get one. */
export const MAX_SUGGESTIONS = 20;

/** `commandWords` are the indexes of the arguments that have picked the command. */
export function readArguments(script: Script, commandWords: readonly number[] = []): Arguments {
  const { short, config_flag } = script;
  const argv = script.options.argv!;
  const builtIn = builtInFlags(script);
  const found: Arguments = {
    flags: [],
    flagNames: new Map(),
    keys: new Map(),
    withoutKey: new Set(),
    positionals: [],
    files: [],
    requests: new Set(),
    mistakes: [],
  };
  /** For each setting in `counts`, the one flag that stands for all of its uses. */
  const counted = new Map<string, Flag>();
  /** The flags that take no value, by the position of the argument after them. */
  const valueless = new Map<number, Positional['follows']>();
  let position = 0;
  /**
   * The position at which the previous flag needed a value but found a flag. An unknown flag at
   * this position is probably the value, as in `--password -x1`, so it is not reported or quoted.
   */
  let missingValueAt = -1;
  let flagsOfSecrets: string[] | undefined;

  /** A lone `-` is a value. So is a negative number, unless its first digit is a short flag. */
  function isFlag(argument: string): boolean {
    const isNumber = /^-\.?\d/.test(argument) && !hasLetter(script, argument[1]!);
    return /^-./s.test(argument) && !isNumber;
  }

  function peekNext(): string | undefined {
    return commandWords.includes(position + 1) ? undefined : argv[position + 1];
  }

  function takeNext(): string | undefined {
    const next = peekNext();
    return next === undefined || isFlag(next) ? undefined : argv[++position];
  }

  function readLong(flag: Flag): void {
    const { name, attached, place } = flag;
    if (builtIn.includes(`--${name}`)) found.requests.add(name as 'help' | 'version');
    else if (name === config_flag) readFile(place.name!, attached);
    else readSetting(flag);
  }

  function readShorts(letters: string): void {
    const isLetter = (letter: string): boolean => hasLetter(script, letter);
    // If `--token` exists, `-token` is a typo for it, and not `-t` with the value `oken`.
    const word = letters.split('=', 1)[0]!;
    if (word.length > 1 && ![...word].every(isLetter) && hasLongFlag(script, word))
      return reportUnknownFlag(`-${word}`, word === letters, `--${word}`);
    for (let index = 0; index < letters.length; index++) {
      const letter = String.fromCodePoint(letters.codePointAt(index)!);
      const remainder = letters.slice(index + letter.length);
      const attached = remainder ? remainder.replace(/^=/, '') : undefined;
      const target = short.get(letter);
      if (target) {
        const flag = { name: target.path, place: { kind: 'argv', name: `-${letter}` } } as const;
        const effect = probe(script, { ...flag, next: 'value' });
        const takesValue = effect?.takesNext && !isCount(effect);
        if (remainder && (takesValue || remainder[0] === '='))
          return readSetting({ ...flag, attached });
        if (effect && isCount(effect) && /^\d+$/.test(remainder) && !isLetter(remainder[0]!))
          return report(`a count takes a value only as -${letter}=VALUE`);
        readSetting(flag, remainder === '');
      } else if (isLetter(letter)) return readFile(`-${letter}`, attached);
      else if (letter !== 'h') {
        const suggestion = otherCase(script, letter) ?? suggest(letters);
        return reportUnknownFlag(`-${letter}`, remainder === '', suggestion);
      }
      // A typo such as `-hots` must be reported as a mistake, and must not show the help.
      else if ([...remainder].every(isLetter)) found.requests.add('help');
    }
  }

  function readFile(flagName: string, attached: string | undefined): void {
    const file = attached ?? takeNext();
    if (file) found.files.push(file);
    else report(`${flagName} needs the name of a file`);
  }

  function isCount({ paths }: Effect): boolean {
    return script.counts.some(({ path }) => paths.includes(path));
  }

  function readSetting(given: Flag, mayTakeNext = true): void {
    const { name, attached, place } = given;
    const effectWithValue = probe(script, { name, next: 'value' });
    if (!effectWithValue) return readKeyFlag(given);
    if (isCount(effectWithValue)) return readCount(given, effectWithValue.paths[0]!);
    const flag = { ...given, next: mayTakeNext ? peekNext() : undefined };
    const effect = probe(script, flag);
    if (!effect && effectWithValue.takesNext) return reportMissingValue(place.name!);
    if (!effect) return report(`${place.name} takes no value`);
    for (const path of effect.paths) found.flagNames.set(path, place.name!);
    const text = effect.takesNext ? argv[++position] : attached;
    if (text === undefined) valueless.set(position + 1, { name: place.name!, kind: 'switch' });
    if (text === undefined || !readPair(effect.paths[0]!, text, place.name!))
      found.flags.push(flag);
  }

  function readCount(flag: Flag, path: string): void {
    const { attached, place } = flag;
    if (attached !== undefined && !/^[-+]?\d+$/.test(attached))
      return report(`${place.name} takes only a whole number, as in ${place.name}=2`);
    const countSoFar = Number(counted.get(path)?.attached ?? 0);
    counted.set(path, { ...flag, attached: attached ?? String(countSoFar + 1) });
    found.flagNames.set(path, place.name!);
    if (attached === undefined) valueless.set(position + 1, { name: place.name!, kind: 'count' });
  }

  /** Reads the `team=web` of `--label team=web`. Returns `false` if the text is no such pair. */
  function readPair(path: string, text: string, flagName: string): boolean {
    const leaf = mappingLeafAt(script, path);
    if (!leaf) return false;
    if (isWholeValue(leaf, text)) {
      // As for any flag, a later value replaces what came before it.
      found.keys.delete(path);
      found.withoutKey.delete(path);
      return false;
    }
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (key === undefined) found.withoutKey.add(path);
    else addKey({ leaf, key, text: value!, flagName });
    return key !== undefined;
  }

  /** Reads `--label.team web`, or reports the flag as unknown. */
  function readKeyFlag({ name, attached, place }: Flag): void {
    const positive = keyFlagOf(script, name);
    const keyFlag = positive ?? negatedKeyFlagOf(script, name);
    if (!keyFlag) return reportUnknownFlag(place.name!, attached === undefined, suggest(name));
    const { leaf, leafFlag, key } = keyFlag;
    if (!positive && attached !== undefined) return report(`${place.name} takes no value`);
    const isSwitch = attached === undefined && hasMember(leaf.valueType, 'Bool');
    if (isSwitch && positive) valueless.set(position + 1, { name: place.name!, kind: 'switch' });
    const text = isSwitch ? String(positive !== undefined) : (attached ?? takeNext());
    if (text === undefined) reportMissingValue(place.name!);
    else addKey({ leaf, key, text, flagName: `--${leafFlag}` });
  }

  function addKey(use: KeyUse): void {
    append(found.keys, use.leaf.path, use);
    found.flagNames.set(use.leaf.path, use.flagName);
  }

  function report(text: string): void {
    found.mistakes.push({ text, position });
  }

  function reportMissingValue(flagName: string): void {
    missingValueAt = position + 1;
    const dashHint = peekNext() ? `; if that starts with a dash, write ${flagName}=VALUE` : '';
    report(`${flagName} needs a value${dashHint}`);
  }

  /** Also skips the next argument: it may be the flag's value, and not a second mistake. */
  function reportUnknownFlag(
    name: string,
    mayHaveValue: boolean,
    suggestion: string | undefined,
  ): void {
    if (position === missingValueAt) return;
    const joined = joinedFlag(name, (flagsOfSecrets ??= secretFlags(script)));
    const shown = joined ? `${joined}…` : name;
    const meant = suggestion ?? (joined && `${joined}=VALUE`);
    const fix = meant ? `; did you mean '${meant}'?` : '';
    report(ofOtherCommand(script, name) ?? `unknown flag ${shown}${fix}`);
    if (mayHaveValue) takeNext();
  }

  function suggest(word: string): string | undefined {
    return found.mistakes.length < MAX_SUGGESTIONS ? nearestFlag(script, word) : undefined;
  }

  function readPositional(text: string): void {
    if (!commandWords.includes(position))
      found.positionals.push({ text, position, follows: valueless.get(position) });
  }

  for (; position < argv.length && argv[position] !== '--'; position++) {
    const argument = argv[position]!;
    const flag = longFlag(argument);
    if (flag) readLong(flag);
    else if (isFlag(argument)) readShorts(argument.slice(1));
    else readPositional(argument);
  }
  for (position++; position < argv.length; position++) readPositional(argv[position]!);
  found.flags.push(...counted.values());
  return found;
}
