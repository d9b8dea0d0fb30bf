/** Declares what the cases use. Each case is the body of an async function. */
export const PRELUDE = `
import assert from 'node:assert';
import { createServer } from 'node:http';
import { load, override, type Leaf, type StrictLeaf } from 'config-structured';
const structure = {
  port: { isa: 'Port' },
  limit: { isa: 'Int' },
  debug: { isa: 'Bool' },
  dsn: { isa: 'Maybe[Url]' },
  tags: { isa: 'ArrayRef[Str]' },
  owner: { isa: 'Dict[name => Str]' },
  handler: { isa: 'CodeRef' },
  db: { host: { isa: 'Host' }, password: { isa: 'Str', sensitive: true } },
  tls: { isa: 'Maybe[Section]', fields: { verify: { isa: 'Bool' } } },
  servers: { isa: 'ArrayRef[Section]', fields: { host: { isa: 'Host' } } },
  store: { isa: 'Variant[driver]', variants: { disk: { dir: { isa: 'Str' } }, memory: {} } },
  extra: { isa: 'Rest[Str]' },
} as const;
const c = load({ structure, strict: true });
const lax = load(structure, {});
const untyped = load('structure.yml', {});
const server = createServer();
declare const given: number | undefined;
declare const optional: Leaf<number> | undefined;
declare function anything(value: any): void;
declare function getter(read: () => number): void;
declare function lazy<T>(read: () => T): T;
declare function either<T>(value: T | (() => T)): T[];
declare function same<T>(value: T): T;
declare function wrap<T>(value: T): { value: T };
declare function callback(done: () => void): void;
type Text = string | (() => string);
declare function connect(options: { host?: Text; password?: Text }): void;
declare function cors(options: { origin: string | ((done: () => void) => void) }): void;
declare function sql(parts: TemplateStringsArray, ...values: unknown[]): void;
`;

/** `«…»` marks what is reported. The fix adds `()` there, unless the fixed code is given. */
export const FIXED: [code: string, fixed?: string][] = [
  ['server.listen(«c.port»)'],
  ['server.listen(«lax.port»)'],
  ['server.listen(80, «c.db.host»)'],
  ['server.listen({ port: «c.port» })'],
  ['Boolean(«c.debug»)'],
  ['Number(«c.port»)'],
  ['String(«c.port»)'],
  ['if (!«c.debug») return'],
  ['if («c.dsn») return'],
  ['while («c.debug») break'],
  ['return «c.debug» ? 1 : 2'],
  ['return «c.debug» && 1'],
  ['return «c.dsn» ?? "none"'],
  ['return «c.dsn» === undefined'],
  ['return «c.port» == 80'],
  ['return «c.port» === «c.limit»'],
  ['return «c.port» < «c.limit»'],
  ['return -«c.port»'],
  ['return typeof «c.port» === "number"'],
  ['return "name" in «c.owner»'],
  ['switch («c.port») { case «c.limit»: }'],
  ['return `${«c.db.host»}:${«c["port"]»}`'],
  ['return "port " + «c.port»'],
  ['let text = ""; text += «c.port»'],
  ['sql`limit ${«c.limit»}`'],
  ['return «c.port».toString()'],
  ['return «c.tags».length'],
  ['return «c.owner».name'],
  ['const { name } = «c.owner»'],
  ['for (const tag of «c.tags») anything(tag)'],
  ['return [...«c.tags»]'],
  ['return { ...«c.owner» }'],
  ['return process.env[«c.db.host»]'],
  ['return { [«c.db.host»]: 1 }'],
  ['return { port: «c.port» }'],
  ['return { deep: [{ port: «c.port» }] } as const'],
  ['const options = { port: «c.port» }'],
  ['const options = { port: «c.port» }; anything(options)'],
  ['return [«c.db.host», «c.port»].join(":")'],
  ['const port = given ?? «c.port»'],
  ['const port = given ? given : «c.port»'],
  ['const port: unknown = «c.port»'],
  ['const port: number = «c.port»'],
  ['process.env.HOST = «c.db.host»'],
  ['return «c.port» as unknown as number'],
  ['anything(await «c.port»)'],
  ['anything(«c.extra»)'],
  ['console.log(«c.port»)'],
  ['JSON.stringify({ port: «c.port» })'],
  ['assert.equal(«c.port», 80)'],
  ['cors({ origin: «c.db.host» })'],
  ['callback(«c.handler»)'],
  ['getter(() => «c.port»)'],
  ['function port(): unknown { return «c.port»; }'],
  ['class Server { port: unknown = «c.port» }'],
  ['const { host } = c.db; anything(«host»)'],
  ['const { port } = c; anything({ «port» })', 'const { port } = c; anything({ port: port() })'],
  ['const held = { port: c.port }; server.listen(«held.port»)'],
  ['server.listen(«same(c.port)»)'],
  ['for (const each of [c.port, c.limit]) anything(«each»)'],
  ['anything(«optional»)', 'anything(optional?.())'],
  ['if («c.tls()?.verify») return'],
  ['if («c.tls») return'],
  ['return «c.servers».length'],
  ['for (const each of «c.servers») anything(each.host())'],
  ['c.servers().map(({ host }) => `${«host»}`)'],
  ['const store = c.store(); if (store.driver === "disk") anything(«store.dir»)'],
  ['function read<T extends Leaf<number>>(leaf: T) { anything(«leaf»); }'],
];

