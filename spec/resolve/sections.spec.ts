import { inspect } from 'node:util';
import fc from 'fast-check';
import { loadAsync, reload } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, problems, STRICT, strict, summary } from '../support/loading';

const MASK = '************';
const fields = {
  url: { isa: 'Str' },
  tries: { isa: 'Int', default: 1 },
  token: { isa: 'Maybe[Str]', sensitive: true },
};
const section = (isa, more = {}) => ({ q: { isa, fields, ...more } });
const [list, map, optional] = ['ArrayRef[Section]', 'HashRef[Section]', 'Maybe[Section]'].map(
  (isa) => section(isa),
);
const item = (url, more = {}) => ({ url, tries: 1, ...more });
const withEnv = (env, options = {}) => ({ env, env_prefix: 'APP', ...options });

describe('a section', () => {
  it('alone is a branch with a description', () => {
    const c = strict(section('Section', { description: 'Queue' }), { q: { url: 'a' } });
    expect([c.q.url(), c.get_node().branches]).toEqual(['a', ['q']]);
    expect(c.get_node('q')).toEqual({
      isa: 'Section',
      description: 'Queue',
      path: '/q',
      depth: 1,
      branches: [],
      leaves: Object.keys(fields),
    });
  });

  it('as a list gives the same frozen array of branches each time', () => {
    const c = strict(list, 'q:\n  - url: a\n  - url: b\n    token: hunter2');
    const [, second] = c.q();
    expect([c.q() === c.q(), Object.isFrozen(c.q()), second.token(), second.token(true)]).toEqual([
      true,
      true,
      MASK,
      'hunter2',
    ]);
    expect(c.to_hash()).toEqual({ q: [item('a'), item('b', { token: MASK })] });
    expect([c.get('q.1.url'), c.get('/q/0'), JSON.parse(`${c.q}`)[0]]).toEqual([
      'b',
      item('a'),
      item('a'),
    ]);
    expect(second.get_node('url')).toMatchObject({
      path: '/q/1/url',
      depth: 3,
      origin: { line: 3 },
    });
    expect(failure(() => c.get('q.2.url')).message).toContain('/q has 0, 1');
  });

  it.each([
    '__proto__',
    'then',
    'to_hash',
    'toJSON',
    'a.example',
    '/login',
    '~1',
    '',
    '..',
    'a\nb',
  ])('as a map takes the key %p', async (key) => {
    const on_load = jest.fn();
    const c = strict(map, { q: { [key]: { url: 'a' } } }, { hooks: { '/q/*/url': { on_load } } });
    const path = `/q/${key.replaceAll('~', '~0').replaceAll('/', '~1')}/url`;
    expect([
      Object.keys(await c.q()),
      Object.isFrozen(c.q()),
      c.q()[key].url(),
      c.get(path),
    ]).toEqual([[key], true, 'a', 'a']);
    expect(JSON.stringify(c)).toBe(`{"q":{${JSON.stringify(key)}:{"url":"a","tries":1}}}`);
    expect(on_load.mock.calls).toEqual([[path, 'a']]);
  });

  it('nests', () => {
    const structure = {
      a: { isa: 'HashRef[Section]', fields: { b: { isa: 'Section|Undef', fields: list } } },
    };
    const c = strict(structure, { a: { k: {}, off: {} } }, withEnv({ APP_A_K_B_Q_0_URL: 'u' }));
    expect(c.to_hash()).toEqual({ a: { k: { b: { q: [item('u')] } }, off: {} } });
  });

  it('passes sensitive on to every field, and to its own default', () => {
    const c = strict(
      section('ArrayRef[Section]', { sensitive: true, default: [{ url: 'hunter2' }] }),
      {},
    );
    expect([c.q()[0].url(), c.q()[0].tries(true), c.get_node('q').default]).toEqual([
      MASK,
      1,
      MASK,
    ]);
    expect(c.get_node('q.0.url')).toMatchObject({
      sensitive: true,
      overridden: false,
      origin: { kind: 'default' },
    });
  });

  it.each([
    [{ q: { isa: 'Section' } }, 'invalid_structure /q'],
    [
      { q: { isa: 'HashRef[Section]', fields: { a: { b: { isa: 'Str', env: 'B' } } } } },
      'invalid_structure /q/*/a/b',
    ],
    [{ q: { isa: 'ArrayRef[Section]', fields: { a: { isa: 'Strr' } } } }, 'invalid_isa /q/*/a'],
  ])('is refused as %j', (structure, problem) => {
    expect(problems(() => strict(structure, {}))).toEqual([problem]);
  });
});

