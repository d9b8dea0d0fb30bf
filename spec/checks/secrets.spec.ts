import fc from 'fast-check';
import { ConfigError } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, strict, summary } from '../support/loading';
import { caseless } from '../support/variables';

const CANARY = 'canary7731';
const text = { isa: 'Str' };
const secret = { isa: 'Str', sensitive: true };
const json = JSON.stringify({ host: 'h', pw: CANARY });
const cwd = folder({ pw: CANARY, '.env': 'ALIAS=${PW}\nDSN=pg://u:${PW}@h' });
const held = {
  pw: CANARY,
  db: json,
  'db#pw': CANARY,
  'db#host': 'h',
  'all/': { host: 'h', pw: CANARY },
  'all/pw': CANARY,
};
const OPTIONS = { cwd, dotenv: '.env', interpolate: true, sources: { store: (ref) => held[ref] } };

/** The issues of a load, whether or not it fails, and whether it did. */
function outcome(structure, config, options = {}) {
  try {
    const { c, warnings } = lenient(structure, config, { ...OPTIONS, ...options });
    return { c, issues: warnings };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { issues: error.issues };
  }
}

describe('a secret that an open leaf takes too', () => {
  const section = { isa: 'Section', fields: { host: text, pw: secret } };
  const list = { isa: 'ArrayRef[Section]', fields: { token: secret } };
  const variable = (name) => ({ source: 'env', ref: name });
  const stored = (ref) => ({ source: 'store', ref });
  /** How a secret comes: its declaration, its config, the variables, and what else gives it. */
  const ARRIVALS = [
    [{ ...secret, env: 'PW' }, undefined, { PW: CANARY }, variable('PW')],
    [secret, '${PW}', { PW: CANARY }, variable('PW')],
    [secret, '${PW}\n', { PW: CANARY }, variable('DSN')],
    [secret, '${NO:-${urlencode:${PW}}}', { PW: CANARY }, variable('ALIAS')],
    [secret, variable('ALIAS'), { PW: CANARY }, variable('PW')],
    [secret, '${env:PW}', caseless({ Pw: CANARY }), variable('pw')],
    [secret, stored('pw'), {}, stored('pw')],
    [secret, stored('db#pw'), {}, stored('db')],
    [secret, undefined, { APP_S_FILE: 'pw' }, { source: 'file', ref: `${cwd}/pw` }],
    [list, undefined, { APP_S_0_TOKEN: CANARY }, variable('APP_S_0_TOKEN')],
    [section, undefined, { APP_S: json }, variable('APP_S')],
    [section, '${JSON}', { JSON: json }, variable('JSON')],
    [section, stored('db'), {}, stored('db#pw')],
    [section, stored('all/'), {}, stored('all/pw')],
  ];
  const DEPARTURES = [
    (reference) => reference,
    ({ source, ref }) => `\${${source}:${ref}}`,
    ({ source, ref }) => `pg://u:\${${source}:${ref}}@h`,
    ({ source, ref }) => [`\${NO:-\${urlencode:\${${source}:${ref}}}}`],
    ({ source, ref }) => (source === 'env' ? `x\${${ref}}` : { source, ref }),
    ({ source, ref }) => ({ source: 'file', ref: `\${${source}:${ref}}` }),
  ];

  it('is refused or advised on, in any order, and is in no message', () => {
    const property = fc.property(
      fc.constantFrom(...ARRIVALS),
      fc.constantFrom(...DEPARTURES),
      fc.constantFrom('Str', 'Int', 'ArrayRef[Int]'),
      fc.shuffledSubarray(['s', 'open', 'next'], { minLength: 3 }),
      fc.boolean(),
      ([s, value, env, reference], depart, isa, order, isStrict) => {
        const nodes = { s, open: { isa }, next: { isa: 'Maybe[Int]' } };
        const structure = Object.fromEntries(order.map((key) => [key, nodes[key]]));
        const open = depart(reference);
        const expanded = JSON.stringify(open).includes('${');
        const config = { s: value, open, next: expanded ? '${/open}' : undefined };
        const { c, issues } = outcome(structure, config, {
          env,
          env_prefix: 'APP',
          strict: isStrict,
        });
        const verdict = issues.find(
          ({ path, message }) => path === '/open' && message.includes('mark it sensitive too'),
        );
        expect(verdict?.code).toBe(
          expanded || reference.ref === 'DSN' || reference.ref === 'ALIAS'
            ? 'invalid_structure'
            : 'advice',
        );
        expect(c === undefined || verdict.code === 'advice').toBe(true);
        expect(JSON.stringify(issues)).not.toContain(CANARY);
      },
    );
    fc.assert(property, { seed: 18, numRuns: 600 });
  });

  it('is advised on where the open leaf binds it', () => {
    const { issues } = outcome(
      { a: { ...secret, env: 'PW' }, b: { ...text, env: 'PW' } },
      {},
      { env: { PW: CANARY } },
    );
    expect(issues).toMatchObject([
      { code: 'advice', path: '/b', message: expect.stringContaining('PW') },
    ]);
  });

  it('is advised on and kept out of messages where two leaves spell its variable in different cases', () => {
    const { issues } = outcome(
      { a: { ...secret, env: 'PW' }, b: { isa: 'Int', env: 'pw' } },
      {},
      { env: caseless({ Pw: CANARY }), dotenv: undefined, interpolate: false },
    );
    expect(summary(issues).sort()).toEqual(['advice /b', 'type_mismatch /b']);
    expect(JSON.stringify(issues)).not.toContain(CANARY);
  });

  it('is advised on where the other leaf takes the whole folder of the store that holds it', () => {
    const { issues } = outcome(
      { s: secret, all: { isa: 'Dict[host => Str, pw => Str]' } },
      { s: stored('all/pw'), all: stored('all/') },
    );
    expect(summary(issues)).toEqual(['advice /all']);
  });

  it('is kept out of the type error of a leaf that takes the whole folder', () => {
    const { issues } = outcome(
      { s: secret, all: { isa: 'Dict[host => Str, pw => Int]' } },
      { s: stored('all/pw'), all: stored('all/') },
    );
    expect(summary(issues)).toContain('type_mismatch /all');
    expect(JSON.stringify(issues)).not.toContain(CANARY);
  });

  it('is advised on where a section takes the folder, and the other leaf takes it by name', () => {
    const { issues } = outcome(
      { s: section, copy: text },
      { s: stored('all/'), copy: stored('all/pw') },
    );
    expect(summary(issues)).toEqual(['advice /copy']);
  });

  it.each([
    [secret, { s: '${PW}' }, { argv: ['--s=flag'] }],
    [secret, { s: { source: 'env', ref: 'PW' } }, { env: { PW: CANARY, S: 'real' } }],
    [{ ...secret, default: '${env:PW:-dev}' }, { s: 'config' }, {}],
    [secret, {}, { env: { PW: CANARY, S: 'real' }, cwd: folder({ '.env': 'S=${PW}' }) }],
    [{ more: { isa: 'Rest', sensitive: true } }, { s: { key: '${PW}' } }, {}],
  ])('is advised on where %j only has it written in %j', (s, config, options) => {
    const { issues } = outcome(
      { open: text, s },
      { ...config, open: 'u:${PW}@h' },
      { env: { PW: CANARY }, env_prefix: '', ...options },
    );
    expect(issues).toMatchObject([
      { code: 'advice', path: '/open', message: expect.stringContaining('mark it sensitive') },
    ]);
  });

  it('is advised on where a secret is made of an open setting', () => {
    expect(summary(outcome({ a: secret, b: text }, { a: '${/b}', b: CANARY }).issues)).toEqual([
      'advice /b',
    ]);
  });

  it('is refused in the field of a branch that it ends in', () => {
    const config = { a: '${PW}', b: '{"host": "h", "url": "u:${PW}"}' };
    const { issues } = outcome({ a: secret, b: { host: text, url: text } }, config, {
      env: { PW: CANARY },
    });
    expect(summary(issues)).toEqual(['invalid_structure /b/url']);
  });
});

