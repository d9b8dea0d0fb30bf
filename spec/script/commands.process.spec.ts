import { loadCommand, loadCommandAsync } from '../../dist/script';
import { folder } from '../support/folder';
import { runnerIn, toolOf } from './running';

const script = runnerIn(
  folder({
    dbtool: toolOf(`{
      description: 'Looks after a database.',
      version: '2.0.0',
      structure: {
        verbose: { isa: 'Int', default: 0, description: 'Say more' },
        quiet: { isa: 'Bool', default: false },
        profile: { isa: 'Str', default: 'main' },
      },
      short: { v: 'verbose', p: 'profile', c: 'config' },
      counts: ['verbose'],
      config_flag: 'config',
      rules: { verbose: ({ verbose }) => verbose < 9 || 'is too loud' },
      commands: {
        backup: {
          description: 'Write a dump\\nThe file is replaced.',
          structure: { out: { isa: 'Str', default: 'a.sql' }, force: { isa: 'Bool', default: false } },
          short: { o: 'out' },
          rules: { verbose: ({ verbose, force }) => verbose < 5 || force || 'needs --force' },
        },
        restore: { structure: { from: { isa: 'Str' } }, positionals: ['from'] },
        'migrate up': { structure: { steps: { isa: 'Int', default: 1 } }, positionals: ['steps'] },
        'migrate down': { description: 'Undo', structure: { force: { isa: 'Bool', default: false } } },
        user: { structure: { name: { isa: 'Maybe[Str]' } }, positionals: ['name'] },
        'user add': { structure: 'add.yml' },
      },
    }`),
    later: toolOf(`loadCommandAsync({
      sources: { store: async (ref) => ref.toUpperCase() },
      commands: {
        get: { structure: { key: { isa: 'Str', default: { source: 'store', ref: 'a' } } } },
        help: { structure: { version: { isa: 'Int', env: 'WANTED' } } },
      },
    })`),
    'add.yml': 'admin: { isa: Bool, default: false }',
    'a.yml': 'out: b.sql\nprofile: file',
  }),
);
const dbtool = (line, env = {}) => script('dbtool', line, env);

it.each([
  ['backup', 'backup', { out: 'a.sql', force: false }],
  ['-v backup -o x -vv', 'backup', { verbose: 3, out: 'x', force: false }],
  ['backup -c a.yml', 'backup', { profile: 'file', out: 'b.sql', force: false }],
  ['--quiet migrate -v up 3', 'migrate up', { quiet: true, verbose: 1, steps: 3 }],
  ['--profile backup restore x', 'restore', { profile: 'backup', from: 'x' }],
  [
    '-vp migrate backup -o restore',
    'backup',
    { verbose: 1, profile: 'migrate', out: 'restore', force: false },
  ],
  ['restore backup', 'restore', { from: 'backup' }],
  ['restore help', 'restore', { from: 'help' }],
  ['restore -- --quiet', 'restore', { from: '--quiet' }],
  ['-- restore --quiet', 'restore', { from: '--quiet' }],
  ['user -- add', 'user', { name: 'add' }],
  ['user ann', 'user', { name: 'ann' }],
  ['user add --admin', 'user add', { admin: true }],
])('%j runs %s with the shared settings and its own', (line, command, values) => {
  const { status, stdout, stderr } = dbtool(line);
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toEqual([
    command,
    { verbose: 0, quiet: false, profile: 'main', ...values },
  ]);
});

const ALL = "expected 'backup', 'restore', 'migrate up', 'migrate down', 'user' or 'user add'";
const MIGRATE = "expected 'migrate up' or 'migrate down'";

it.each([
  ['', '', `a command is required; ${ALL}`],
  ['-v', '', `a command is required; ${ALL}`],
  [
    '--profile backup',
    '',
    `a command is required; ${ALL}\ndbtool: 'backup' was read as the value of --profile`,
  ],
  [
    '-p restore x',
    '',
    `unknown command in argument 3; ${ALL}\ndbtool: 'restore' was read as the value of -p`,
  ],
  ['migrate-up', '', "unknown command 'migrate-up'; did you mean 'migrate up'?"],
  ['migrate:down', '', "unknown command 'migrate:down'; did you mean 'migrate down'?"],
  ['migrat up', '', "unknown command 'migrat'; did you mean 'migrate'?"],
  [['migrate up'], '', "write 'migrate up' as separate arguments, with no quotes"],
  ['bakup -o x', '', "unknown command 'bakup'; did you mean 'backup'?"],
  ['help bakup', '', "unknown command 'bakup'; did you mean 'backup'?"],
  ['pg://me:hunter2@db', '', `unknown command in argument 1; ${ALL}`],
  ['constructor', '', `unknown command in argument 1; ${ALL}`],
  ['backup\x1b', '', "unknown command 'backup\\u001b'; did you mean 'backup'?"],
  [
    '--quiet false backup',
    '',
    'unknown command in argument 2; a switch takes a value only as --quiet=VALUE',
  ],
  ['migrate', '', `'migrate' is only the start of a command; ${MIGRATE}`],
  ['migrate dwn', '', "unknown command 'migrate dwn'; did you mean 'migrate down'?"],
  ['migrate hunter2', '', `unknown command in argument 2; ${MIGRATE}`],
  ['--nope backup', '', 'unknown flag --nope'],
  ['--out hunter2 backup', '', "--out is a flag of 'backup'; put it after the command"],
  [
    '--force backup restore',
    '',
    "--force is a flag of 'backup' and 'migrate down'; put it after the command",
  ],
  ['restore x --out hunter2', ' restore', "--out is a flag of 'backup', not of 'restore'"],
  ['migrate up -ohunter2', ' migrate up', "-o is a flag of 'backup', not of 'migrate up'"],
  ['backup --uot x', ' backup', "unknown flag --uot; did you mean '--out'?"],
  ['backup restore', ' backup', 'argument 2 is one too many; expected only flags'],
  ['restore', ' restore', '<from> is required'],
  ['backup --verbose=9', ' backup', '--verbose: is too loud'],
  ['backup --verbose=5', ' backup', '--verbose: needs --force'],
])('%j exits with 2, and points to the help of dbtool%s', (line, command, mistake) => {
  expect(dbtool(line)).toEqual({
    status: 2,
    stdout: '',
    stderr: `dbtool: ${mistake}\nTry 'dbtool${command} --help' for more information.\n`,
  });
});

