import fc from 'fast-check';
import { ConfigError, loadAsync, override, reload } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, problems, STRICT, strict, summary } from '../support/loading';

const text = { isa: 'Str' };
const store = {
  isa: 'Variant[driver]',
  fields: { timeout: { isa: 'Duration', default: '1s' } },
  variants: {
    s3: {
      bucket: text,
      mode: { isa: 'Str', default: 'private' },
      key: { isa: 'Maybe[Str]', sensitive: true },
    },
    local: { root: { isa: 'Str', default: '/tmp' }, mode: { isa: 'Int', default: 644 } },
    memory: {},
  },
};
const s3 = { driver: 's3', bucket: 'b', mode: 'public', timeout: 5 };
const local = { driver: 'local', timeout: 5, root: '/tmp', mode: 644 };

describe('a variant', () => {
  it('has the fields that its tag picks, and the tag is a plain word', () => {
    const c = strict({ store }, { store: s3 });
    expect([c.store().driver, c.store().bucket(), c.store().root]).toEqual(['s3', 'b', undefined]);
    expect([c.get('store.driver'), c.get('store.root'), c.to_hash()]).toEqual([
      's3',
      undefined,
      { store: s3 },
    ]);
    expect(Object.keys(c.store())).toEqual(['driver', 'timeout', 'bucket', 'mode', 'key']);
  });

  it('stands in Maybe, ArrayRef and HashRef', () => {
    const as = (isa) => ({ ...store, isa: `${isa}[Variant[driver]]` });
    const c = strict(
      { a: as('Maybe'), b: as('ArrayRef'), c: as('HashRef') },
      { b: [s3, { driver: 'memory' }], c: { x: local } },
    );
    expect([c.a(), c.b().map(({ driver }) => driver), c.c().x.mode()]).toEqual([
      undefined,
      ['s3', 'memory'],
      644,
    ]);
  });

  it('takes a default and a variable for its tag', () => {
    const given = { ...store, fields: { driver: { default: 'local', env: 'DISK' } } };
    expect(strict({ store: given }, {}).store().driver).toBe('local');
    expect(
      strict({ store: given }, { store: { root: '/a' } }, { env: { DISK: 'memory' } }).get('store'),
    ).toEqual({ driver: 'memory' });
    expect(
      strict({ store: given }, { store: { bucket: 'b' } }, { env: { DISK: 's3' } })
        .store()
        .bucket(),
    ).toBe('b');
  });

  it.each([
    ['a layer', [{ store: { driver: 'local' } }], {}],
    [
      'a variable',
      [],
      { env: { STORE_DRIVER: 'local' }, dotenv: '.env', cwd: folder({ '.env': 'STORE_BUCKET=x' }) },
    ],
    ['a flag', [], { argv: ['--store.driver=local'], env: { STORE_BUCKET: 'x' } }],
  ])('is switched by %s, and nothing of the old one counts or is fetched', (_, higher, options) => {
    const vault = jest.fn();
    const config = [{ store: s3 }, { store: { key: { source: 'vault', ref: 'k' } } }, ...higher];
    const { c, warnings } = lenient({ store }, config, {
      strict: true,
      env_prefix: '',
      sources: { vault },
      ...options,
    });
    expect([c.get('store', true), warnings, vault.mock.calls]).toEqual([local, [], []]);
  });

  it.each([
    [[{ t: '${T:-a}', k: 'old' }, { t: 'b' }], {}, undefined],
    [[{ t: '${T:-b}', k: 'kept' }, { t: 'b' }], {}, 'kept'],
    [[{ t: { source: 'file', ref: 't' }, k: 'old' }, { t: 'b' }], {}, undefined],
    [[{ k: 'old' }, { t: 'b' }], {}, undefined],
    [[{}], { env: { S_T: 'a', S_K: 'old' }, argv: ['--s.t=b'] }, undefined],
    [
      [{ t: 'a' }],
      { env: { S_T: 'b' }, dotenv: '.env', cwd: folder({ '.env': 'S_K=old' }) },
      undefined,
    ],
    [[{ t: 'a' }], { env: { S_T: 'b', S_K: 'kept' } }, 'kept'],
  ])(
    'leaves out a field of the same name that was written for the old one: %j %j',
    (layers, options, k) => {
      const variants = {
        a: { k: { isa: 'Str', sensitive: true } },
        b: { k: { isa: 'Maybe[Str]' } },
      };
      const s = { isa: 'Variant[t]', fields: { t: { default: 'a' } }, variants };
      const config = layers.map((layer) => ({ s: layer }));
      expect(
        strict({ s }, config, { interpolate: true, env_prefix: '', ...options }).get('s'),
      ).toEqual({ t: 'b', k });
    },
  );

  describe('with a field that two variants declare alike', () => {
    const own = () => ({ host: text });
    const fields = { driver: { default: 'mysql' } };
    const db = { isa: 'Variant[driver]', fields, variants: { mysql: own(), pg: own() } };
    const open = (given, options) =>
      strict({ db }, { db: given }, { env_prefix: '', env: { DB_DRIVER: 'pg' }, ...options });
    const cwd = folder({ 's/db_host': 'h', '.env': 'DB_DRIVER=mysql\nDB_HOST=h' });

    it.each([
      [{ host: 'h' }, {}],
      [{ source: 's', ref: 'db' }, { sources: { s: () => ({ host: 'h', more: 1 }) } }],
      [{ driver: 'mysql' }, { env: { DB_HOST: 'h' }, argv: ['--db.driver=pg'] }],
      [{ driver: 'mysql' }, { cwd, secrets_dir: 's' }],
    ])('keeps it where its writer named no variant: %j %j', (given, options) => {
      expect(open(given, options).get('db')).toEqual({ driver: 'pg', host: 'h' });
    });

    it.each([
      [{ driver: 'mysql', host: 'h' }, {}],
      [{}, { cwd, dotenv: '.env' }],
    ])('says why it is missing after a switch: %j %j', (given, options) => {
      expect(failure(() => open(given, options)).message).toContain('switch of /db/driver');
    });
  });

  it.each([
    ['a layer that names no variant', { key: 'hunter2' }, { env: { S_T: 'b' } }],
    ['a variable', { t: 'a' }, { env: { S_KEY: 'hunter2' }, argv: ['--s.t=b'] }],
  ])('does not move a secret from %s into a non-sensitive field of the same type', (_, s, more) => {
    const key = { isa: 'Maybe[Str]' };
    const variants = { a: { key: { ...key, sensitive: true } }, b: { key } };
    const structure = { s: { isa: 'Variant[t]', fields: { t: { default: 'a' } }, variants } };
    const c = strict(structure, { s }, { env_prefix: '', ...more });
    expect(c.get('s')).toEqual({ t: 'b', key: undefined });
  });

  it('does not say that a secret lacks the keys which a switch has left out', () => {
    const given = { ...store, fields: { driver: { default: 'local' } } };
    const { warnings } = lenient(
      { store: given },
      { store: { source: 's', ref: 'a' } },
      { sources: { s: () => ({ mode: 1, more: 2 }) }, argv: ['--store.driver=s3'] },
    );
    expect(summary(warnings)).toEqual(['missing_value /store/bucket']);
  });

  it('takes a layer that names none for the first that is named above it', () => {
    const config = [{ bucket: 'b' }, { driver: 's3' }, { driver: 'memory' }].map((layer) => ({
      store: layer,
    }));
    expect(strict({ store }, config).get('store')).toEqual({ driver: 'memory', timeout: 1000 });
  });

  it('is switched by an override, and a branch that is held keeps its last values', () => {
    const c = strict({ store }, { store: s3 }, { argv: ['--store.bucket=flag'] });
    const held = c.store();
    const { restore } = override(c, { store: { driver: 'local' } });
    expect([c.get('store'), held.driver, held.bucket()]).toEqual([local, 's3', 'flag']);
    restore();
    expect(c.store()).toBe(held);
  });

  it.each([
    [{ env: { STORE_DRIVER: 's3', STORE_BUCKET: 'b' } }],
    [{ argv: ['--store.driver=s3', '--store.bucket=b'] }],
    [{ env: { STORE_DRIVER_FILE: 'd', STORE_BUCKET: 'b' }, cwd: folder({ d: 's3' }) }],
  ])('takes an override with no tag for the variant that %j picks', (options) => {
    const given = { ...store, fields: { driver: { default: 'local' } } };
    for (const config of [{}, { store: { driver: 'local' } }]) {
      const c = strict({ store: given }, config, { env_prefix: '', ...options });
      override(c, { store: { mode: 'test' } });
      expect(c.store().mode()).toBe('test');
      expect(problems(() => override(c, { store: { root: '/' } }))).toEqual([
        'unknown_key /store/root',
      ]);
    }
  });

  it.each([
    [[{ store: { driver: 's3', bucket: 'c' } }], {}],
    [[], { argv: ['--store.driver=s3', '--store.bucket=c'] }],
  ])('does not bring back what a switch has left out: %j %j', (higher, options) => {
    const config = [{ store: s3 }, { store: { driver: 'local' } }, ...higher];
    expect(strict({ store }, config, options).get('store')).toEqual({
      ...s3,
      bucket: 'c',
      mode: 'private',
    });
  });

  it('tells the paths of a switch on a reload', async () => {
    const config = { store: s3 };
    const c = strict({ store }, config);
    config.store = { driver: 'memory', timeout: 5 };
    expect(await reload(c)).toEqual([
      '/store/driver',
      '/store/bucket',
      '/store/mode',
      '/store/key',
    ]);
  });

  it('may come whole from a store, unless a higher layer needs nothing of it', async () => {
    const vault = jest.fn(async () => JSON.stringify({ ...s3, key: 'k' }));
    const open = (...higher) =>
      loadAsync({ store }, [{ store: { source: 'vault', ref: 'a' } }, ...higher], {
        ...STRICT,
        sources: { vault },
      });
    expect((await open({ store: local })).get('store')).toEqual(local);
    expect(vault).not.toHaveBeenCalled();
    expect((await open()).store().key(true)).toBe('k');
  });

  it.each([
    [{ store: { ...local, bucket: 'b' } }, {}, 'unknown_key /store/bucket'],
    [{ store: local }, { argv: ['--store.bucket=b'] }, 'unknown_key /store/bucket'],
    [{ store: local }, { env: { STORE_BUCKET: 'b' }, env_prefix: '' }, 'unknown_variable'],
  ])('names the variant of a field that is not its own', (config, options, problem) => {
    const { warnings } = lenient({ store }, config, options);
    expect([summary(warnings), warnings[0].message]).toEqual([
      [problem],
      expect.stringContaining("variant 's3'"),
    ]);
  });

  it.each([
    [{}, 'missing_value /store/driver', 'Enum[s3, local, memory]'],
    [{ driver: 'locl', root: '/' }, 'type_mismatch /store/driver', "did you mean 'local'?"],
  ])('with the data %j has one problem, at its tag', (given, problem, words) => {
    const { c, warnings } = lenient({ store }, { store: given });
    expect([c.store(), summary(warnings), warnings[0].message]).toEqual([
      undefined,
      [problem],
      expect.stringContaining(words),
    ]);
  });

  it('throws for a deferred tag only when it is read', () => {
    const c = strict(
      { store, list: { ...store, isa: 'ArrayRef[Variant[driver]]' } },
      { list: [{}] },
      { defer: true },
    );
    expect([problems(() => c.store()), problems(() => c.list())]).toEqual([
      ['missing_value /store/driver'],
      ['missing_value /list/0/driver'],
    ]);
  });

  it('keeps a secret out of the problem with its tag', () => {
    const structure = { pw: { isa: 'Str', sensitive: true, env: 'PW' }, store };
    const { message } = failure(() =>
      strict(
        structure,
        { store: { driver: '${PW}' } },
        { env: { PW: 'hunter2' }, interpolate: true },
      ),
    );
    expect(message).toContain('a tag cannot be a secret');
    expect(message).not.toContain('hunter2');
  });

  it.each([
    [{ variants: undefined }, '/store'],
    [{ variants: {} }, '/store'],
    [{ variants: { a: null } }, '/store'],
    [{ variants: { a: { driver: text } } }, '/store/driver'],
    [{ fields: { driver: { sensitive: true } } }, '/store/driver'],
    [{ fields: { driver: { isa: 'Int' } } }, '/store/driver'],
  ])('cannot be declared with %j', (change, path) => {
    expect(problems(() => strict({ store: { ...store, ...change } }, {}))).toEqual([
      `invalid_structure ${path}`,
    ]);
  });

  it('behaves as a plain section with the same fields', () => {
    const LEAVES = [
      { isa: 'Int' },
      { isa: 'Int', default: 1 },
      { isa: 'Maybe[Int]', sensitive: true },
      { n: { isa: 'Int', default: 2 } },
      { isa: 'Maybe[ArrayRef[Int]]' },
    ];
    const fields = (...keys) =>
      fc.dictionary(fc.constantFrom(...keys), fc.constantFrom(...LEAVES), {
        noNullPrototype: true,
      });
    const value = fc.constantFrom(1, '2', 'x', null, [3], { n: 4 }, '${N}', '${NO}', {
      source: 'env',
      ref: 'N',
    });
    const layer = fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd', 'zz'), value, {
      noNullPrototype: true,
    });
    const SHAPES = [
      [(kind) => `Maybe[${kind}]`, (data) => data, ''],
      [(kind) => `HashRef[${kind}]`, (data) => ({ k: data }), 'k.'],
    ];
    const property = fc.property(
      fields('a', 'b'),
      fields('c', 'd'),
      fc.array(layer, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(...SHAPES),
      fc.subarray(['a', 'c', 'd.n']),
      fc.subarray(['b', 'c']),
      fc.boolean(),
      (common, own, layers, [isaOf, wrap, step], bound, flagged, defer) => {
        const outcome = (s) => {
          const name = (key) => `S_${step}${key}`.toUpperCase().replaceAll('.', '_');
          const options = {
            env: { N: '5', ...Object.fromEntries(bound.map((key) => [name(key), '6'])) },
            argv: flagged
              .filter((key) => key in common || key in own)
              .map((key) => `--s.${step}${key}=7`),
            ...{ env_prefix: '', interpolate: true, defer },
          };
          const config = layers.map((data, index) => ({
            s: wrap(index ? data : { ...data, t: 'on' }),
          }));
          try {
            const { c, warnings } = lenient({ s }, config, options);
            return [JSON.stringify(c), summary(warnings).sort()];
          } catch (error) {
            if (!(error instanceof ConfigError)) throw error;
            return summary(error.issues).sort();
          }
        };
        expect(
          outcome({
            isa: isaOf('Variant[t]'),
            fields: common,
            variants: { off: { e: text }, on: own },
          }),
        ).toEqual(outcome({ isa: isaOf('Section'), fields: { t: text, ...common, ...own } }));
      },
    );
    fc.assert(property, { seed: 22, numRuns: 500 });
  });
});
