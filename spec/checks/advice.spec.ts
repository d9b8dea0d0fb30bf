import { override, reload } from 'config-structured';
import { folder } from '../support/folder';
import { lenient } from '../support/loading';

const Str = { isa: 'Str', default: 'dev' };
const Secret = { ...Str, sensitive: true };
const DB = { db: { host: Str, user: Str, password: Secret, maxConns: { isa: 'Int', default: 1 } } };
const APP = { env_prefix: 'APP' };
const NESTED = { env_separator: '__' };
const FETCHED = { db: { source: 's', ref: 'x' } };
const SHARED_REST = {
  db: {
    isa: 'Variant[driver]',
    fields: { more: { isa: 'Rest[Str]' } },
    variants: { pg: {}, mysql: {} },
  },
};

/** The warnings of a strict load, each as `code: message`. `files` are written first. */
function warningsOf({ structure = DB as object, config = {} as unknown, files = {}, ...options }) {
  const { warnings } = lenient(structure, config, { strict: true, cwd: folder(files), ...options });
  const said = warnings.map(({ code, message }) => `${code}: ${message}`);
  expect(said.join()).not.toContain('hunter2');
  return said;
}

function advisesOnce(given, words) {
  const warnings = warningsOf(given);
  expect(warnings).toEqual([expect.stringMatching(/^advice: /)]);
  expect(warnings[0]).toMatch(words);
}

const inFolder = (file, more = {}) => ({
  files: { [`run/${file}`]: 'hunter2' },
  secrets_dir: 'run',
  ...more,
});
const inDotenv = (text, more = {}) => ({ files: { '.env': text }, dotenv: '.env', ...more });
const fromStore = (secret, config: unknown = FETCHED) => ({ config, sources: { s: () => secret } });

