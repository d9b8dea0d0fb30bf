import { override } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, problems, strict, summary } from '../support/loading';

const n = { isa: 'Maybe[Int]' };
const list = { isa: 'ArrayRef[Section]', fields: { n }, default: [] };

describe('renamed', () => {
  const structure = { db: { timeout: n, port: n }, q: list };
  const renamed = {
    'db.wait': 'db.timeout',
    database: 'db',
    'legacy.waitMs': 'db.wait',
    'q.*.old': 'q.*.n',
  };
  const read = (config, options) =>
    lenient(structure, config, { strict: true, renamed, env_prefix: 'APP', ...options });

  it.each([
    ['db:\n  wait: 1', {}, "'db.timeout'"],
    [{ database: { timeout: 1 } }, {}, "'db'"],
    [{ legacy: { waitMs: 1 } }, {}, "'db.timeout'"],
    [{}, { env: { APP_DB_WAIT: '1' } }, 'APP_DB_TIMEOUT'],
    [{}, { env: { APP_DATABASE_WAIT: '1' } }, 'APP_DB_TIMEOUT'],
    [{}, { argv: ['--db.wait', '1'] }, '--db.timeout'],
    [{}, { argv: ['--legacy.wait-ms=1'] }, '--db.timeout'],
  ])('takes the old path in %j %j, and names the new one', (config, options, name) => {
    const { c, warnings } = read(config, options);
    expect([c.db.timeout(), warnings]).toMatchObject([
      1,
      [{ code: 'advice', message: expect.stringContaining(name) }],
    ]);
  });

  it.each([
    [[{ db: { timeout: 2 } }, { db: { wait: 1 } }], {}],
    [{ db: { wait: 2, timeout: 1 }, database: { timeout: 3 } }, {}],
    [{ db: { timeout: 2 } }, { env: { APP_DB_WAIT: '3', APP_DB_TIMEOUT: '1' } }],
    [
      {},
      { env: { APP_DB_WAIT: '1' }, dotenv: '.env', cwd: folder({ '.env': 'APP_DB_TIMEOUT=2' }) },
    ],
    [{}, { argv: ['--db.timeout=1', '--db.wait=2'] }],
  ])('lets the highest rank win, and within it the new name: %j %j', (config, options) => {
    expect(read(config, options).c.db.timeout()).toBe(1);
  });

  it('keeps the no- of a flag in its advice', () => {
    const options = { renamed: { colour: 'color' }, argv: ['--no-colour'] };
    const { c, warnings } = lenient({ color: { isa: 'Bool', default: true } }, {}, options);
    expect([c.color(), warnings[0].message]).toEqual([
      false,
      expect.stringContaining('--no-color'),
    ]);
  });

  it('reaches into items, and keeps the line of the old key', () => {
    const { c } = read('database:\n  port: 5\n  wait: 6\nq:\n  - old: 1\n  - n: 2', {
      env: { APP_Q_2_OLD: '3' },
    });
    expect([c.get('q'), c.get_node('db.timeout').origin.line]).toEqual([
      [{ n: 1 }, { n: 2 }, { n: 3 }],
      3,
    ]);
  });

  it('hides no other key of an old branch', () => {
    expect(problems(() => read({ legacy: { waitMs: 1, other: 2 } }))).toContain(
      'unknown_key /legacy',
    );
  });

  it.each([
    [{ a: 'db.timeuot' }, 'unknown_path /db/timeuot', "'db.timeout'"],
    [{ a: 'a' }, 'invalid_argument /a', 'itself'],
    [{ a: 'b', b: 'a' }, 'invalid_argument /a', 'loop'],
    [{ 'db.port': 'db.timeout' }, 'invalid_argument /db/port', 'declared'],
    [{ 'q.*.wait': 'db.timeout' }, 'invalid_argument /q/*/wait', 'item'],
  ])('refuses %j', (given, problem, words) => {
    const { issues } = failure(() => strict(structure, {}, { renamed: given }));
    expect([summary(issues)[0], issues[0].message]).toEqual([
      problem,
      expect.stringContaining(words),
    ]);
  });
});

