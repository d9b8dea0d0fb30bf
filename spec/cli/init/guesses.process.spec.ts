import { folder } from '../../support/folder';
import { BINARY, cli, expectLeaves, initialized } from '../../support/init';
import { run } from '../../support/process';

/** Runs `init` once on dotenv lines, and gives the leaf of each line. */
function leavesFor(lines: string[]) {
  let leaves;
  return (line) => {
    leaves ??= Object.values(initialized({ '.env': lines.join('\n') }).structure);
    const { env, ...leaf } = leaves[lines.indexOf(line)];
    expect(env).toBe(line.split('=')[0]);
    return leaf;
  };
}

describe('secrets', () => {
  const secrets = [
    ...['DATABASE_URL=', 'REDIS_URL=', 'MONGODB_URI=', 'CONNECTION_STRING=', 'SENTRY_DSN='],
    ...['SLACK_WEBHOOK_URL=', 'DISCORD_WEBHOOK=', 'CELERY_BROKER_URL=', 'DATABASE_REPLICA_URL='],
    ...['AZURE_CONN_STR=', 'AMQP_URL=amqp://localhost', 'STORE=postgres://localhost/app'],
    ...['signingkey=a', 'masterkey=a', 'encryptionkey=a', 'gh_pat=a', 'REQUIREPASS=a'],
    ...['VERIFY_TOKEN=a', 'API_TOKENS=a,b', 'VAULT_SECRET_ID=a', 'DB_PASSWORD=1234'],
    ...[
      'SESSION_COOKIE=a',
      'BEARER=a',
      'HMAC=a',
      'TOTP_SEED=a',
      'MNEMONIC=a',
      'SEED_PHRASE=a',
      'RECOVERY_CODES=a',
    ],
  ];
  const others = [
    ['TOKEN_EXPIRY_SECONDS=600', 'Int'],
    ['NUM_TOKENS=5', 'Int'],
    ['CONTEXT_TOKENS=4096', 'Int'],
    ['SALT_ROUNDS=12', 'Int'],
    ['TOKEN_EXPIRES_IN=60', 'Int'],
    ['PASSWORD_SCHEME=bcrypt', 'Str'],
    ['TOKEN_COOKIE_NAME=sid', 'Str'],
    ['requireAuthorization=1', 'Int'],
    ['TOKEN_URL=https://a.example/token', 'Url'],
    ['APP_URL=', 'Maybe[Str]'],
    ['WEBHOOK_RETRIES=3', 'Int'],
    ['VALKEY=on', 'Str'],
    ['RANDOM_SEED=42', 'Int'],
    ['COOKIE_DOMAIN=a.example', 'Host'],
    [`IMAGE=nginx@sha256:${'0a1b2c3d'.repeat(8)}`, 'Str'],
    [`GIT_COMMIT=${'0a1b2c3d'.repeat(5)}`, 'Str'],
  ];
  const leafFor = leavesFor([...secrets, ...others.map(([line]) => line)]);

  it.each(secrets)('%s is sensitive', (line) => expect(leafFor(line).sensitive).toBe(true));

  it.each(others)('%s is a %s that is not sensitive', (line, isa) =>
    expect(leafFor(line)).toEqual({ isa }),
  );

  describe('a key that is a token', () => {
    const token = 'ghp_hunter2hunter2';

    it.each([
      ['a mapping', `a: { ${token}: admin }`],
      ['a map of sections', `a: { ${token}: { n: 1 }, b: { n: 1 }, c: { n: 1 } }`],
      ['an item', `a: [{ ${token}: 1 }]`],
      ['a union', `a: [1, { ${token}: 1 }]`],
    ])('in %s is neither printed nor shown by the config', (_, yaml) => {
      const { c, text } = initialized({ 'a.yml': yaml });
      expect(text + JSON.stringify(c)).not.toContain(token);
    });

    it('at the root is not printed', () =>
      expect(initialized({ 'a.yml': `${token}: 1` }).text).not.toContain(token));
  });

  it('finds a connection string by its branch', () => {
    const secret = (isa) => ({ isa, sensitive: true });
    expectLeaves({
      database: ['{ url: "" }', { url: secret('Str') }],
      ConnectionStrings: ['{ Default: a }', { Default: secret('Str') }],
      site: ['{ url: "" }', { url: { isa: 'Str' } }],
    });
  });
});