describe('advice on an unused input', () => {
  it.each([
    ['a secret file, with no prefix', inFolder('db_password'), /db_password in run.*env_prefix/],
    [
      'a secret file with an extension',
      inFolder('db_password.txt', APP),
      /db_password\.txt.*APP_DB_PASSWORD/,
    ],
    [
      'a secret file in a subfolder',
      inFolder('db/password', APP),
      /db\/password in run.*APP_DB_PASSWORD/,
    ],
    [
      'a secret file below an unrelated subfolder',
      inFolder('prod/db-password', APP),
      /prod\/db-password/,
    ],
    [
      'a dotenv line without the prefix',
      inDotenv('DB_HOST=a', APP),
      /DB_HOST in .env.*APP_DB_HOST/,
    ],
    [
      'a variable below a branch, with a separator',
      { ...NESTED, env: { db__ssl__ca: 'a' } },
      /db__ssl__ca.*\/db/,
    ],
    [
      'a variable below a branch, with the prefix',
      { ...APP, env: { APP_DB_SSL_CA: 'a' } },
      /APP_DB_SSL_CA/,
    ],
    [
      'a variable with __ in place of the prefix',
      { ...APP, env: { DB__HOST: 'a' } },
      /DB__HOST.*APP_DB_HOST/,
    ],
    [
      'a variable in another case than its env',
      { structure: { url: { ...Str, env: 'DATABASE_URL' } }, env: { database_url: 'a' } },
      /database_url.*DATABASE_URL/,
    ],
    [
      'a variable for an element of a list',
      {
        structure: { q: { isa: 'ArrayRef[Dict[url => Str]]', default: [] } },
        ...APP,
        env: { APP_Q_0_URL: 'a' },
      },
      /APP_Q_0_URL.*APP_Q to the whole/,
    ],
    [
      'a file for a section that is off',
      inFolder('cache_url.txt', {
        ...APP,
        structure: { cache: { isa: 'Maybe[Section]', fields: { url: Str } } },
      }),
      /APP_CACHE_URL/,
    ],
    [
      'a flag with other punctuation',
      { structure: { a: { b: { c: Str } } }, argv: ['--a_b_c=1'] },
      /--a_b_c.*--a\.b\.c/,
    ],
    [
      'fetched keys in another case',
      fromStore({ host: 'a', PASSWORD: 'hunter2', MAX_CONNS: 2 }, [
        { db: { password: 'dev' } },
        FETCHED,
      ]),
      /'PASSWORD' in place of 'password', 'MAX_CONNS' in place of 'maxConns'/,
    ],
    [
      'a fetched username',
      fromStore({ host: 'a', username: 'hunter2' }),
      /'username' in place of 'user'/,
    ],
    [
      "a fetched key with its branch's name",
      fromStore({ host: 'a', DB_USER: 'hunter2' }),
      /'DB_USER' in place of 'user'/,
    ],
    [
      "a shared Rest's key, after a switch",
      {
        structure: SHARED_REST,
        config: [{ db: { driver: 'pg', sslmode: 'require' } }, { db: { driver: 'mysql' } }],
      },
      /\/db\/sslmode: this key is dropped/,
    ],
    [
      "a shared Rest's variable, after a switch",
      {
        structure: SHARED_REST,
        config: { db: { driver: 'pg' } },
        ...NESTED,
        env: { DB__SSLMODE: 'require' },
        argv: ['--db.driver=mysql'],
      },
      /variant changes.*DB__SSLMODE/,
    ],
  ])('is given for %s', (_, given, words) => advisesOnce(given, words));

  it('is given for undefined in an override', () => {
    const { c, warnings } = lenient(DB, {});
    override(c.db, { host: undefined });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^\/db\/host.*write null/),
    ]);
  });

  it('is not given for a variable that an override outranks', () => {
    const { c, warnings } = lenient(DB, {}, { ...APP, env: { APP_DB_HOST: 'a' } });
    override(c, { db: { host: 'b' } });
    expect(warnings).toEqual([]);
  });

  describe('that a ${…} names', () => {
    const given = { ...APP, interpolate: 'shell', env: { APP_DB_FIRST: 'a', APP_DB_SPARE: 'b' } };
    const first = { db: { host: '${APP_DB_FIRST}' } };
    it.each([
      [
        'in a fallback that is not needed',
        { config: { db: { host: '${APP_DB_FIRST:-${APP_DB_SPARE}}' } } },
      ],
      [
        'without braces, in a layer that has lost',
        { config: [{ db: { host: '$APP_DB_SPARE' } }, first] },
      ],
      [
        'in a default that is not in use',
        { structure: { db: { host: { ...Str, default: '${env:APP_DB_SPARE}' } } }, config: first },
      ],
      [
        'in a section that is off',
        {
          structure: { ...DB, cache: { isa: 'Maybe[Section]', fields: { url: Str } } },
          config: [{ cache: { url: '${APP_DB_SPARE}' } }, { ...first, cache: null }],
        },
      ],
      [
        'through the lines of a dotenv file that have lost',
        inDotenv('A=${APP_DB_SPARE}\nAPP_DB_USER=${A}', { config: first, argv: ['--db.user=c'] }),
      ],
    ])('%s is not given', (_, more) => expect(warningsOf({ ...given, ...more })).toEqual([]));

    it('is given for a name that is only the start of the one that is named', () => {
      const env = { APP_DB_FIRST: 'a', APP_DB_FI: 'b' };
      advisesOnce({ ...given, config: first, env }, /\(APP_DB_FI\)/);
    });
  });

  it('sums up many of one kind, and names them', () => {
    const env = Object.fromEntries(
      Array.from({ length: 20 }, (_, n) => [`db__extra${n}__on`, 'a']),
    );
    const warnings = warningsOf({ ...NESTED, env });
    expect(warnings).toHaveLength(6);
    expect(warnings[5]).toMatch(/15 more times.*db__extra19__on/);
  });

  it.each([
    [
      "a machine's variable beside a branch of its name",
      { structure: { aws: { region: Str } }, ...APP, env: { AWS_REGION: 'a', AWS_PROFILE: 'b' } },
    ],
    [
      'the same, with a separator and no prefix',
      { structure: { aws: { bucket: Str } }, ...NESTED, env: { AWS_REGION: 'a' } },
    ],
    [
      'a Kubernetes link',
      {
        ...APP,
        env: {
          APP_DB_PORT: 'tcp://10.0.0.1:5432',
          APP_DB_SERVICE_HOST: '10.0.0.1',
          APP_DB_PORT_5432_TCP_ADDR: '10.0.0.1',
        },
      },
    ],
    ["another program's secret", inFolder('grafana_admin', APP)],
    ['a blank dotenv line', inDotenv('DB_HOST=', APP)],
    ['a line that repeats the value for another tool', inDotenv('DB_HOST=a\nAPP_DB_HOST=a', APP)],
    [
      'a line that an outranked reference names',
      inDotenv('DB_HOST=a', {
        config: { db: { host: '${DB_HOST}' } },
        interpolate: true,
        argv: ['--db.host=b'],
      }),
    ],
    [
      "the further keys of RDS's secret",
      fromStore({
        host: 'a',
        user: 'b',
        password: 'hunter2',
        engine: 'pg',
        port: 1,
        dbInstanceIdentifier: 'c',
      }),
    ],
  ])('is not given for %s', (_, given) => expect(warningsOf(given)).toEqual([]));
});

