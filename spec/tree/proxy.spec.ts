import { inspect, types } from 'node:util';
import { registered } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, problems, strict } from '../support/loading';

const MASK = '************';
const structure = {
  name: { isa: 'Str', default: 'app', description: 'Its name', notes: 'n', team: { id: 7 } },
  db: {
    host: { isa: 'Str' },
    pool: { sizes: { isa: 'ArrayRef[HashRef[Int]]', default: [{ max: 1 }] } },
    password: { isa: 'Str', sensitive: true },
  },
};
const make = () => strict(structure, { db: { host: 'h', password: 'hunter2' } });
const db = { host: 'h', pool: { sizes: [{ max: 1 }] }, password: MASK };

describe('a branch', () => {
  it('gives proxies for branches and plain functions for leaves, the same each time', () => {
    const c = make();
    expect([c, c.db, c.db.host].map(types.isProxy)).toEqual([true, true, false]);
    expect([c.db === c.db, c.db.host === c.db.host, c.get === c.get]).toEqual([true, true, true]);
  });

  it.each(['nope', 'then', 'asymmetricMatch', '__proto__', Symbol.iterator])(
    'gives undefined for %p',
    (key) => expect(make().db[key]).toBeUndefined(),
  );

  it('shows its children to Object.keys, in, spread and destructuring', () => {
    const c = make();
    expect(Object.keys(c.db)).toEqual(['host', 'pool', 'password']);
    expect(c.db.__get_child_node_names()).toEqual(['host', 'pool', 'password']);
    expect(['host' in c.db, 'nope' in c.db, 'to_hash' in c.db]).toEqual([true, false, false]);
    const { host, ...rest } = c.db;
    expect(host()).toBe('h');
    expect(rest).toEqual({ pool: c.db.pool, password: c.db.password });
  });

  it('prints masked values', () => {
    const c = make();
    expect(inspect(c.db, { depth: null })).toBe(inspect(db, { depth: null }));
    expect(JSON.parse(JSON.stringify(c))).toEqual({ name: 'app', db });
    expect(JSON.parse(`${c.db}`)).toEqual(db);
    expect(JSON.parse(JSON.stringify({ ...c.db }))).toEqual(db);
  });

  it("can be awaited, and works with Jest's matchers", async () => {
    const c = make();
    expect(await c).toBe(c);
    expect(c).toEqual(c);
    expect(c).toHaveProperty('db.host');
    expect(c.db).toMatchObject({ host: expect.any(Function) });
    expect(() => expect(c).toEqual({})).toThrow('"password": [Function leaf]');
  });

  it.each([
    ['set', (c) => (c.db.host = 1), '/db/host'],
    ['add', (c) => (c.extra = 1), '/extra'],
    ['delete', (c) => delete c.db.host, '/db/host'],
    ['define', (c) => Object.defineProperty(c.db, 'x', { value: 1 }), '/db/x'],
    ['setPrototypeOf', (c) => Object.setPrototypeOf(c.db, null), '/db'],
  ])('refuses to %s', (_, change, path) => {
    const c = make();
    expect(problems(() => change(c))).toEqual([`read_only ${path}`]);
    expect(c.db.to_hash()).toEqual(db);
  });
});

it('jest.spyOn is pointed to the recipe, and can be restored', () => {
  expect(failure(() => jest.spyOn(make().db, 'host')).message).toContain(
    'Changing a setting in a test',
  );
  expect(() => jest.restoreAllMocks()).not.toThrow();
});

describe('a leaf', () => {
  it('masks a secret of any type unless reveal is truthy', () => {
    const secret = (isa, v) => strict({ v: { isa, sensitive: true } }, { v }).v;
    for (const [isa, v] of Object.entries({ Str: '', Int: 0, Bool: false, ArrayRef: [1] })) {
      const leaf = secret(isa, v);
      expect([leaf(), leaf(false), leaf(true), leaf(1)]).toEqual([MASK, MASK, v, v]);
    }
    expect(secret('Maybe[Str]', undefined)()).toBeUndefined();
  });

  it('is deep-frozen', () => {
    const sizes = make().db.pool.sizes();
    expect([sizes, sizes[0]].map(Object.isFrozen)).toEqual([true, true]);
    const any = strict({ v: { isa: 'Any' } }, { v: { a: [{}] } }).v();
    expect([any, any.a, any.a[0]].map(Object.isFrozen)).toEqual([true, true, true]);
  });

  it('prints its masked value when it is not called', () => {
    const { host, password, pool } = make().db;
    expect([`${host}`, `${password}`, `${pool.sizes}`]).toEqual(['h', MASK, '[{"max":1}]']);
    expect([inspect(password), JSON.stringify(password)]).toEqual([MASK, `"${MASK}"`]);
  });
});