describe('an optional section', () => {
  it.each([
    [{}, {}, undefined],
    [{ q: null }, {}, undefined],
    [[{ q: { url: 'a' } }, { q: null }], {}, undefined],
    [{}, withEnv({ APP_Q_URL: ' ' }), undefined],
    [{ q: { url: 'a' } }, withEnv({ APP_Q: 'null' }), undefined],
    [{ q: { url: 'a' } }, {}, item('a')],
    [{ q: null }, withEnv({ APP_Q_URL: 'a' }), item('a')],
    [{}, { argv: ['--q.url=a'] }, item('a')],
  ])('with %j and %j is %j', (config, options, value) => {
    const c = strict(optional, config, options);
    expect([c.q()?.to_hash(), c.get('q'), c.get('q.url'), c.get_node('q.url').value]).toEqual([
      value,
      value,
      value?.url,
      value?.url,
    ]);
  });

  it('needs its fields once it is on, and fetches nothing while it is off', () => {
    expect(problems(() => strict(optional, { q: {} }))).toEqual(['missing_value /q/url']);
    const vault = jest.fn(() => 'a');
    const structure = {
      q: {
        isa: 'Maybe[Section]',
        fields: {
          a: { isa: 'Str', default: { source: 'vault', ref: 'a' } },
          b: { isa: 'Int', env: 'B' },
        },
      },
    };
    strict(structure, {}, { sources: { vault } });
    expect(vault).not.toHaveBeenCalled();
    expect(strict(structure, {}, { sources: { vault }, env: { B: '1' } }).to_hash()).toEqual({
      q: { a: 'a', b: 1 },
    });
  });
});

describe('across layers', () => {
  it('a list is replaced whole', () => {
    expect(
      strict(list, [{ q: [item('a', { tries: 2 }), item('b')] }, { q: [{ url: 'c' }] }]).get('q'),
    ).toEqual([item('c')]);
  });

  it('a map merges key by key, and null removes an item', () => {
    const c = strict(map, [
      { q: { a: item('a'), b: item('b') } },
      { q: { c: item('c'), a: { tries: 2 }, b: null } },
    ]);
    expect(Object.entries(c.get('q'))).toEqual([
      ['a', item('a', { tries: 2 })],
      ['c', item('c')],
    ]);
  });

  it('absence is the default, a missing value, or under Maybe undefined', () => {
    expect(strict(section('ArrayRef[Section]', { default: [] }), { q: null }).q()).toEqual([]);
    expect(problems(() => strict(section('ArrayRef[Section]', { default: [{}] }), {}))).toEqual([
      'missing_value /q/0/url',
    ]);
    for (const structure of [list, map])
      expect(problems(() => strict(structure, {}))).toEqual(['missing_value /q']);
    expect(strict(section('Maybe[HashRef[Section]]'), {}).q()).toBeUndefined();
  });
});

describe('bad input', () => {
  it.each([
    [
      'a.yml',
      'q:\n  - hunter2\n  - url: a\n    tries: x\n    tires: 1\n  - tries: 1\nl:\n  a: hunter2\nm: [1]',
    ],
    [
      'a.json',
      '{"q": [\n"hunter2",\n{"url": "a",\n"tries": "x",\n"tires": 1},\n{"tries": 1}],\n"l": {\n"a": "hunter2"},\n"m": [1]}',
    ],
    [
      'a.pl',
      "{ q => [\n'hunter2',\n{ url => 'a',\ntries => 'x',\ntires => 1 },\n{ tries => 1 }],\nl => {\na => 'hunter2' },\nm => [1] }",
    ],
  ])('in %s is a problem at each path, with its line, all in one error', (name, text) => {
    const { issues, message } = failure(() =>
      strict({ ...list, l: list.q, m: map.q }, name, { cwd: folder({ [name]: text }) }),
    );
    expect(issues.map(({ code, path, origin }) => `${code} ${path} ${origin.line}`)).toEqual([
      'not_a_mapping /q/0 2',
      'unknown_key /q/1/tires 5',
      'missing_value /q/0/url 2',
      'type_mismatch /q/1/tries 4',
      'missing_value /q/2/url 6',
      'type_mismatch /l 7',
      'not_a_mapping /m 9',
    ]);
    expect(message).toContain("did you mean 'tries'?");
    expect(message).not.toContain('hunter2');
  });

  it('in one field affects that field alone', () => {
    expect(lenient(list, { q: [{ url: 'a', tries: 'x' }, item('b')] }).c.get('q')).toEqual([
      { url: 'a' },
      item('b'),
    ]);
  });
});

