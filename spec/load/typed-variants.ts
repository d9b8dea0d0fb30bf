/* Compiled by `load-static.spec.ts`, and never run. */
import { defineStructure, load, override } from 'config-structured';
import type { ConfigOf, InputOf } from 'config-structured';
import { exactly } from '../support/exactly';

type Mask = '************';
const strict = { strict: true } as const;

const structure = defineStructure({
  store: {
    isa: 'Variant[driver]',
    fields: { driver: { default: 's3', env: 'DRIVER' }, timeout: { isa: 'Duration[s]' } },
    variants: {
      s3: { bucket: { isa: 'Str' }, size: { isa: 'Int' } },
      local: { root: { isa: 'Str' }, size: { isa: 'Str' } },
    },
  },
  proxies: {
    isa: 'ArrayRef[Variant[type]]',
    variants: { tcp: { port: { isa: 'Port' } }, none: {} },
  },
  cache: { isa: 'Maybe[Variant[kind]]', variants: { redis: { url: { isa: 'Url' } } } },
  logins: {
    isa: 'HashRef[Variant[by]]',
    sensitive: true,
    variants: { key: { key: { isa: 'Str' } }, 0: {} },
  },
});
export const c = load({ structure, strict: true });
export const lenient = load(structure, {});

type Store =
  | { driver: 's3'; timeout: number; bucket: string; size: number }
  | { driver: 'local'; timeout: number; root: string; size: string };

export function narrowing() {
  const store = c.store();
  exactly<'s3' | 'local'>()(store.driver);
  exactly<number>()(store.timeout());
  exactly<string | number>()(store.size());
  exactly<Store>()(store.to_hash());
  exactly<string | number>()(store.get('size'));
  // @ts-expect-error There is no setting or branch 'bucket'
  store.get('bucket');
  exactly<number>()(store.get_node('timeout').value);
  exactly<string>()(store.__get_child_node_names().join());
  // @ts-expect-error Property 'bucket' does not exist
  store.bucket();
  if (store.driver === 's3') {
    exactly<string>()(store.bucket());
    exactly<string>()(store.get('bucket'));
    exactly<Extract<Store, { driver: 's3' }>>()(store.to_hash());
    const plain: ConfigOf<{ bucket: { isa: 'Str' } }, typeof strict> = store;
    plain.bucket();
  }
  for (const proxy of c.proxies()) if (proxy.type === 'tcp') exactly<number>()(proxy.port());
  exactly<string | undefined>()(c.cache()?.url());
  exactly<'s3' | 'local' | undefined>()(lenient.store()?.driver);
  // @ts-expect-error possibly 'undefined'
  return lenient.proxies()?.[0].type;
}

export function exhaustive(): string {
  const store = c.store();
  switch (store.driver) {
    case 's3':
      return store.bucket();
    case 'local':
      return store.root();
    default:
      return store satisfies never;
  }
}

export function noLongerExhaustive(): string {
  const variants = { ...structure.store.variants, memory: {} };
  const store = load({ structure: { store: { ...structure.store, variants } }, ...strict }).store();
  switch (store.driver) {
    case 's3':
      return store.bucket();
    case 'local':
      return store.root();
    default:
      // @ts-expect-error does not satisfy the expected type 'never'
      return String(store satisfies never);
  }
}

export function reading() {
  exactly<Store>()(c.get('store'));
  exactly<Store>()(c.to_hash(true).store);
  exactly<({ type: 'tcp'; port: number } | { type: 'none' })[]>()(c.toJSON().proxies);
  exactly<'s3' | 'local'>()(c.get('store.driver'));
  exactly<number>()(c.get('store.timeout'));
  exactly<string | undefined>()(c.get('store.bucket'));
  exactly<string | number>()(c.get('/store/size'));
  exactly<number | undefined>()(c.get('proxies.0.port'));
  exactly<'redis' | undefined>()(c.get('cache.kind'));
  exactly<'s3' | 'local'>()(c.get_node('store.driver').value);
  exactly<'tcp' | 'none' | undefined>()(lenient.get('proxies.0.type'));
  // @ts-expect-error There is no setting or branch 'store.buckte'
  c.get('store.buckte');

  const login = c.logins().a;
  exactly<'key' | '0'>()(login.by);
  exactly<{ by: 'key'; key: Mask } | { by: '0' }>()(login.to_hash(false));
  exactly<string | undefined>()(c.get('logins.a.key', true));
  // @ts-expect-error there is a secret here
  login.to_hash();
  // @ts-expect-error there is a secret here
  c.get('logins.a.key');
}

export function rules() {
  load({
    structure,
    strict: true,
    rules: {
      'store.bucket': ({ store }) => store.driver !== 's3' || store.bucket !== '' || 'is empty',
      'proxies.*.port': (_, proxy) => proxy.type !== 'tcp' || proxy.port > 1023 || 'is low',
    },
  });
}

