/* Compiled by `load-static.spec.ts`, and never run. */
import * as v from 'valibot';
import { z } from 'zod';
import {
  defineStructure,
  layers,
  load,
  loadAsync,
  registered,
  reload,
  watch,
} from 'config-structured';
import type { Leaf, LeafInfo, NodeInfo, Origin, UntypedConfig } from 'config-structured';
import { exactly } from '../support/exactly';

type Mask = '************';

const structure = defineStructure({
  db: {
    host: { isa: 'Str', default: 'localhost', env: 'DB_HOST', team: 'data' },
    port: { isa: 'Port', default: 5432 },
    replicas: { isa: 'ArrayRef[Str]|Undef' },
    pin: { isa: 'Int', sensitive: true },
  },
  token: { isa: 'Maybe[Str]', sensitive: 1 },
  timeout: { isa: 'Duration', default: '5s' },
});
export const lenient = load(structure, {});
export const c = load({ structure, config: 'app.yml', on_typecheck_error: 'fail' });
export const { get } = c;

export function leaves() {
  exactly<Leaf<string>>()(c.db.host);
  exactly<readonly string[] | undefined>()(c.db.replicas());
  exactly<number>()(c.timeout());
  // @ts-expect-error Property 'hots' does not exist
  c.db.hots();
  // @ts-expect-error read-only property
  c.db.host = () => 'x';
  // @ts-expect-error Expected 2 arguments
  exactly<string | undefined>()(c.db.host());
}

export function onlyFailRulesOutUndefined(
  mode: 'fail' | 'warn',
  maybe: { on_typecheck_error?: 'fail' },
) {
  exactly<string>()(load(structure, {}, { on_typecheck_error: 'fail' }).db.host());
  const hooked = load({
    structure,
    config: {},
    on_warning: (issue) => issue.code,
    on_typecheck_error: 'fail',
  });
  exactly<string>()(hooked.db.host());
  exactly<string | undefined>()(load(structure, {}).db.host());
  exactly<string | undefined>()(load({ structure, config: {} }).db.host());
  exactly<string | undefined>()(load(structure, {}, { on_typecheck_error: null }).db.host());
  exactly<string | undefined>()(load(structure, {}, { on_typecheck_error: mode }).db.host());
  exactly<string | undefined>()(load(structure, {}, maybe).db.host());
  exactly<boolean | undefined>()(load({ on: { isa: 'Bool' } }, {}).on());
}

export function secrets(flag: boolean) {
  exactly<Mask>()(c.db.pin());
  exactly<Mask>()(c.db.pin(false));
  exactly<number>()(c.db.pin(true));
  exactly<number | Mask>()(c.db.pin(flag));
  exactly<Mask | undefined>()(c.token());
  const unsure = load({ n: { isa: 'Int', sensitive: flag } }, {}, { on_typecheck_error: 'fail' });
  exactly<number | Mask>()(unsure.n());
}

export function paths(path: string, flag: boolean) {
  exactly<number>()(c.get('db.port'));
  exactly<number>()(c.get('/db/port'));
  exactly<number>()(c.db.get('port'));
  exactly<Mask>()(c.get('db.pin'));
  exactly<number>()(c.get('db.pin', true));
  exactly<number | Mask>()(c.get('db.pin', flag));
  exactly<number>()(c.get('db', true).pin);
  exactly<unknown>()(c.get(path));
  // @ts-expect-error There is no setting or branch 'db.prot'
  c.get('db.prot');
  // @ts-expect-error There is no setting or branch '/db/port/x'
  c.get('/db/port/x');
}

export function copiesAndNodes() {
  type Db<Pin> = { host: string; port: number; replicas: string[] | undefined; pin: Pin };
  exactly<Db<Mask>>()(c.db.to_hash());
  exactly<Db<number>>()(c.to_hash(true).db);
  exactly<NodeInfo>()(c.get_node());
  exactly<NodeInfo>()(c.get_node('db'));
  exactly<LeafInfo<Mask>>()(c.db.get_node('pin'));
  exactly<number>()(c.db.get_node('pin', true).value);
  exactly<Origin>()(c.db.get_node('host').origin);
  exactly<('db' | 'token' | 'timeout')[]>()(c.__get_child_node_names());
  // @ts-expect-error There is no setting or branch 'nope'
  c.get_node('nope');
}