describe('numbers', () => {
  const rows = [
    ['PHP_VERSION=8.4', 'Str'],
    ['NODE_VERSION=22', 'Str'],
    ['IMAGE_TAG=1.2', 'Str'],
    ['AWS_ACCOUNT_ID=123456789012', 'Str'],
    ['ZIP_CODE=10001', 'Str'],
    ['TEMPERATURE=1.0', 'Num'],
    ['LR=1e-4', 'Num'],
    ['BUILD=1234e56', 'Str'],
    ['WORKERS=4', 'Int'],
  ];
  const leafFor = leavesFor(rows.map(([line]) => line));

  it.each(rows)('%s is a %s', (line, isa) => expect(leafFor(line)).toEqual({ isa }));

  it('reads fractions in JSON as numbers, however they are written', () => {
    const json = '{ "temperature": 1.0, "lr": 1e-4, "weights": [0.5, 1.0], "price": 0.50 }';
    expect(initialized({ 'a.json': json }).structure).toEqual({
      temperature: { isa: 'Num' },
      lr: { isa: 'Num' },
      weights: { isa: 'ArrayRef[Num]' },
      price: { isa: 'Num' },
    });
  });

  it('keeps versions and long identifiers in a file as text', () => {
    expectLeaves({
      apiVersion: ['1.0', 'Str'],
      python: ['[3.9, 3.10]', 'ArrayRef[Str]'],
      versions: ['{ tool: 2.1 }', { tool: { isa: 'Str' } }],
      labels: ['{ app.version: 1.10 }', 'HashRef[Str]'],
      account_id: ['123456789012', 'Str'],
      org_id: ['1', 'Int'],
    });
  });
});

