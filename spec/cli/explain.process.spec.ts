import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { run } from '../support/process';

const cwd = folder({
  'structure.yml': [
    'port: { isa: Port, default: 80, env: SERVICE_PORT }',
    'db: { host: { isa: Str, default: a }, password: { isa: Str, sensitive: true } }',
  ].join('\n'),
  'app.yml': 'port: 81\ndb: { password: hunter2 }\n',
  'bad.yml': 'port: many\n',
  'clash.env': 'APP_DB_HOST=a\nAPP_DB_HOST_FILE=b\n',
});

function explain(...args) {
  const flags = ['--structure', 'structure.yml', '--config', 'app.yml', ...args];
  return run(join(PROJECT, 'dist', 'cli.js'), ['explain', ...flags], { cwd });
}

const pathsIn = ({ stdout }) => JSON.parse(stdout).settings.map(({ path }) => path);

describe('the command explain', () => {
  it('explains one leaf', () => {
    expect(explain('--path', 'port')).toEqual({
      status: 0,
      stdout: '/port = 81\n  used       app.yml:1   81\n  outranked  default     80\n',
      stderr: '',
    });
  });

  it('writes JSON', () => {
    expect(pathsIn(explain('--json'))).toEqual(['/port', '/db/host', '/db/password']);
  });

  it('stops at --depth', () => {
    expect(pathsIn(explain('--json', '--depth', '1'))).toEqual(['/port']);
  });

  it('names the variables with --verbose', () => {
    expect(explain('--verbose').stdout).toContain('SERVICE_PORT would set it');
  });

  it('explains a value that fails its type', () => {
    const { status, stdout } = explain('--config', 'bad.yml');
    expect([status, stdout]).toEqual([1, expect.stringMatching(/used +bad.yml:1 +"many"/)]);
  });

  it('explains a load that fails whatever the policy', () => {
    const { status, stdout } = explain('--env-prefix', 'APP', '--dotenv', 'clash.env');
    expect([status, stdout]).toEqual([1, expect.stringContaining('APP_DB_HOST_FILE in clash.env')]);
  });

  it('shows no secret', () => expect(explain('--verbose').stdout).not.toContain('hunter2'));

  it.each([['--reveal-sensitive'], ['--path', 'nowhere']])('refuses %s', (...args) => {
    expect(explain(...args).status).toBe(2);
  });
});