describe('variables and flags', () => {
  it('reach into items, and add the next', () => {
    const env = { APP_Q_0_TOKEN_FILE: 'secret', APP_Q_1_URL: 'b', APP_Q_3_URL: 'd' };
    const c = strict(
      list,
      { q: [item('a')] },
      withEnv(env, { argv: ['--q.2.url=c', '--q.3.url', 'e'], cwd: folder({ secret: 's' }) }),
    );
    expect(c.get('q', true)).toEqual([item('a', { token: 's' }), item('b'), item('c'), item('e')]);
  });

  it.each([
    [withEnv({ APP_Q_4000000000_URL: 'a' }), '/q/4000000000', 'APP_Q_4000000000_URL'],
    [{ argv: ['--q.2.url=a'] }, '/q/2', '--q.2.url'],
  ])('may not leave a gap: %j', (options, path, name) => {
    expect(failure(() => strict(list, { q: [item('a')] }, options)).issues).toEqual([
      {
        code: 'missing_value',
        path,
        origin: expect.objectContaining({ name }),
        message: expect.stringContaining('the next free index is 1'),
      },
    ]);
  });

  it('reach the keys that a map has, and are warned of otherwise', () => {
    const env = { APP_Q_A_EXAMPLE_URL: 'b', APP_Q_OTHER_URL: 'c' };
    const { c, warnings } = lenient(
      map,
      { q: { 'a.example': item('a') } },
      withEnv(env, { argv: ['--q/a.example/tries=2'] }),
    );
    expect([c.get('q'), summary(warnings)]).toEqual([
      { 'a.example': item('b', { tries: 2 }) },
      ['unknown_variable'],
    ]);
  });

  it('get a suggestion for a mistyped field', () => {
    const { warnings } = lenient(
      list,
      { q: [] },
      withEnv({ APP_Q_0_ULR: 'a' }, { argv: ['--q.0.ulr=a'] }),
    );
    expect(warnings.map(({ message }) => message.split('; ')[1])).toEqual([
      "did you mean 'url'?",
      "did you mean 'APP_Q_0_URL'?",
    ]);
  });

  it('conflict between two keys only if the variable is set', () => {
    const config = { q: { 'a-b': item('a'), 'a.b': item('b') } };
    expect(Object.keys(strict(map, config, withEnv({})).q())).toHaveLength(2);
    expect(problems(() => lenient(map, config, withEnv({ APP_Q_A_B_URL: 'c' })))).toEqual([
      'env_conflict /q/a.b/url',
    ]);
  });

  it("take the whole as JSON, below the fields' own, and find no reference in it", () => {
    const env = { APP_Q: '[{"url": "${A}", "tries": 2}]', APP_Q_0_TRIES: '3' };
    expect(
      strict(list, { q: [item('a'), item('b')] }, withEnv(env, { interpolate: true })).get('q'),
    ).toEqual([item('${A}', { tries: 3 })]);
    const APP_Q = '{"url": {"source": "env", "ref": "A"}}';
    expect(problems(() => strict(optional, {}, withEnv({ APP_Q, A: 'a' })))).toEqual([
      'type_mismatch /q/url',
    ]);
    expect(failure(() => strict(list, {}, withEnv({ APP_Q: 'a,b' }))).message).toContain(
      '(APP_Q); write a list of mappings, as JSON',
    );
  });

  it('leave NAME_FILE to the field whose own it is', () => {
    const structure = {
      q: { isa: 'ArrayRef[Section]', fields: { log: { isa: 'Bool' }, log_file: { isa: 'Str' } } },
    };
    expect(strict(structure, {}, withEnv({ APP_Q_0_LOG_FILE: 'x.log' })).get('q')).toEqual([
      { log: false, log_file: 'x.log' },
    ]);
  });
});

