/* Compiled by `load-static.spec.ts`, and never run. */
import { defineStructure, load, override, toUsage } from 'config-structured';
import type { InputOf } from 'config-structured';
import { exactly } from '../support/exactly';

type Mask = '************';
const strict = { strict: true } as const;

const structure = defineStructure({
  web: { port: { isa: 'Port' }, others: { isa: 'Rest[ArrayRef[Str]]' } },
  keys: { others: { isa: 'Rest[Int]', sensitive: true } },
  limits: { isa: 'HashRef[Int]' },
  plugins: { isa: 'Maybe[ArrayRef[Str]]' },
  sites: {
    isa: 'HashRef[Section]',
    fields: {
      host: { isa: 'Host' },
      routes: { isa: 'ArrayRef[Section]', fields: { timeout: { isa: 'Duration' } } },
    },
  },
  source: {
    isa: 'Variant[type]',
    variants: { open: { url: { isa: 'Url' }, more: { isa: 'Rest' } }, closed: {} },
  },
});
export const c = load({ structure, strict: true });

export function otherKeys() {
  type Others = { readonly [key: string]: readonly string[] };
  exactly<Others>()(c.web.others());
  exactly<Others>()(c.get('web.others'));
  exactly<Others | undefined>()(load(structure, {}).web.others());
  exactly<Mask>()(c.keys.others(false));
  exactly<{ readonly [key: string]: number }>()(c.keys.others(true));
  exactly<{ [key: string]: number | string[]; port: number }>()(c.web.to_hash());
  exactly<number>()(c.get('web').port);
  exactly<Mask>()(c.toJSON().keys.any);
  exactly<number>()(c.to_hash(true).keys.any);
  const source = c.get('source');
  if (source.type === 'open')
    exactly<{ [key: string]: unknown; type: 'open'; url: string }>()(source);
  // @ts-expect-error Property 'any' does not exist
  else String(source.any);
  const root = load({ n: { isa: 'Int' }, rest: { isa: 'Rest[Int]' } }, { n: 1, m: 2 }, strict);
  exactly<number>()(root.to_hash().m);
  const types = { Rest: (value: unknown): value is number => value === 1 };
  exactly<{ a: number; b: number }>()(
    load({ a: { isa: 'Rest' }, b: { isa: 'Rest' } }, {}, { types, strict: true }).to_hash(),
  );
}

export function otherKeysGiven(values: InputOf<typeof structure>) {
  load(structure, [{ web: { port: 1, tags: ['a'], others: ['b'] } }, values], strict);
  load(structure, { source: { type: 'open', any: { thing: 1 }, source: 'git', ref: 'a' } }, strict);
  load(structure, { limits: { a: 1, removed: null }, web: { source: 'file', ref: 'a' } }, strict);
  override(c, { web: { tags: ['a'] }, keys: { a: 1 } });
  const typed: InputOf<typeof structure>[] = [
    { web: { port: 1, tags: ['a'] }, limits: { a: null } },
  ];
  // @ts-expect-error not assignable
  typed.push({ web: { tags: true } });
  // @ts-expect-error This value does not conform to type 'ArrayRef[Str]'
  load(structure, { web: { tags: 1 } }, strict);
  // @ts-expect-error This value does not conform to type 'Int'
  override(c.keys, { others: { a: 1 } });
  // @ts-expect-error '__proto__' cannot be a key
  load(structure, { web: { __proto__: ['a'] } }, strict);
  // @ts-expect-error There is no setting or branch 'any'
  load(structure, { source: { type: 'closed', any: 1 } }, strict);
}

