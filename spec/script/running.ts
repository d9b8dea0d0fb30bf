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