describe('a reference for a whole branch', () => {
  const stored = { q: { source: 'store', ref: 'prod' } };
  const store = (value) => ({ sources: { store: jest.fn(() => value) } });

  it.each([
    [{ q: fields }, '{"url": "a", "engine": "x"}', item('a')],
    [optional, { url: 'a' }, item('a')],
    [optional, undefined, undefined],
    [list, '[{"url": "a"}]', [item('a')]],
    [map, '{"k": {"url": "a"}}', { k: item('a') }],
  ])('takes its place in %j', async (structure, secret, value) => {
    expect(
      (
        await loadAsync(structure, stored, { ...STRICT, sources: { store: async () => secret } })
      ).get('q'),
    ).toEqual(value);
  });

  it('lies between the layers around it, and is fetched once', () => {
    const options = store('{"url": "stored", "tries": 2}');
    const c = strict(
      { q: fields },
      [{ q: { url: 'low', token: 'low' } }, stored, { q: { tries: 3 } }],
      options,
    );
    expect(c.get('q', true)).toEqual({ url: 'stored', tries: 3, token: 'low' });
    expect([c.q.get_node('url').reference, options.sources.store.mock.calls]).toEqual([
      stored.q,
      [['prod']],
    ]);
  });

  it('may have only its ref overridden, and may stand for an item', () => {
    const sources = { store: (url) => ({ url }) };
    expect(strict({ q: fields }, [stored, { q: { ref: 'dev' } }], { sources }).q.url()).toBe('dev');
    expect(strict(list, { q: [stored.q] }, { sources }).get('q')).toEqual([item('prod')]);
  });

  it.each(['source', 'ref'])('is data for a branch that has a child named %s', (key) => {
    const { c, warnings } = lenient({ q: { [key]: { isa: 'Str' } } }, stored, store('{}'));
    expect([c.q[key](), warnings.map(({ code }) => code)]).toEqual([
      stored.q[key],
      ['unknown_key'],
    ]);
  });

  it('is not fetched if all its fields are given above it', () => {
    const options = { ...store('{}'), ...withEnv({ APP_Q_TOKEN: 't' }), argv: ['--q.tries=2'] };
    expect(strict({ q: fields }, [stored, { q: { url: 'a' } }], options).q.url()).toBe('a');
    expect(strict(list, [stored, { q: [] }], { sources: options.sources }).q()).toEqual([]);
    expect(options.sources.store).not.toHaveBeenCalled();
  });

  it.each([
    'hunter2',
    '{"url": hunter2}',
    '["hunter2"]',
    '{"url": "a", "tries": "hunter2", "hunter2": 1}',
  ])('shows none of %p', (secret) => {
    expect(failure(() => strict({ q: fields }, stored, store(secret))).message).not.toContain(
      'hunter2',
    );
  });

  it('that fails is one problem, and leaves no field to its default', () => {
    const { c, warnings } = lenient({ q: fields }, [
      { q: { source: 'file', ref: 'gone' } },
      { q: { url: 'a' } },
    ]);
    expect([c.get('q'), summary(warnings)]).toEqual([{ url: 'a' }, ['unreadable_reference /q']]);
  });
});

describe('a hook pattern', () => {
  const warningsFor = (pattern) =>
    summary(
      lenient({ ...list, m: map.q, o: optional.q }, { q: [], m: {} }, { hooks: { [pattern]: {} } })
        .warnings,
    );

  it.each([
    '/q/*/token',
    '/q/3/url',
    '/q/[1-3]/url',
    '/m/acme*/t*',
    '/m/a.b/url',
    '/o/url',
    '/**/token',
    '/{m,x}/k/**',
  ])('like %s may have nothing to match yet', (pattern) =>
    expect(warningsFor(pattern)).toEqual([]),
  );

  it.each(['/q/*/tokn', '/q/a/url', '/q/*', '/m/url', '/o/*/url'])(
    'like %s can never match',
    (pattern) => {
      expect(warningsFor(pattern)).toEqual(['unmatched_hook']);
    },
  );
});

