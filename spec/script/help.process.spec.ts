import { folder } from '../support/folder';
import { run } from '../support/process';
import { runnerIn, scriptOf } from './running';

const cwd = folder({
  'backup.js': scriptOf(`loadScriptAsync({
    structure: {
      dryRun: { isa: 'Bool', default: false, description: 'Change nothing', env: false },
      color: { isa: 'Bool', default: true, env: false },
      keep: { isa: 'Duration', default: '7d', description: 'How long a copy is kept before the next run removes it\\n\\x1b[2J' },
      level: { isa: 'Enum[fastest,balanced,smallest]', env: false },
      skip: { isa: 'Maybe[ArrayRef[Str]]', env: false },
      token: { isa: 'Str', sensitive: true, default: { source: 'store', ref: 'hunter2' } },
      to: { isa: 'Url', description: 'The archive' },
      folders: { isa: 'ArrayRef[Str]', default: ['.'], env: false },
    },
    sources: { store: () => console.log('fetched') },
    config: 'missing.yml',
    dotenv: 'broken.env',
    env_prefix: 'B',
    short: { n: 'dryRun', k: 'keep' },
    positionals: ['to', 'folders'],
    config_flag: 'config',
    name: 'backup',
    description: 'Copies folders.',
    version: '1.2.3',
  })`),
  'broken.env': 'A="',
  'fetching.js': scriptOf(`{
    structure: { a: { isa: 'Str' } },
    config: { a: { source: 'store', ref: 'a' } },
    sources: { store: () => console.log('fetched') ?? 'a' },
  }`),
  'taken.js': scriptOf(`{
    structure: { help: { isa: 'Bool', default: false }, version: { isa: 'Maybe[Str]' } },
    version: '1',
  }`),
  'host.js': scriptOf(`{ structure: { host: { isa: 'Host' } }, short: { h: 'host' } }`),
  'long.js': scriptOf(`{
    structure: Object.fromEntries(Array.from({ length: 3000 }, (_, n) => ['key' + n, { isa: 'Str', description: 'word '.repeat(20) }])),
  }`),
});
const script = runnerIn(cwd);

const HELP = `Usage: backup [options] <to> [folders]...

Copies folders.

Arguments:
  <to>                     The archive (required; variable: B_TO)
  [folders]...             (default: ["."])

Options:
  -n, --dry-run            Change nothing
      --color, --no-color  (default: true)
  -k, --keep <duration>    How long a copy is kept before the next run removes
                           it
                           \\u001b[2J (example: 30s; default: "7d";
                           variable: B_KEEP)
      --level <fastest|balanced|smallest>
                           (required)
      --skip <text>        (repeat for each value, or give all in one, split at
                           commas)
      --token <text>       (variable: B_TOKEN)
      --config <file>      Read settings from a file
  -h, --help               Show this help
      --version            Show the version
`;

it.each(['--help', '-h', '-nh', '--nope --help', '--keep --help', '--config gone --version -h'])(
  '%s prints the help and fetches nothing, whatever else is wrong',
  (line) => expect(script('backup.js', line)).toEqual({ status: 0, stdout: HELP, stderr: '' }),
);

it('has --version only if there is one', () => {
  expect(script('backup.js', '--version')).toEqual({ status: 0, stdout: '1.2.3\n', stderr: '' });
  expect(script('host.js', '--version').stderr).toContain('host.js: unknown flag --version');
});

it('lets a setting or a short flag of the same name win', () => {
  expect(script('taken.js', '--help --version 2').stdout).toBe('{"help":true,"version":"2"}\n');
  expect(script('taken.js', '-h').stdout).toMatch(/\n {2}-h +Show this help\n$/);
  expect(script('taken.js', '-x').stderr).toContain("Try 'taken.js -h'");
  expect(script('host.js', '-h a').stdout).toBe('{"host":"a"}\n');
  expect(script('host.js', '--help').stdout).toMatch(/\n {6}--help +Show this help\n$/);
});

it.each([
  ['(sleep 1; tail -1)', /Show this help\n$/],
  ['head -1', /^Usage: long.js \[options\]\n$/],
])('writes a long help to the pipe %s', (reader, output) => {
  const line = `"${process.execPath}" long.js --help | ${reader}; exit \${PIPESTATUS[0]}`;
  expect(run('bash', ['--norc', '-c', line], { cwd })).toEqual({
    status: 0,
    stdout: expect.stringMatching(output),
    stderr: '',
  });
});

it('fetches nothing for the help, where a run would', () => {
  const fetches = (line) => script('fetching.js', line).stdout.includes('fetched');
  expect(['', '--help', '-h'].map(fetches)).toEqual([true, false, false]);
});
