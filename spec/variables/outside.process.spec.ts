import { folder } from '../support/folder';
import { runScript } from '../support/process';

it('reads the real variables and arguments, and leaves process.env as it was', () => {
  const cwd = folder({ secret: 'hunter2\n', '.env': 'APP_NAME=dotenv\nAPP_DB_PORT=1\n' });
  const script = `
    const before = JSON.stringify(process.env);
    const c = lib.load({
      structure: {
        name: { isa: 'Str' },
        debug: { isa: 'Bool' },
        db: { host: { isa: 'Str' }, port: { isa: 'Port' }, password: { isa: 'Str', sensitive: true } },
      },
      config: {},
      env_prefix: 'APP',
      dotenv: '.env',
      argv: process.argv.slice(1),
      on_typecheck_error: 'fail',
    });
    const whole = lib.load({ all: { isa: 'HashRef[Str]' } }, { all: process.env });
    const direct = lib.load({ APP_DB_PORT: { isa: 'Port' } }, process.env, { on_unknown_key: 'ignore' });
    const untouched = before === JSON.stringify(process.env);
    console.log(JSON.stringify([c.to_hash(true), whole.all().APP_DB_HOST, direct.APP_DB_PORT(), untouched]));`;
  const { stdout, stderr } = runScript(script, {
    cwd,
    env: { APP_DB_HOST: 'env', APP_DB_PORT: '2', APP_DB_PASSWORD_FILE: 'secret' },
    args: ['--db.host', 'flag', '--debug', 'input.txt'],
  });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([
    { name: 'dotenv', debug: true, db: { host: 'flag', port: 2, password: 'hunter2' } },
    'env',
    2,
    true,
  ]);
});
