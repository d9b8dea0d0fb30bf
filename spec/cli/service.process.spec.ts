/* The command line on a service's structure, as CI runs it. */
import { join } from 'node:path';
import { folder, PROJECT, write } from '../support/folder';
import { strict } from '../support/loading';
import { run } from '../support/process';

const cwd = folder({
  's.yml': `
host: { isa: Host, description: "Where\\nINJECTED=1" }
debug: { isa: Bool, default: false }
token: { isa: Str, sensitive: true, default: hunter2 }
q: { isa: 'ArrayRef[Section]', fields: { url: { isa: Url }, pin: { isa: Int|Undef, sensitive: true } } }
smtp: { isa: 'Maybe[Section]', fields: { port: { isa: Port, default: 587 } } }`,
  'a.yml': 'host: ${HOST}\nq: [{ url: "https://a", pin: 1234 }]',
  'refs.yml':
    'host: "${vault:host}"\ntoken: { source: file, ref: gone }\nq: { source: vault, ref: q }\ndebug: "${vault:a}${vault:b}"',
  'module.mjs': `
    export default { a: { isa: 'Int' }, b: { isa: 'Int', default: 5 } };
    export const options = { env_prefix: 'APP', defer: true, rules: { a: ({ a, b }) => a < b || 'must be below b' } };`,
  'keyed.cjs': "exports.options = { isa: 'Int', default: 1 };",
  'typo.mjs': 'export default {}; export const options = { envPrefix: 1 };',
  'custom.yml': 'a: { isa: Currency }',
  'bool.yml': 'a: { isa: Bool }',
  's.ts': 'export default {} as object;',
});

const cli = (line, env = {}) => run(join(PROJECT, 'dist', 'cli.js'), line.split(' '), { cwd, env });

describe('check', () => {
  it.each([
    ['--structure s.yml --config a.yml --interpolate', { HOST: 'h' }, 0, 'valid'],
    ['--structure s.yml --config a.yml', { HOST: 'h' }, 1, 'pass --interpolate'],
    ['--structure bool.yml --strict', {}, 1, "no value for type 'Bool'"],
    ['--structure s.yml --config refs.yml --interpolate', {}, 1, '4 problems'],
    ['--structure s.yml --config refs.yml --interpolate --strict --no-references', {}, 0, 'valid'],
    ['--structure s.yml --config a.yml --interpolate --no-references', {}, 1, 'HOST is not set'],
    ['--structure module.mjs', { APP_A: '9' }, 1, 'must be below b'],
    ['--structure module.mjs', {}, 1, 'through APP_A'],
    ['--structure module.mjs --env-prefix X', { APP_A: '9', X_A: '1' }, 0, 'valid'],
    ['--structure module.mjs --no-references', { APP_A_FILE: 'gone' }, 0, 'valid'],
    ['--structure keyed.cjs', {}, 0, 'valid'],
    ['--structure typo.mjs', {}, 1, "did you mean 'env_prefix'?"],
    ['--structure bool.yml --dotenv nope.env', {}, 1, 'file not found'],
    ['--structure custom.yml', {}, 1, "the 'types' that a structure module exports"],
  ])('%s with %j exits with %i', (line, env, status, words) => {
    expect(cli(`check ${line}`, env)).toEqual({
      status,
      stdout: expect.stringContaining(words),
      stderr: '',
    });
  });

  it('does not warn of ${…} under --no-interpolate', () => {
    expect(cli('check --structure s.yml --config a.yml --no-interpolate').stdout).toMatch(
      /^1 problem/,
    );
  });

  it('says what runs a TypeScript module where Node does not', () => {
    const env = process.features.typescript
      ? { NODE_OPTIONS: '--no-experimental-strip-types' }
      : {};
    expect(cli('check --structure s.ts', env).stdout).toContain("NODE_OPTIONS='--import tsx'");
  });
});

it('dump shows sections', () => {
  const dump = (flags) =>
    cli(`dump --structure s.yml --config a.yml --interpolate --strict${flags}`, { HOST: 'h' })
      .stdout;
  expect(
    dump('')
      .replace(/(?<=\S) +/g, ' ')
      .split('\n')
      .slice(3),
  ).toEqual(['q', '  0', '    url "https://a"', '    pin ************', 'smtp (not set)', '']);
  expect(JSON.parse(dump(' --json'))).toMatchObject({
    q: [{ url: 'https://a', pin: '************' }],
    smtp: null,
  });
  expect(dump(' --path q.0.pin --reveal-sensitive')).toBe('/q/0/pin  1234\n');
});

it('docs lists sections, and marks what is required', () => {
  expect(cli('docs --structure s.yml --env-prefix APP').stdout.split('\n').slice(7, 11)).toEqual([
    '| `q` | `ArrayRef[Section]` |  | `APP_Q` | **Required.** |',
    '| `q.*.url` | `Url` |  | `APP_Q_*_URL` | **Required.** |',
    '| `q.*.pin` | `Int\\|Undef` |  | `APP_Q_*_PIN` | **Sensitive.** |',
    '| `smtp` | `Maybe[Section]` |  | `APP_SMTP` |  |',
  ]);
});

describe('env', () => {
  it('leaves a required variable blank, comments the others out, and shows no secret', () => {
    const { stdout } = cli('env --structure s.yml --env-prefix APP');
    expect(stdout.split('\n\n').slice(0, 3)).toEqual([
      '# Where\n# INJECTED=1\n# Host, required\nAPP_HOST=',
      '# Bool\n# APP_DEBUG=false',
      '# Str, sensitive\n# APP_TOKEN=',
    ]);
    expect(stdout.match(/^[^#\n].*/gm)).toEqual(['APP_HOST=', 'APP_Q=', 'APP_Q_0_URL=']);
  });

  it('writes defaults so that dotenv reads them back', () => {
    const defaults = [
      'a b # c',
      "it's",
      'a\nb\r"c"',
      'C:\\new',
      "'\\t",
      ' ${A} ',
      ['a,b'],
      { a: "'" },
    ];
    const isa = (value) => (typeof value === 'string' ? 'Str' : 'ArrayRef[Str]|HashRef[Str]');
    const structure = (more) =>
      Object.fromEntries(
        defaults.map((value, n) => [`k${n}`, { isa: isa(value), ...more(value) }]),
      );
    write(cwd, { 'odd.json': JSON.stringify(structure((value) => ({ default: value }))) });
    write(cwd, {
      '.env': cli('env --structure odd.json --env-prefix A').stdout.replace(/^# (?=A_K)/gm, ''),
    });
    const c = strict(
      structure(() => ({})),
      {},
      { cwd, dotenv: '.env', env_prefix: 'A', strict: true },
    );
    expect(Object.values(c.to_hash())).toEqual(defaults);
  });
});
