import { join } from 'node:path';
import { version } from '../../package.json';
import { folder, PROJECT } from '../support/folder';
import { run } from '../support/process';

const cwd = folder({
  'with-cache.cjs': `require('node:module').enableCompileCache = () =>
    console.log(Object.keys(require.cache).map((file) => require('node:path').basename(file)).join());`,
  'without-cache.cjs': "delete require('node:module').enableCompileCache;",
});
const versionWith = (preload) =>
  run(
    process.execPath,
    ['--require', `./${preload}`, join(PROJECT, 'dist', 'cli.js'), '--version'],
    { cwd },
  );

it("turns on Node's compile cache before it loads its own code", () => {
  expect(versionWith('with-cache.cjs').stdout).toBe(`with-cache.cjs,cli.js\n${version}\n`);
});

it('runs on a Node that has no compile cache', () => {
  expect(versionWith('without-cache.cjs')).toEqual({
    status: 0,
    stdout: `${version}\n`,
    stderr: '',
  });
});
