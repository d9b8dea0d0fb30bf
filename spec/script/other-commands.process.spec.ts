import { folder, write } from '../support/folder';
import { runnerIn, toolOf } from './running';

const options = (more = '') => `{
  config_flag: 'config',
  env_prefix: 'APP',
  sources: { store: (ref) => console.error('fetched', ref) ?? ref },
  commands: {
    backup: {
      structure: {
        out: { isa: 'Str', default: 'a' },
        token: { isa: 'Maybe[Str]', sensitive: true },
        skip: { isa: 'ArrayRef[Str]', default: [] },
        s3: { acl: { isa: 'Maybe[Str]' } },
        hosts: { isa: 'ArrayRef[Section]', default: [], fields: { weight: { isa: 'Int' } } },
      },
    },
    restore: {
      structure: {
        outs: { isa: 'Str', default: 'b' },
        s3: { bucket: { isa: 'Str', default: 'c' } },
        hosts: { isa: 'ArrayRef[Section]', default: [], fields: { port: { isa: 'Port' } } },
      },
    },
  },
  ${more}
}`;

const cwd = folder({
  tool: toolOf(options()),
  open: toolOf(options("structure: { more: { isa: 'Rest' } }, env_separator: '__'")),
  expanding: toolOf(options("interpolate: true, config: { outs: '${APP_OUT}' }")),
  naming: toolOf(
    options(`
      config: [{ skip: ['a'], output: 'old' }, { skip: ['b'] }],
      merge: { skip: 'append' },
      renamed: { output: 'out' },
      hooks: { '/out': { on_load: () => console.error('hook') }, '/**/acl': {} },
      on_warning() {}`),
  ),
  reloading: toolOf(
    options("config: 'live.yml'"),
    `require('node:fs').writeFileSync('live.yml', 'outs: new\\nout: x');
    console.log(await lib.reload(c));`,
  ),
  explaining: toolOf(
    options("dotenv: '.env', secrets_dir: 'secrets'"),
    'console.log(JSON.stringify(lib.explain(c).unused.map(({ name }) => name).sort()));',
  ),
  '.env': 'APP_SKIP=a\nAPP_NOBODYS_LINE=1',
  'secrets/token': 'hunter2',
  'secrets/nobodys_file': 'hunter2',
  'all.yml': `out: file
token: { source: store, ref: secret }
s3: { acl: private, bucket: dumps }
hosts: [{ weight: 1, port: 80 }]`,
  'bad.yml': 'out: file\ns3:\n  acl: private\n  buckt: a\nuot: 1',
});
const script = runnerIn(cwd);
const DEFAULTS = { outs: 'b', s3: { bucket: 'c' }, hosts: [] };

function restored(file, line, env = {}) {
  const { status, stdout, stderr } = script(file, `restore ${line}`, env);
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout)[1];
}

it("passes over another command's keys at any depth, and fetches nothing for them", () => {
  expect(restored('tool', '--config all.yml')).toEqual({
    outs: 'b',
    s3: { bucket: 'dumps' },
    hosts: [{ port: 80 }],
  });
});

it('reads those keys for the command that declares them', () => {
  const { stdout, stderr } = script('tool', 'backup --config all.yml');
  expect(JSON.parse(stdout)[1]).toMatchObject({ out: 'file', hosts: [{ weight: 1 }] });
  expect(stderr).toBe('fetched secret\n');
});

it('still refuses a key that no command has, with its line', () => {
  const { status, stderr } = script('tool', 'restore --config bad.yml');
  expect(status).toBe(2);
  expect(stderr.match(/\S+ unknown key \(.*\)/g).sort()).toEqual([
    '/s3/buckt: unknown key (bad.yml:4)',
    '/uot: unknown key (bad.yml:5)',
  ]);
});

it("passes over another command's variables", () => {
  const env = { APP_OUT: 'x', APP_OUT_FILE: 'gone', APP_S3_ACL: 'x', APP_HOSTS_0_WEIGHT: '1' };
  expect(restored('tool', '', env)).toEqual(DEFAULTS);
});

it('lists no input of another command as unused, and gives no advice on it', () => {
  const env = { APP_OUT: 'x', APP_S3_ACL: 'x', APP_NOBODYS: 'x' };
  expect(script('explaining', 'restore --config all.yml', env)).toEqual({
    status: 0,
    stdout: '["APP_NOBODYS","APP_NOBODYS_LINE","nobodys_file"]\n',
    stderr: '',
  });
});

it.each([
  ['APP_S3_ACL', ''],
  ['APP_S3_NOBODYS', expect.stringContaining('APP_S3_NOBODYS')],
])('advises on %s, below a declared branch, only if no command reads it', (name, stderr) => {
  expect(script('tool', 'restore', { [name]: 'x' })).toMatchObject({ status: 0, stderr });
});

it('still warns of a variable that no command has', () => {
  expect(script('tool', 'restore', { APP_OUTSS: 'x' }).stderr).toContain("did you mean 'APP_OUTS'");
});

it("lets a value name another command's variable", () => {
  expect(restored('expanding', '', { APP_OUT: 'x' }).outs).toBe('x');
});

it("keeps another command's keys and variables out of a shared Rest", () => {
  const env = { APP__TOKEN: 'hunter2', APP__MINE: 'x' };
  expect(Object.keys(restored('open', '--config all.yml', env))).toEqual([
    'mine',
    'outs',
    's3',
    'hosts',
  ]);
});

it("passes over another command's keys on a reload", () => {
  write(cwd, { 'live.yml': 'outs: old' });
  expect(script('reloading', 'restore')).toEqual({
    status: 0,
    stdout: "[ '/outs' ]\n",
    stderr: '',
  });
});

describe("merge, renamed and hooks that name one command's settings", () => {
  it('apply to that command', () => {
    const { stdout, stderr } = script('naming', 'backup');
    expect(JSON.parse(stdout)[1]).toMatchObject({ out: 'old', skip: ['a', 'b'] });
    expect(stderr).toBe('hook\n');
  });

  it('do not disturb the others', () => expect(restored('naming', '')).toEqual(DEFAULTS));
});
