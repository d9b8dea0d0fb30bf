import { inspect } from 'node:util';
import { failure, lenient, strict } from '../support/loading';

const leaf = (value) => ({ isa: 'Str', default: value });
const structure = {
  password: leaf('p0'),
  db: {
    user: leaf('u'),
    password: { ...leaf('p1'), sensitive: true },
    ro: { password: leaf('p2') },
  },
  email: { admin_to: leaf('t'), from: leaf('f') },
};

describe('hook patterns', () => {
  it.each([
    ['/db/user', ['/db/user']],
    ['/db/*', ['/db/user', '/db/password']],
    ['/email/admin_*', ['/email/admin_to']],
    ['/*/password', ['/db/password']],
    ['/**/password', ['/password', '/db/password', '/db/ro/password']],
    ['/db/**', ['/db/user', '/db/password', '/db/ro/password']],
    ['/{db,email}/{user,from}', ['/db/user', '/email/from']],
  ])('%s matches %j', (pattern, paths) => {
    const on_load = jest.fn();
    strict(structure, {}, { hooks: { [pattern]: { on_load } } });
    expect(on_load.mock.calls.map(([path]) => path)).toEqual(paths);
  });

  it.each([
    ['/db/usr', "did you mean '/db/user'?"],
    ['/db', "write '/db/**'"],
    ['/user', 'matches no leaf'],
    ['/nope/*', 'matches no leaf'],
    ['/db/[', 'matches no leaf'],
    ['', 'matches no leaf'],
  ])('%p is a warning', (pattern, words) => {
    const { warnings } = lenient({ db: structure.db }, {}, { hooks: { [pattern]: {} } });
    expect(warnings).toEqual([{ code: 'unmatched_hook', message: expect.stringContaining(words) }]);
  });
});

describe('on_load', () => {
  it('runs once for each leaf, in declared order, with the value unmasked', () => {
    const calls = [];
    const hook = (name) => (path, value) => calls.push(`${name} ${path} ${value}`);
    const hooks = {
      '/db/pass*': { on_load: [hook('a'), hook('b')] },
      '/db/password': { on_load: hook('c') },
    };
    strict(structure, {}, { hooks }).db.password();
    expect(calls).toEqual(['a', 'b', 'c'].map((name) => `${name} /db/password p1`));
  });

  it('waits for the whole tree', () => {
    const events = [];
    strict(
      structure,
      { email: { from: { source: 'late', ref: 'x' } } },
      {
        sources: { late: () => String(events.push('fetched')) },
        hooks: { '/password': { on_load: () => events.push('hook') } },
      },
    );
    expect(events).toEqual(['fetched', 'hook']);
  });

  it('does not run for a load that throws', () => {
    const on_load = jest.fn();
    failure(() => strict(structure, { email: { from: [] } }, { hooks: { '/**': { on_load } } }));
    expect(on_load).not.toHaveBeenCalled();
  });
});

describe('on_access', () => {
  const callsDuring = (use) => {
    const on_access = jest.fn();
    use(strict(structure, {}, { hooks: { '/db/password': { on_access } } }));
    return on_access.mock.calls;
  };

  it.each([
    (c) => c.db.password(),
    (c) => c.db.password(true),
    (c) => c.get('db.password'),
    (c) => c.get('db'),
    (c) => c.to_hash(),
    (c) => c.db.get_node('password'),
  ])('runs once for %s', (use) => {
    expect(callsDuring(use)).toEqual([['/db/password', 'p1']]);
  });

  it('runs on every read', () => {
    expect(callsDuring((c) => [1, 2, 3].map(() => c.get('db.password')))).toHaveLength(3);
  });

  it.each([
    (c) => c.db.password,
    (c) => c.db.user(),
    (c) => c.get_node('db'),
    (c) => [inspect(c), inspect(c.db.password)],
    (c) => [JSON.stringify(c), `${c.db}`, `${c.db.password}`],
  ])('does not run for %s', (use) => {
    expect(callsDuring(use)).toEqual([]);
  });
});
