import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { expectStoresToWork, runAsync } from './program';
import { aws, awsError, awsVariables, serve } from './stubs';

/** A folder in which the package can be imported. */
function project(files = {}): string {
  const cwd = folder(files);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PROJECT, join(cwd, 'node_modules', 'config-structured'));
  return cwd;
}

it('leaves nothing to keep the process alive, after values, faults and an abort', async () => {
  const cwd = project();
  cpSync(join(PROJECT, 'spec', 'app', 'stores.mjs'), join(cwd, 'stores.mjs'));
  await expectStoresToWork(process.execPath, ['stores.mjs'], cwd);
});

it("reaches none of Node's modules before a fetch", async () => {
  const script = `
    process.getBuiltinModule = console.log;
    const { ssm, secretsManager } = require('config-structured/aws');
    [ssm, secretsManager, require('config-structured/vault').vault].forEach((create) => create());`;
  const result = await runAsync(process.execPath, ['-e', script], project());
  expect(result).toEqual({ status: 0, stdout: '', stderr: '' });
});

describe('the command line, with a structure module that exports sources', () => {
  const cwd = project({
    'structure.mjs': `
      import { secretsManager, ssm } from 'config-structured/aws';
      export const sources = { ssm: ssm(), secrets: secretsManager() };
      export default { version: { isa: 'Str' }, token: { isa: 'Str', sensitive: true } };`,
    'app.json': JSON.stringify({
      version: { source: 'secrets', ref: 'app#version' },
      token: { source: 'ssm', ref: '/token' },
    }),
  });
  const command = (endpoint: string, ...args: string[]) => {
    const inputs = ['--structure', 'structure.mjs', '--config', 'app.json'];
    const cli = join(PROJECT, 'dist', 'cli.js');
    return runAsync(process.execPath, [cli, ...args, ...inputs], cwd, awsVariables(endpoint));
  };

  it('dumps the values, with the secret masked', async () => {
    const { endpoint } = await serve(aws({ app: '{"version":1.10}', '/token': 'hunter2' }));
    const { stdout, ...end } = await command(endpoint, 'dump');
    expect(end).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/version +"1\.10".*token +"?\*{12}/s);
  });

  it("shows the store's words for a secret", async () => {
    const { endpoint } = await serve(() => awsError('AccessDeniedException'));
    const { status, stdout, stderr } = await command(endpoint, 'check');
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('ssm:GetParameters')]);
  });

  it('asks for nothing under --no-references', async () => {
    const { endpoint, requests } = await serve(aws({}));
    expect([(await command(endpoint, 'check', '--no-references')).status, requests]).toEqual([
      0,
      [],
    ]);
  });
});
