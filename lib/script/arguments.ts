/* Sorts a whole command line into flags, positionals and files. It quotes no value: any may be a secret. */
import { longFlag, type Flag } from '../flags/flags';
import { nearest } from '../issues/suggest';
import type { Script } from './options';
import { probe, spareFlags } from './probe';

export interface Arguments {
  flags: Flag[];
  /** The name under which a flag was typed, by the path that it sets. */
  typed: Map<string, string>;
  positionals: string[];
  /** What the `config_flag` names. */
  files: string[];
  asks: Set<'help' | 'version'>;
  mistakes: string[];
}

/** A suggestion costs a look at every flag, so only the first mistakes get one. */
const MOST_SUGGESTIONS = 20;

/** Which of the flags that every script has are not taken by its author. */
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
  const { short, positionals: slots, config_flag } = script;
  const argv = script.options.argv!;
  const builtIn = builtInFlags(script);
  const found: Arguments = {
    flags: [],
    typed: new Map(),
    positionals: [],
    files: [],
    asks: new Set(),
    mistakes: [],
  };
  let at = 0;
  /** Where a flag lacks its value. An unknown flag there is likely that value, and is not told. */
  let wanted = -1;

  /** `-`, and a negative number that is no short flag, are values. */
  function isFlag(argument: string): boolean {
    return /^-./s.test(argument) && (!/^-\.?\d/.test(argument) || short.has(argument[1]!));
  }

  function takeNext(): string | undefined {
    const next = argv[at + 1];
    return next === undefined || isFlag(next) ? undefined : argv[++at];
  }

  function readLong(flag: Flag): void {
    const { name, attached, place } = flag;
    if (builtIn.includes(`--${name}`)) found.asks.add(name as 'help' | 'version');
    else if (name !== config_flag) readSetting(flag);
    else {
      const file = attached ?? takeNext();
      if (file) found.files.push(file);
      else found.mistakes.push(`${place.name} needs the name of a file`);
    }
  }

  function readShorts(letters: string): void {
    // `-token x` is no `-t` with the value `oken`.
    const word = letters.split('=', 1)[0]!;
    const isCluster = [...word].every((letter) => short.has(letter));
    if (
      word.length > 1 &&
      !isCluster &&
      (word === config_flag || probe(script, { name: word, next: 'value' }))
    )
      return refuse(`-${word}`, word === letters, `--${word}`);
    for (let index = 0; index < letters.length; index++) {
      const letter = String.fromCodePoint(letters.codePointAt(index)!);
      const rest = letters.slice(index + letter.length);
      const target = short.get(letter);
      if (target) {
        const flag = { name: target.path, place: { kind: 'argv', name: `-${letter}` } } as const;
        const takesValue = probe(script, { ...flag, next: 'value' })?.takesNext;
        if (rest && (takesValue || rest[0] === '='))
          return readSetting({ ...flag, attached: rest.replace(/^=/, '') });
        readSetting(flag, rest === '');
      } else if (letter !== 'h')
        return refuse(`-${letter}`, rest === '', otherCase(letter) ?? suggest(letters));
      // A word that starts with `-h` must not pass for a success.
      else if ([...rest].every((other) => short.has(other))) found.asks.add('help');
    }
  }

  function readSetting(given: Flag, mayTakeNext = true): void {
    const { name, attached, place } = given;
    const flag = { ...given, next: mayTakeNext ? argv[at + 1] : undefined };
    const effect = probe(script, flag);
    if (effect) {
      found.flags.push(flag);
      for (const path of effect.paths) found.typed.set(path, place.name!);
      if (effect.takesNext) at++;
      return;
    }
    const usual = probe(script, { name, next: 'value' });
    if (!usual) return refuse(place.name!, attached === undefined, suggest(name));
    if (usual.takesNext) wanted = at + 1;
    const dashed = flag.next ? `; if that starts with a dash, write ${place.name}=VALUE` : '';
    const fault = usual.takesNext ? `needs a value${dashed}` : 'takes no value';
    found.mistakes.push(`${place.name} ${fault}`);
  }

  /** What follows an unknown flag may be its value, and so is no second mistake. */
  function refuse(name: string, mayHaveValue: boolean, meant: string | undefined): void {
    if (at === wanted) return;
    found.mistakes.push(`unknown flag ${name}${meant ? `; did you mean '${meant}'?` : ''}`);
    if (mayHaveValue) takeNext();
  }

  function otherCase(letter: string): string | undefined {
    const meant = [...short.keys()].find((known) => known.toLowerCase() === letter.toLowerCase());
    return meant && `-${meant}`;
  }

  function suggest(word: string, most?: number): string | undefined {
    if (found.mistakes.length >= MOST_SUGGESTIONS) return undefined;
    const name = word.split('=', 1)[0]!;
    const own = builtIn.filter((flag) => flag !== '-h').map((flag) => flag.slice(2));
    const candidates = [spareFlags(script).nearest(name, most), config_flag, ...own];
    const meant = nearest(name, candidates.filter(Boolean) as string[], most);
    return meant && `--${meant}`;
  }

  function readPositional(argument: string): void {
    if (found.positionals.length < slots.length || slots.at(-1)?.isList) {
      found.positionals.push(argument);
      return;
    }
    const last = found.flags.at(-1);
    const meant = suggest(argument, 1);
    const followsSwitch = last?.next === argument && argv[at - 1] === last.place.name;
    const fix = meant
      ? `did you mean '${meant}'?`
      : followsSwitch
        ? `a switch takes a value only as ${last.place.name}=VALUE`
        : `expected only ${slots.map(({ flag }) => `<${flag}>`).join(' ') || 'flags'}`;
    found.mistakes.push(`argument ${at + 1} is one too many; ${fix}`);
  }

  for (; at < argv.length && argv[at] !== '--'; at++) {
    const argument = argv[at]!;
    const flag = longFlag(argument);
    if (flag) readLong(flag);
    else if (isFlag(argument)) readShorts(argument.slice(1));
    else readPositional(argument);
  }
  for (at++; at < argv.length; at++) readPositional(argv[at]!);

  for (const { path, flag, isList } of slots.slice(0, found.positionals.length)) {
    const rival = !isList && found.typed.get(path);
    if (rival) found.mistakes.push(`<${flag}> is given twice: as an argument, and by ${rival}`);
  }
  return found;
}