describe('get', () => {
  it('takes both spellings of a path, from its own branch', () => {
    const c = make();
    const { get } = c.db;
    expect([c.get('db.host'), c.get('/db/host'), get('host'), get('/host')]).toEqual([...'hhhh']);
    expect([c.get('db.password'), c.get('db.password', true)]).toEqual([MASK, 'hunter2']);
    expect(c.get('db')).toEqual(db);
    expect(c.get('db', true).password).toBe('hunter2');
    expect(c.get('/')).toEqual(c.to_hash());
  });

  it.each([
    ['db.hots', "did you mean 'db.host'?"],
    ['/bd/host', "did you mean '/db/host'?"],
    ['db.host.x', "unknown path 'db.host.x'"],
    ['somewhere', '/ has name, db'],
    ['constructor', 'unknown path'],
    [undefined, 'a path must be a string'],
  ])('throws for %p', (path, words) => {
    expect(failure(() => make().get(path)).message).toContain(words);
  });
});

describe('to_hash', () => {
  it('is a fresh, plain, mutable copy', () => {
    const c = make();
    const hash = c.to_hash();
    expect(types.isProxy(hash.db)).toBe(false);
    hash.db.pool.sizes[0].max = 2;
    hash.db.pool.sizes.push({});
    expect(c.db.to_hash()).toEqual(db);
    expect(c.db.to_hash(true)).toEqual({ ...db, password: 'hunter2' });
  });
});

describe('get_node', () => {
  it("tells a branch's place and its own children", () => {
    const c = make();
    expect(c.get_node()).toEqual({ path: '/', depth: 0, branches: ['db'], leaves: ['name'] });
    const info = { path: '/db', depth: 1, branches: ['pool'], leaves: ['host', 'password'] };
    expect([c.get_node('db'), c.db.get_node()]).toEqual([info, info]);
  });

  it("tells a leaf's keys, value and origin", () => {
    expect(make().get_node('name')).toStrictEqual({
      ...structure.name,
      ...{ path: '/name', depth: 1, branches: [], leaves: [] },
      ...{ value: 'app', overridden: false, origin: { kind: 'default' } },
    });
    expect(make().db.get_node('host')).toMatchObject({
      depth: 2,
      overridden: true,
      origin: { kind: 'object' },
    });
  });

  it('masks a value and a default until revealed', () => {
    const c = strict({ v: { isa: 'Str', sensitive: true, default: 'old' } }, { v: 'new' });
    expect(c.get_node('v')).toMatchObject({ value: MASK, default: MASK });
    expect(c.get_node('v', true)).toMatchObject({ value: 'new', default: 'old' });
  });

  it('shows a default as it was typed', () => {
    expect(strict('v: { isa: Str, default: 1.10 }', {}).get_node('v').default).toBe('1.10');
  });

  it.each([
    ['a.yml', '\nv: 1', 2],
    ['a.json', '{\n\n"v": 1}', 3],
    ['a.pl', '{\n\n\nv => 1 }', 4],
    ['a.toml', '\nv = 1', 2],
  ])('gives the origin in %s and in such text', (name, text, line) => {
    const origin = (config) =>
      strict({ v: { isa: 'Int' } }, config, { cwd: folder({ [name]: text }) }).get_node('v').origin;
    expect(origin(name)).toEqual({ kind: 'file', name, line });
    expect(origin(text)).toEqual({ kind: 'text', line });
  });

  it('describes a leaf that failed', () => {
    const { c } = lenient({ v: { isa: 'Int' } }, { v: 'x' });
    expect(c.get_node('v')).toMatchObject({ value: undefined, overridden: true });
  });

  it('throws for an unknown child', () => {
    expect(problems(() => make().db.get_node('nope'))).toEqual(['unknown_path /db/nope']);
  });
});

describe('the registry', () => {
  it('gives back what was registered, by default or by name', () => {
    const c = make();
    expect([registered(), registered('db')]).toEqual([undefined, undefined]);
    expect(c.__register_default()).toBe(c);
    expect(c.db.__register_as('db')).toBe(c.db);
    expect(registered()).toBe(c);
    expect(registered('db')).toBe(c.db);
    expect(problems(() => c.__register_as())).toEqual(['invalid_argument']);
  });
});
