import { load, loadAsync, override, reload } from 'config-structured';
import { folder, write } from '../support/folder';
import { failure, lenient, strict, summary } from '../support/loading';

const text = { isa: 'Str' };
const structure = {
  db: { host: text, password: { isa: 'Str', sensitive: true, default: 'pw' } },
  pool: { min: { isa: 'Int', default: 1 }, max: { isa: 'Int', default: 10 } },
  limits: { isa: 'Dict[a => Int, b => Duration]', default: { a: 1, b: 2 } },
  smtp: { isa: 'Maybe[Section]', fields: { host: text, port: { isa: 'Port', default: 25 } } },
  q: { isa: 'ArrayRef[Section]', fields: { url: text }, default: [] },
  url: { isa: 'Str', default: 'db://${/db/host}' },
};
const rules = { 'pool.min': ({ pool }) => pool.min <= pool.max || 'is above max' };
const start = (options = {}) =>
  load({
    structure,
    config: { db: { host: 'file' } },
    strict: true,
    interpolate: true,
    env: {},
    env_prefix: '',
    rules,
    ...options,
  });

describe('override', () => {
  it('outranks flags and variables for all that hold the configuration, until it is restored', () => {
    const c = start({
      env: { DB_HOST: 'env', Q_0_URL: 'a', Q_1_URL: 'b', SMTP_HOST: 'mail' },
      argv: ['--pool.max=5'],
    });
    const [before, { host }] = [c.to_hash(true), c.db];
    const { restore } = override(c, {
      db: { host: 'test' },
      pool: { max: 7 },
      q: [{ url: 'x' }],
      smtp: null,
    });
    expect(c.to_hash(true)).toEqual({
      ...before,
      ...{ db: { host: 'test', password: 'pw' }, pool: { min: 1, max: 7 } },
      ...{ q: [{ url: 'x' }], smtp: undefined, url: 'db://test' },
    });
    expect([host(), c.get_node('db.host').origin]).toEqual([
      'test',
      { kind: 'object', name: 'override' },
    ]);
    restore();
    restore();
    expect([host(), c.to_hash(true)]).toEqual(['env', before]);
  });

  it.each([[{}], [{ LIMITS: '{"a": 1, "b": 2}' }]])(
    "gives part of a leaf's mapping, over the variables %j",
    (env) => {
      const c = start({ env });
      override(c, { limits: { b: '1s' } });
      expect(c.limits()).toEqual({ a: 1, b: 1000 });
    },
  );

  it('takes a branch, and a copy of the values', () => {
    const c = start();
    const values = { host: 'test' };
    override(c.db, values);
    values.host = 'later';
    override(c, {});
    expect(c.db.host()).toBe('test');
  });

  it.each([
    ['a flag', { argv: ['--queues.a.url=new'] }],
    ['a variable', { env: { QUEUES_A_URL: 'new' } }],
    ['a variable with a separator', { env: { QUEUES__A__URL: 'new' }, env_separator: '__' }],
  ])('removes an item of a map even if %s sets one of its fields', (_, options) => {
    const c = strict(
      { queues: { isa: 'HashRef[Section]', fields: { url: text } } },
      { queues: { a: { url: 'old' }, b: { url: 'other' } } },
      { env_prefix: '', ...options },
    );
    expect(c.get('queues.a.url')).toBe('new');
    override(c, { queues: { a: null } });
    expect(c.get('queues')).toEqual({ b: { url: 'other' } });
  });

  it.each([
    ['an item of a list', (c) => c.list()[0], { url: 'new' }, '/list/0'],
    ['an item of a map', (c) => c.map().a, { url: 'new' }, '/map/a'],
    ['a branch in an item', (c) => c.map().a.tls, { ca: 'new' }, '/map/a/tls'],
  ])('refuses %s, and says what to override instead', (_, branchOf, values, path) => {
    const fields = { url: text, tls: { ca: text } };
    const item = { url: 'old', tls: { ca: 'old' } };
    const config = { list: [item], map: { a: item } };
    const c = strict(
      { list: { isa: 'ArrayRef[Section]', fields }, map: { isa: 'HashRef[Section]', fields } },
      config,
    );
    const { issues, message } = failure(() => override(branchOf(c), values));
    expect(summary(issues)).toEqual(['invalid_argument']);
    expect(message).toContain(`${path} is in an item`);
    expect(message).toContain('override the branch that has its list or map');
    expect(c.to_hash()).toEqual(config);
  });

  it('stacks, and is restored in any order', () => {
    const c = start();
    const first = override(c, { pool: { max: 100 }, smtp: { host: 'a' } });
    const second = override(c, { pool: { min: 50 }, smtp: { port: 1 } });
    expect([c.pool.to_hash(), c.smtp().to_hash()]).toEqual([
      { min: 50, max: 100 },
      { host: 'a', port: 1 },
    ]);
    first.restore();
    expect(c.pool.to_hash()).toEqual({ min: 50, max: 10 });
    expect(summary(failure(() => c.smtp().host()).issues)).toEqual(['missing_value /smtp/host']);
    second[Symbol.dispose]();
    expect([c.pool.min(), c.smtp()]).toEqual([1, undefined]);
  });

  it.each([
    [{ pool: { max: 'x' } }, 'type_mismatch /pool/max'],
    [{ pool: { mxa: 1 } }, 'unknown_key /pool/mxa'],
    [{ pool: { min: 11 } }, 'broken_rule /pool/min'],
    [{ smtp: {} }, 'missing_value /smtp/host'],
    [{ url: '${/db/password}' }, 'invalid_structure /url'],
    ['pool: {}', 'invalid_argument'],
  ])('throws on %j whatever the policy, and nothing changes', (values, problem) => {
    const config = { db: { host: 'h' }, limits: 'bad already' };
    const { c } = lenient(structure, config, {
      rules: problem.includes('rule') ? rules : {},
      interpolate: true,
      defer: true,
      ...(problem.includes('rule') && { config: { db: config.db } }),
    });
    const before = JSON.stringify(c);
    expect(summary(failure(() => override(c, values)).issues)).toEqual([problem]);
    expect(JSON.stringify(c)).toBe(before);
  });

  it('refuses a bad value where the load had one too', () => {
    const { c } = lenient({ n: { isa: 'Int' } }, { n: 'x' });
    expect(failure(() => override(c, { n: 'y' })).message).toContain('(override)');
  });

  it('reads no file, variable or source again, and outlasts a reload', async () => {
    const cwd = folder({ 'app.yml': 'a: one\nb: { source: store, ref: b }' });
    const env = { C: 'one' };
    const store = jest.fn(async () => `answer ${store.mock.calls.length}`);
    const c = await loadAsync({ a: text, b: text, c: text }, 'app.yml', {
      cwd,
      env,
      env_prefix: '',
      sources: { store },
    });
    write(cwd, { 'app.yml': 'a: two\nb: { source: store, ref: b }' });
    env.C = 'two';
    const { restore } = override(c, { b: 'test' });
    expect([c.to_hash(), store.mock.calls.length]).toEqual([{ a: 'one', b: 'test', c: 'one' }, 1]);
    expect([await reload(c), c.b()]).toEqual([['/a', '/c'], 'test']);
    restore();
    expect(c.to_hash()).toEqual({ a: 'two', b: 'answer 2', c: 'two' });
  });

  it.each([
    ['a function', (ask) => ask],
    ['an asynchronous function', (ask) => async (ref) => ask(ref)],
    ['an object', (ask) => ({ fetch: async (refs) => refs.map(ask) })],
  ])('does not ask %s for a ref that the load did not', async (_, sourceOf) => {
    const ask = jest.fn((ref) => ref);
    const c = await loadAsync(
      { stage: text, p: text },
      { stage: 'dev', p: { source: 's', ref: '${/stage}/p' } },
      { interpolate: true, env: {}, sources: { s: sourceOf(ask) } },
    );
    for (const values of [{ stage: 'prod' }, { p: { source: 's', ref: 'new' } }])
      expect(failure(() => override(c, values)).message).toContain('in the override too');
    override(c, { stage: 'prod', p: 'given' });
    expect([c.to_hash(), ask.mock.calls.length]).toEqual([{ stage: 'prod', p: 'given' }, 1]);
  });

  it.each([
    ['leaves out a field of a list item', { q: [{}] }],
    ['unsets a required leaf', { db: { host: null } }],
  ])('is named as the place for the missing value if it %s', (_, values) => {
    expect(failure(() => override(start(), values)).message).toMatch(/; set it in the override$/m);
  });

  it('gives what a deferred load lacks', () => {
    const config = { db: { source: 'file', ref: 'no/such' } };
    const c = start({ defer: true, config });
    override(c, { db: { host: 'test' } });
    expect(c.db.host()).toBe('test');
  });

  it('runs on_load, and is undone if that throws', () => {
    const seen = [];
    const on_load = (_, value) => (value === 'bad' ? JSON.parse('{') : seen.push(value));
    const c = start({ hooks: { '/db/host': { on_load } } });
    override(c, { db: { host: 'test' } }).restore();
    expect(() => override(c, { db: { host: 'bad' } })).toThrow(SyntaxError);
    expect([c.db.host(), seen]).toEqual(['file', ['file', 'test', 'file', 'file']]);
  });
});
