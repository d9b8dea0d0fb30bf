/* Compiled by `load-static.spec.ts`, and never run. */
import { z } from 'zod';
import { defineStructure, load, toJsonSchema, toUsage } from 'config-structured';
import type { Config, ConfigOf, InputOf, Leaf, LeafInfo } from 'config-structured';
import { exactly } from '../support/exactly';

const structure = defineStructure({
  db: {
    host: { isa: 'Str', env: 'DB_HOST' },
    port: { isa: 'Port', env: ['DB_PORT', 'PORT'] },
    password: { isa: 'Str', sensitive: true },
  },
  hosts: { isa: 'ArrayRef[Str]' },
  smtp: { isa: 'Maybe[Section]', fields: { host: { isa: 'Str', env: 'SMTP_HOST' } } },
  upstreams: { isa: 'ArrayRef[Section]', fields: { url: { isa: 'Url' } } },
  pool: { isa: 'Dict[min => Int, max => Optional[Int]]' },
  pools: { isa: 'HashRef[ArrayRef[Dict[min => Maybe[Int], tls => Optional[Dict[ca => Str]]]]]' },
});
const c = load({ structure, config: {}, strict: true });
const log = { level: { isa: 'Enum[info, debug]', default: 'info' } } as const;

// prettier-ignore
export const copy = <S,>(config: Config<S>) => config.to_hash();
export const revealed = <S extends object>(config: Config<S>) => config.to_hash(true);
// prettier-ignore
export const told = <S,>(config: Config<S>, reveal?: boolean) => config.to_hash(reveal);
// prettier-ignore
export const described = <S,>(config: Config<S>) => [config.get_node().leaves, config.toJSON()];

export const picked = <S, K extends keyof S>(config: Config<S>, key: K) =>
  config.to_hash(true)[key];

export function genericBranches() {
  exactly<string>()(picked(c.db, 'password'));
  exactly<'info' | 'debug'>()(copy(load(log, {}, { strict: true })).level);
  exactly<string>()(revealed(c).db.password);
}

export function nesting<const S extends object>(app: S, config: InputOf<S>) {
  load({ structure: { app, log }, config: { app: config }, strict: true });
  load({ structure: { app, log }, config: { app: config, log: { level: 'info' } }, strict: true });
  load({ structure: { app, name: { isa: 'Str' } }, config: { name: 'x' }, strict: true });
  load({ deep: { app }, log }, 'app.yml');
  load({ ...app, log }, {}, { strict: true });
  defineStructure({ app, items: { isa: 'ArrayRef[Section]', fields: app } });
  const nested = load({ structure: { app, log }, config: {}, strict: true });
  exactly<'info' | 'debug'>()(nested.log.level());
  return nested;
}

export function annotated<const S extends object>(
  app: S,
): ConfigOf<{ app: S; log: typeof log }, { strict: true }> {
  return load({ structure: { app, log }, config: 'app.yml', strict: true });
}

export function nested() {
  exactly<number>()(nesting({ port: { isa: 'Port' } }, { port: 80 }).app.port());
  exactly<number>()(annotated(structure).app.db.port());
}

export function moreForFewer() {
  type Of<Structure> = ConfigOf<Structure, { strict: true }>;
  const db: Of<{ host: { isa: 'Str' } }> = c.db;
  const root: Of<{ db: { port: { isa: 'Int' } }; upstreams: typeof structure.upstreams }> = c;
  const lenient: ConfigOf<{ host: { isa: 'Str' } }> = c.db;
  const failing: typeof c = load(structure, {}, { on_typecheck_error: 'fail' });
  const byHand: Config<{ host: Leaf<string> }> = c.db;
  // @ts-expect-error not assignable
  const more: Of<{ host: { isa: 'Str' }; user: { isa: 'Str' } }> = c.db;
  // @ts-expect-error not assignable
  const other: Of<{ host: { isa: 'Int' } }> = c.db;
  // @ts-expect-error not assignable
  const open: Of<{ password: { isa: 'Str' } }> = c.db;
  return [db, root, lenient, failing, byHand, more, other, open].length;
}

export function variables(env: Record<string, string | undefined>) {
  exactly<string | undefined>()(env[c.db.get_node('host').env]);
  exactly<string>()(c.get_node('db.host', true).env);
  exactly<string>()(c.get_node('/smtp/host').env);
  exactly<LeafInfo<number>>()(c.get_node('db.port'));
}

export function optionsOfAnyType(options: ReturnType<typeof JSON.parse>) {
  const loose = load({ pin: { isa: 'Int', sensitive: true, team: 'data' } }, { other: 1 }, options);
  exactly<'************' | undefined>()(loose.pin());
  exactly<number | undefined>()(loose.to_hash(true).pin);
  loose.to_hash();
}

