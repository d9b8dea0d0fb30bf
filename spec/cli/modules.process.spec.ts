/* The command line on structure modules, whose code may do anything. */
import { join } from 'node:path';
import { folder, PROJECT, write } from '../support/folder';
import { run } from '../support/process';

const cwd = folder({ 'bad.yml': 'port: 80x' });
const cli = (line, env = {}) => run(join(PROJECT, 'dist', 'cli.js'), line.split(' '), { cwd, env });

function withModule(code, line, env = {}) {
  write(cwd, { 's.mjs': code });
  return cli(`${line} --structure s.mjs`, env);
}

const NEVER = 'new Promise(() => {})';
const BUSY = 'new Promise(() => setInterval(() => {}, 1000))';

describe('code that never answers', () => {
  const asking = (source) => `
    export default {
      port: { isa: 'Port', default: 1 },
      token: { isa: 'Str', sensitive: true, default: { source: 'vault', ref: 'a' } },
    };
    export const sources = { vault: ${source} };`;

  it.each([
    ['check', `() => ${NEVER}`, 'its promise never settles'],
    ['dump', `{ fetch: () => ${NEVER} }`, 'its promise never settles'],
    ['check --json', '() => ({ then() {} })', 'its promise never settles'],
    ['check --timeout 2s', `{ fetch: () => ${BUSY} }`, 'it did not finish within 2 s'],
    ['dump --timeout 2s', `() => ${BUSY}`, 'it did not finish within 2 s'],
  ])('fails %s for the source %s, beside the other problems', (line, source, why) => {
    const { status, stdout, stderr } = withModule(asking(source), `${line} --config bad.yml`);
    expect(status).toBe(1);
    for (const words of ['/token', `cannot read vault 'a': ${why}`, '80x'])
      expect(stdout + stderr).toContain(words);
  });

  it('gives up on one round of sources after another', () => {
    const code = `
      export default { db: { a: { isa: 'Str' } }, b: { isa: 'Str', default: { source: 'x', ref: 'b' } } };
      export const sources = { x: (ref) => (ref === 'db' ? Promise.resolve({ a: { source: 'x', ref: 'a' } }) : ${NEVER}) };`;
    write(cwd, { 'db.yml': 'db: { source: x, ref: db }' });
    expect(withModule(code, 'check --config db.yml')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\/b +cannot read x 'b': its promise never settles/),
    });
  });

  it.each([
    ...['check', 'dump', 'docs', 'env', 'schema'].map((command) => [command, NEVER]),
    ['docs --timeout 100ms', BUSY],
  ])('fails %s for a module that awaits %s', (line, promise) => {
    const { status, stdout, stderr } = withModule(`await ${promise}; export default {};`, line);
    expect([status, stdout + stderr]).toEqual([
      1,
      expect.stringMatching(/stuck in an await.*s.mjs/),
    ]);
  });

  it('ends though the module leaves something open', () => {
    expect(withModule(`${BUSY}; export default {};`, 'check').status).toBe(0);
  });

  it('takes only a duration as --timeout', () => {
    expect(cli('check --structure s.yml --timeout soon').status).toBe(2);
  });
});

describe('hooks', () => {
  const hooked = (hooks) => `
    export default { port: { isa: 'Port', default: 1 }, key: { isa: 'Str', sensitive: true, default: 'hunter2' } };
    const fail = (_, value) => { throw new Error(value); };
    export const options = { hooks: ${hooks} };`;

  it.each(['', ' --json --verbose'])('are not run by dump%s', (flags) => {
    const code = hooked("{ '/**': { on_access: fail, on_load: fail } }");
    expect(withModule(code, `dump${flags}`)).toEqual({
      status: 0,
      stdout: expect.stringContaining('************'),
      stderr: '',
    });
  });

  it('still have to match something for dump', () => {
    expect(withModule(hooked("{ '/kye': { on_load: fail } }"), 'dump').status).toBe(1);
  });

  it.each(['fail', 'async (...args) => fail(...args)'])(
    'fail check with no stack or secret, beside the other problems: %s',
    (hook) => {
      const code = hooked(`{ '/key': { on_load: ${hook} } }`);
      expect(withModule(code, 'check').status).toBe(1);
      const { stdout, stderr } = withModule(code, 'check --config bad.yml');
      expect(stdout + stderr).toMatch(/80x.*its message is withheld/s);
      expect(stdout + stderr).not.toMatch(/hunter2|^\s+at /m);
    },
  );
});

