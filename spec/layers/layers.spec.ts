import { join } from 'node:path';
import { layers } from 'config-structured';
import { folder } from '../support/folder';
import { failure, problems, strict, summary, valueAs } from '../support/loading';

/** Checks the whole order: for each rank, a key that this layer and all below it set. */
function expectRanking(options, names) {
  const ranked = [...names, 'data'];
  const claims = (name) =>
    Object.fromEntries(ranked.slice(0, ranked.indexOf(name) + 1).map((key) => [key, name]));
  const cwd = folder(Object.fromEntries(names.map((name) => [name, JSON.stringify(claims(name))])));
  const result = layers({ ...options, cwd, data: claims('data') });
  expect(result.config_files()).toEqual(names);
  expect(result.data()).toEqual(Object.fromEntries(ranked.map((name) => [name, name])));
}

describe('the order of layers', () => {
  it('puts the first environment first, and within it the first file', () => {
    expectRanking(
      { filenames: ['a.conf', 'b.conf'], environments: ['production', 'standard', undefined] },
      [
        'a.production.conf',
        'b.production.conf',
        'a.standard.conf',
        'b.standard.conf',
        'a.conf',
        'b.conf',
      ],
    );
  });

  it.each([['development, local'], [['development', 'local']]])(
    'puts the last of the modes %j first',
    (mode) => {
      expectRanking({ filename: 'app.conf', mode }, [
        'app_local.conf',
        'app_development.conf',
        'app.conf',
      ]);
    },
  );

  it.each([
    { filename: ['a', 'b'], environments: 'live' },
    { filenames: ['a', 'b'], environment: ['live'] },
  ])('takes one value or a list under either spelling: %j', (options) => {
    expectRanking(options, ['a.live', 'b.live']);
    expectRanking({ filenames: 'a', environments: null }, ['a']);
  });

  it('reads the plain name only if it is listed', () => {
    const cwd = folder({ 'a.yml': '', 'a.live.yml': '' });
    const files = (options) => layers({ filename: 'a.yml', cwd, ...options }).config_files();
    expect(files({ environment: 'live' })).toEqual(['a.live.yml']);
    expect(files({ environments: [null, 'live'] })).toEqual(['a.yml', 'a.live.yml']);
    expect(files({ environment: undefined })).toEqual(['a.yml']);
  });

  it.each([
    ['app.conf.def', 'app.conf.live.def'],
    ['conf.d/app', 'conf.d/app.live'],
    ['.apprc', '.apprc.live'],
  ])('turns %s into %s', (filename, name) => {
    expectRanking({ filename, environment: 'live' }, [name]);
  });
});

describe('merging', () => {
  const low = {
    map: { a: 1, deep: { b: 1 } },
    list: [1, 2],
    nulled: { a: 1 },
    kept: 1,
    scalar: { a: 1 },
    grown: 1,
  };
  const high = {
    map: { deep: { c: 2 } },
    list: [3],
    nulled: null,
    kept: undefined,
    scalar: 2,
    grown: { a: 2 },
  };
  const merged = {
    map: { a: 1, deep: { b: 1, c: 2 } },
    list: [3],
    nulled: null,
    kept: 1,
    scalar: 2,
    grown: { a: 2 },
  };

  it('is deep for mappings only, in layers and in config arrays', () => {
    const cwd = folder({ 'a.json': JSON.stringify(high) });
    expect(layers({ filename: 'a.json', cwd, data: low }).data()).toEqual(merged);
    expect(valueAs('HashRef', [{ v: low }, undefined, { v: high }])).toEqual(merged);
  });

  it('does not reach through a layer that replaced a mapping', () => {
    expect(valueAs('HashRef', [{ v: { a: 1 } }, { v: null }, { v: { b: 2 } }])).toEqual({ b: 2 });
  });

  it('mixes all four formats', () => {
    const files = {
      'a.json': '{"x": {"a": 1}}',
      'b.yml': 'x: { b: 2 }',
      'c.toml': 'x.c = 3',
      'd.pl': '{ x => { d => $ENV{D} . f() } }',
    };
    const options = {
      filenames: Object.keys(files),
      cwd: folder(files),
      env: { D: '4' },
      param: { f: 5 },
    };
    expect(layers(options).get('x')).toEqual({ a: 1, b: 2, c: 3, d: '45' });
  });
});

