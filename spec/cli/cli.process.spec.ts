import { join } from 'node:path';
import { toJsonSchema } from 'config-structured';
import { version } from '../../package.json';
import { folder, PROJECT } from '../support/folder';
import { run } from '../support/process';

const BINARY = join(PROJECT, 'dist', 'cli.js');
const cwd = folder({
  's.yml': `
name: { isa: Str, default: app }
db:
  port:
    isa: Port
    default: 5432
    description: "a | b\\n<b>*c*</b>"
    notes: Ask first
    url: https://example.com/db
    examples: [1, 2]
  password: { isa: Str|Undef, sensitive: true, default: hunter1, examples: [hunter3] }
`,
  'a.yml': 'db:\n  port: 1\n  password: { source: file, ref: secret }',
  'b.json': '{"db": {"port": 2}}',
  'bad.yml': 'db:\n  port: 80x\n  prot: 1',
  'extra.yml': 'extra: 1',
  'broken.yml': 'db: hunter2: x',
  'escapes.json': '{"name": "\\u001b[2J\\u009b\\n"}',
  'wide.json': JSON.stringify(
    Object.fromEntries(Array.from({ length: 20_000 }, (_, n) => [`key${n}`, { isa: 'Bool' }])),
  ),
  'module.mjs': `
    export default { n: { isa: 'Even', default: { source: 'slow', ref: '2' } } };
    export const types = { Even: (n) => n === 2 };
    export const sources = { slow: async (ref) => Number(ref) };`,
  'module.cjs': "module.exports = { n: { isa: 'Int', default: 2 } };",
  'empty.mjs': 'export {};',
  'throws.mjs': "throw new Error('no');",
  '.env': 'APP_NAME=dotenv',
  secret: 'hunter2\n',
});

const cli = (line, env = {}) => run(BINARY, line.split(' ').filter(Boolean), { cwd, env });
const success = (...lines) => ({ status: 0, stdout: `${lines.join('\n')}\n`, stderr: '' });

describe('check', () => {
  it('exits with 0 if all is well', () => {
    expect(cli('check --structure s.yml --config a.yml')).toEqual(
      success('The configuration is valid.'),
    );
  });

  it('lists every problem, and exits with 1', () => {
    const { status, stdout } = cli('check --structure s.yml --config bad.yml');
    expect([status, ...stdout.split('\n')]).toEqual([
      1,
      '2 problems in the configuration',
      "  /db/prot  unknown key (bad.yml:3); did you mean 'port'?",
      expect.stringMatching(/^ {2}\/db\/port {2}"80x" .*bad.yml:2/),
      '',
    ]);
  });

  it.each([
    ['a.yml', []],
    ['extra.yml', ['unknown_key']],
    ['broken.yml', ['syntax_error']],
    ['missing', ['file_not_found']],
  ])('writes JSON for %s', (name, codes) => {
    const { status, stdout, stderr } = cli(`check --json --structure s.yml --config ${name}`);
    const { ok, issues } = JSON.parse(stdout);
    expect([ok, status, stderr]).toEqual([codes.length === 0, codes.length, '']);
    expect(issues.map(({ code }) => code)).toEqual(codes);
  });
});