describe('advice on a doubtful winner', () => {
  const mail = (isa) => ({
    structure: { mail: { isa } },
    config: { mail: { secure: true, port: 25 } },
    ...NESTED,
  });
  const rest = { ...mail(''), structure: { mail: { more: { isa: 'Rest[Value]' } } } };
  const debug = { structure: { debug: { isa: 'Bool', default: false } }, interpolate: true };
  const map = {
    structure: {
      ups: { isa: 'HashRef[Section]', fields: { url: Str }, default: { a: {}, b: {} } },
    },
  };
  const dsn = inDotenv('DSN=a', {
    structure: { url: Str },
    config: { url: { source: 'env', ref: 'DSN' } },
  });
  const list = { structure: { a: { isa: 'Maybe[ArrayRef[Str]]', env: 'A' } } };

  it.each([
    [
      'text over a boolean in a mapping',
      { ...mail('HashRef'), env: { mail__secure: 'false' } },
      /mail__secure.*Json/,
    ],
    [
      'text over a number in a mapping',
      { ...mail('HashRef'), env: { mail__port: '587' } },
      /mail__port.*Json/,
    ],
    [
      'a word over a boolean, under Json',
      { ...mail('HashRef[Json]'), env: { mail__secure: 'no' } },
      /as JSON does/,
    ],
    [
      'a flag over a boolean in a Rest',
      { ...rest, argv: ['--mail.secure=false'] },
      /--mail.secure.*Json/,
    ],
    [
      "text over a leaf's default",
      { structure: { on: { isa: 'Any', default: true, env: 'ON' } }, env: { ON: 'false' } },
      /Json/,
    ],
    [
      "the shell's USER",
      {
        structure: { user: { isa: 'Str' } },
        config: { user: 'svc' },
        ...NESTED,
        env: { USER: 'me' },
      },
      /shell.*USER/,
    ],
    ['null for a list', { ...list, env: { A: 'null' } }, /'null' is taken as text/],
    [
      'null for optional text',
      { structure: { a: { isa: 'Maybe[Str]', env: 'A' } }, env: { A: 'null' } },
      /'null' is taken as text/,
    ],
    [
      'null for a required section',
      {
        structure: { db: { isa: 'Section', fields: DB.db, default: {} } },
        config: { db: { host: 'a' } },
        ...APP,
        env: { APP_DB: 'null' },
      },
      /null drops.*APP_DB/,
    ],
    [
      'null for an optional section, over a flag for its field',
      {
        structure: { db: { isa: 'Maybe[Section]', fields: DB.db } },
        ...APP,
        env: { APP_DB: 'null' },
        argv: ['--db.host=a'],
      },
      /off.*APP_DB.*--db\.host/,
    ],
    [
      'a blank ${…} over a lower layer',
      { ...debug, config: [{ debug: true }, { debug: '${DEBUG:-}' }] },
      /\/debug: the result is blank/,
    ],
    ['a blank variable behind a reference', { ...dsn, env: { DSN: '' } }, /is blank.*DSN.*\.env/],
    ["null over a map's default", { ...map, config: { ups: { b: null } } }, /drops all items/],
    [
      "Azure's unresolved reference",
      { ...APP, env: { APP_DB_PASSWORD: '@Microsoft.KeyVault(SecretUri=hunter2)' } },
      /Azure/,
    ],
  ])('is given for %s', (_, given, words) => advisesOnce(given, words));

  it.each([
    ['text that Json parses', { ...mail('HashRef[Json]'), env: { mail__secure: 'false' } }],
    [
      'digits for a Str',
      { structure: { v: { isa: 'Str', env: 'V' } }, config: { v: 1 }, env: { V: '2' } },
    ],
    [
      "a shell's variable that env names",
      { structure: { user: { ...Str, env: 'USER' } }, env: { USER: 'me' } },
    ],
    ['a list of the word null, as JSON', { ...list, env: { A: '["null"]' } }],
    ['a blank ${…} over the default', { ...debug, config: { debug: '${DEBUG:-}' } }],
    [
      "a leaf's own blank variable",
      inDotenv('APP_DB_HOST=a', { ...APP, env: { APP_DB_HOST: '' } }),
    ],
    [
      'the variables of a section that null turns off',
      {
        structure: { db: { isa: 'Maybe[Section]', fields: DB.db } },
        ...APP,
        env: { APP_DB: 'null', APP_DB_HOST: 'a', APP_DB_HOST_FILE: 'b' },
      },
    ],
    ["items in place of a map's default", { ...map, config: { ups: { c: {} } } }],
  ])('is not given for %s', (_, given) => expect(warningsOf(given)).toEqual([]));
});

