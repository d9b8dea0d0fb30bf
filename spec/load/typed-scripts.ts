/* Compiled by `load-static.spec.ts`, and never run. */
import { z } from 'zod';
import { defineStructure, load, loadAsync, override } from 'config-structured';
import type { Config, ConfigOf, InputOf, Leaf, Overridden, SourceObject } from 'config-structured';
import { loadScript, loadScriptAsync } from 'config-structured/script';
import { exactly } from '../support/exactly';

const structure = defineStructure({
  dryRun: { isa: 'Bool', default: false },
  keep: { isa: 'Duration', default: '7d' },
  folders: { isa: 'ArrayRef[Str]' },
  db: { port: { isa: 'Port' }, password: { isa: 'Str', sensitive: true } },
  upstreams: { isa: 'ArrayRef[Section]', fields: { timeout: { isa: 'Duration' } } },
});
type Strict = ConfigOf<typeof structure, { strict: true }>;
export const c = load({ structure, strict: true });

export async function configLeftOut(flag: boolean, maybe: { strict?: true }) {
  exactly<Strict>()(c);
  exactly<Strict>()(await loadAsync({ structure, strict: true, on_warning: (issue) => issue }));
  exactly<Strict>()(load({ structure, config: flag ? 'app.yml' : undefined, strict: true }));
  exactly<Strict>()(load(structure, undefined, { strict: true }));
  load({ structure: 'structure.yml', strict: true });
  // @ts-expect-error Property 'config' is missing
  load({ structure });
  // @ts-expect-error Property 'config' is missing
  load({ structure, strict: flag });
  // @ts-expect-error Property 'config' is missing
  load({ structure, ...maybe });
  // @ts-expect-error not assignable
  load({ structure, config: undefined });
  // @ts-expect-error not assignable
  load(structure, undefined, { strict: false });
  // @ts-expect-error not assignable
  load(structure, undefined);
}

export const wrapped = <const S extends object>(structure: S): ConfigOf<S, { strict: true }> =>
  load({ structure, strict: true });

export function overrides(values: InputOf<typeof structure>, parsed: Record<string, unknown>) {
  exactly<Overridden>()(override(c, { keep: '5s', db: { port: 1, password: 'a' } }));
  override(c, values).restore();
  override(c, parsed);
  override(c, { upstreams: [{ timeout: '1h' }] });
  override(c.db, { port: 1 });
  override(load(structure, {}), { dryRun: true });
  override(load('structure.yml', {}), { any: { thing: 1 } });
  override(c.db as Config<{ port: Leaf<number> }>, { port: 1 });
  // @ts-expect-error There is no setting or branch 'prot'
  override(c, { db: { prot: 1 } });
  // @ts-expect-error This value does not conform to type 'Port'
  override(c, { db: { port: '5s' } });
  // @ts-expect-error There is no setting or branch 'keep'
  override(c.db, { keep: '5s' });
  // @ts-expect-error '__register_default' is missing
  override(c.to_hash(true), {});
  const types = { Length: z.string().transform((text) => text.length) };
  const own = load({ structure: { size: { isa: 'Length' } }, types, strict: true });
  override(own, { size: 'abc' });
  // @ts-expect-error This value does not conform to type 'Length'
  override(own, { size: 3 });
}

export const overriding = <S extends object>(config: ConfigOf<S>, values: InputOf<S>) =>
  override(config, values);

export async function scripts(store: SourceObject, flag: boolean, path: string) {
  const script = loadScript({
    structure,
    short: { n: 'dryRun', p: '/db/port', t: 'upstreams.0.timeout', u: 'upstreams', x: path },
    positionals: ['db.port', 'folders'],
    config_flag: 'config',
    name: 'backup',
    description: 'Copies folders',
    version: '1.0.0',
    rules: { keep: ({ keep }) => keep > 0 || 'must not be zero' },
  });
  exactly<Strict>()(script);
  exactly<Strict>()(await loadScriptAsync({ structure, config: 'app.yml', sources: { store } }));
  exactly<Strict>()(loadScript({ structure, strict: undefined, positionals: [path, path] }));
  exactly<ConfigOf<typeof structure>>()(loadScript({ structure, strict: false }));
  exactly<number | undefined>()(loadScript({ structure, strict: flag }).keep());
  exactly<number | undefined>()(loadScript({ structure, on_typecheck_error: 'warn' }).keep());
  const types = { Even: (value: unknown): value is number => value === 2 };
  const inline = loadScript({ structure: { n: { isa: 'Even' } }, types, positionals: ['n'] });
  exactly<number>()(inline.n());
  loadScript({ structure: 'structure.yml', short: { n: 'any' }, positionals: ['a', 'b'] });
  // @ts-expect-error There is no setting or branch 'dryrun'
  loadScript({ structure, short: { n: 'dryrun' } });
  // @ts-expect-error 'dry' is more than one letter
  loadScript({ structure, short: { dry: 'dryRun' } });
  // @ts-expect-error 'db' is a branch
  loadScript({ structure, short: { d: 'db' } });
  // @ts-expect-error There is no setting or branch 'folder'
  loadScript({ structure, positionals: ['folder', 'keep'] });
  // @ts-expect-error 'folders' is a list, which takes all the rest
  loadScript({ structure, positionals: ['folders', 'keep'] });
  // @ts-expect-error There is no setting or branch 'kep'
  loadScript({ structure, config: { kep: 1 } });
  // @ts-expect-error 'sensitve' is no key of a leaf
  loadScript({ structure: { a: { isa: 'Str', sensitve: true } } });
  // @ts-expect-error Only loadAsync can wait for this source
  loadScript({ structure, sources: { store } });
  // @ts-expect-error 'shorts' does not exist
  loadScript({ structure, shorts: {} });
}

export const scriptOf = <const S extends object>(structure: S): ConfigOf<S, { strict: true }> =>
  loadScript({ structure, name: 'any' });
