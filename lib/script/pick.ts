/* Picks a command by the leading words of the command line. */
import { nearest } from '../issues/suggest';
import { printable } from '../issues/wording';
import { readArguments, type Arguments, type Positional } from './arguments';
import type { Tool } from './tool';
import { exitWithMistakes, exitWithOutput } from './exit';
import { commandListOf, helpOf } from './help';
import { howToAttach } from './mistakes';
import type { Script } from './options';
import { beside } from './other-commands';
import { strandedFlag } from './package-manager';
import { lineWidth } from './terminal';

/** The command that the user has named, and its arguments. Exits if there is none. */
export function pickOrExit(tool: Tool): [script: Script, given: Arguments] {
  const { commands } = tool;
  const shared = beside(tool.shared, commands);
  const leading = readArguments(shared);
  // After an unknown flag, there is no telling a command from that flag's value.
  const end = leading.mistakes[0]?.position ?? Infinity;
  const words = leading.positionals.filter(({ position }) => position < end);
  const isHelpWord = words[0]?.text === 'help' && startingWith(['help'], commands).length === 0;
  if (isHelpWord) words.shift();
  const texts = words.map(({ text }) => text);

  // In `user -- add`, the command is complete before the `--`, so `add` is its argument.
  const dashes = shared.options.argv!.indexOf('--');
  const beforeDashes = words.filter(({ position }) => position < dashes).map(({ text }) => text);
  const picked = longestMatch(beforeDashes, commands) ?? longestMatch(texts, commands);
  if (picked) {
    const others = commands.filter((other) => other !== picked);
    const script = beside(picked, others);
    if (isHelpWord) exitWithOutput(script, helpOf(script, lineWidth()));
    const positions = words.slice(0, wordsOf(picked).length).map(({ position }) => position);
    return [script, readArguments(script, positions)];
  }

  // The words that start some command's name, such as the `migrate` of `migrate up`.
  const group: string[] = [];
  for (const text of texts) {
    if (startingWith([...group, text], commands).length === 0) break;
    group.push(text);
  }
  const choices = startingWith(group, commands);
  const unknown = words[group.length];
  const stranded = strandedFlag(shared);
  if (stranded) exitWithMistakes(shared, [stranded.message]);
  const taken = takenAsValue(shared.options.argv!.slice(0, end), words, commands);
  if (unknown) exitWithMistakes(shared, [unknownCommand(unknown, group, choices), ...taken]);
  if (isHelpWord || leading.requests.has('help'))
    exitWithOutput(shared, commandListOf(shared, choices, lineWidth()));
  if (leading.requests.has('version')) exitWithOutput(shared, [printable(shared.version!)]);
  exitWithMistakes(shared, [leading.mistakes[0]?.text ?? missingCommand(group, choices), ...taken]);
}

function wordsOf({ command }: Script): string[] {
  return command!.split(' ');
}

function startingWith(words: readonly string[], commands: readonly Script[]): Script[] {
  return commands.filter((script) => words.every((word, index) => wordsOf(script)[index] === word));
}

function longestMatch(texts: readonly string[], commands: readonly Script[]): Script | undefined {
  return commands
    .filter((script) => wordsOf(script).every((word, index) => texts[index] === word))
    .sort((a, b) => wordsOf(b).length - wordsOf(a).length)[0];
}

/** In `--url $URL backup` with an empty variable, the command becomes the value of the flag. */
function takenAsValue(
  argv: readonly string[],
  words: readonly Positional[],
  commands: readonly Script[],
): string[] {
  const positions = new Set(words.map(({ position }) => position));
  const index = argv.findIndex(
    (text, position) => !positions.has(position) && startingWith([text], commands).length > 0,
  );
  return index > 0 ? [`'${argv[index]}' was read as the value of ${argv[index - 1]}`] : [];
}

function missingCommand(group: readonly string[], choices: readonly Script[]): string {
  const fault =
    group.length > 0
      ? `'${group.join(' ')}' is only the start of a command`
      : 'a command is required';
  return `${fault}; ${expected(choices)}`;
}

/** The word is quoted only if it is close to a command's, because it may be a secret otherwise. */
function unknownCommand(
  { text, position, follows }: Positional,
  group: readonly string[],
  choices: readonly Script[],
): string {
  const nextWords = choices.map((script) => wordsOf(script)[group.length]!);
  // `migrate-up` and `migrate:up` are closer to the whole name than to its first word.
  const names = choices.map((script) => wordsOf(script).slice(group.length).join(' '));
  const meant = nearest(text, [...names, ...nextWords]);
  const withGroup = (word: string): string => `'${[...group, word].join(' ')}'`;
  if (meant === text) return `write ${withGroup(text)} as separate arguments, with no quotes`;
  if (meant) return `unknown command ${withGroup(text)}; did you mean ${withGroup(meant)}?`;
  const isValue = follows && /^(true|false|\d+)$/.test(text);
  return `unknown command in argument ${position + 1}; ${isValue ? howToAttach(follows) : expected(choices)}`;
}

function expected(choices: readonly Script[]): string {
  const names = choices.map(({ command }) => `'${command}'`);
  const last = names.pop();
  return names.length > 0 ? `expected ${names.join(', ')} or ${last}` : `expected ${last}`;
}