it('a reload gives new advice for a setting that has had other advice', async () => {
  const env = { URL: 'null' };
  const { c, warnings } = lenient({ url: { isa: 'Maybe[Str]', env: 'URL' } }, {}, { env });
  env.URL = 'pg://u:hunter2@h';
  await reload(c);
  await reload(c);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("'null'"),
    expect.stringContaining('password of a URL'),
  ]);
});

describe('advice on an exposed secret', () => {
  const url = { structure: { url: { isa: 'Str', env: 'REDIS_URL' } }, interpolate: true };
  const withRest = (written) => ({
    structure: { url: Secret, db: { more: { isa: 'Rest[Str]' } } },
    config: { url: written },
    interpolate: true,
    env_separator: '_',
  });

  it.each([
    [
      "a URL's password from a variable",
      { ...url, env: { REDIS_URL: 'rediss://:hunter2@cache' } },
      /password of a URL.*REDIS_URL/,
    ],
    [
      "a URL's password from a ${…}",
      { ...url, config: { url: 'pg://u:${PW}@h' }, env: { PW: 'hunter2' } },
      /password of a URL/,
    ],
    [
      "a URL's password from a store",
      { ...url, ...fromStore('pg://u:hunter2@h', { url: FETCHED.db }) },
      /password of a URL/,
    ],
    [
      'a secret file in a mapping',
      inFolder('db__password', {
        ...NESTED,
        structure: { db: { isa: 'HashRef[Str]', default: {} } },
      }),
      /file of secrets_dir.*db__password/,
    ],
    [
      'a secret file in a leaf',
      inFolder('api_token', { ...APP, structure: { api_token: Str } }),
      /file of secrets_dir/,
    ],
    [
      "a secret URL's variable in a Rest",
      { ...withRest('pg://u:${DB_PASSWORD}@h'), env: { DB_PASSWORD: 'hunter2' } },
      /DB_PASSWORD.*like \/url/,
    ],
    [
      'the same, whatever its name',
      { ...withRest('pg://u:${DB_X}@h'), env: { DB_X: 'hunter2' } },
      /DB_X/,
    ],
    [
      "a dotted key for an item's secret",
      {
        structure: {
          ups: { isa: 'HashRef[Section]', fields: { token: Secret } },
          more: { isa: 'Rest[Str]' },
        },
        config: { ups: { a: {} }, 'ups.a.token': 'hunter2' },
      },
      /ups\.a\.token.*nested mappings/,
    ],
  ])('is given for %s', (_, given, words) => advisesOnce(given, words));

  it.each([
    [
      'a password that is written in the config',
      { ...url, config: { url: 'pg://dev:dev@${HOST}' }, env: { HOST: 'a' } },
    ],
    [
      'a URL with a user and no password',
      { ...url, env: { REDIS_URL: 'ssh://git@example.com:22/a' } },
    ],
    ['a user name in the secrets folder', inFolder('db_user', APP)],
    [
      "a secret URL's host in a Rest",
      { ...withRest('pg://u:p@${DB_HOST}'), env: { DB_HOST: 'a' } },
    ],
  ])('is not given for %s', (_, given) => expect(warningsOf(given)).toEqual([]));
});

describe('text that Json does not parse, in place of a boolean', () => {
  it('gets advice on how to spell it', () => {
    const given = {
      ...NESTED,
      structure: { mail: { isa: 'Json' } },
      config: { mail: { on: true } },
    };
    advisesOnce({ ...given, env: { mail__on: 'False' } }, /write it as JSON does/);
  });
});

describe('a URL with a port, and an @ further on', () => {
  it.each(['http://host:3000?to=a@b.example', 'http://host:80#a@b', 'http://a:80,mailto:b@c'])(
    'is not taken to have a password: %s',
    (url) => expect(warningsOf({ ...APP, env: { APP_DB_HOST: url } })).toEqual([]),
  );
});