it.each([
  ["a part of a secret's text", { s: 'pg://${HOST}/${PW}', open: '${HOST}' }],
  ['whether a secret is set', { s: '${PW}', open: '${PW:+yes}' }],
  [
    "an open key of a secret's mapping",
    { db: { source: 'store', ref: 'db' }, open: '${store:db#host}${/db/host}' },
  ],
  [
    "a branch that takes only a secret's open keys",
    { db: { source: 'store', ref: 'db' }, replica: { source: 'store', ref: 'db' } },
  ],
])('%s is no secret', (_, config) => {
  const [may, maySecret] = [{ isa: 'Maybe[Str]' }, { isa: 'Maybe[Str]', sensitive: true }];
  const structure = {
    s: maySecret,
    open: may,
    db: { host: may, pw: maySecret },
    replica: { host: may },
  };
  expect(outcome(structure, config, { env: { HOST: 'h', PW: CANARY } }).issues).toEqual([]);
});

describe('no message has', () => {
  it.each([
    'ab${CANARY}cd',
    'ab${CANARY:x}cd',
    'ab${/CANARY}cd',
    'ab${env:CANARY}cd',
    '${PW:?CANARY}',
    '${PW:-${CANARY}}',
    '${PW:CANARY}',
    '${store:none:-CANARY}',
    '${file:none:-CANARY}',
    '${env:PW:-a${CANARY}}',
    '${VIA}',
  ])("a part of a sensitive leaf's %p", (v) => {
    const { issues } = outcome(
      { v: secret },
      { v },
      { cwd: folder({ '.env': 'VIA=a${CANARY}b' }) },
    );
    expect(issues).toHaveLength(1);
    expect(issues[0].message).not.toContain('CANARY');
  });

  it.each([
    ['db: ${JSON}', {}],
    ['db: |\n  ${store:db}\n', {}],
    ['db: >\n  ${JSON}\n', {}],
    ['db: |\n  {"port": "CANARY", "CANARY": "${PW:-}"}\n', {}],
    ['{}', { env_prefix: '' }],
  ])("a part of a branch's secret in %p", (config, options) => {
    const JSON = '{"port": "CANARY", "CANARY": 1}';
    const db = {
      isa: 'Section',
      fields: { port: { isa: 'Port' }, pw: { ...secret, default: 'a' } },
    };
    const { issues } = outcome({ db }, config, {
      ...options,
      env: { JSON, DB: JSON },
      sources: { store: () => JSON },
    });
    expect(summary(issues)).toContain('type_mismatch /db/port');
    expect(issues.map(({ message }) => message).join()).not.toContain('CANARY');
  });
});

it('a variable that is all of a secret is named if it is unset', () => {
  expect(
    failure(() => strict({ v: secret }, { v: '${DB_PW}' }, { interpolate: true })).message,
  ).toContain('DB_PW');
});

describe('an unset $NAME in a URL that is not sensitive', () => {
  const messageFor = (url) =>
    lenient({ url: { isa: 'Str' } }, { url }, { interpolate: 'shell' }).warnings[0].message;

  it('is not named if it may be a part of the password', () => {
    expect(messageFor('pg://u:pa$hunter2@h')).toBe(
      '/url: a $NAME in it names a variable that is not set; set it, or write $$ for a literal $',
    );
  });

  it.each([
    ['pg://u:$DB_PASSWORD@h', 'DB_PASSWORD'],
    ['pg://u:pw@$host', 'host'],
  ])('is named in %s', (url, name) => expect(messageFor(url)).toContain(`as ${name} is not set`));
});