const BOTH = ['c.db.password(true)', 'c.db.password(false)'];

/** Mistakes that `--fix` leaves alone, with what an editor offers in place of `«…»`. */
export const SUGGESTED: [code: string, offers: string[]][] = [
  ['anything(«c.db.password»)', BOTH],
  ['console.log(`${«c.db.password»}`)', BOTH],
  ['if («c.db.password») return', BOTH],
  ['return { password: «c.db.password» }', BOTH],
  ['anything(«lax.db.password»)', ['lax.db.password(true)', 'lax.db.password(false)']],
  [
    'const key = given ? lax.db.password : lax.db.password; anything(«key»)',
    ['key(true)', 'key(false)'],
  ],
  ['connect({ password: «lax.db.password» })', ['() => lax.db.password(true)']],
  ['lazy(«lax.db.password»)', ['() => lax.db.password(true)']],
  ['anything({ ...«c.db» })', ['c.db.to_hash(true)', 'c.db.to_hash(false)']],
  ['anything({ ...«c.tls()» })', ['c.tls()?.to_hash(true)', 'c.tls()?.to_hash(false)']],
  ['anything(«c.servers»)', ['c.servers()']],
  ['return `${«c.owner»}`', ['c.owner()']],
  ['return «c.dsn».length', ['c.dsn()']],
  ['callback(«c.port»)', ['c.port()']],
  ['wrap(«c.port»)', ['c.port()']],
  ['[1].map(() => «c.port»)', ['c.port()']],
  ['const both = { port: «c.port» }; both.port(); anything(both)', ['c.port()']],
  ['if (!«untyped.debug») return', ['untyped.debug()', 'untyped.debug(true)']],
  ['return `${«untyped.db.host»}`', ['untyped.db.host()', 'untyped.db.host(true)']],
];

export const ACCEPTED = [
  'server.listen(c.port(), c.db.host())',
  'anything([c.db.password(true), c.db.password(false), c.tls()?.verify(), optional?.()])',
  'const { host, password } = c.db',
  'const port = c.port; return port()',
  'const port = given ? c.port : c.limit',
  'const port = optional ?? c.port',
  'let port; port = c.port; return port()',
  'let port = c.port; port = c.limit',
  'const port: () => number = c.port',
  'const port: Leaf<number> = c.port',
  'const secret: StrictLeaf<string> = c.db.password',
  'const secret: (reveal: true) => string = c.db.password',
  'const call: Function = c.port',
  'const port = c.port as () => number',
  'const port = c.port satisfies () => number',
  'getter(c.port)',
  'getter(c.port.bind(null))',
  'c.port.call(null)',
  'lazy(c.port)',
  'lazy(c.servers)',
  'either(c.port)',
  'same(c.port)()',
  'wrap<Leaf<number>>(c.port)',
  'connect({ host: c.db.host, password: () => c.db.password(true) })',
  'const options = { host: c.db.host }; connect(options)',
  'const held = { deep: { port: c.port } }; return held.deep.port()',
  'const held = { port: c.port, twice: (): number => held.port() * 2 }',
  'const held: Record<string, () => unknown> = { port: c.port }; anything(held)',
  'const held: Leaf<number>[] = [c.port]; held.push(c.limit)',
  'new Map<string, () => number>([["port", c.port]])',
  'const [port, limit] = [c.port, c.limit]',
  'for (const read of [c.port, c.limit]) read()',
  'return [c.port, c.limit].map((read) => read())',
  'return c.port',
  'const pick = () => c.port; return pick()()',
  'async function pick(): Promise<Leaf<number>> { return c.port; }',
  'function start(port = c.port) { return port(); }',
  'function start({ port = c.port } = {}) { return port(); }',
  'class Server { port = c.port; start() { return this.port(); } }',
  'class Server { port; constructor() { this.port = c.port; } }',
  'if (optional) optional()',
  'return optional && optional()',
  'return optional === undefined',
  'return optional === c.port',
  'return typeof c.port === "function"',
  'type Port = ReturnType<typeof c.port>',
  'console.log(c.db, JSON.stringify(c), c.db.to_hash(true), c.get("db.host"))',
  'const { host } = { ...c.db }',
  'using held = override(c, { port: 1 })',
  'if (c.store().driver === "disk") return',
  'console.log(untyped.db, untyped.db.host(), untyped.db.to_hash(), { db: untyped.db })',
  'interface Uncalled { length: number } anything(callback as typeof callback & Uncalled)',
];