describe('comments that offer a type', () => {
  const rows = [
    ['wait: 5 minutes', 'Duration'],
    ['backoff: [1s, 1m]', 'Duration'],
    ['upload: 100MB', 'Bytes'],
    ['memory: 512m', 'Bytes[1024]'],
    ['scale: 1.10', 'use Str'],
  ];
  let lines;
  beforeAll(() => {
    const yaml = [...rows.map(([line]) => line), 'cpu: 100m'].join('\n');
    lines = initialized({ 'a.yml': yaml }).text.split('\n');
  });
  const lineAbove = (key) => lines[lines.findIndex((line) => line.startsWith(`${key}:`)) - 1];

  it.each(rows)('%s gets one with %s', (line, words) =>
    expect(lineAbove(line.split(':')[0])).toContain(words),
  );

  it('offers none for a share of a processor', () => expect(lineAbove('cpu')).not.toMatch(/^#/));
});

describe('sibling mappings', () => {
  it('become a map of sections if they have one shape', () => {
    const services =
      '{ web: { image: a, ports: [80] }, db: { image: b }, cache: { image: c, ports: [1] } }';
    const fields = { image: { isa: 'Str' }, ports: { isa: 'Maybe[ArrayRef[Port]]' } };
    expectLeaves({ services: [services, { isa: 'HashRef[Section]', fields }] });
  });

  it('stay branches if there are two, or if their shapes differ', () => {
    const Int = { isa: 'Int' };
    expectLeaves({
      two: ['{ a: { n: 1 }, b: { n: 1 } }', { a: { n: Int }, b: { n: Int } }],
      unlike: [
        '{ a: { n: 1, x: 1 }, b: { n: 1, z: 1 }, c: { n: 1, w: 1 } }',
        { a: { n: Int, x: Int }, b: { n: Int, z: Int }, c: { n: Int, w: Int } },
      ],
    });
  });

  it('do not declare the variables of every service in each', () => {
    const service = (_, n) => `s${n}: { image: a, environment: { A${n}: a, B${n}: b } }`;
    const { structure } = initialized({
      'a.yml': `all: { ${Array.from({ length: 12 }, service).join(', ')} }`,
    });
    expect(structure.all.fields.environment).toEqual({ isa: 'HashRef[Str]' });
  });
});

describe('--env-separator', () => {
  const files = { 'a.yml': 'db: { port: 5, maxConns: 1 }', '.env': 'db__port=1\nDB__MAXCONNS=2' };

  it('gives a key and its variable one leaf, in any case', () => {
    const { values } = initialized(files, undefined, { env_separator: '__' });
    expect(values).toEqual({ db: { port: 1, maxConns: 2 } });
  });

  it('makes branches for variables that match no key', () => {
    const dotenv = 'APP__mail__tls__port=465\nAPP_MAIL__FROM_NAME=a\nOTHER=b';
    const { structure } = initialized({ '.env': dotenv }, 'APP', { env_separator: '__' });
    expect(structure).toEqual({
      mail: { tls: { port: { isa: 'Port' } }, fromName: { isa: 'Str' } },
      other: { isa: 'Str', env: 'OTHER' },
    });
  });

  it('is suggested where it is not given', () => {
    const hint = expect.stringContaining('--env-separator __');
    const result = cli(folder(files), 'init', 'a.yml', '--dotenv', '.env');
    expect(result).toEqual({ status: 0, stdout: hint, stderr: hint });
  });
});

describe('--interpolate', () => {
  const structureOf = (files) => initialized(files, undefined, { interpolate: true }).structure;

  it('takes the type from the fallback', () => {
    expect(structureOf({ 'a.yml': 'port: ${PORT:-9001}\ndebug: ${DEBUG:-false}' })).toEqual({
      port: { isa: 'Port' },
      debug: { isa: 'Bool' },
    });
  });

  it('takes the type from a dotenv variable, which gets no leaf of its own', () => {
    const files = { 'a.yml': 'size: ${N}\ncopy: ${/size}', '.env': 'N=5' };
    expect(structureOf(files)).toEqual({ size: { isa: 'Int' }, copy: { isa: 'Int' } });
  });

  it('marks a value that is made from a secret', () => {
    const files = { 'a.yml': 'login: a-${DB_PASSWORD}', '.env': 'DB_PASSWORD=b' };
    expect(structureOf(files)).toEqual({ login: { isa: 'Str', sensitive: true } });
  });

  it.each([
    ['another variable', 'a: ${B}', 'B=b${C}\nC=${API_KEY}\nAPI_KEY=hunter2'],
    ['other settings', 'password: hunter2\na: ${/b}\nb: b${/c}\nc: c${/password}', ''],
    ['a variable that a secret reads too', 'password: ${P}\na: a${P}\nb: ${/a}', 'P=hunter2'],
    ['an item', 'password: ${P}\nlist: [{ a: "${P}", n: 1 }]', 'P=hunter2'],
    ['a Rest', 'password: ${P}\na.b: ${P}', 'P=hunter2'],
    ['a variable with a leaf', 'password: ${P}', 'P=hunter2\nA=${P}'],
  ])('masks a secret that arrives by way of %s', (_, yaml, dotenv) => {
    const { c } = initialized({ 'a.yml': yaml, '.env': dotenv }, undefined, { interpolate: true });
    expect(JSON.stringify(c)).not.toContain('hunter2');
  });

  it.each(['${B}', 'a${B}'])('marks %s, where B reads a secret that is not set', (value) => {
    const cwd = folder({ 'a.yml': `a: ${value}`, '.env': 'B=${API_KEY}' });
    const { stdout } = cli(cwd, 'init', 'a.yml', '--dotenv', '.env', '--interpolate');
    expect(stdout).toContain("a: { isa: 'Str', sensitive: true }");
  });

  it('does not mark a value that only shares a variable with a secret', () => {
    const files = { 'a.yml': 'dsn: pg://u:${PW}@${H}\nhost: ${H}', '.env': 'PW=a\nH=db' };
    expect(structureOf(files).host).toEqual({ isa: 'Host' });
  });

  it('gives advice, and no error, for a variable that is not set', () => {
    expect(cli(folder({ 'a.yml': 'port: ${PORT}' }), 'init', 'a.yml', '--interpolate')).toEqual({
      status: 0,
      stdout: expect.stringContaining("port: { isa: 'Port' }"),
      stderr: expect.stringMatching(/^Advice\n.*PORT is not set/),
    });
  });

  it('reads $NAME under --interpolate=shell', () => {
    const cwd = folder({ 'a.yml': 'size: $N', '.env': 'N=5' });
    const { stdout } = cli(cwd, 'init', 'a.yml', '--dotenv', '.env', '--interpolate=shell');
    expect(stdout).toContain("size: { isa: 'Int' }");
  });

  it('reports a loop', () => {
    const cwd = folder({ 'a.yml': 'a: ${/b}\nb: ${/a}' });
    expect(cli(cwd, 'init', 'a.yml', '--interpolate').status).toBe(1);
  });
});

it('refuses a file that is too large for the heap', () => {
  const keys = Array.from({ length: 60_000 }, (_, n) => `"key${n}":1`);
  const cwd = folder({ 'a.json': `{${keys}}` });
  expect(
    run(process.execPath, ['--max-old-space-size=64', BINARY, 'init', 'a.json'], { cwd }),
  ).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('run init on a sample'),
  });
});
