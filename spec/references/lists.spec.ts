/* Fetched mappings whose keys are 0 to n. */
import { problems, strict } from '../support/loading';

const REF = { source: 'store', ref: 'a' };
const LIST = { isa: 'ArrayRef[Str]' };
const ITEMS = { isa: 'ArrayRef[Section]', fields: { host: { isa: 'Str' } } };
const fetching = (declared, value, config = { v: REF }, more = {}) =>
  strict({ v: declared }, config, { sources: { store: () => value }, ...more });

it.each([
  ['ArrayRef[Str]', { 1: 'b', 0: 'a' }, ['a', 'b']],
  ['ArrayRef[Int]', '{"0":1,"1":2}', [1, 2]],
  ['Maybe[ArrayRef[ArrayRef[Int]]]', { 0: { 0: '1' } }, [[1]]],
  [
    'Dict[a => ArrayRef[Str], b => HashRef]',
    { a: { 0: 'x' }, b: { 0: 'y' } },
    { a: ['x'], b: { 0: 'y' } },
  ],
  ['ArrayRef[Str]|HashRef[Str]', { 0: 'a' }, { 0: 'a' }],
  ['Any', { 0: 'a' }, { 0: 'a' }],
])('%s takes %j as %j', (isa, value, expected) => {
  expect(fetching({ isa }, value, { v: '${store:a}' }, { interpolate: true }).v()).toEqual(
    expected,
  );
});

it('orders the elements by number', () => {
  const list = Array.from({ length: 12 }, (_, n) => `v${n}`);
  const sorted = Object.fromEntries(Object.entries(list).sort());
  expect(fetching(LIST, sorted).v()).toEqual(list);
});

it('fills a list within a fetched branch', () => {
  expect(fetching({ hosts: LIST }, { hosts: { 0: 'a' } }).v.hosts()).toEqual(['a']);
});

it('fills a list of sections', () => {
  expect(
    fetching(ITEMS, { 0: { host: 'a' } })
      .v()[0]
      .host(),
  ).toBe('a');
});

it('fills a list of sections within a fetched branch', () => {
  const c = fetching({ items: ITEMS }, { items: { 0: { host: 'a' } } });
  expect(c.v.items()[0].host()).toBe('a');
});

it('is appended like any list', () => {
  const c = fetching(LIST, { 0: 'b' }, [{ v: ['a'] }, { v: REF }], { merge: { v: 'append' } });
  expect(c.v()).toEqual(['a', 'b']);
});

it.each([{}, { 1: 'a' }, { 0: 'a', 2: 'b' }, { 0: 'a', x: 'b' }, { '00': 'a' }])(
  'refuses %j as a list',
  (value) => expect(problems(() => fetching(LIST, value))).toEqual(['type_mismatch /v']),
);

it('refuses such a mapping in a config', () => {
  expect(problems(() => strict({ v: LIST }, { v: { 0: 'a' } }))).toEqual(['type_mismatch /v']);
});
