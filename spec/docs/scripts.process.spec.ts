import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { folder, PROJECT, write } from '../support/folder';
import { run } from '../support/process';

const guide = readFileSync(join(PROJECT, 'docs', 'scripts.md'), 'utf8');
const programs = [...guide.matchAll(/^```[jt]s\n\/\/ (\S+)\n(.*?)^```/gms)];
const commands = [...guide.matchAll(/^\$ (.*)\n((?:(?!\$ |```).*\n)*)/gm)];

const cwd = folder({ 'package.json': '{ "type": "module" }' });
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(PROJECT, join(cwd, 'node_modules', 'config-structured'));
for (const [, name, code] of programs)
  write(cwd, { [name]: transformSync(code, { loader: 'ts' }).code });

describe('the guide to scripts', () => {
  it('runs each of its programs', () => {
    const ran = commands.flatMap(([, line]) => /^node (\S+)/.exec(line)?.[1] ?? []);
    expect(new Set(ran)).toEqual(new Set(programs.map(([, name]) => name)));
    expect(programs).toHaveLength(guide.match(/^```[jt]s$/gm).length);
  });

  it.each(commands.map(([, line, output]) => [line, output]))(
    'shows what %s prints',
    (line, output) => {
      const { stdout } = run('bash', ['--norc', '-c', `exec 2>&1; ${line}`], {
        cwd,
        env: { HOME: join(cwd, 'home') },
      });
      expect(stdout).toBe(output);
    },
  );
});