describe('missing files', () => {
  const cwd = folder({ 'a.yml': 'a: 1', 'bad.yml': 'a: b: c' });
  const warningsFor = (filenames) => {
    const warnings = [];
    layers({ filenames, cwd, on_warning: (issue) => warnings.push(issue) });
    return warnings;
  };

  it('are skipped, with one warning if none at all is found', () => {
    expect(warningsFor(['x.yml', 'a.yml'])).toEqual([]);
    expect(warningsFor(undefined)).toEqual([]);
    const warnings = warningsFor(['x.yml', 'y.yml']);
    expect(summary(warnings)).toEqual(['file_not_found']);
    expect(warnings[0].message).toContain(join(cwd, 'y.yml'));
  });

  it('throw with require_all_files, as a broken file always does', () => {
    const filenames = ['x.yml', 'a.yml', 'y.yml'];
    expect(problems(() => layers({ filenames, cwd, require_all_files: true }))).toEqual([
      'file_not_found',
      'file_not_found',
    ]);
    expect(problems(() => layers({ filename: 'bad.yml', cwd }))).toEqual(['syntax_error']);
  });
});

describe('the options of layers', () => {
  it.each([
    [{ filename: 'a', filenames: ['b'] }, "give 'filename' or 'filenames', not both"],
    [{ environment: 'a', environments: ['b'] }, 'not both'],
    [{ mode: 'a', environment: 'b' }, 'not both'],
    [{ mode: 'a', environments: ['b'] }, 'not both'],
    [{ sep: ':', separator: ':' }, 'not both'],
    [{ requireAllFiles: true }, "did you mean 'require_all_files'?"],
    [{ filenames: 1 }, 'must be a file name'],
    [undefined, 'expected an object'],
  ])('refuse %j', (options, words) => {
    expect(failure(() => layers(options)).message).toContain(words);
  });
});

describe('get', () => {
  const data = { a: { b: { c: 1 }, 'x.y': 2, list: [1] } };
  const { get, data: copy } = layers({ data });

  it('splits on / if the path holds one, and otherwise on .', () => {
    expect([get('a.b.c'), get('a/b/c'), get('/a/b/c'), get('a/x.y')]).toEqual([1, 1, 1, 2]);
  });

  it.each([{ separator: '::' }, { sep: /:+/ }])('splits on %p', (options) => {
    expect(layers({ data, ...options }).get('a::x.y')).toBe(2);
  });

  it.each(['', undefined, 'nope', 'a.nope', 'a.toString'])('gives undefined for %p', (path) => {
    expect(get(path)).toBeUndefined();
  });

  it.each([
    ['a.b.c.d', "'c' is a number, not a mapping"],
    ['a.list.0', "'list' is a list"],
    ['a.nope.c', "'nope' is missing"],
  ])('names the step at which %p fails', (path, words) => {
    expect(failure(() => get(path)).message).toContain(words);
  });

  it('hands out copies', () => {
    get('a.list').push(2);
    copy().a.b.c = 2;
    expect(copy()).toEqual({ a: { b: { c: 1 }, 'x.y': 2, list: [1] } });
  });
});

describe('layers as config', () => {
  const cwd = folder({ 'app.yml': 'port: 1\nversion: 1.10', 'app.live.yml': '\n\nport: 2x' });
  const config = layers({ filename: 'app.yml', environments: ['live', null], cwd });

  it("keeps each value's file, line and typed text", () => {
    const c = strict({ port: { isa: 'Int' }, version: { isa: 'Str' } }, [config, { port: 3 }]);
    expect(c.to_hash()).toEqual({ port: 3, version: '1.10' });
    expect(c.get_node('version').origin).toEqual({ kind: 'file', name: 'app.yml', line: 2 });
    expect(failure(() => strict({ port: { isa: 'Int' } }, config)).message).toContain(
      '(app.live.yml:3)',
    );
  });
});