describe('on a reload', () => {
  it.each([
    [list, (...urls) => urls.map((url) => item(url))],
    [map, (...urls) => ({ ...urls.map((url) => item(url)) })],
  ])(
    'a held item follows its place, and keeps its values while it is gone',
    async (structure, items) => {
      const config = { q: items('a', 'b') };
      const c = strict(structure, config);
      const { 0: first, 1: second } = c.q();
      config.q = items('c');
      expect(await reload(c)).toEqual(['/q/0/url', '/q/1/url', '/q/1/tries', '/q/1/token']);
      expect([first.url(), second.url(), Object.keys(c.q()), c.q()[0] === first]).toEqual([
        'c',
        'b',
        ['0'],
        true,
      ]);
      config.q = items('c', 'd');
      expect(await reload(first)).toEqual(['/q/1/url', '/q/1/tries', '/q/1/token']);
      expect(second.url()).toBe('d');
    },
  );

  it('an optional section goes off and on', async () => {
    const config = { q: item('a') };
    const c = strict(optional, config);
    const held = c.q();
    config.q = null;
    await reload(c);
    expect([c.q(), held.url()]).toEqual([undefined, 'a']);
    config.q = item('b');
    await reload(c);
    expect([c.q() === held, held.url()]).toEqual([true, 'b']);
  });
});

it.each([{}, { showProxy: true, showHidden: true, customInspect: false, getters: true }])(
  'no secret in an item shows under inspect with %j',
  (mode) => {
    const secret = { url: 'a', token: 'hunter2' };
    const structure = {
      ...section('ArrayRef[Section]', { default: [secret], examples: [[secret]] }),
      m: map.q,
      o: optional.q,
      bad: list.q,
    };
    const { c, warnings } = lenient(structure, {
      m: { k: secret },
      o: secret,
      bad: [{ token: ['hunter2'], tokn: 'hunter2' }],
    });
    const shown = [
      c,
      c.q,
      c.q(),
      c.m(),
      c.o(),
      { ...c.o() },
      c.to_hash(),
      c.get_node('q'),
      `${c.m} ${c.q()}`,
      JSON.stringify([c, c.q()]),
      warnings,
    ];
    expect(inspect(shown, { ...mode, depth: 12 })).not.toContain('hunter2');
  },
);

it('an item behaves as an ordinary branch with the same fields and values', () => {
  const value = fc.constantFrom(
    1,
    '2',
    'a',
    true,
    null,
    undefined,
    [1],
    {},
    { source: 'env', ref: 'R' },
    { source: 'env', ref: 'UNSET' },
  );
  const leaf = fc.record(
    {
      isa: fc.constantFrom('Int', 'Str', 'Bool', 'Maybe[Int]', 'ArrayRef[Int]'),
      default: value,
      sensitive: fc.boolean(),
    },
    { requiredKeys: ['isa'] },
  );
  const data = fc.record(
    { a: value, b: fc.oneof(value, fc.record({ c: value })), x: value },
    { requiredKeys: [] },
  );
  const env = fc.record(
    { APP_Q_0_A: fc.constantFrom('', '3', 'x'), APP_Q_0_B_C: fc.constantFrom('on', '4') },
    { requiredKeys: [] },
  );
  const codes = new Set();
  const property = fc.property(
    leaf,
    leaf,
    data,
    env,
    fc.boolean(),
    (a, c, given, variables, isList) => {
      const behaviour = (q, items, pick) => {
        const heard = [];
        const hooks = { '/q/**': { on_load: (...args) => heard.push(args) } };
        const loaded = lenient({ q }, { q: items }, withEnv({ ...variables, R: '5' }, { hooks }));
        const branch = pick(loaded.c);
        for (const { code } of loaded.warnings) codes.add(code);
        return [
          branch.to_hash(),
          branch.to_hash(true),
          branch.get_node('b.c'),
          branch.get_node(),
          heard,
          loaded.warnings.map(({ message }) => message),
        ];
      };
      const own = { a, b: { c } };
      const repeated = { isa: isList ? 'ArrayRef[Section]' : 'HashRef[Section]', fields: own };
      expect(behaviour(repeated, isList ? [given] : { 0: given }, (root) => root.q()[0])).toEqual(
        behaviour({ 0: own }, { 0: given }, (root) => root.q[0]),
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: 400 });
  expect([...codes].sort()).toEqual([
    'missing_value',
    'not_a_mapping',
    'type_mismatch',
    'unknown_key',
  ]);
});