export function optionsOfLoad() {
  const rules = { hosts: ({ hosts }: { hosts: readonly string[] }) => hosts.length > 0 || 'none' };
  toUsage(structure, { rules, on_typecheck_error: 'fail', sources: { own: (ref) => ref.trim() } });
  toJsonSchema(structure, { config: {}, rules: { pool: ({ pool }) => pool.min > 0 || 'none' } });
  // @ts-expect-error 'rulse' does not exist
  toUsage(structure, { rulse: rules });
}

export function questionMark() {
  // @ts-expect-error unknown type 'Str?'; write Maybe[Str]
  defineStructure({ a: { isa: 'Str?' } });
}

export function forgottenCalls(call: (callback: CallableFunction) => void) {
  // @ts-expect-error CallTheSectionFirst
  if (c.upstreams.length > 0) return;
  // @ts-expect-error CallTheSectionFirst
  if (c.upstreams.length) return;
  // @ts-expect-error Call the setting first
  if (c.hosts.length > 0) return;
  // @ts-expect-error Call the setting first
  if (c.db.password.length < 8) return;
  [c.upstreams, c.hosts, c.db.password].forEach(call);
  exactly<Leaf<string>>()((() => 'a') satisfies Leaf<string> as Leaf<string>);
  // @ts-expect-error there is a secret here: end with true to reveal it
  c.db.password();
  // @ts-expect-error there is a secret here: end with true to reveal it
  c.to_hash();
  // @ts-expect-error there is a secret here: end with true to reveal it
  c.get('db');
  // @ts-expect-error not assignable
  return c.db.password satisfies () => string;
}

export function strayFields(parsed: { min: number; [key: string]: number }) {
  const strict = { strict: true } as const;
  load(structure, { pool: { min: 1, max: 2 }, pools: { a: [{ tls: { ca: 'x' } }, {}] } }, strict);
  load(structure, [{ pool: parsed }, { pool: { source: 'env', ref: 'POOL' } }], strict);
  load(structure, { pool: { min: 1, mxa: 2 } });
  // @ts-expect-error There is no field 'mxa'
  load(structure, { pool: { min: 1, mxa: 2 } }, strict);
  // @ts-expect-error There is no field 'cert'
  load(structure, { pools: { a: [{ min: 1 }, { tls: { ca: 'x', cert: 'y' } }] } }, strict);
  // @ts-expect-error This value does not conform
  load(structure, { pool: { min: 1, max: true } }, strict);
  load({ a: { isa: 'Dict[a => Int]|Dict[a => Int, 2 => Int]' } }, { a: { a: 1, 2: 1 } }, strict);
  load({ a: { isa: 'Dict[a => Int]|HashRef[Int]', default: { a: 1, b: 1 } } }, {}, strict);
  // @ts-expect-error There is no field 'mxa'
  load({ pool: { ...structure.pool, default: { min: 1, mxa: 2 } } }, {}, strict);
}

export function mistypedSources(name: string) {
  const options = { strict: true, sources: { vault: () => 'a' } } as const;
  load(structure, { upstreams: [{ url: { source: 'vault', ref: 'a' } }] }, options);
  load(structure, { upstreams: [{ source: name, ref: 'a' }], db: { ref: 'a' } }, options);
  // @ts-expect-error Did you mean '"vault"'?
  load(structure, { upstreams: [{ url: { source: 'vualt', ref: 'a' } }] }, options);
  // @ts-expect-error Did you mean '"vault"'?
  load(structure, { upstreams: [{ source: 'vualt', ref: 'a' }] }, options);
  // @ts-expect-error Did you mean '"vault"'?
  load(structure, { upstreams: { source: 'vualt', ref: 'a' } }, options);
  // @ts-expect-error Did you mean '"vault"'?
  load(structure, { smtp: { host: { source: 'vualt', ref: 'a' } } }, options);
  // @ts-expect-error Did you mean '"vault"'?
  load(structure, { db: { source: 'vualt', ref: 'a' } }, options);
}

export function referencesThatAreData() {
  const types = { Repo: z.looseObject({ source: z.string() }) };
  const repo = { isa: 'Repo' } as const;
  const given = { source: 'git', ref: 'main' } as const;
  load({ repo, any: { isa: 'Any' } }, { repo: given, any: given }, { types });
  const repos = { isa: 'ArrayRef[Section]', fields: { repo } } as const;
  load({ repos }, { repos: [{ repo: given }] }, { types, strict: true });
}