describe("a module's export 'options'", () => {
  const exporting = (options) =>
    `export default { a: { isa: 'Int', default: 1 } }; export const options = ${options};`;

  it.each([
    '{ port: 3000, verbose: true }',
    "{ env: 'production' }",
    "{ env_prefix: 'APP', config: 'app.yml' }",
    "{ envPrefix: 'APP', base: '/' }",
    "{ hooks: { before: 'build' } }",
    "['a', 'b']",
    '() => {}',
    'null',
  ])('is passed over with advice if it is %s', (options) => {
    expect(withModule(exporting(options), 'dump', { APP_A: '2' })).toEqual({
      status: 0,
      stdout: 'a  1\n',
      stderr: expect.stringMatching(/^Advice\n {2}the module's export 'options' is not used.*\n$/),
    });
  });

  it.each(['check', 'check --strict', 'docs', 'env', 'schema'])('does not fail %s', (line) => {
    expect(withModule(exporting('{ strict: true, rulez: {} }'), line)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^Advice\n.*did you mean 'rules'/),
    });
  });

  it('is advice in JSON too', () => {
    const { stdout } = withModule(exporting('{ port: 1 }'), 'check --json');
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, issues: [{ code: 'advice' }] });
  });

  it('is not counted among the problems', () => {
    const { stdout } = withModule(exporting('{ port: 1 }'), 'check --config bad.yml');
    expect(stdout).toMatch(/^1 problem in the configuration\n.*\n$/);
  });
});

describe('check where values exist only at run time', () => {
  const code = `
    export default {
      host: { isa: 'Str' },
      port: { isa: 'Port', default: 1 },
      q: { isa: 'ArrayRef[Section]', fields: { url: { isa: 'Url' } } },
    };
    const rules = { port: ({ port }) => port !== 13 || 'unlucky', host: ({ host }) => host.length > 1 || 'short' };
    export const options = { env_prefix: 'APP', interpolate: true, strict: true, rules };
    export const sources = { store: () => { throw new Error('down'); } };`;

  it.each([
    ['--no-references', 'host: "${store:a}"\nq: []', {}, 0, 'valid'],
    ['--no-references', 'host: { source: stroe, ref: a }', {}, 1, "did you mean 'store'?"],
    ['--no-references', 'port: "${PORT:8080}"', {}, 1, 'for a fallback, write :-'],
    ['--no-references', 'host: "${store:a}${/prot}"', {}, 1, "did you mean '/port'?"],
    ['--no-references', 'host: "${store:a}${HOST}"', {}, 1, 'HOST is not set'],
    ['--defer', '{}', {}, 0, 'valid'],
    ['--defer', 'host: "${HOST:?}"\nport: "${/host}"\nq: [{}]', {}, 0, 'valid'],
    ['--defer --no-references', 'host: "${store:a}${HOST}"', {}, 0, 'valid'],
    ['--defer', 'host: "${HOST}${stroe:a}"', {}, 1, 'problem'],
    ['--defer', 'host: { source: store, ref: a }', {}, 1, "cannot read store 'a'"],
    ['--defer', 'host: { source: file, ref: gone }', {}, 1, 'file not found'],
    ['--defer', 'port: 13', {}, 1, 'unlucky'],
    ['--defer', 'port: 80x', {}, 1, '80x'],
    ['--defer', 'prot: 80', {}, 1, 'unknown key'],
    ['--defer', 'q: []', { APP_Q_1_URL: 'https://a' }, 1, 'there is a gap'],
  ])('%s on %j with %j exits with %i', (flags, config, env, status, words) => {
    write(cwd, { 'c.yml': config });
    expect(withModule(code, `check --config c.yml ${flags}`, env)).toEqual({
      status,
      stdout: expect.stringContaining(words),
      stderr: '',
    });
  });
});

it.each(['{ source: file, ref: gone }', '5'])(
  'dump shows the fields of the failed branch %s as invalid',
  (value) => {
    write(cwd, { 'c.yml': `db: ${value}` });
    const code =
      "export default { db: { tls: { ca: { isa: 'Maybe[Str]' } } }, dbs: { isa: 'Str' } };";
    expect(withModule(code, 'dump --config c.yml').stdout).toMatch(
      /ca +\(invalid\)\ndbs +\(not set\)/,
    );
  },
);

it('env writes a pattern so that it is read back', () => {
  const leaf = (more) => `export default { id: { isa: 'RegexpRef', env: 'ID', ${more} } };`;
  const { stdout } = withModule(leaf(String.raw`default: /^\d+"\\$/i`), 'env');
  write(cwd, { '.env': stdout.replace('# ID=', 'ID=') });
  expect(JSON.parse(withModule(leaf(''), 'dump --json --dotenv .env').stdout)).toEqual({
    id: String.raw`/^\d+"\\$/i`,
  });
});
