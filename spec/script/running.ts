import { join } from 'node:path';
import { PROJECT } from '../support/folder';
import { run } from '../support/process';

export const ENTRY = join(PROJECT, 'dist', 'script.js');

/** The text of a script that prints its values as JSON. `options` is source text. */
export function scriptOf(options: string, then = 'console.log(JSON.stringify(c.to_hash(true)));') {
  return `const { loadScript, loadScriptAsync } = require(${JSON.stringify(ENTRY)});
    const lib = require(${JSON.stringify(join(PROJECT, 'dist', 'index.js'))});
    (async () => { const c = await ${/^\s*\{/.test(options) ? `loadScript(${options})` : options}; ${then} })();`;
}

/** Runs a script of the folder. A line of arguments is split at its blanks. */
export function runnerIn(cwd: string) {
  return (file: string, line: string | string[], env = {}) => {
    const args = typeof line === 'string' ? line.split(' ').filter(Boolean) : line;
    return run(process.execPath, [file, ...args], { cwd, env });
  };
}

/** For `spec/app/script.mjs`, as it is or bundled. */
export function expectScriptToWork(file: string, cwd: string) {
  const script = (line) => runnerIn(cwd)(file, line);
  expect(script('-n a,b --keep 3s c')).toEqual({
    status: 0,
    stdout: '[true,3000,["a,b","c"]]\n',
    stderr: '',
  });
  expect(script('--help').stdout).toMatch(/^Usage: .*-n, --dry-run +Change nothing/s);
  expect(script('--dryrun a')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("did you mean '--dry-run'?"),
  });
}

/** For `spec/app/dbtool.mjs`, as it is or bundled. */
export function expectCommandsToWork(file: string, cwd: string) {
  const dbtool = (line) => runnerIn(cwd)(file, line, { DATABASE_URL: 'postgres://db/app' });
  expect(dbtool('-v migrate up 3 -vv')).toEqual({
    status: 0,
    stdout: '["migrate up",{"verbose":3,"url":"************","steps":3}]\n',
    stderr: '',
  });
  expect(dbtool('--help').stdout).toMatch(/^Commands:\n {2}backup +Write a dump\n {2}migrate up$/m);
  expect(dbtool('migrate up -o a')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("-o is a flag of 'backup'"),
  });
}

/** The source of a program with commands, which prints the command and its values as JSON. */
export function toolOf(
  options: string,
  then = 'console.log(JSON.stringify([command, c.to_hash(true)]));',
) {
  return `const { loadCommand, loadCommandAsync } = require(${JSON.stringify(ENTRY)});
    const lib = require(${JSON.stringify(join(PROJECT, 'dist', 'index.js'))});
    (async () => {
      const { command, config: c } = await ${/^\s*\{/.test(options) ? `loadCommand(${options})` : options};
      ${then}
    })();`;
}