export function twoRests() {
  const rest = { isa: 'Rest' } as const;
  defineStructure({
    rest,
    a: { rest },
    b: { isa: 'Variant[t]', variants: { x: { rest }, y: { rest } } },
  });
  defineStructure({
    a: {
      // @ts-expect-error A branch has at most one Rest
      rest,
      // @ts-expect-error A branch has at most one Rest
      more: { isa: 'Rest[Int]' },
    },
    b: {
      isa: 'Section',
      fields: {
        // @ts-expect-error A branch has at most one Rest
        rest,
        // @ts-expect-error A branch has at most one Rest
        more: rest,
      },
    },
    // @ts-expect-error A branch has at most one Rest
    c: { isa: 'Variant[t]', fields: { rest }, variants: { x: { more: rest } } },
  });
}

export function rulesForItems(known: Record<string, (values: unknown, item: { n: 1 }) => true>) {
  load({
    structure,
    strict: true,
    rules: {
      'web.others': ({ web }) => !web.others.debug || 'must not debug',
      'sites.*.host': ({ web }, site) => site.host.length < web.port || 'is long',
      '/sites/*/routes/*': (_, route) => {
        exactly<{ readonly timeout: number }>()(route);
        return true;
      },
    },
  });
  load('structure.yml', {}, { rules: { 'a.*': (_, item) => item.any !== 1 || 'no' } });
  load(structure, {}, { rules: known });
  // @ts-expect-error Expected 2 or more, but got 1
  load(structure, {}, { rules: { 'web.port': (_: unknown, item: unknown) => !item || 'no' } });
  // @ts-expect-error There is no setting or branch 'web.*'
  load(structure, {}, { rules: { 'web.*': () => true } });
}

export function renames(parsed: Record<string, string>) {
  const renamed = {
    caps: 'limits',
    quotas: '/caps',
    'http.port': 'web.port',
    'web.listen': 'web.port',
    '/sites/*/name': 'sites.*.host',
  } as const;
  const config = {
    caps: { a: 1 },
    http: { port: 1 },
    web: { listen: 1 },
    sites: { a: { name: 'a' } },
  } as const;
  exactly<typeof c>()(load({ structure, config, renamed, strict: true }));
  load(structure, config, { renamed: parsed, strict: true });
  load(structure, { caps: {} }, { renamed: { caps: 'limits' }, strict: true });
  load('structure.yml', {}, { renamed: { a: 'b' }, merge: { c: 'append' } });
  load(structure, {}, { renamed: { http: 'web', port: 'http.port' } });
  toUsage(structure, { renamed, merge: { plugins: 'append' } });
  // @ts-expect-error There is no setting or branch 'prot'
  load(structure, { http: { prot: 1 } }, { renamed, strict: true });
  // @ts-expect-error There is no setting or branch 'web.prot'
  load(structure, {}, { renamed: { port: 'web.prot' } });
  // @ts-expect-error 'limits' is still declared
  load(structure, {}, { renamed: { limits: 'plugins' } });
  // @ts-expect-error 'a' is renamed to itself, or in a loop
  load(structure, {}, { renamed: { a: '/a' } });
  load({
    structure,
    config: {},
    renamed: {
      // @ts-expect-error 'a' is renamed to itself, or in a loop
      a: 'b',
      // @ts-expect-error 'b' is renamed to itself, or in a loop
      b: 'a',
    },
  });
}

export function merges(parsed: Record<string, 'append' | 'replace'>) {
  load(structure, {}, { merge: { plugins: 'append', 'sites.*.routes': 'append', web: 'replace' } });
  load(structure, {}, { merge: parsed });
  // @ts-expect-error There is no setting or branch 'plugin'
  load(structure, {}, { merge: { plugin: 'append' } });
  // @ts-expect-error 'sites' is no list
  load(structure, {}, { merge: { sites: 'append' } });
  // @ts-expect-error not assignable
  load(structure, {}, { merge: { plugins: 'prepend' } });
}

export function units() {
  defineStructure({
    timeout: { isa: 'Duration[s]', default: '1h' },
    body: { isa: 'Bytes[1024]', default: '10M' },
    // @ts-expect-error This default does not conform to type 'Bytes'
    plain: { isa: 'Bytes', default: '10M' },
  });
}