describe('dump', () => {
  const dump = (flags = '', env = {}) => cli(`dump --structure s.yml --config a.yml ${flags}`, env);

  it('shows an aligned tree, masked', () => {
    expect(dump()).toEqual(
      success('name        "app"', 'db', '  port      1', '  password  ************'),
    );
  });

  it('takes a path and a depth', () => {
    expect(dump('--path db.port')).toEqual(success('/db/port  1'));
    expect(dump('--depth 1')).toEqual(success('name  "app"', 'db    …'));
  });

  it('layers files, a dotenv file and variables', () => {
    const flags = '--config b.json --dotenv .env --env-prefix APP --json --reveal-sensitive';
    expect(JSON.parse(dump(flags).stdout)).toEqual({
      name: 'dotenv',
      db: { port: 2, password: 'hunter2' },
    });
    expect(JSON.parse(dump(flags, { APP_NAME: 'env' }).stdout).name).toBe('env');
  });

  it("adds each leaf's metadata and origin", () => {
    expect(dump('--verbose --path db').stdout.replace(/ +/g, ' ').split('\n')).toEqual([
      ...['/db', ' port 1', ' description a | b', ' <b>*c*</b>', ' notes Ask first'],
      ...[' url https://example.com/db', ' examples 1, 2', ' type Port', ' default 5432'],
      ...[' origin file a.yml:2', ' password ************', ' type Str|Undef'],
      ...[' default ************', " reference file 'secret'", ' origin file a.yml:3', ''],
    ]);
  });

  it.each(['', '--verbose', '--json', '--json --verbose', '--path db.password'])(
    'shows a secret only if asked to, with %p',
    (flags) => {
      expect(dump(flags).stdout).not.toMatch(/hunter[123]/);
      expect(dump(`${flags} --reveal-sensitive`).stdout).toContain('hunter2');
    },
  );

  it('keeps control characters from the terminal', () => {
    expect(dump('--config escapes.json --path name')).toEqual(
      success('/name  "\\u001b[2J\\u009b\\n"'),
    );
  });

  it('shows what it can of a bad configuration, and exits with 1', () => {
    expect(dump('--config bad.yml')).toEqual({
      status: 1,
      stdout: expect.stringContaining('port      (invalid)'),
      stderr: expect.stringContaining('2 problems'),
    });
  });

  it('does not crash on a closed pipe', () => {
    const line = `"${BINARY}" dump --structure wide.json | head -1; exit \${PIPESTATUS[0]}`;
    expect(run('bash', ['--norc', '-c', line], { cwd })).toEqual(success('key0      false'));
  });

  it('has colour only on a terminal, and never with NO_COLOR', () => {
    // This stands in for a terminal, which Node cannot open by itself.
    const terminal =
      'data:text/javascript,Object.assign(process.stdout,{isTTY:true,getColorDepth:()=>8})';
    const coloured = (flags, env) =>
      run(process.execPath, [...flags, BINARY, 'dump', '--structure', 's.yml'], {
        cwd,
        env,
      }).stdout.includes('\x1b[');
    expect(coloured(['--import', terminal])).toBe(true);
    expect(coloured(['--import', terminal], { NO_COLOR: '1' })).toBe(false);
    expect(coloured([])).toBe(false);
  });
});

it("docs writes a table in which users' text stays text, and no secret", () => {
  expect(cli('docs --structure s.yml --env-prefix APP')).toEqual(
    success(
      '# Configuration',
      '',
      '| Setting | Type | Default | Variable | Description |',
      '| --- | --- | --- | --- | --- |',
      '| `name` | `Str` | `"app"` | `APP_NAME` |  |',
      '| `db.port` | `Port` | `5432` | `APP_DB_PORT` | a \\| b<br>&lt;b&gt;\\*c\\*&lt;/b&gt;<br>Ask first<br>Examples: `1`, `2`<br><https://example.com/db> |',
      '| `db.password` | `Str\\|Undef` | (hidden) | `APP_DB_PASSWORD` | **Sensitive.** |',
    ),
  );
});

it('schema writes what toJsonSchema gives, and no secret', () => {
  const { status, stdout } = cli('schema --structure s.yml');
  expect([status, JSON.parse(stdout)]).toEqual([0, toJsonSchema('s.yml', { cwd })]);
  expect(stdout).not.toContain('hunter');
});

describe('any command', () => {
  it.each(['module.mjs', 'module.cjs'])('takes the structure from %s', (name) => {
    expect(cli(`dump --structure ${name}`)).toEqual(success('n  2'));
    expect(cli(`docs --structure ${name}`).stdout).toContain('| `n` |');
  });

  it.each([
    ['dump --structure s.yml --config broken.yml', 'cannot read YAML'],
    ['docs --structure missing.yml', 'file not found'],
    ['schema --structure a.yml', 'where a leaf or a branch belongs'],
    ['dump --structure empty.mjs', 'no default export'],
    ['dump --structure throws.mjs', 'importing the module threw Error: no'],
  ])('gives the issues of a bad file: %s', (line, words) => {
    const { status, stdout, stderr } = cli(line);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(words)]);
    expect(stderr).not.toMatch(/^\s+at |hunter/m);
  });

  it.each([
    ['', 'no command was given'],
    ['chek --structure s.yml', "did you mean 'check'?"],
    ['check', '--structure FILE is required'],
    ['check --structure', '--structure'],
    ['check --structure s.yml a.yml', 'put --config before each file'],
    ['check --structure s.yml --interpolate shell', 'write --interpolate=shell'],
    ['check --structure s.yml --confg a.yml', "did you mean '--config'?"],
    ['docs --structure s.yml --reveal-sensitive', 'docs does not take --reveal-sensitive'],
    ['dump --structure s.yml --depth x', '--depth takes a whole number'],
    ['dump --structure s.yml --path db.prot', "did you mean 'db.port'?"],
  ])('gives a short usage message for %p', (line, words) => {
    const { status, stdout, stderr } = cli(line);
    expect([status, stdout, ...stderr.split('\n')]).toEqual([
      ...[2, '', expect.stringContaining(words), expect.stringMatching(/^Usage: /)],
      ...['See config-structured --help.', ''],
    ]);
  });

  it('has --help and --version', () => {
    expect(cli('--version')).toEqual(success(version));
    expect(cli('dump --help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--reveal-sensitive'),
    });
  });
});