export function keys() {
  const n = { isa: 'Int' } as const;
  const odd = load(
    { name: n, get: n, 404: n, then: n, 'a.b': n, 'c!': n },
    {},
    { on_typecheck_error: 'fail' },
  );
  exactly<number[]>()([odd.name(), odd.get(), odd[404]()]);
  exactly<{ name: number; get: number; '404': number }>()(odd.to_hash());
}

export function mistakes() {
  load({
    structure: {
      // @ts-expect-error Invalid isa: unknown type 'Strr'
      a: { isa: 'Strr' },
      // @ts-expect-error This default does not conform to type 'Int'
      b: { isa: 'Int', default: 'x' },
      // @ts-expect-error Is 'isa' missing beside it?
      c: { default: 80 },
      d: { isa: 'Str', default: { source: 'env', ref: 'D' } },
    },
    config: {},
  });
  // @ts-expect-error Invalid isa: unknown type 'Strr'
  defineStructure({ a: { isa: 'Strr' } });
  // @ts-expect-error Did you mean to write 'on_load'?
  load(structure, {}, { hooks: { '/db/*': { onLoad() {} } } });
  // @ts-expect-error 'envPrefix' does not exist
  load({ structure, config: {}, envPrefix: 'APP' });
}

export function customTypes() {
  const types = {
    Even: (value: unknown): value is number => value === 2,
    Point: z.object({ x: z.number() }),
    Length: v.pipe(
      v.string(),
      v.transform((text) => text.length),
    ),
    Unsure: (value: unknown) => Boolean(value),
  };
  const declared = defineStructure(
    {
      a: { isa: 'Even' },
      b: { isa: 'ArrayRef[Point]' },
      c: { isa: 'Length', default: 'abc' },
      d: { isa: 'Unsure' },
    },
    { types },
  );
  const own = load({ structure: declared, config: {}, types, on_typecheck_error: 'fail' });
  exactly<{ a: number; b: { x: number }[]; c: number; d: unknown }>()(own.to_hash());
  exactly<readonly { readonly x: number }[]>()(own.b());
}

export function structuresThatTheCompilerCannotSee(parsed: Record<string, unknown>) {
  const fromFile = load({ structure: 'structure.yml', config: [layers({}), {}] });
  exactly<unknown>()(fromFile.db.host());
  exactly<unknown>()(fromFile.app.name(true));
  exactly<unknown>()(fromFile.get('any.path'));
  exactly<UntypedConfig>()(load(new URL('file:///structure.yml'), {}));
  exactly<UntypedConfig>()(load(parsed, {}));
  const widened = { db: { host: { isa: 'Str' } } };
  exactly<unknown>()(load(widened, {}).db.host());
}

export async function sources() {
  const loading = loadAsync({
    structure,
    config: { token: { source: 'vault', ref: 'a' }, db: { pin: { source: 'env', ref: 'PIN' } } },
    sources: { vault: async (ref) => exactly<string>()(ref) },
    signal: AbortSignal.timeout(1000),
    on_typecheck_error: 'fail',
  });
  exactly<typeof c>()(await loading);
  exactly<typeof lenient>()(await loadAsync(structure, {}));
  exactly<string[]>()(await reload(c));
  watch(c, { on_change: (changed) => exactly<string[]>()(changed) }).close();
  load({
    structure,
    // @ts-expect-error Did you mean '"vault"'?
    config: { token: { source: 'vualt', ref: 'a' } },
    sources: { vault: () => 'a' },
  });
  // @ts-expect-error 'signal' does not exist
  load({ structure, config: {}, signal: AbortSignal.abort() });
}

declare module 'config-structured' {
  interface Registry {
    default: typeof c;
    db: typeof c.db;
  }
}

export function registry() {
  exactly<typeof c>()(c.__register_default());
  exactly<typeof c | undefined>()(registered());
  exactly<string | undefined>()(registered('db')?.host());
  exactly<UntypedConfig | undefined>()(registered('other'));
}