export function inputs(word: string, either: 's3' | 'local', values: InputOf<typeof structure>) {
  load(structure, { store: { driver: 's3', bucket: 'a', size: 1, timeout: 30 } }, strict);
  load(structure, [{ store: { root: '/' } }, { store: { size: 1 } }, values], strict);
  load(structure, { store: { driver: word, root: '/' }, cache: null }, strict);
  load(structure, { store: { driver: either, root: '/' }, logins: { a: { by: 0 } } }, strict);
  load(structure, { store: { driver: '${DRIVER}', root: '/' } }, strict);
  load(structure, { store: { driver: { source: 'env', ref: 'A' }, root: '/' } }, strict);
  load(structure, { store: { source: 'file', ref: 'a' }, proxies: [{ type: 'none' }] }, strict);
  load(
    structure,
    { store: word ? { driver: 's3', size: 1 } : { driver: 'local', root: '/' } },
    strict,
  );
  load(structure, { store: { driver: 's3', root: '/' } });
  override(c, { store: { driver: 'local', root: '/' } });
  // @ts-expect-error 'root' is a setting of the variant 'local'
  load(structure, { store: { driver: 's3', root: '/' } }, strict);
  // @ts-expect-error 'port' is a setting of the variant 'tcp'
  override(c, { proxies: [{ type: 'none', port: 1 }] });
  // @ts-expect-error This value does not conform to type 'Int'
  load(structure, { store: { driver: 's3', size: 'big' } }, strict);
  // @ts-expect-error There is no variant 's4'
  load(structure, { store: { driver: 's4' } }, strict);
  // @ts-expect-error There is no setting or branch 'rot'
  load(structure, { store: { rot: '/' } }, strict);
  const typed: InputOf<typeof structure>[] = [{ store: { root: '/' }, proxies: [{ type: 'tcp' }] }];
  // @ts-expect-error 'root' does not exist
  typed.push({ store: { driver: 's3', root: '/' } });
}

export function declarations() {
  const isa = 'Variant[kind]';
  const [a, n] = [{ a: {} }, { isa: 'Int' }] as const;
  defineStructure({
    str: { isa, fields: { kind: { isa: 'Str', description: 'Which' } }, variants: a },
    enum: { isa, fields: { kind: { isa: 'Enum[a, b]', default: '${KIND}' } }, variants: a },
    int: { isa, fields: { kind: { isa: 'Int', default: 1 } }, variants: { 1: {}, 2: {} } },
    default: { isa, variants: { a: { n } }, default: { kind: 'a', n: 1 } },
    // @ts-expect-error A Variant needs 'variants'
    none: { isa, fields: {} },
    // @ts-expect-error A Variant needs at least one variant
    empty: { isa, variants: {} },
    // @ts-expect-error The variant 'a' is no mapping of settings
    bare: { isa, variants: { a: null } },
    // @ts-expect-error The variant 'a' is no mapping of settings
    leaf: { isa, variants: { a: n } },
    // @ts-expect-error The tag cannot be sensitive
    secret: { isa, fields: { kind: { sensitive: true } }, variants: a },
    // @ts-expect-error This default names no variant
    other: { isa, fields: { kind: { default: 'b' } }, variants: a },
    // @ts-expect-error The tag's type does not take the word 'a'
    narrow: { isa, fields: { kind: { isa: 'Enum[b]' } }, variants: a },
    // @ts-expect-error 'kind' is the tag
    tag: { isa, variants: { a: { kind: n } } },
    // @ts-expect-error 'n' is in 'fields' already
    again: { isa, fields: { n }, variants: { a: { n } } },
    // @ts-expect-error Invalid isa: unknown type 'Strr'
    inner: { isa, variants: { a: { b: { isa: 'Strr' } } } },
    // @ts-expect-error Invalid isa: unknown type 'Strr'
    common: { isa, fields: { b: { isa: 'Strr' } }, variants: a },
    // @ts-expect-error There is no variant 'b'
    unknown: { isa, variants: a, default: { kind: 'b' } },
  });
  // @ts-expect-error 'defualt' is no key of a leaf
  load({ v: { isa, fields: { kind: { defualt: 'a' } }, variants: a } }, {}, strict);
  // @ts-expect-error 'variants' is no key of a leaf
  load({ v: { isa: 'Section', fields: {}, variants: a } }, {}, strict);
  exactly<number | undefined>()(load({ v: { isa: 'Int', variants: ['mine'] } }, {}).v());
}

export function nested() {
  const inner = { isa: 'Variant[b]', variants: { x: { n: { isa: 'Int' } }, y: {} } } as const;
  const outer = { isa: 'Variant[a]', variants: { p: { inner }, q: {} } } as const;
  const deep = load({ outer }, { outer: { a: 'p', inner: { b: 'x', n: 1 } } }, strict);
  exactly<number | undefined>()(deep.get('outer.inner.n'));
  exactly<'x' | 'y' | undefined>()(deep.get('outer.inner.b'));
}
