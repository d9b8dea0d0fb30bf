import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { run } from '../support/process';

const cwd = folder({
  'structure.yml': 'port: { isa: Port, default: 80 }',
  'renamed.mjs': `
    export default { port: { isa: 'Port', default: 80 } };
    export const options = { renamed: { listen: 'port' } };`,
  'shell.yml': 'port: $PORT',
  'sources.mjs': `
    export default { port: { isa: 'Port' } };
    export const sources = { store: () => 1 };`,
  'enc.yml': 'port: { source: enc, ref: a }',
  'vault.yml': 'port: { source: vault, ref: a }',
  'spring.yml': 'port: ${PORT:9001}',
  'old.yml': 'listen: 81',
});

const cli = (...args) =>
  run(process.execPath, [join(PROJECT, 'dist', 'cli.js'), ...args], { cwd, env: { PORT: '81' } });

describe('check --fail-on-advice', () => {
  const advised = ['check', '--structure', 'renamed.mjs', '--config', 'old.yml'];

  test('without the flag, advice exits with 0', () => {
    expect(cli(...advised).status).toBe(0);
  });

  test('shows the advice and exits with 1', () => {
    expect(cli(...advised, '--fail-on-advice')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('this is an old name'),
    });
  });

  test('sets ok to false in the JSON', () => {
    expect(JSON.parse(cli(...advised, '--fail-on-advice', '--json').stdout).ok).toBe(false);
  });

  test('exits with 0 if there is no advice', () => {
    expect(cli('check', '--structure', 'structure.yml', '--fail-on-advice').status).toBe(0);
  });
});

describe('--interpolate=shell', () => {
  const inputs = ['--structure', 'structure.yml', '--config', 'shell.yml'];

  test('expands a bare name', () => {
    expect(cli('check', ...inputs, '--interpolate=shell').status).toBe(0);
  });

  test('is what the advice on a bare name points to', () => {
    expect(cli('check', ...inputs, '--interpolate').stderr).toMatch('pass --interpolate=shell');
  });
});

describe('check --no-references', () => {
  const check = (structure, config) =>
    cli('check', '--no-references', '--interpolate', '--structure', structure, '--config', config);

  test.each([
    ['enc.yml', "did you mean 'env'?"],
    ['spring.yml', 'for a fallback, write :-'],
  ])('only advises on the source in %s if the sources are not known', (config, advice) => {
    expect(check('structure.yml', config)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(advice),
    });
  });

  test('says nothing of a source that looks like no mistake', () => {
    expect(check('structure.yml', 'vault.yml')).toMatchObject({ status: 0, stderr: '' });
  });

  test('fails on a source that the module does not export', () => {
    expect(check('sources.mjs', 'enc.yml').status).toBe(1);
  });
});
