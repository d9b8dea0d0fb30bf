import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { load, loadAsync, reload, watch } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, rejection, STRICT, strict, summary } from '../support/loading';

const text = { isa: 'Str' };
const db = { host: text, password: { isa: 'Str', sensitive: true } };
const stored = { source: 'store', ref: 'db' };
const down = () => {
  throw new Error('down');
};

describe('a source that was down at a deferred start', () => {
  const start = (store, config = { v: stored }, structure = { v: text }) =>
    loadAsync(structure, config, { ...STRICT, defer: true, sources: { store } });

  it('keeps the value of a reload that a failing one overlaps', async () => {
    const answers = [
      down,
      async () => 'good',
      () => new Promise((_, fail) => setTimeout(fail, 20)),
    ];
    const c = await start(() => answers.shift()());
    const [first, second] = [reload(c), reload(c)];
    expect(await first).toEqual(['/v']);
    expect(summary((await rejection(second)).issues)).toEqual(['unreadable_reference /v']);
    expect(c.v()).toBe('good');
  });

  it('takes the value of a reload that a failing one overtakes', async () => {
    const answers = [down, () => new Promise((give) => setTimeout(give, 20, 'good')), down];
    const c = await start(() => answers.shift()());
    expect([await Promise.all([reload(c), reload(c)]), c.v()]).toEqual([[['/v'], []], 'good']);
  });

  it('takes no value away when a layer above it goes', async () => {
    const above = { db: { host: 'h' } };
    const c = await start(down, [{ db: stored }, above], { db });
    delete above.db;
    await rejection(reload(c));
    expect(c.db.host()).toBe('h');
  });

  it('is tried again by watch', async () => {
    const answers = [down, down, () => 'up'];
    const c = await start(() => answers.shift()());
    let watcher;
    const paths = await new Promise((on_change) => {
      const alive = setTimeout(() => {}, 20_000);
      watcher = watch(c, { on_change: (changed) => (clearTimeout(alive), on_change(changed)) });
    });
    watcher.close();
    expect([paths, c.v()]).toEqual([['/v'], 'up']);
  });

  it("leaves a higher layer's list its defaults", async () => {
    const list = { isa: 'ArrayRef[Section]', fields: { n: { isa: 'Int', default: 1 } } };
    const c = await start(down, [{ db: stored }, { db: { list: [{}] } }], {
      db: { list, host: text },
    });
    expect(c.get('db.list')).toEqual([{ n: 1 }]);
  });

  it('changes a setting that ceases to be deferred, though it has no value then', async () => {
    const answers = [down, () => undefined];
    const c = await start(() => answers.shift()(), undefined, { v: { isa: 'Maybe[Str]' } });
    expect(await reload(c)).toEqual(['/v']);
  });
});

describe('what a source gives', () => {
  const low = { db: { host: 'localhost', password: 'dev' } };
  const from = (store, config = { db: stored }) =>
    lenient({ db }, [low, config], { sources: { store }, interpolate: true });

  it.each([
    [{ db: stored }, '{"host": "prod", "password": "p"}', ''],
    [{ db: stored }, '{"host": "prod", "password": "p"}', '{"host": "prod", "password": ""}'],
    [{ db: { password: stored } }, 'p', ' \n'],
    [{ db: { password: 'a${store:db}' } }, 'p', Buffer.alloc(0)],
  ])('may not become empty on a reload of %j', async (config, ...answers) => {
    const { c } = from(() => answers.shift(), config);
    const before = c.to_hash(true);
    expect((await rejection(reload(c))).message).toContain('empty now');
    expect(c.to_hash(true)).toEqual(before);
  });

  it('may become empty for an open leaf', async () => {
    const answers = ['prod', ''];
    const { c } = from(() => answers.shift(), { db: { host: stored } });
    expect([await reload(c), c.db.host()]).toEqual([['/db/host'], '']);
  });

  it.each([
    [{ DB_HOST: 'h', DB_PASSWORD: 'p' }, ['doubtful_input /db']],
    [{ host: 'h', passwrod: 'p' }, ['advice /db']],
    [{ host: 'h', engine: 'pg' }, []],
    [{}, []],
  ])('for a branch, as %j, has the warnings %j', (value, expected) => {
    const { warnings } = from(() => value);
    expect(summary(warnings)).toEqual(expected);
    expect(JSON.stringify(warnings)).not.toMatch(/DB_|passwrod/);
  });

  it('is text if it is bytes, unless the type takes those', () => {
    const bytes = Buffer.from('{"host": "é", "password": "p"}');
    const structure = { db, a: text, b: { isa: 'Object' } };
    const c = strict(
      structure,
      { db: stored, a: stored, b: stored },
      { sources: { store: () => bytes }, on_warning() {} },
    );
    expect([c.db.host(), c.a(), c.b()]).toEqual(['é', String(bytes), bytes]);
    const broken = () =>
      strict({ a: text }, { a: stored }, { sources: { store: () => Buffer.of(0xff) } });
    expect(failure(broken).message).toContain('not UTF-8');
  });
});

