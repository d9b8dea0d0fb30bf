/* Compiled by `load-static.spec.ts`, and never run. */
import { z } from 'zod';
import { defineStructure, layers, load, loadAsync, reload } from 'config-structured';
import type { ConfigOf, InputOf, LeafInfo } from 'config-structured';
import { exactly } from '../support/exactly';

type Mask = '************';

const structure = defineStructure({
  host: { isa: 'Host' },
  port: { isa: 'Port', default: '${PORT}', env: ['PORT', 'HTTP_PORT'] },
  pool: { min: { isa: 'IntRange[0, 100]', default: 1 }, max: { isa: 'PositiveInt', env: false } },
  db: { isa: 'Section', description: 'Main', fields: { name: { isa: 'Str' } } },
  upstreams: {
    isa: 'ArrayRef[Section]',
    default: [{ url: 'https://example.com' }],
    fields: {
      url: { isa: 'Url' },
      timeout: { isa: 'Duration', default: '10 seconds' },
      token: { isa: 'Str', sensitive: true },
      tags: {
        isa: 'Maybe[HashRef[Section]]',
        fields: { size: { isa: 'Bytes', default: '1.5 GB' } },
      },
    },
  },
  smtp: { isa: 'Maybe[Section]', fields: { port: { isa: 'Port', default: 587 } } },
  keys: { isa: 'HashRef[Section]', sensitive: true, fields: { deep: { pin: { isa: 'Int' } } } },
});
export const c = load({ structure, config: {}, on_typecheck_error: 'fail' });
export const s = load({ structure, config: {}, strict: true });
export const spread = { ...s };

export function sections(index: number, key: string) {
  exactly<string>()(c.db.name());
  exactly<string>()(c.upstreams()[0].url());
  exactly<Mask>()(c.upstreams()[0].token());
  exactly<number | undefined>()(c.upstreams()[0].tags()?.a.size());
  exactly<number | undefined>()(c.smtp()?.port());
  exactly<Mask>()(c.keys().a.deep.pin());
  exactly<number>()(c.keys().a.deep.pin(true));
  exactly<string | undefined>()(load(structure, {}).upstreams()?.[0].url());
  // @ts-expect-error possibly 'undefined'
  load(structure, {}).upstreams().length.toFixed();
  // @ts-expect-error Property 'push' does not exist
  c.upstreams().push(c.upstreams()[0]);

  exactly<{ port: number } | undefined>()(c.to_hash().smtp);
  exactly<{ [key: string]: { deep: { pin: number } } }>()(c.to_hash(true).keys);
  type Upstream = {
    url: string;
    timeout: number;
    token: Mask;
    tags: { [key: string]: { size: number } } | undefined;
  };
  exactly<Upstream[]>()(c.get('upstreams'));
  exactly<Upstream>()(c.get('upstreams.0'));
  exactly<string>()(c.get('upstreams.0.url'));
  exactly<string>()(c.get(`/upstreams/${index}/token`, true));
  exactly<number>()(c.get('/keys/a.example/deep/pin', true));
  exactly<number | undefined>()(c.get('smtp.port'));
  exactly<LeafInfo<number | undefined>>()(c.get_node('smtp.port'));
  exactly<LeafInfo<string>>()(c.get_node('upstreams.0.url'));
  exactly<unknown>()(c.get(`pool.${key}`));
  exactly<unknown>()(c.get(`${key}.min`));
  // @ts-expect-error There is no setting or branch 'upstreams.first.url'
  c.get('upstreams.first.url');
  // @ts-expect-error There is no setting or branch 'smtp.prot'
  c.get('smtp.prot');
  // @ts-expect-error There is no setting or branch 'plop.${string}'
  c.get(`plop.${key}`);
}

export function mistakesInSections() {
  defineStructure({
    a: {
      isa: 'ArrayRef[Section]',
      fields: {
        // @ts-expect-error Invalid isa: unknown type 'Strr'
        b: { isa: 'Strr' },
        // @ts-expect-error This default does not conform to type 'Int'
        c: { isa: 'Maybe[Section]', fields: { d: { isa: 'Int', default: 'x' } } },
      },
    },
    // @ts-expect-error A section needs 'fields'
    e: { isa: 'Section' },
    // @ts-expect-error This value does not conform to type 'Int'
    f: { isa: 'ArrayRef[Section]', fields: { g: { isa: 'Int' } }, default: [{ g: true }] },
  });
  const metadata = load({ v: { isa: 'Int', fields: ['a'] } }, {}, { on_typecheck_error: 'fail' });
  exactly<number>()(metadata.v());
  const Section = z.number();
  exactly<number | undefined>()(
    load({ v: { isa: 'Section', fields: {} } }, {}, { types: { Section } }).v(),
  );
}

