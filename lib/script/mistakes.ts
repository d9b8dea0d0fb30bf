/* The mistakes that show in a command line, before anything is loaded. */
import { builtin } from '../data/host';
import { MAX_SUGGESTIONS, type Argument, type Arguments, type Positional } from './arguments';
import { nearestFlag } from './known-flags';
import type { Script } from './options';

export function mistakesIn(script: Script, given: Arguments): string[] {
  const inOrder = [...given.mistakes, ...extraPositionals(script, given)].sort(
    (a, b) => a.position - b.position,
  );
  return [
    ...inOrder.map(({ text }) => text),
    ...givenTwice(script, given),
    ...missingFiles(script, given),
  ];
}

/** How to give a value to a flag that does not take the next argument. */
export function howToAttach({ name, kind }: NonNullable<Positional['follows']>): string {
  return `a ${kind} takes a value only as ${name}=VALUE`;
}

function extraPositionals(script: Script, given: Arguments): Argument[] {
  const targets = script.positionals;
  if (targets.at(-1)?.isList) return [];
  const expected = targets.map(({ flag }) => `<${flag}>`).join(' ') || 'flags';
  return given.positionals.slice(targets.length).map(({ text, position, follows }, index) => {
    const meant = index < MAX_SUGGESTIONS && nearestFlag(script, text, 1);
    let fix = `expected only ${expected}`;
    if (meant) fix = `did you mean '${meant}'?`;
    else if (follows) fix = howToAttach(follows);
    return { text: `argument ${position + 1} is one too many; ${fix}`, position };
  });
}

function givenTwice({ positionals }: Script, given: Arguments): string[] {
  return positionals.slice(0, given.positionals.length).flatMap(({ path, flag, isList }) => {
    const flagName = !isList && given.flagNames.get(path);
    return flagName ? `<${flag}> is given twice: as an argument, and by ${flagName}` : [];
  });
}

/** A name is quoted only if it looks like one. Inline JSON, YAML or a URL may hold a secret. */
function missingFiles({ config_flag }: Script, { files }: Arguments): string[] {
  const looksLikeName = (name: string): boolean =>
    !/[:=,{}[\]"'\n\r]/.test(name.replace(/^[a-z]:[\\/]/i, ''));
  return files
    .filter((name) => !builtin('node:fs')?.existsSync(name))
    .map((name) =>
      looksLikeName(name)
        ? `--${config_flag} ${name}: file not found`
        : `--${config_flag}: file not found; it takes the name of a file, and not the settings themselves`,
    );
}
