/* The schema and the usage for variants, a Rest, old names and separators. */
import Ajv from 'ajv';
import { toJsonSchema, toUsage } from 'config-structured';
import { lenient, problems } from '../support/loading';

const store = {
  isa: 'Variant[driver]',
  fields: { driver: { default: 'local' }, wait: { isa: 'Duration[s]', default: 30 } },
  variants: {
    local: { size: { isa: 'Bytes', default: 1 } },
    s3: { size: { isa: 'Enum[big]', default: 'big' }, bucket: { isa: 'Maybe[Str]' } },
    1: { more: { isa: 'Rest[Bool]' } },
  },
};
const structure = {
  store,
  list: { ...store, isa: 'Maybe[ArrayRef[Variant[driver]]]' },
  web: { port: { isa: 'Port', default: 1 }, others: { isa: 'Rest[Int]' } },
  labels: { isa: 'Maybe[HashRef[Int]]' },
  db: { timeout: { isa: 'Int', default: 1 } },
};
const renamed = {
  database: 'db',
  'database.wait': 'db.timeout',
  'old.http.port': 'web.port',
  'list.*.name': 'list.*.bucket',
  'store.name': 'store.bucket',
};

describe('toJsonSchema', () => {
  const schema = toJsonSchema(structure, { renamed });
  const accepts = new Ajv({ allowUnionTypes: true, strictTypes: true }).compile(schema);

  it.each([
    [{ store: { driver: 's3', size: 'big', bucket: 'a', wait: 1.5 } }, true],
    [{ store: { driver: 's3', size: 1 } }, false],
    [{ store: { driver: 's3', wait: 'soon' } }, false],
    [{ store: { driver: 'local', bucket: 'a' } }, false],
    [{ store: { driver: 'gcs' } }, false],
    [{ store: { driver: 1, bucket: true, more: false } }, true],
    [{ store: { driver: 1, bucket: 'a' } }, false],
    [{ list: [{ driver: 's3', bucket: 'a' }, { size: '1kB' }] }, true],
    [{ list: [{ driver: 'local', bucket: 'a' }] }, false],
    [{ web: { port: 1, a: 2, others: 3, source: 4, gone: null } }, true],
    [{ web: { a: 'x' } }, false],
    [{ web: { others: { a: 1 } } }, false],
    [{ labels: { a: 1, gone: null } }, true],
    [{ database: { timeout: 1 }, db: { wait: 1 }, old: { http: { port: 1 } } }, true],
    [{ database: { wait: 1 } }, true],
    [{ database: { wait: 'x' } }, false],
    [{ old: { http: { host: 'a' } } }, false],
    [{ store: { driver: 's3', name: 'a' }, list: [{ driver: 's3', name: 'a' }] }, true],
    [{ store: { driver: 'local', name: 'a' } }, false],
  ])('agrees with load that %j is valid: %p', (config, valid) => {
    const codes = [];
    lenient(structure, config, { renamed, on_warning: ({ code }) => codes.push(code) });
    expect([accepts(config), codes.every((code) => code === 'advice')]).toEqual([valid, valid]);
  });

  it.each([
    [{ bucket: 'a', size: 1 }, true],
    [{ driver: '${DRIVER}', bucket: 'a' }, true],
    [{ source: 'env', ref: 'STORE' }, true],
    [{ size: [] }, false],
    [{ any: 'a' }, false],
  ])('finds the layer %j, which names no variant, to be valid: %p', (given, valid) => {
    expect(accepts({ store: given })).toBe(valid);
  });

  it('marks an old path as deprecated', () => {
    expect(schema.properties.database.description).toBe("Deprecated: write 'db' instead.");
    expect(schema.properties.db.properties.wait.description).toContain("write 'db.timeout'");
  });

  it('takes an old path that lies within the new one', () => {
    const { properties } = toJsonSchema(structure, { renamed: { 'db.main': 'db' } });
    expect(Object.keys(properties.db.properties.main.properties)).toEqual(['timeout']);
  });

  it.each([{ renamed: { a: 'nope' } }, { merge: { nope: 'append' } }])(
    'throws for %j',
    (options) => {
      expect(problems(() => toJsonSchema(structure, options))).toEqual(['unknown_path /nope']);
    },
  );
});

it('toUsage tells variants, open keys, separated names and old flags', () => {
  const { web, labels, db } = structure;
  const options = { env_prefix: 'A', env_separator: '__', renamed: { database: 'db' } };
  expect(
    toUsage({ store, web, labels, db }, options)
      .replace(/\n {6}/g, ' ')
      .split('\n'),
  ).toEqual([
    'Options:',
    '  --store  Variant[driver] (variable: A__STORE)',
    '  --store.driver  Enum[1, local, s3] (default: "local"; variable: A__STORE__DRIVER)',
    '  --store.wait  Duration[s] (default: 30; variable: A__STORE__WAIT)',
    '  --store.<key>  Rest[Bool] (only if driver is 1; variable: A__STORE__MORE; variable: A__STORE__<KEY>)',
    '  --store.size  Bytes (only if driver is local; default: 1; variable: A__STORE__SIZE)',
    '  --store.size  Enum[big] (only if driver is s3; default: "big"; variable: A__STORE__SIZE)',
    '  --store.bucket  Maybe[Str] (only if driver is s3; variable: A__STORE__BUCKET)',
    '  --web.port  Port (default: 1; variable: A__WEB__PORT)',
    '  --web.<key>  Rest[Int] (variable: A__WEB__OTHERS; variable: A__WEB__<KEY>)',
    '  --labels  Maybe[HashRef[Int]] (variable: A__LABELS; variable: A__LABELS__<KEY>)',
    '  --db.timeout  Int (default: 1; variable: A__DB__TIMEOUT; formerly: --database.timeout)',
  ]);
});

it('toUsage names every tag around a field, also where variants give a name different shapes', () => {
  const auth = { isa: 'HashRef[Variant[by]]', variants: { key: { id: { isa: 'Str' } }, none: {} } };
  const variants = { a: { auth }, b: { auth: { user: { isa: 'Str' } } } };
  const usage = toUsage({ s: { isa: 'Variant[kind]', variants } });
  expect(usage).toContain(
    '--s.auth.<key>.id  Str\n      (only if kind is a and by is key; required)',
  );
  expect(usage).toContain('--s.auth.user  Str\n      (only if kind is b; required)');
});