it.each(['-- backup --force', '-- restore --quiet', '-- --quiet backup'])(
  "refuses %j, where a package manager has passed on the '--'",
  (line) => {
    expect(dbtool(line, { npm_lifecycle_event: 'db' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the package manager passed on the '--'"),
    });
  },
);

describe('the help', () => {
  it.each(['--help', '-h', 'help'])('lists the commands on %j', (line) => {
    expect(dbtool(line)).toEqual({
      status: 0,
      stderr: '',
      stdout: `Usage: dbtool [options] <command>

Looks after a database.

Commands:
  backup                Write a dump
  restore
  migrate up
  migrate down          Undo
  user
  user add

Options:
  -v, --verbose         Say more (repeat to increase; default: 0)
      --quiet
  -p, --profile <text>  (default: "main")
  -c, --config <file>   Read settings from a file
  -h, --help            Show this help
      --version         Show the version

Run 'dbtool <command> --help' for the options of a command.
`,
    });
  });

  it.each(['backup --help', 'help backup', '-h backup'])('shows one command on %j', (line) => {
    expect(dbtool(line)).toEqual({
      status: 0,
      stderr: '',
      stdout: `Usage: dbtool backup [options]

Write a dump
The file is replaced.

Options:
  -o, --out <text>      (default: "a.sql")
      --force

Global options:
  -v, --verbose         Say more (repeat to increase; default: 0)
      --quiet
  -p, --profile <text>  (default: "main")
  -c, --config <file>   Read settings from a file
  -h, --help            Show this help
      --version         Show the version
`,
    });
  });

  it.each(['migrate --help', 'help migrate'])('lists only the commands that %j starts', (line) => {
    expect(dbtool(line).stdout).toMatch(/\nCommands:\n {2}migrate up\n {2}migrate down +Undo\n\n/);
  });

  it('of a command lists the longer commands that start with it', () => {
    expect(dbtool('user --help').stdout).toContain('\nCommands:\n  user add\n\n');
  });

  it('is not shown for a command that is named help', () => {
    expect(script('later', 'help', { WANTED: '2' }).stdout).toBe('["help",{"version":2}]\n');
  });
});

it.each(['--version', 'backup --version'])('prints the version on %j', (line) => {
  expect(dbtool(line)).toEqual({ status: 0, stdout: '2.0.0\n', stderr: '' });
});

it('waits for a source under loadCommandAsync', () => {
  expect(script('later', 'get').stdout).toBe('["get",{"key":"A"}]\n');
});

describe("the author's mistakes are thrown, whichever command runs", () => {
  const structure = { port: { isa: 'Port', default: 1 }, more: { isa: 'Rest' } };
  const shared = { structure, short: { p: 'port' }, argv: ['ok'] };

  it.each([
    [{ structure: { port: { isa: 'Int' } } }, "the command 'bad': 'port' is also in the shared"],
    [{ structure: { other: { isa: 'Rest' } } }, 'it has a Rest, and so does the shared structure'],
    [{ short: { p: 'port' } }, '-p is also a shared short flag'],
    [{ short: { x: 'gone' } }, "'gone' in the option 'short' is no setting"],
    [{ counts: ['port'] }, "'port' in the option 'counts' is not an Int"],
    [{ structure: { a: { isa: 'Strr' } } }, "invalid isa 'Strr'"],
    [{ postionals: [] }, "the command 'bad': unknown option 'postionals'; did you mean"],
    [null, "the command 'bad': expected an object"],
  ])('a command %j', (bad, message) => {
    expect(() => loadCommand({ ...shared, commands: { ok: {}, bad } })).toThrow(message);
  });

  it.each([
    [{}, 'commands is a required parameter'],
    [{ commands: {} }, 'at least one command'],
    [{ commands: { '--ok': {} } }, 'its name is not valid'],
    [{ commands: { 'a  b': {} } }, 'its name is not valid'],
    [{ commands: { ok: {} }, merge: { gone: 'append' } }, "'gone' in 'merge' names no setting"],
    [{ commands: { ok: {}, b: {} }, hooks: { '/gone': {} } }, 'matches no leaf'],
  ])('the options %j', async (options, message) => {
    await expect(loadCommandAsync({ ...shared, ...options })).rejects.toThrow(message);
  });
});
