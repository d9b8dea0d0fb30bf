import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from './folder';

/** The call of the command `explain` that the manual shows, and what the manual says that it prints. */
export function documentedExplain() {
  const page = readFileSync(join(PROJECT, 'docs', 'explain.md'), 'utf8');
  const [, variables, args, output] = /^\$ (.*) config-structured (.*)\n([^`]*)/m.exec(page);
  const env = Object.fromEntries(variables.split(' ').map((pair) => pair.split('=')));
  return { env, args: args.split(' '), output };
}
