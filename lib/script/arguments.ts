/*
 * Sorts a command line into flags, positional arguments and config files. The messages never quote
 * a value, because any value may be a secret.
 */
import { longFlag, type Flag } from '../flags/flags';
import { nearest } from '../issues/suggest';
import type { Script } from './options';
import { probe, scratchFlags } from './probe';

export interface Arguments {
  flags: Flag[];
  /** For each path that a flag sets, the flag as the user typed it, such as `-n` or `--dry-run`. */
  flagNames: Map<string, string>;
  positionals: string[];
  /** The files given with the `config_flag`. */
  files: string[];
  requests: Set<'help' | 'version'>;
  mistakes: string[];
}

/** A suggestion requires a comparison with every flag, so only the first mistakes get one. */
const MAX_SUGGESTIONS = 20;

/**
 * Those of `-h`, `--help` and `--version` that are built in for this script. A flag is left out if
 * the script uses its name for something else, and `--version` also if there is no version.
 */
export function builtInFlags(script: Script): string[] {
  const { short, version, config_flag } = script;
  const isFree = (name: string): boolean =>
    name !== config_flag && !probe(script, { name, next: 'value' });
  return [
    !short.has('h') && '-h',
    isFree('help') && '--help',
    version !== undefined && isFree('version') && '--version',
  ].filter((flag) => flag !== false);
}

export function readArguments(script: Script): Arguments {
  const { short, positionals: positionalTargets, config_flag } = script;
  const argv = script.options.argv!;
  const builtIn = builtInFlags(script);
  const found: Arguments = {
    flags: [],
    flagNames: new Map(),
    positionals: [],
    files: [],
    requests: new Set(),
    mistakes: [],
  };
  let position = 0;
  /**
   * The position at which the previous flag needed a value but found a flag. An unknown flag at
   * this position is probably the value, as in `--password -x1`, so it is not reported or quoted.
   */
  let missingValueAt = -1;

  /** A lone `-` is a value. So is a negative number, unless its first digit is a short flag. */
  function isFlag(argument: string): boolean {
    return /^-./s.test(argument) && (!/^-\.?\d/.test(argument) || short.has(argument[1]!));
  }

  function takeNext(): string | undefined {
    const next = argv[position + 1];
    return next === undefined || isFlag(next) ? undefined : argv[++position];
  }

  function readLong(flag: Flag): void {
    const { name, attached, place } = flag;
    if (builtIn.includes(`--${name}`)) found.requests.add(name as 'help' | 'version');
    else if (name !== config_flag) readSetting(flag);
    else {
      const file = attached ?? takeNext();
      if (file) found.files.push(file);
      else found.mistakes.push(`${place.name} needs the name of a file`);
    }
  }

  function readShorts(letters: string): void {
    // If `--token` exists, `-token` is a typo for it, and not `-t` with the value `oken`.
    const word = letters.split('=', 1)[0]!;
    const isCluster = [...word].every((letter) => short.has(letter));
    const isLongName = (): boolean =>
      word === config_flag || probe(script, { name: word, next: 'value' }) !== undefined;
    if (word.length > 1 && !isCluster && isLongName())
      return reportUnknownFlag(`-${word}`, word === letters, `--${word}`);
    for (let index = 0; index < letters.length; index++) {
      const letter = String.fromCodePoint(letters.codePointAt(index)!);
      const remainder = letters.slice(index + letter.length);
      const target = short.get(letter);
      if (target) {
        const flag = { name: target.path, place: { kind: 'argv', name: `-${letter}` } } as const;
        const takesValue = probe(script, { ...flag, next: 'value' })?.takesNext;
        if (remainder && (takesValue || remainder[0] === '='))
          return readSetting({ ...flag, attached: remainder.replace(/^=/, '') });
        readSetting(flag, remainder === '');
      } else if (letter !== 'h')
        return reportUnknownFlag(
          `-${letter}`,
          remainder === '',
          otherCase(letter) ?? suggest(letters),
        );
      // A typo such as `-hots` must be reported as a mistake, and must not show the help.
      else if ([...remainder].every((other) => short.has(other))) found.requests.add('help');
    }
  }

  function readSetting(given: Flag, mayTakeNext = true): void {
    const { name, attached, place } = given;
    const flag = { ...given, next: mayTakeNext ? argv[position + 1] : undefined };
    const effect = probe(script, flag);
    if (effect) {
      found.flags.push(flag);
      for (const path of effect.paths) found.flagNames.set(path, place.name!);
      if (effect.takesNext) position++;
      return;
    }
    const effectWithValue = probe(script, { name, next: 'value' });
    if (!effectWithValue)
      return reportUnknownFlag(place.name!, attached === undefined, suggest(name));
    if (effectWithValue.takesNext) missingValueAt = position + 1;
    const dashHint = flag.next ? `; if that starts with a dash, write ${place.name}=VALUE` : '';
    const fault = effectWithValue.takesNext ? `needs a value${dashHint}` : 'takes no value';
    found.mistakes.push(`${place.name} ${fault}`);
  }

  /** Also skips the next argument: it may be the flag's value, and not a second mistake. */
  function reportUnknownFlag(
    name: string,
    mayHaveValue: boolean,
    suggestion: string | undefined,
  ): void {
    if (position === missingValueAt) return;
    found.mistakes.push(
      `unknown flag ${name}${suggestion ? `; did you mean '${suggestion}'?` : ''}`,
    );
    if (mayHaveValue) takeNext();
  }

  function otherCase(letter: string): string | undefined {
    const meant = [...short.keys()].find((known) => known.toLowerCase() === letter.toLowerCase());
    return meant && `-${meant}`;
  }

  function suggest(word: string, maxDistance?: number): string | undefined {
    if (found.mistakes.length >= MAX_SUGGESTIONS) return undefined;
    const name = word.split('=', 1)[0]!;
    const builtInNames = builtIn.filter((flag) => flag !== '-h').map((flag) => flag.slice(2));
    const candidates = [
      scratchFlags(script).nearest(name, maxDistance),
      config_flag,
      ...builtInNames,
    ];
    const meant = nearest(name, candidates.filter(Boolean) as string[], maxDistance);
    return meant && `--${meant}`;
  }

  function readPositional(argument: string): void {
    if (found.positionals.length < positionalTargets.length || positionalTargets.at(-1)?.isList) {
      found.positionals.push(argument);
      return;
    }
    const last = found.flags.at(-1);
    const meant = suggest(argument, 1);
    const followsSwitch = last?.next === argument && argv[position - 1] === last.place.name;
    const expected = positionalTargets.map(({ flag }) => `<${flag}>`).join(' ') || 'flags';
    let fix = `expected only ${expected}`;
    if (meant) fix = `did you mean '${meant}'?`;
    else if (followsSwitch) fix = `a switch takes a value only as ${last.place.name}=VALUE`;
    found.mistakes.push(`argument ${position + 1} is one too many; ${fix}`);
  }

  for (; position < argv.length && argv[position] !== '--'; position++) {
    const argument = argv[position]!;
    const flag = longFlag(argument);
    if (flag) readLong(flag);
    else if (isFlag(argument)) readShorts(argument.slice(1));
    else readPositional(argument);
  }
  for (position++; position < argv.length; position++) readPositional(argv[position]!);

  for (const { path, flag, isList } of positionalTargets.slice(0, found.positionals.length)) {
    const conflictingFlag = !isList && found.flagNames.get(path);
    if (conflictingFlag)
      found.mistakes.push(`<${flag}> is given twice: as an argument, and by ${conflictingFlag}`);
  }
  return found;
}
