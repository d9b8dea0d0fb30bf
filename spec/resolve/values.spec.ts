import { pathToFileURL } from 'node:url';
import { loadAsync } from 'config-structured';
import { folder } from '../support/folder';
import { lenient, rejection, strict, summary } from '../support/loading';

const map = { isa: 'HashRef[Section]', fields: { n: { isa: 'Int', default: 1 } } };

it.each([
  [['m:\n  a:\n  b: { n: 2 }'], { a: { n: 1 }, b: { n: 2 } }],
  [['m:\n  a:\n', 'm:\n  a:\n'], { a: { n: 1 } }],
  [['m:\n  a: { n: 2 }\n', 'm:\n  a:\n'], {}],
  [['m:\n  a: null\n  b: ~\n'], {}],
  [['m:\n  a:\n', 'm:\n  a: null\n'], {}],
])('a key with nothing after it is an item unless it removes one: %j', (config, m) => {
  expect(strict({ m: map }, config).to_hash()).toEqual({ m });
});

it("a key with nothing after it is an item in a structure's default too", () => {
  const structure =
    'm:\n  isa: HashRef[Section]\n  fields: { n: { isa: Int, default: 1 } }\n  default:\n    a:\n';
  expect(strict(structure, {}).to_hash()).toEqual({ m: { a: { n: 1 } } });
});

it('a map has no keys but those of its items', () => {
  const items = strict({ m: map }, { m: { a: {} } }).m();
  expect([items.constructor, items.toString, items.__proto__]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

it('more than ten items from variables keep their order', () => {
  const order = Array.from({ length: 12 }, (_, n) => n);
  const env = Object.fromEntries(order.toReversed().map((n) => [`L_${n}_N`, String(n)]));
  const c = strict({ l: { ...map, isa: 'ArrayRef[Section]' } }, {}, { env, env_prefix: '' });
  expect(c.l().map(({ n }) => n())).toEqual(order);
});

it('a file URL may be text', () => {
  const cwd = folder({ 'a b.yml': 'a: 1', '.env': 'B=2', c: '3' });
  const [config, dotenv, ref] = ['a b.yml', '.env', 'c'].map(
    (name) => pathToFileURL(`${cwd}/${name}`).href,
  );
  const structure = {
    a: { isa: 'Int' },
    b: { isa: 'Int', env: 'B' },
    c: { isa: 'Int', default: { source: 'file', ref } },
  };
  expect(strict(structure, config, { dotenv }).to_hash()).toEqual({ a: 1, b: 2, c: 3 });
});

it.each(['{/db/user,/n}', '{/**/user,/n}', '!{/db/host,/x}'])(
  'the hook pattern %s has whole paths in braces',
  (pattern) => {
    const leaf = { isa: 'Int', default: 1 };
    const seen = [];
    const hooks = { [pattern]: { on_load: (path) => seen.push(path) } };
    const { warnings } = lenient({ db: { user: leaf, host: leaf }, n: leaf }, {}, { hooks });
    expect([seen, warnings]).toEqual([['/db/user', '/n'], []]);
  },
);

it('refuses a signal that cannot be listened to', async () => {
  const { issues } = await rejection(loadAsync({}, {}, { signal: { aborted: false } }));
  expect(summary(issues)).toEqual(['invalid_argument']);
});
