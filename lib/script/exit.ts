/* The ways in which a script ends before its own code runs. */
import { printable } from '../issues/wording';
import { builtInFlags } from './known-flags';
import { invocationOf, type Script } from './options';
import { writeLines } from './terminal';

const MAX_LISTED_MISTAKES = 20;

export function exitWithOutput({ name }: Script, lines: readonly string[]): never {
  const failure = writeLines('stdout', lines);
  if (failure) writeLines('stderr', [`${name}: ${failure}`]);
  process.exit(0);
}

export function exitWithMistakes(script: Script, mistakes: readonly string[]): never {
  const { name } = script;
  const lines = mistakes.slice(0, MAX_LISTED_MISTAKES).map((text) => `${name}: ${printable(text)}`);
  if (mistakes.length > lines.length) lines.push(`… and ${mistakes.length - lines.length} more`);
  const help = builtInFlags(script).findLast((flag) => flag !== '--version');
  if (help) lines.push(`Try '${invocationOf(script)} ${help}' for more information.`);
  writeLines('stderr', lines);
  process.exit(2);
}