export async function rules() {
  const ruled = load({
    structure: {
      pool: structure.pool,
      upstreams: structure.upstreams,
      smtp: structure.smtp,
      n: { isa: 'Even' },
    },
    config: {},
    strict: true,
    types: { Even: (value): value is number => value === 2 },
    rules: {
      'pool.min': ({ pool }) => pool.min <= pool.max || 'must not exceed pool.max',
      '/upstreams': ({ upstreams, smtp, n }) => {
        exactly<string>()(upstreams[0].token);
        exactly<{ readonly port: number } | undefined>()(smtp);
        exactly<number>()(n);
        return true;
      },
    },
  });
  exactly<number>()(ruled.pool.min());
  const later = await loadAsync(
    structure,
    {},
    { strict: true, rules: { host: ({ host }) => host !== '' || 'no' } },
  );
  exactly<typeof s>()(later);
  // @ts-expect-error There is no setting or branch 'pool.mni'
  load(structure, {}, { rules: { 'pool.mni': () => true } });
  // @ts-expect-error not assignable to type 'string | true'
  load(structure, {}, { rules: { 'pool.min': ({ pool }) => pool.min > 0 } });
  load(structure, {}, { rules: { host: () => true } });
  load('structure.yml', {}, { rules: { any: (values) => values.any !== 1 || 'no' } });
  exactly<typeof s>()(load({ structure, config: {}, strict: true, defer: true }));
}

export function strictSecrets(flag: boolean, maybe?: true) {
  const [upstream] = s.upstreams();
  exactly<string>()(s.host());
  exactly<string>()(upstream.token(true));
  exactly<Mask>()(upstream.token(false));
  exactly<string | Mask>()(upstream.token(flag));
  exactly<{ min: number; max: number }>()(s.pool.to_hash());
  exactly<number>()(s.get('pool.min'));
  exactly<Mask>()(s.get('upstreams.0.token', false));
  exactly<string>()(s.to_hash(true).upstreams[0].token);
  // @ts-expect-error Expected 1 arguments
  upstream.token();
  // @ts-expect-error Expected 1 arguments
  s.to_hash();
  // @ts-expect-error Expected 2 arguments
  s.get('keys');
  // @ts-expect-error No overload matches
  s.to_hash(maybe);
  // @ts-expect-error No overload matches
  s.get('upstreams.0.token', maybe);
}

export function strictInputs(
  parsed: Record<string, unknown>,
  text: string,
  overrides: InputOf<typeof structure>,
) {
  load({
    strict: true,
    structure: {
      // @ts-expect-error 'sensitve' is no key of a leaf
      a: { isa: 'Str', sensitve: true },
      b: { isa: 'Str', x_team: 'data' },
      // @ts-expect-error 'format' is no key of a leaf
      c: { isa: 'Maybe[Section]', fields: { d: { isa: 'Str', format: 'url' } } },
    },
    config: {},
  });
  load({
    strict: true,
    structure,
    config: {
      // @ts-expect-error There is no setting or branch 'hots'
      hots: 'a',
      // @ts-expect-error This value does not conform to type 'Port'
      port: 'x',
      // @ts-expect-error There is no setting or branch 'uri'
      upstreams: [{ uri: 'a' }],
      // @ts-expect-error Expected a mapping of settings
      pool: 1,
      // @ts-expect-error Expected a map of sections
      keys: [],
    },
  });
  // @ts-expect-error There is no setting or branch 'mni'
  load(structure, ['app.yml', { pool: { mni: 1 } }], { strict: true });
  const fine = {
    $schema: 'a.json',
    host: { source: 'env', ref: 'HOST' },
    port: text,
    db: { source: 'file', ref: 'db.json' },
    smtp: null,
    upstreams: [{ timeout: '1h30m', tags: { a: { size: '${SIZE}' } } }],
  };
  load({
    strict: true,
    structure,
    config: [fine, parsed, overrides, undefined, layers({}), new URL('file:///a'), text],
  });
  const partial: InputOf<typeof structure>[] = [
    { pool: { min: 1 }, upstreams: [{ url: 'a' }], smtp: null },
  ];
  // @ts-expect-error not assignable
  partial.push({ pool: { min: true } });
}

