import { folder } from '../support/folder';
import { run } from '../support/process';
import { runnerIn, scriptOf } from './running';

const cwd = folder({
  'job.js': scriptOf(`{
    name: 'job',
    structure: {
      dryRun: { isa: 'Bool', default: false },
      verbose: { isa: 'Int', default: 0 },
      color: { isa: 'Bool', default: true },
      cache: { isa: 'Bool', default: true },
      keep: { isa: 'Duration', default: '7d' },
      poll: { isa: 'Duration', default: '500ms' },
      wait: { isa: 'Duration[s]', default: '1m' },
      folders: { isa: 'ArrayRef[Str]', default: [] },
    },
    short: { n: 'dryRun', v: 'verbose' },
    counts: ['verbose'],
    positionals: ['folders'],
  }`),
  'pick.js': scriptOf(`{
    name: 'pick',
    structure: {
      force: { isa: 'Bool' },
      color: { isa: 'Bool|Enum[auto]', default: false },
      action: { isa: 'Enum[on,off]' },
      formats: { isa: 'ArrayRef[Enum[zip,tar]]', default: [] },
    },
    positionals: ['action', 'formats'],
  }`),
  'package.json': JSON.stringify({ scripts: { job: 'node job.js' } }),
});
const script = runnerIn(cwd);
const PNPM = { npm_lifecycle_event: 'job', npm_config_user_agent: 'pnpm/10.0.0 npm/? node/v22' };

function outcome({ status, stdout, stderr }) {
  return { status, values: stdout && JSON.parse(stdout), stderr };
}
const job = (line, env = {}) => outcome(script('job.js', line, env));

describe("a '--' that a package manager passes on", () => {
  it.each([
    ['-- --dry-run photos', '--dry-run'],
    ['-- --keep=hunter2', '--keep'],
    ['-- -nv', '-n'],
    ['-- --help', '--help'],
  ])('stops %j', (line, flag) => {
    expect(script('job.js', line, PNPM)).toEqual({
      status: 2,
      stdout: '',
      stderr:
        `job: ${flag} is not read as a flag, because the package manager passed on the '--' before it; leave out the '--'\n` +
        "Try 'job --help' for more information.\n",
    });
  });

  it('gives advice if the flag comes later', () => {
    expect(job('-- photos --dry-run', PNPM)).toMatchObject({
      status: 0,
      values: { folders: ['photos', '--dry-run'] },
      stderr: expect.stringMatching(/^job: warning: --dry-run is not read as a flag/),
    });
  });

  it.each([
    ['-- --dry-run', {}],
    ['-- --other', PNPM],
    ['-- -notes.txt', PNPM],
    ['-v -- --dry-run', PNPM],
  ])('keeps its meaning in %j with %j', (line, env) => {
    const folders = line.split(' ').slice(-1);
    expect(job(line, env)).toMatchObject({ status: 0, values: { folders }, stderr: '' });
  });
});

describe('a flag that npm keeps', () => {
  const env = { HOME: cwd, npm_config_update_notifier: 'false', npm_config_offline: 'true' };
  function npm(line) {
    const result = run('npm', ['run', 'job', ...line.split(' ')], { cwd, env });
    return { status: result.status, advice: result.stderr.match(/^job: .*/gm) ?? [] };
  }

  it.each(['--dry-run', '--keep=3d', '--no-color', '--verbose'])('gets advice: %s', (flag) => {
    const name = flag.split('=')[0];
    expect(npm(flag)).toEqual({
      status: 0,
      advice: [
        `job: warning: npm kept ${name} for itself, so it has no effect here; write '--' before it`,
      ],
    });
  });

  it("is not confused with npm's own settings", () => {
    expect(npm('-- --dry-run')).toEqual({ status: 0, advice: [] });
  });

  it.each([
    ['', { npm_config_dry_run: 'true' }],
    ['-n', { npm_config_dry_run: 'true', npm_lifecycle_event: 'job' }],
    ['', { npm_config_dry_run: 'true', npm_lifecycle_event: 'job', npm_command: 'publish' }],
  ])('gets no advice in %j with %j', (line, variables) =>
    expect(job(line, variables).stderr).toBe(''),
  );
});

describe('a duration with no unit', () => {
  it('gets advice if the default has one', () => {
    expect(job('--keep 7')).toMatchObject({
      status: 0,
      values: { keep: 7 },
      stderr:
        'job: warning: --keep: a number with no unit is in milliseconds; add a unit, as in 7d\n',
    });
  });

  it.each(['--keep 0', '--keep 7ms', '--poll 200', '--wait 7'])('gets none in %j', (line) =>
    expect(job(line).stderr).toBe(''),
  );

  it('is avoided by an example in the help', () => {
    expect(script('job.js', '--help').stdout).toMatch(/--keep <duration> +\(example: 30s;/);
  });
});

describe('a value after a flag that takes none', () => {
  it.each([
    ['--dry-run false a', '--dry-run', 'false', { dryRun: true, folders: ['false', 'a'] }],
    ['-vn no', '-n', 'no', { dryRun: true, folders: ['no'] }],
    ['-v 2', '-v', '2', { verbose: 1, folders: ['2'] }],
  ])('gets advice in %j', (line, flag, value, values) => {
    expect(job(line)).toMatchObject({
      status: 0,
      values,
      stderr: `job: warning: argument 2 is taken as <folders>, and not as the value of ${flag}; write ${flag}=${value}\n`,
    });
  });

  it.each([
    ['job.js', '--dry-run -- false'],
    ['job.js', '--dry-run=true false'],
    ['pick.js', '--force off'],
  ])('gets none from %s in %j', (file, line) => {
    expect(script(file, line)).toMatchObject({ status: 0, stderr: '' });
  });
});

it('says how to satisfy a required switch', () => {
  expect(script('pick.js', 'on').stderr).toContain(
    'pick: --force is required; pass it or --no-force, or give it a default\n',
  );
});

it('lists the choices of each positional Enum in the help', () => {
  const help = script('pick.js', '--help').stdout.replace(/ +/g, ' ');
  expect(help).toContain(
    '<action> (choices: on, off; required)\n [formats]... (choices: zip, tar;',
  );
});

it('lists the choices of a switch that also takes a word', () => {
  expect(script('pick.js', '--help').stdout).toMatch(/--color +\(choices: auto\)/);
});
