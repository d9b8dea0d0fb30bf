import { inspect } from 'node:util';
import { explain, load, loadAsync, override, reload } from 'config-structured';
import * as lite from 'config-structured/lite';
import { folder, write } from '../support/folder';
import { lenient, problems, strict } from '../support/loading';

const MASK = '************';
const DB = { db: { host: { isa: 'Str', default: 'localhost' }, port: { isa: 'Int', default: 1 } } };
const STORE = {
  store: {
    isa: 'Variant[driver]',
    variants: {
      disk: { path: { isa: 'Str' }, auth: { isa: 'Str', sensitive: true, default: '' } },
      s3: { path: { isa: 'Str', default: '/' }, auth: { isa: 'Str', default: 'iam' } },
    },
  },
};
const SECTION = { db: { isa: 'Section', fields: DB.db } };

/** The candidates of one leaf, each as its status, where it is from, and its value. */
function rows(c, path) {
  return explain(c, path).settings[0].candidates.map(({ status, origin, value }) => [
    status,
    origin.name ?? origin.kind,
    value,
  ]);
}

const reasons = (c, path) => explain(c, path).settings[0].candidates.map(({ reason }) => reason);
const unused = (c) => explain(c).unused.map(({ name }) => name);

describe('explain', () => {
  const cwd = folder({
    'app.yml': '# settings\ndb:\n  host: db1\n',
    '.env': 'APP_DB_HOST=db2\n',
    'secrets/notes.txt': 'hunter2',
  });
  const options = { cwd, env_prefix: 'APP', dotenv: '.env', secrets_dir: 'secrets' };
  const service = () =>
    lenient(DB, 'app.yml', { ...options, env: { APP_DB_HOST: '', APP_COLOUR: 'x', HOME: '/' } }).c;

  it('gives all that was given for a leaf, highest precedence first', () => {
    const variable = { kind: 'env', name: 'APP_DB_HOST' };
    expect(explain(service(), 'db.host').settings).toEqual([
      {
        path: '/db/host',
        value: 'db2',
        variables: ['APP_DB_HOST'],
        candidates: [
          { status: 'skipped', origin: variable, value: '', reason: 'it is blank' },
          { status: 'used', origin: variable, file: '.env', value: 'db2' },
          { status: 'outranked', origin: { kind: 'file', name: 'app.yml', line: 3 }, value: 'db1' },
          { status: 'outranked', origin: { kind: 'default' }, value: 'localhost' },
        ],
      },
    ]);
  });

  it('prints as a table', () => {
    expect(String(explain(service(), '/db/host')).split('\n')).toEqual([
      '/db/host = "db2"',
      '  skipped    APP_DB_HOST           ""            it is blank',
      '  used       APP_DB_HOST in .env   "db2"',
      '  outranked  app.yml:3             "db1"',
      '  outranked  default               "localhost"',
      '',
      'Not used by any setting',
      '  APP_COLOUR',
      '  notes.txt in secrets',
    ]);
  });

  it('prints the same text through console.log', () => {
    const explanation = explain(service());
    expect(inspect(explanation)).toBe(String(explanation));
  });

  it.each([
    ['the root', (c) => explain(c), ['/db/host', '/db/port']],
    ['a branch', (c) => explain(c.db), ['/db/host', '/db/port']],
    ['a path from a branch', (c) => explain(c.db, 'port'), ['/db/port']],
  ])('lists the leaves of %s', (_, ask, paths) => {
    expect(ask(service()).settings.map(({ path }) => path)).toEqual(paths);
  });

  it('is exported by lite', () => {
    expect(lite.explain(lite.load(DB, {}), 'db.port').settings[0].value).toBe(1);
  });

  it('refuses an unknown path', () => {
    expect(problems(() => explain(service(), 'db.hots'))).toEqual(['unknown_path /db/hots']);
  });

  it.each([
    ['a plain object', () => explain({})],
    ['a path that is no text', () => explain(service(), 1 as never)],
  ])('refuses %s', (_, call) => expect(problems(call)).toEqual(['invalid_argument']));

  it('keeps control characters from the terminal', () => {
    const c = lenient(DB, { db: { host: 'a\x1b[2J\nb' } }, { env: { 'DB_\x1b[H': '1' } }).c;
    expect(String(explain(c))).toMatch(/^[ -~\n]*a\\u001b\[2J\\nb[ -~\n]*DB_\\u001b\[H$/);
  });

  it('shortens a long value in the text, and keeps it whole in the data', () => {
    const explanation = explain(strict(DB, { db: { host: 'x'.repeat(5000) } }), 'db.host');
    expect(String(explanation).length).toBeLessThan(300);
    expect(explanation.settings[0].value).toHaveLength(5000);
  });
});

describe('the candidates of a leaf', () => {
  it('are all used where mappings merge', () => {
    const c = strict({ m: { isa: 'HashRef[Int]' } }, [{ m: { a: 1 } }, { m: { b: 2 } }], {
      env_separator: '__',
      env: { M__C: '3' },
    });
    expect(rows(c, 'm')).toEqual([
      ['used', 'M__C', '3'],
      ['used', 'object', { b: 2 }],
      ['used', 'object', { a: 1 }],
    ]);
  });

  it('are all used where lists are appended', () => {
    const c = strict({ l: { isa: 'ArrayRef[Int]' } }, [{ l: [1] }, { l: [2] }], {
      merge: { l: 'append' },
    });
    expect(rows(c, 'l').map(([status]) => status)).toEqual(['used', 'used']);
  });

  it('show a reference and a ${…} as they were written', () => {
    const reference = { source: 'env', ref: 'A' };
    const c = strict(DB, [{ db: { host: reference } }, { db: { host: '${B}' } }], {
      interpolate: true,
      env: { A: 'a', B: 'b' },
    });
    expect(rows(c, 'db.host').map(([, , value]) => value)).toEqual([
      '${B}',
      reference,
      'localhost',
    ]);
  });

  it('skip a reference that gives nothing', () => {
    const c = strict(DB, { db: { host: { source: 'env', ref: 'UNSET' } } });
    expect(rows(c, 'db.host').map(([status]) => status)).toEqual(['skipped', 'used']);
  });

  it('skip a Kubernetes link', () => {
    const env = { DB_PORT: 'tcp://10.0.0.1:5432', DB_SERVICE_HOST: '10.0.0.1' };
    expect(reasons(strict(DB, {}, { env, env_prefix: '' }), 'db.port')[0]).toMatch('Kubernetes');
  });

  it('have a flag or a dotenv line that a later one replaces', () => {
    const cwd = folder({ '.env': 'DB_HOST=c\nDB_HOST=d\n' });
    const argv = ['--db.host=a', '--db.host=b'];
    expect(rows(strict(DB, {}, { cwd, argv, dotenv: '.env', env_prefix: '' }), 'db.host')).toEqual([
      ['used', '--db.host', 'b'],
      ['outranked', '--db.host', 'a'],
      ['outranked', 'DB_HOST', 'd'],
      ['outranked', 'DB_HOST', 'c'],
      ['outranked', 'default', 'localhost'],
    ]);
  });

  it('have what lost at the section above', () => {
    const c = strict(
      SECTION,
      { db: { host: 'file' } },
      {
        env_prefix: 'APP',
        env: { APP_DB: '{"host":"json"}', APP_DB_HOST: 'own' },
        argv: ['--db={"host":"flag"}'],
      },
    );
    expect(rows(c, 'db.host')).toEqual([
      ['used', 'APP_DB_HOST', 'own'],
      ['outranked', '--db', 'flag'],
      ['outranked', 'APP_DB', 'json'],
      ['outranked', 'object', 'file'],
      ['outranked', 'default', 'localhost'],
    ]);
  });

  it("have a branch's reference that was not needed", () => {
    const reference = { source: 'file', ref: 'db.json' };
    const c = strict(DB, [{ db: reference }, { db: { host: 'a', port: 2 } }]);
    expect(rows(c, 'db.port')[1]).toEqual(['outranked', 'object', reference]);
  });

  it('skip what was meant for another variant', () => {
    const c = strict(
      STORE,
      { store: { driver: 'disk', path: '/tmp' } },
      { argv: ['--store.driver=s3'] },
    );
    expect(reasons(c, 'store.path')).toEqual(['it is meant for another variant', undefined]);
  });

  it('tell why a section is off', () => {
    const structure = { db: { ...SECTION.db, isa: 'Maybe[Section]' } };
    const c = strict(structure, [{ db: { host: 'a' } }, { db: null }]);
    expect(reasons(c, 'db.host')[0]).toBe('it is given for /db, and turns that off');
  });

  it('follow an override, and its end', () => {
    const c = strict(DB, {}, { env_prefix: 'APP', env: { APP_DB_HOST: 'a' } });
    const { restore } = override(c, { db: { host: 'b' } });
    expect(rows(c, 'db.host').slice(0, 2)).toEqual([
      ['used', 'override', 'b'],
      ['outranked', 'APP_DB_HOST', 'a'],
    ]);
    restore();
    expect(rows(c, 'db.host')[0]).toEqual(['used', 'APP_DB_HOST', 'a']);
  });

  it('follow a reload', async () => {
    const cwd = folder({ 'app.json': '{"db":{"host":"a"}}' });
    const c = strict(DB, 'app.json', { cwd });
    write(cwd, { 'app.json': '{"db":{"host":"b"}}' });
    await reload(c);
    expect(rows(c, 'db.host')[0]).toEqual(['used', 'app.json', 'b']);
  });
});

describe('explain has no effects:', () => {
  it('it asks no source and runs no hook', async () => {
    const [source, hook] = [jest.fn(async () => 'a'), jest.fn()];
    const config = [
      { db: { host: { source: 's', ref: 'old' } } },
      { db: { host: { source: 's', ref: 'new' } } },
    ];
    const hooks = { '/db/host': { on_access: hook } };
    explain(await loadAsync({ structure: DB, config, sources: { s: source }, hooks }));
    expect([source.mock.calls, hook.mock.calls]).toEqual([[['new']], []]);
  });

  it('it does not throw under defer', () => {
    const structure = { db: { isa: 'Maybe[Section]', fields: { host: { isa: 'Str' } } } };
    const c = load({ structure, config: { db: { source: 'file', ref: 'gone' } }, defer: true });
    expect(reasons(c, 'db.host')).toEqual(['/db has failed to load']);
  });
});

describe('the unused inputs', () => {
  it('have the variables with the prefix or below a declared branch, and no others', () => {
    const env = { APP_X: '1', DB_HOST: 'a', APP_DB_PORT: '2', PATH: '/bin' };
    expect(unused(lenient(DB, {}, { env, env_prefix: 'APP' }).c)).toEqual(['APP_X', 'DB_HOST']);
  });

  it('leave out a dotenv line that a ${…} reads', () => {
    const cwd = folder({ '.env': 'A=1\nB=2\n' });
    const c = strict(DB, { db: { host: '${A}' } }, { cwd, dotenv: '.env', interpolate: true });
    expect(unused(c)).toEqual(['B']);
  });

  it('have the names from a dotenv reference that have the prefix or are made of words', () => {
    const sources = { s: () => ({ APP_OAUTH2_ID: 'a', SENTRY_DSN: 'b' }) };
    const c = strict(DB, {}, { env_prefix: 'APP', dotenv: [{ source: 's', ref: 'x' }], sources });
    expect(unused(c)).toEqual(['APP_OAUTH2_ID', 'SENTRY_DSN']);
  });

  it('have each name with the separator, if there is no prefix', () => {
    const env = { db__host: 'a', db__ssl: 'b', privacy__on: 'c', __CF_X: 'd', NODE_ENV: 'e' };
    const { c } = lenient(DB, {}, { env, env_separator: '__' });
    expect(unused(c)).toEqual(['db__ssl', 'privacy__on']);
  });

  it('have unknown keys and flags', () => {
    const { c } = lenient(DB, { db: { colour: 'red' } }, { argv: ['--fast=yes'] });
    expect(unused(c)).toEqual(['--fast', '/db/colour']);
  });

  it('have the keys of a fetched mapping, masked unless they look like names', () => {
    const s = () => ({ host: 'a', maxConns: 1, hunter2: '', 'sk-9fQ2xA': 1 });
    const c = strict(DB, { db: { source: 's', ref: 'x' } }, { sources: { s } });
    expect(unused(c)).toEqual(['/db/maxConns', `/db/${MASK}`, `/db/${MASK}`]);
  });
});

describe('explain hides', () => {
  const secret = { isa: 'Str', sensitive: true };
  const sources = { s: () => ({ host: 'hunter2' }) };
  const cwd = folder({ 'secrets/db_host': 'hunter2', '.env': 'QUJDaHVudGVyMkRFRkhunter2x=\n' });
  it.each<[string, object, unknown, object?]>([
    [
      'every value of a secret',
      { a: { ...secret, default: 'hunter2' } },
      [{ a: 'hunter2' }, { a: 'hunter2' }],
    ],
    [
      "a URL's password",
      DB,
      [{ db: { host: 'pg://u:hunter2@h' } }, { db: { host: 'pg://u:hunter2@i' } }],
    ],
    [
      'an outranked value from a store',
      DB,
      { db: { source: 's', ref: 'x' } },
      { sources, argv: ['--db.host=a'] },
    ],
    [
      'an outranked secret file',
      DB,
      {},
      { secrets_dir: 'secrets', env_prefix: '', argv: ['--db.host=a'] },
    ],
    [
      "another variant's secret",
      STORE,
      { store: { driver: 'disk', auth: 'hunter2' } },
      { argv: ['--store.driver=s3'] },
    ],
    [
      'a secret that has gone into another leaf',
      { a: { ...secret, env: 'PW' }, b: { isa: 'Str', env: 'PW' } },
      {},
      { env: { PW: 'hunter2' } },
    ],
    [
      "a secret's variable that another leaf has not taken",
      { a: { ...secret, env: 'PW' }, b: { isa: 'Str', env: 'PW' } },
      {},
      { env: { PW: 'hunter2' }, argv: ['--b=x'] },
    ],
    [
      'text that stands for a section with a secret',
      { db: { isa: 'Section', fields: { a: secret, ...DB.db } } },
      {},
      { env_prefix: '', env: { DB: 'u hunter2' }, argv: ['--db={"a":"x"}'] },
    ],
    [
      'an outranked copy of a secret',
      { a: secret, b: { isa: 'Str' } },
      ['a: &pw hunter2\nb: *pw', { b: 'x' }],
    ],
    ['a line of a key that reads as a name', DB, {}, { dotenv: '.env' }],
    [
      "a URL's password in a key",
      { a: { isa: 'Json' } },
      { a: [{ b: { 'pg://u:hunter2@h': 1 } }] },
    ],
    ['the password of a URL without a scheme', DB, { db: { host: '//u:hunter2@h' } }],
    [
      "a URL's password in JSON that escapes its slashes",
      { a: { isa: 'Json' } },
      {},
      { argv: ['--a={"b":"pg:\\/\\/u:hunter2@h"}'] },
    ],
    ...['{ "sk-hunter2Xq9": "" }', 'hunter2Xq9=='].map(
      (text): [string, object, unknown, object] => [
        `the name in a dotenv reference that gives ${text}`,
        DB,
        {},
        { dotenv: [{ source: 's', ref: 'x' }], sources: { s: () => text } },
      ],
    ),
    ...['--hunter2', '--hunter2=x', '--hunter2!x'].map(
      (text): [string, object, unknown, object] => [
        `the password ${text}, which reads as a flag`,
        { db: { pw: secret } },
        {},
        { argv: ['--db.pw', text] },
      ],
    ),
  ])('%s', (_, structure, config, options = {}) => {
    const explanation = explain(lenient(structure, config, { cwd, ...options }).c);
    expect(String(explanation)).toContain(MASK);
    expect(`${explanation} ${JSON.stringify(explanation)}`).not.toContain('hunter2');
  });
});

describe('a section that null turns off', () => {
  const structure = { db: { isa: 'Maybe[Section]', fields: DB.db } };
  it.each([
    ['a variable', { env_prefix: 'APP', env: { APP_DB: 'null' } }],
    ['a flag', { argv: ['--db=null'] }],
  ])('is said to be off, if the null is in %s', (_, options) => {
    const c = strict(structure, {}, options);
    expect(reasons(c, 'db.host')[0]).toBe('it is given for /db, and turns that off');
  });
});