export function optionsThatMayBeAbsent(
  fail?: { on_typecheck_error: 'fail' },
  strict?: { strict: true },
  flag?: boolean,
) {
  exactly<string | undefined>()(load(structure, {}, fail).host());
  exactly<string | undefined>()(load(structure, {}, strict).host());
  exactly<string | undefined>()(load({ structure, config: {}, ...strict }).host());
  exactly<string | undefined>()(load({ structure, config: {}, strict: flag }).host());
  exactly<string | undefined>()(
    load(structure, {}, { strict: true, on_typecheck_error: 'warn' }).host(),
  );
  exactly<string>()(load(structure, {}, { strict: true }).host());
  // @ts-expect-error Expected 1 arguments
  load(structure, {}, strict).to_hash();
  // @ts-expect-error Expected 1 arguments
  load({ structure, config: {}, strict: flag }).to_hash();
  load({ structure, config: {}, strict: false }).to_hash();
}

export function revealThatMayBeAbsent(reveal?: true) {
  exactly<number | Mask>()(c.get('keys.a.deep.pin', reveal));
  exactly<number | Mask>()(c.to_hash(reveal).keys.a.deep.pin);
  exactly<number | Mask>()(c.get_node('keys.a.deep.pin', reveal).value);
}

interface Cluster {
  hosts: string[];
}
declare class Hosts extends Array<string> {
  pick(): string;
}

export function customTypesThatMayBeAbsent(many: Record<string, z.ZodString>, cond: boolean) {
  const options = { config: {}, strict: true } as const;
  exactly<string | number>()(
    load({ ...options, structure: { v: { isa: 'Port', default: 1 } }, types: many }).v(),
  );
  const Url = z.string().transform((text) => new URL(text));
  const url = { v: { isa: 'Url' } } as const;
  exactly<URL>()(load({ ...options, structure: url, types: { Url } }).v());
  exactly<URL | string>()(
    load({ ...options, structure: url, types: cond ? { Url } : undefined }).v(),
  );
  exactly<URL | string>()(
    load({ ...options, structure: url, types: { ...(cond && { Url }) } }).v(),
  );
  const types = {
    Cluster: (value: unknown): value is Cluster => Boolean(value),
    Hosts: (value: unknown): value is Hosts => Boolean(value),
  };
  const guarded = load({
    ...options,
    structure: { p: { isa: 'Cluster' }, h: { isa: 'Hosts' } },
    types,
  });
  // @ts-expect-error Property 'sort' does not exist
  guarded.p().hosts.sort();
  guarded.to_hash().p.hosts.sort();
  exactly<Hosts>()(guarded.h());
  const Inline = (value: unknown): value is { hosts: string[] } => Boolean(value);
  const inline = load({ ...options, structure: { p: { isa: 'Inline' } }, types: { Inline } });
  // @ts-expect-error Property 'sort' does not exist
  inline.p().hosts.sort();
}

export function spreadLeavesMethodsOut() {
  exactly<number>()({ ...c.pool }.min());
  // @ts-expect-error Property 'to_hash' does not exist
  ({ ...c.pool }).to_hash();
  // @ts-expect-error Property 'get' does not exist
  ({ ...c.pool }).get('min');
}

export function rightPrograms(cond: boolean, text: string | undefined) {
  const some = load({
    structure: { n: { isa: 'Int' }, ...(cond && { redis: { host: { isa: 'Str' } } }) },
    config: {},
    strict: true,
    cwd: text,
    env_prefix: text,
    dotenv: text,
  });
  exactly<string>()(some.get('redis.host'));
  exactly<string | undefined>()(some.to_hash().redis?.host);
  exactly<string | undefined>()(some.redis?.host());
  const other = load(
    { n: { isa: 'Int' }, ...(cond ? { redis: { host: { isa: 'Str' } } } : {}) },
    {},
    { strict: true },
  );
  exactly<string | undefined>()(other.to_hash().redis?.host);
}

export const reloads = [[c, s].map(reload), reload(c, { signal: AbortSignal.timeout(1) })];
export const timed = (n: number) => defineStructure({ t: { isa: 'Duration', default: `${n}ms` } });

export const named: ConfigOf<typeof structure, { strict: true }> = s;
exactly<ConfigOf<typeof structure, { strict: true }>>()(s);
exactly<ConfigOf<typeof structure>>()(load(structure, {}));

export function loadService<const Structure extends object>(
  structure: Structure,
): ConfigOf<Structure, { strict: true }> {
  return load({ structure, config: 'app.yml', env_prefix: 'APP', strict: true });
}

export function wrapped() {
  exactly<number>()(loadService({ port: { isa: 'Port' } }).port());
  const withOverrides = <const S extends object>(structure: S, overrides: InputOf<S>) =>
    load(structure, ['app.yml', overrides], { on_typecheck_error: 'fail' });
  exactly<string>()(withOverrides(structure, { host: 'a' }).host());
}

export const { to_hash } = s.pool;
export const unannotated = <const S extends object>(structure: S) => load(structure, {});
