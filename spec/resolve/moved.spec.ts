import { loadAsync, reload } from 'config-structured';
import { folder } from '../support/folder';
import { lenient, problems, STRICT, summary } from '../support/loading';

const password = { isa: 'Str', sensitive: true, default: 'dev' };
const db = { isa: 'Section', fields: { host: { isa: 'Str' }, more: { isa: 'Rest' } } };
const structure = { auth: { password }, db };
const held = { host: 'h', password: 'hunter2' };
const json = JSON.stringify(held);
const reference = { source: 'store', ref: 'db' };
const OPTIONS = {
  renamed: { 'db.password': 'auth.password' },
  sources: { store: () => held },
  env_prefix: 'APP',
  interpolate: true,
  strict: true,
};

const read = (config, options = {}, declared: object = structure) =>
  lenient(declared, config, { ...OPTIONS, ...options });
const passwordOf = (config, options?, declared?) =>
  read(config, options, declared).c.get('auth.password', true);

describe.each([
  ['a reference', { db: reference }, {}],
  ['${source:ref}', { db: '${store:db}' }, {}],
  ['${NAME}', { db: '${DB}' }, { env: { DB: json } }],
  ['its variable', {}, { env: { APP_DB: json } }],
  ['its NAME_FILE', {}, { env: { APP_DB_FILE: 'db' }, cwd: folder({ db: json }) }],
  ['its flag', {}, { argv: ['--db', json] }],
])('a key that is renamed out of a section which comes from %s', (_, config, options) => {
  test('arrives at its new path, and not in the Rest', () => {
    expect(read(config, options).c.to_hash(true)).toEqual({
      auth: { password: 'hunter2' },
      db: { host: 'h' },
    });
  });

  test('gets advice that names the old path', () => {
    expect(summary(read(config, options).warnings)).toEqual(['advice /db/password']);
  });
});

describe('a key that is renamed out of a fetched branch', () => {
  const newName = { auth: { password: 'new' } };

  test.each([
    ['a lower layer', [newName, { db: reference }], {}, 'hunter2'],
    ['the same layer', { ...newName, db: reference }, {}, 'new'],
    ['a higher layer', [{ db: reference }, newName], {}, 'new'],
    ['a variable', { db: reference }, { env: { APP_AUTH_PASSWORD: 'new' } }, 'new'],
    ['the config, beside a JSON variable', newName, { env: { APP_DB: json } }, 'hunter2'],
  ])('keeps its precedence against the new name in %s', (_, config, options, value) => {
    expect(passwordOf(config, options)).toBe(value);
  });

  test('turns an optional section on', () => {
    const auth = { isa: 'Maybe[Section]', fields: { password } };
    expect(passwordOf({ db: reference }, {}, { auth, db })).toBe('hunter2');
  });

  test('may lie deeper in that branch', () => {
    const renamed = { 'db.login.pass': 'auth.password' };
    const sources = { store: () => ({ host: 'h', login: { pass: 'hunter2' } }) };
    expect(passwordOf({ db: reference }, { renamed, sources })).toBe('hunter2');
  });

  test('stays within its item', () => {
    const { c } = read(
      { q: [{ db: { host: 'a' } }, { db: reference }] },
      { renamed: { 'q.*.db.password': 'q.*.auth.password' } },
      { q: { isa: 'ArrayRef[Section]', fields: structure } },
    );
    expect(c.q().map(({ auth }) => auth.password(true))).toEqual(['dev', 'hunter2']);
  });

  test('is waited for if the source is asynchronous', async () => {
    const options = {
      ...STRICT,
      ...OPTIONS,
      sources: { store: async () => held },
      on_warning() {},
    };
    const c = await loadAsync({ structure, config: { db: reference }, ...options });
    expect(c.auth.password(true)).toBe('hunter2');
  });

  test('follows a reload', async () => {
    const stored = { ...held };
    const { c } = read({ db: reference }, { sources: { store: () => stored } });
    stored.password = 'rotated';
    await reload(c);
    expect(c.auth.password(true)).toBe('rotated');
  });

  describe('if the store is down', () => {
    const store = () => {
      throw new Error('down');
    };

    test('is not replaced by the default', () => {
      const { c } = read({ db: reference }, { sources: { store }, defer: true });
      expect(problems(() => c.auth.password(true))).toEqual(['unreadable_reference /db']);
    });

    test('is not fetched if it and all other fields have a value from above', () => {
      const config = [{ db: reference }, { db: { host: 'a' }, ...newName }];
      const declared = { auth: { password }, db: { host: { isa: 'Str' } } };
      expect(passwordOf(config, { sources: { store } }, declared)).toBe('new');
    });
  });

  test('is fetched though all other fields have a value from above', () => {
    const declared = { auth: { password }, db: { host: { isa: 'Str' } } };
    expect(passwordOf([{ db: reference }, { db: { host: 'a' } }], {}, declared)).toBe('hunter2');
  });

  test('makes no loop if the reference is built from the new setting', () => {
    const { c } = read(
      { name: 'shop', db: '${store:${/name}}' },
      { renamed: { 'db.name': 'name' }, sources: { store: (host) => ({ host }) } },
      { name: { isa: 'Str' }, db },
    );
    expect(c.db.host()).toBe('shop');
  });
});