describe('the changed paths', () => {
  const fields = { a: { isa: 'Int', default: 1 } };

  it.each([
    [{ isa: 'Maybe[ArrayRef[Section]]', fields }, null, [], ['/v']],
    [{ isa: 'Maybe[HashRef[Section]]', fields }, {}, null, ['/v']],
    [{ isa: 'Maybe[ArrayRef[Section]]', fields }, null, [{}], ['/v/0/a']],
    [{ isa: 'HashRef[Section]', fields }, { x: {}, y: {} }, { y: {}, x: {} }, ['/v']],
    [{ isa: 'HashRef[Section]', fields }, { y: {} }, { x: {}, y: {} }, ['/v/x/a']],
    [{ isa: 'HashRef[Int]' }, { x: 1, y: 2 }, { y: 2, x: 1 }, ['/v']],
  ])('of %j from %j to %j are %j', async (v, before, after, paths) => {
    const config = { v: before };
    const c = strict({ v }, config);
    config.v = after;
    expect(await reload(c)).toEqual(paths);
  });
});

it('a held item follows again when it comes back, however many others have gone', async () => {
  const config = { m: { first: { n: 1 } } };
  const c = strict({ m: { isa: 'HashRef[Section]', fields: { n: { isa: 'Int' } } } }, config);
  const { n } = c.m().first;
  for (let round = 0; round < 150; round++) {
    config.m = { [`key${round}`]: { n: 0 } };
    await reload(c);
    c.m();
  }
  expect(n()).toBe(1);
  config.m = { first: { n: 2 } };
  await reload(c);
  expect(n()).toBe(2);
});

describe('under defer', () => {
  const list = { isa: 'ArrayRef[Section]', fields: { a: text } };
  const deferred = (structure, config, options) =>
    load(structure, config, { ...STRICT, defer: true, ...options });

  it.each([
    ['a broken rule on an empty list', { rules: { list: () => 'is empty' } }, 'broken_rule /list'],
    ['a gap in the indexes', { env: { LIST_1_A: 'a' }, env_prefix: '' }, 'missing_value /list/1'],
  ])('%s throws from every read', (_, options, problem) => {
    const c = deferred({ list }, { list: [] }, options);
    for (const read of [() => c.list(), () => c.get('list'), () => c.to_hash()])
      expect(summary(failure(read).issues)).toEqual([problem]);
    expect(JSON.stringify(c)).toBe('{"list":[]}');
  });

  it('a broken rule on a branch makes its leaves throw', () => {
    const c = deferred({ b: { a: text } }, { b: { a: 'a' } }, { rules: { b: () => 'is wrong' } });
    expect(summary(failure(() => c.b.a()).issues)).toEqual(['broken_rule /b']);
  });
});

it.each([
  ['a key of a branch', { db: { source: 's', ref: 'all' } }, {}],
  ['a reference', { db: { pw: { source: 's', ref: 'pw' } } }, {}],
  ['a file of secrets_dir', {}, { secrets_dir: '.', env_prefix: '' }],
])('a reload advises on a secret that falls back, as %s is gone', async (_, config, options) => {
  let held = { pw: 'real', host: 'h' };
  const cwd = folder({ db_pw: 'real' });
  const { c, warnings } = lenient(
    { db: { host: { isa: 'Maybe[Str]' }, pw: { isa: 'Str', sensitive: true, default: 'dev' } } },
    config,
    { cwd, sources: { s: (ref) => (ref === 'all' ? held : held[ref]) }, ...options },
  );
  held = { ...held, pw: 'rotated' };
  await reload(c);
  expect(warnings).toEqual([]);
  held = { host: 'h' };
  rmSync(join(cwd, 'db_pw'));
  await reload(c);
  expect([c.db.pw(true), summary(warnings)]).toEqual(['dev', ['advice /db/pw']]);
});

it("a reload takes a branch's variable that has emptied its secret", async () => {
  const env = { DB: '{"host": "h", "password": "p"}' };
  const c = strict({ db }, { db: { source: 'env', ref: 'DB' } }, { env, on_warning() {} });
  env.DB = '{"host": "h", "password": ""}';
  expect([await reload(c), c.db.password(true)]).toEqual([['/db/password'], '']);
});
