import { ConfigError } from 'config-structured';
import { loadScript, loadScriptAsync } from 'config-structured/script';
import { folder, write } from '../support/folder';
import { runnerIn, scriptOf } from './running';

const cwd = folder({ 'a.yml': 'port: 1', 'sub/a.yml': 'port: 2' });

function runAs(code, line = '', env = {}) {
  write(cwd, { s: code });
  return runnerIn(cwd)('s', line, env);
}

describe("an author's mistake", () => {
  const structure = {
    port: { isa: 'Port', default: 1 },
    db: { host: { isa: 'Host', default: 'a' } },
    files: { isa: 'ArrayRef[Str]', default: [] },
  };
  beforeEach(() => {
    jest.spyOn(process, 'exit').mockImplementation(() => {
      throw new Error('exited');
    });
  });

  it.each([
    [{ shorts: {} }, "did you mean 'short'?"],
    [{ structure: undefined }, 'structure is a required parameter'],
    [{ structure: 'gone.yml' }, 'file not found'],
    [{ structure: { a: { isa: 'Strr' } }, strict: false }, "invalid isa 'Strr'"],
    [{ structure: { a: { isa: 'Int', default: 'x' } } }, '(its default)'],
    [{ structure: { aB: structure.port, a_b: structure.port }, env_prefix: 'A' }, 'and so does'],
    [{ short: { port: 'port' } }, 'single letter'],
    [{ short: { p: 'prot' } }, "did you mean 'port'?"],
    [{ short: { d: 'db' } }, 'is a branch'],
    [{ positionals: ['db.hots'] }, "did you mean 'db.host'?"],
    [{ positionals: ['files', 'port'] }, 'put it last'],
    [{ positionals: ['port', '/port'] }, 'is there twice'],
    [{ config_flag: '--config' }, 'without its dashes'],
    [{ config_flag: 'port' }, "--port is a setting's flag"],
    [{ config: 5 }, 'config must be'],
    [{ rules: { prot: () => true } }, 'names no setting'],
    [{ hooks: { '/prot': {} } }, 'matches no leaf'],
    [
      { config: { port: { source: 'a', ref: 'b' } }, sources: { a: async () => 1 } },
      'asynchronous',
    ],
  ])('is thrown: %j', (options, words) => {
    const call = () => loadScript({ structure, argv: [], env: {}, ...options });
    expect(call).toThrow(ConfigError);
    expect(call).toThrow(words);
  });

  it('is thrown from a hook as it is, even a ConfigError', () => {
    const thrown = new ConfigError([{ code: 'missing_value', message: 'of another load' }]);
    const on_load = () => {
      throw thrown;
    };
    expect(() => loadScript({ structure, argv: [], hooks: { port: { on_load } } })).toThrow(thrown);
  });

  it('rejects loadScriptAsync, as an abort does', async () => {
    await expect(loadScriptAsync({ structure, argv: 1 })).rejects.toThrow("'argv' must be");
    const signal = AbortSignal.abort();
    await expect(loadScriptAsync({ structure, argv: [], signal })).rejects.toThrow('aborted');
  });
});

it.each([
  ["{ source: 'store', ref: 'a' }", "--port: cannot read store 'a': Error: down"],
  ["{ source: 'env', ref: 'PORT' }", '--port: "x" from env \'PORT\' does not conform'],
  ["{ source: 'env', ref: 'UNSET' }", "--port is required, as env 'UNSET' is not set\n"],
])("takes a failure of the default %s for the user's", (reference, words) => {
  const code = scriptOf(`loadScriptAsync({
    structure: { port: { isa: 'Port', default: ${reference} } },
    sources: { store: async () => { throw new Error('down'); } },
  })`);
  expect(runAs(code, '', { PORT: 'x' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`s: ${words}`),
  });
});

it("reads --config from the shell's directory, whatever cwd is", () => {
  const code = scriptOf("{ structure: { port: { isa: 'Port' } }, cwd: 'sub', config_flag: 'c' }");
  expect(runAs(code, '--c a.yml').stdout).toBe('{"port":1}\n');
});

it('gives warnings to on_warning if there is one', () => {
  const code = scriptOf(`{
    structure: { port: { isa: 'Port', default: 1 } },
    env_prefix: 'APP',
    on_warning: ({ code }) => console.log(code),
  }`);
  expect(runAs(code, '', { APP_PROT: '2' })).toEqual({
    status: 0,
    stdout: 'unknown_variable\n{"port":1}\n',
    stderr: '',
  });
});

it('keeps its arguments through a reload and an override, which never exit', () => {
  const code = scriptOf(
    `{
      structure: { port: { isa: 'Port' }, n: { isa: 'Int' }, files: { isa: 'ArrayRef[Str]' } },
      short: { n: 'n' },
      positionals: ['files'],
      config_flag: 'config',
    }`,
    `const { writeFileSync, rmSync } = require('node:fs');
    const show = () => console.log(JSON.stringify(c));
    const fail = (error) => console.log(error instanceof lib.ConfigError && error.issues[0].code);
    process.argv.push('--help');
    writeFileSync('live.yml', 'port: 2');
    await lib.reload(c).then(show);
    const overridden = lib.override(c, { n: 9 });
    show();
    overridden.restore();
    try { lib.override(c, { n: 'x' }); } catch (error) { fail(error); }
    rmSync('live.yml');
    await lib.reload(c).catch(fail);
    show();`,
  );
  write(cwd, { 'live.yml': 'port: 1' });
  const values = (n) => JSON.stringify({ port: 2, n, files: ['a,b'] });
  expect(runAs(code, '-n3 --config live.yml a,b')).toEqual({
    status: 0,
    stdout: [values(3), values(9), 'type_mismatch', 'file_not_found', values(3), ''].join('\n'),
    stderr: '',
  });
});
