/* Each way of fitting a service, with all that is done to its values afterwards. */
import { override, reload } from 'config-structured';
import { folder, write } from '../support/folder';
import { failure, lenient, problems, summary } from '../support/loading';

const stored = { source: 'store', ref: 'v' };

/**
 * Each gives, for a leaf's keys, the options of a load that fetches its one value, the leaf's path,
 * and the config that would give it a value outright.
 */
const FEATURES = {
  'a variant': (leaf) => ({
    structure: {
      a: { isa: 'Variant[t]', variants: { on: { v: { isa: 'Str', ...leaf } }, off: {} } },
    },
    config: { a: { t: 'on', v: stored } },
    given: (v) => ({ a: { v } }),
  }),
  'a Rest': (leaf) => ({
    structure: { a: { v: { isa: 'Rest[Str]', ...leaf } } },
    config: { a: { source: 'store', ref: 'branch' } },
    given: (key) => ({ a: { key } }),
  }),
  'an old name': (leaf) => ({
    structure: { a: { v: { isa: 'Str', ...leaf } } },
    config: { a: { old: stored } },
    renamed: { 'a.old': 'a.v' },
    given: (v) => ({ a: { v } }),
  }),
  'an appended list': (leaf) => ({
    structure: { a: { v: { isa: 'ArrayRef[Str]', ...leaf } } },
    config: [{ a: { v: stored } }, { a: { v: [] } }],
    merge: { 'a.v': 'append' },
    given: (v) => ({ a: { v: [v] } }),
  }),
  'a key from a variable': (leaf) => ({
    structure: { a: { v: { isa: 'HashRef[Str]', ...leaf } } },
    env_separator: '__',
    dotenv: '.env',
    given: (key) => ({ a: { v: { key } } }),
  }),
  'a file of secrets_dir': (leaf) => ({
    structure: { a: { v: { isa: 'Str', ...leaf } } },
    env_prefix: '',
    secrets_dir: 'secrets',
    given: (v) => ({ a: { v } }),
  }),
};

/** The one text in a leaf's value. */
const textIn = (value) => (typeof value === 'string' ? value : Object.values(value).join());

describe.each(Object.entries(FEATURES))('%s', (_, feature) => {
  function open(more = {}, leaf = {}, others = {}) {
    const { structure, config = {}, given, ...options } = feature(leaf);
    const cwd = folder({ '.env': 'A__V__KEY=${store:v}' });
    let held;
    const hold = (text) => write(cwd, { 'secrets/a_v': (held = text) });
    hold('first');
    const sources = { store: (ref) => (ref === 'branch' ? { key: held } : held) };
    const all = { strict: true, interpolate: true, cwd, sources, ...options, ...more };
    const { c } = lenient({ ...structure, ...others }, config, all);
    return { c, given, hold, read: () => textIn(c.get('a.v', true)) };
  }

  it('gives its value to rules and hooks', () => {
    const seen = [];
    const note = (_, value) => seen.push(textIn(value));
    const rules = { 'a.v': ({ a }) => note('', a.v) > 0 };
    open({ rules, hooks: { '/a/v': { on_load: note, on_access: note } } }).read();
    expect(seen).toEqual(['first', 'first', 'first']);
  });

  it('keeps a broken rule for the read under defer', () => {
    const { read } = open({ defer: true, rules: { 'a.v': () => 'is wrong' } });
    expect(problems(read)).toEqual(['broken_rule /a/v']);
  });

  it('is reloaded, also below an override', async () => {
    const { c, given, hold, read } = open();
    hold('second');
    expect([await reload(c), read()]).toEqual([['/a/v'], 'second']);
    const { restore } = override(c, given('test'));
    hold('third');
    expect([await reload(c), read()]).toEqual([[], 'test']);
    restore();
    expect(read()).toBe('third');
  });

  it('is masked if it is sensitive, and flows into no open leaf', () => {
    expect(JSON.stringify(open({}, { sensitive: true }).c)).not.toContain('first');
    const shown = { isa: 'Any', default: '${/a/v}' };
    const { issues, message } = failure(() => open({}, { sensitive: true }, { shown }));
    expect([summary(issues), message.includes('first')]).toEqual([
      expect.arrayContaining(['invalid_structure /shown']),
      false,
    ]);
  });
});

it.each([
  [{ isa: 'Str' }, 'A_OLD', { env_prefix: '', renamed: { 'a.old': 'a.v' } }],
  [{ isa: 'HashRef[Str]' }, 'A__V__KEY', { env_separator: '__' }],
])('a sensitive %j makes %s secret', (leaf, name, options) => {
  const structure = { a: { v: { ...leaf, sensitive: true } }, url: { isa: 'Str' } };
  const all = { ...options, env: { [name]: 'hunter2' }, interpolate: true };
  expect(problems(() => lenient(structure, { url: `u:\${${name}}@h` }, all))).toContain(
    'invalid_structure /url',
  );
});

it.each([
  [{ merge: { v: 'append' } }],
  [{ env_prefix: '', secrets_dir: '.', cwd: folder({ v: 'file' }) }],
])('a flag replaces a list under %j', (options) => {
  const config = [{ v: ['a'] }, { v: ['b'] }];
  const { c } = lenient({ v: { isa: 'ArrayRef[Str]' } }, config, {
    ...options,
    argv: ['--v=flag'],
  });
  expect(c.v()).toEqual(['flag']);
});

it.each(['Rest', 'Variant'])("a user's own type %s is an ordinary leaf", (isa) => {
  const types = { [isa]: (value) => value === 1 };
  const { c, warnings } = lenient(
    { v: { isa, variants: 'metadata' } },
    { v: 1, other: 2 },
    { types },
  );
  expect([c.v(), c.get_node('v').variants, summary(warnings)]).toEqual([
    1,
    'metadata',
    ['unknown_key /other'],
  ]);
});
