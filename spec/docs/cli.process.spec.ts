import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, PROJECT, write } from '../support/folder';
import { run } from '../support/process';

const CLI = `config-structured() { node ${JSON.stringify(join(PROJECT, 'dist', 'cli.js'))} "$@"; }`;

describe.each(['cli.md', 'recipes.md'])('the commands in %s', (page) => {
  const text = readFileSync(join(PROJECT, 'docs', page), 'utf8');
  const modules = [...text.matchAll(/^```js\n\/\/ (\S+)\n(.*?)^```/gms)];
  const commands = [...text.matchAll(/^\$ (.*)\n((?:(?!\$ |```).*\n)*)/gm)];

  const cwd = folder();
  cpSync(join(PROJECT, 'docs', 'example'), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PROJECT, join(cwd, 'node_modules', 'config-structured'));
  for (const [, name, code] of modules) write(cwd, { [name]: code });

  it.each(commands.map(([, line, output]) => [line, output]))(
    'show what %s prints',
    (line, output) => {
      const { stdout } = run('bash', ['--norc', '-c', `${CLI}; exec 2>&1; ${line}`], { cwd });
      expect(stdout).toBe(output);
    },
  );
});