describe('merge', () => {
  const map = { isa: 'HashRef[Section]', fields: { n, l: { isa: 'ArrayRef[Int]', default: [0] } } };
  const structure = {
    l: { isa: 'ArrayRef[Int]', default: [0] },
    q: list,
    m: map,
    h: { isa: 'Maybe[HashRef[Int]]' },
  };
  const read = (merge, config, options) =>
    strict(structure, [{ m: {} }, ...config], { merge, interpolate: true, ...options });

  it.each([
    [[[1], [2], [3]], {}, [1, 2, 3]],
    [[[1]], {}, [1]],
    [[[1], null, [3]], {}, [3]],
    [[[1], '${MORE}', '${NO:-}', { source: 'env', ref: 'NO' }], { MORE: '2,3' }, [1, 2, 3]],
    [[[1], [2]], { L: '9' }, [9]],
  ])('appends %j with the variables %j', (lists, env, value) => {
    const wrap = (given) => (Array.isArray(given) ? given.map((each) => ({ n: each })) : given);
    const layers = lists.map((l) => ({ l, q: wrap(l) }));
    const json = (text) => JSON.stringify(wrap(text.split(',')));
    expect(
      read(
        { l: 'append' },
        layers.map(({ l }) => ({ l })),
        { env, env_prefix: '' },
      ).l(),
    ).toEqual(value);
    const variables = { MORE: env.MORE && json(env.MORE), Q: env.L && json(env.L) };
    expect(
      read(
        { q: 'append' },
        layers.map(({ q }) => ({ q })),
        { env: variables, env_prefix: '' },
      ).get('q'),
    ).toEqual(wrap(value));
  });

  it('keeps the place of each item, and gives way to an override', () => {
    const layers = ['q:\n  - n: 1\nl: [1]', 'l:\n  - 2\nq:\n  - n: 2'];
    const c = read({ q: 'append', l: 'append' }, layers);
    expect([0, 1].map((index) => c.get_node(`q.${index}.n`).origin.line)).toEqual([2, 4]);
    override(c, { q: [], l: [5] });
    expect([c.get('q'), c.l()]).toEqual([[], [5]]);
  });

  it('replaces a mapping whole, in its own order', () => {
    const c = read({ m: 'replace', h: 'replace' }, [
      { m: { '**': { n: 1 }, x: {} }, h: { a: 1, b: 1 } },
      { m: { '@corp/*': {}, '**': {} }, h: { c: 2, a: 2 } },
    ]);
    expect([Object.keys(c.m()), c.m()['**'].n(), Object.keys(c.h())]).toEqual([
      ['@corp/*', '**'],
      undefined,
      ['c', 'a'],
    ]);
  });

  describe("an override under 'replace'", () => {
    const merge = { m: 'replace', h: 'replace' };
    const layers = [
      { m: { lower: {} }, h: { lower: 1 } },
      { m: { a: { n: 1, l: [1] }, b: { n: 2 } }, h: { a: 1, b: 2 } },
    ];
    const m = { a: { n: 9, l: [1] }, b: { n: 2, l: [0] } };

    it('keeps the items and fields that it leaves out', () => {
      const c = read(merge, layers);
      override(c, { m: { a: { n: 9 } } });
      expect(c.get('m')).toEqual(m);
    });

    it('keeps the keys of a leaf that it leaves out', () => {
      const c = read(merge, layers);
      override(c, { h: { a: 9 } });
      expect(c.h()).toEqual({ a: 9, b: 2 });
    });

    it('keeps what a reference gave', () => {
      const sources = { store: () => layers[1].m };
      const c = read(merge, [{ m: { source: 'store', ref: 'm' } }], { sources });
      override(c, { m: { a: { n: 9 } } });
      expect(c.get('m')).toEqual(m);
    });

    it('keeps what an earlier override set', () => {
      const c = read(merge, layers);
      override(c, { m: { a: { n: 9 } } });
      override(c, { m: { b: { n: 2 } } });
      expect(c.get('m')).toEqual(m);
    });
  });

  it.each(['l', 'q'])('refuses a lower layer of %s that is no list', (key) => {
    expect(problems(() => read({ [key]: 'append' }, [{ [key]: 'a' }, { [key]: [] }]))).toEqual([
      `type_mismatch /${key}`,
    ]);
  });

  it('takes * for an item', () => {
    expect(
      read({ 'm.*.l': 'append' }, [{ m: { a: { l: [1] } } }, { m: { a: { l: [2] } } }]).get(
        'm.a.l',
      ),
    ).toEqual([1, 2]);
  });

  it.each([
    [{ ll: 'append' }, 'unknown_path /ll'],
    [{ m: 'append' }, 'invalid_argument /m'],
    [{ l: 'prepend' }, 'invalid_argument'],
  ])('refuses %j', (merge, problem) => expect(problems(() => read(merge, []))).toEqual([problem]));
});

it.each([{ rules: { 'x.*': () => true } }, { merge: { 'x.*': 'append' } }])(
  'a * within a leaf is told where the path ends',
  (options) => {
    const { message } = failure(() => strict({ x: { isa: 'HashRef' } }, { x: {} }, options));
    expect(message).toContain("ends at the leaf 'x'");
  },
);

it('a rule with * runs for each item, gets its values, and blames it', () => {
  const rule = jest.fn((_, item) => item.n < 2 || 'is too large');
  const whole = jest.fn(() => true);
  const config = { q: [{ n: 1 }, { n: 2 }, { n: 3 }] };
  expect(
    problems(() => strict({ q: list }, config, { rules: { 'q.*.n': rule, q: whole } })),
  ).toEqual(['broken_rule /q/1/n', 'broken_rule /q/2/n']);
  expect([rule.mock.calls[0], whole.mock.calls]).toEqual([[config, { n: 1 }], [[config]]]);
});
