/* The manual's handler, bundled by the manual's commands. */
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { container, profile, webIdentity } from './issuers';
import { blocks, DB, HANDLERS } from './manual';
import { runAsync } from './program';
import { aws, awsVariables, serve } from './stubs';

const healthy = aws({ 'prod/db': '{"host":"db1","password":"made-up"}', '/prod/token': 'token' });
const RESULT = '["db1","made-up"]\n';

/** Gives a function that runs a script, in which `handler` is that of the bundle. */
async function bundle(format: string, code: string, files = {}) {
  const cwd = folder({ 'handler.ts': code, 'db.ts': DB, ...files });
  mkdirSync(join(cwd, 'node_modules'), { recursive: true });
  symlinkSync(PROJECT, join(cwd, 'node_modules', 'config-structured'));
  const command = blocks('sh').find((line) => line.includes(`--format=${format}`));
  const [name, ...args] = command.trim().split(' ');
  const { status } = await runAsync(join(PROJECT, 'node_modules', '.bin', name), args, cwd);
  expect(status).toBe(0);
  const file = args.at(-1).split('=')[1];
  const run = (env, script = 'console.log(JSON.stringify(await handler()))') => {
    const main = `const { handler } = await import('./${file}'); ${script}`;
    return runAsync(process.execPath, ['--input-type=module', '-e', main], cwd, env);
  };
  return { run, text: readFileSync(join(cwd, file), 'utf8') };
}

describe.each(Object.entries(HANDLERS))('as %s', (format, code) => {
  let run;
  beforeAll(async () => ({ run } = await bundle(format, code)));

  it.each([
    ['keys', () => ({ variables: awsVariables('') })],
    ['a profile', profile],
    ['a web identity', webIdentity],
    ['a container', container],
  ])('it loads with %s, and lets the process end', async (_, start) => {
    const { endpoint } = await serve(healthy);
    const { variables } = await start();
    const env = { ...variables, AWS_REGION: 'eu-west-1', AWS_ENDPOINT_URL: endpoint };
    expect(await run(env)).toEqual({ status: 0, stdout: RESULT, stderr: '' });
  });

  it('its signal ends a refresh before a silent store is tried again', async () => {
    const { endpoint, requests } = await serve((seen, response) =>
      requests.length > 2 ? undefined : healthy(seen, response),
    );
    const script = `
      await handler();
      const { now } = Date;
      Date.now = () => now() + 600_000;
      console.log(JSON.stringify(await handler()));`;
    const { status, stdout } = await run(awsVariables(endpoint), script);
    expect([status, stdout, requests.length]).toEqual([0, RESULT, 4]);
  });

  it("it takes the ES build of a provider whose main file uses require, as the SDK's does", async () => {
    const files = {
      'node_modules/provider/package.json': '{"main":"cjs.js","module":"es.js"}',
      'node_modules/provider/cjs.js': "exports.name = require('node:os').EOL && 'cjs';",
      'node_modules/provider/es.js':
        "import { EOL } from 'node:os'; export const name = EOL && 'es';",
    };
    const code = "import { name } from 'provider'; export const handler = () => name;";
    expect((await (await bundle(format, code, files)).run({})).stdout).toBe('"es"\n');
  });
});

it.each([
  ['aws', ['AWS_PROFILE']],
  ['vault', ['VAULT_ADDR']],
  ['lite', []],
])('a bundle of %s has the code of no other store', async (entry, names) => {
  const { text } = await bundle('esm', `export * from 'config-structured/${entry}';`);
  expect(['AWS_PROFILE', 'VAULT_ADDR'].filter((name) => text.includes(name))).toEqual(names);
});
