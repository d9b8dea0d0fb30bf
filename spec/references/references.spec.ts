import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { folder } from '../support/folder';
import { failure, problems, strict, valueAs } from '../support/loading';

const env = (ref) => ({ source: 'env', ref });
const file = (ref) => ({ source: 'file', ref });
const fromFile = (content) =>
  valueAs('Str', { v: file('secret') }, { cwd: folder({ secret: content }) });

describe('a reference', () => {
  it('is fetched from a variable, a file or a custom source', () => {
    const c = strict(
      { a: { isa: 'Int' }, b: { isa: 'Str' }, c: { isa: 'ArrayRef[Int]' }, d: { isa: 'Int' } },
      { a: env('A'), b: file('b'), c: { source: 'vault', ref: 'abc' }, d: 4 },
      { env: { A: '1' }, cwd: folder({ b: 'two' }), sources: { vault: (ref) => [ref.length] } },
    );
    expect(c.to_hash()).toEqual({ a: 1, b: 'two', c: [3], d: 4 });
    expect(c.get_node('a').reference).toEqual(env('A'));
    expect(c.get_node('d')).not.toHaveProperty('reference');
  });

  it.each(['HashRef', 'HashRef[Str]', 'Any', 'Dict[source => Str, ref => Str]'])(
    'is plain data under %s',
    (isa) =>
      expect(valueAs(isa, { v: env('A') }, { env: { A: '{}' }, on_warning() {} })).toEqual(
        env('A'),
      ),
  );

  it('is followed if the type takes a mapping but has a Str member', () => {
    expect(valueAs('HashRef|Str', { v: env('A') }, { env: { A: 'a' } })).toBe('a');
  });

  it('is data for a custom type that takes it', () => {
    const types = { Shape: (value) => typeof value === 'object', Word: (value) => value === 'a' };
    expect(valueAs('Shape', { v: env('A') }, { types, env: { A: 'a' }, on_warning() {} })).toEqual(
      env('A'),
    );
    expect(valueAs('Word', { v: env('A') }, { types, env: { A: 'a' } })).toBe('a');
  });

  it('is not what a branch with those two children holds', () => {
    const c = strict(
      { git: { source: { isa: 'Str' }, ref: { isa: 'Str' } } },
      { git: env('main') },
    );
    expect(c.git.to_hash()).toEqual(env('main'));
  });

  it('has exactly those two keys', () => {
    expect(problems(() => valueAs('Str', { v: { ...env('A'), more: 1 } }))).toEqual([
      'type_mismatch /v',
    ]);
  });

  it('is never fetched when a higher layer overrides it', () => {
    const vault = jest.fn();
    const low = { v: { source: 'vault', ref: 'x' } };
    const options = { sources: { vault }, env: { A: 'a' } };
    expect(valueAs('Str', [low, { v: 'high' }], options)).toBe('high');
    expect(valueAs('Str', [low, { v: env('A') }], options)).toBe('a');
    expect(valueAs('Str', low, { ...options, argv: ['--v=flag'] })).toBe('flag');
    expect(valueAs('Str|HashRef', [low, { v: { a: 1 } }], options)).toEqual({ a: 1 });
    expect(vault).not.toHaveBeenCalled();
  });

  it('falls back to the default when its source has nothing', () => {
    const structure = { v: { isa: 'Int', default: 7 } };
    const sources = { none: () => undefined };
    for (const v of [env('UNSET'), { source: 'none', ref: 'x' }]) {
      expect(strict(structure, { v }, { sources }).get_node('v')).toMatchObject({
        value: 7,
        overridden: false,
        origin: { kind: 'default' },
      });
    }
    expect(failure(() => valueAs('Int', { v: env('UNSET') })).message).toContain(
      "as env 'UNSET' is not set",
    );
  });

  it('may be a default', () => {
    const structure = { v: { isa: 'Int', default: env('B') } };
    expect(strict(structure, { v: env('A') }, { env: { B: '2' } }).v()).toBe(2);
    expect(problems(() => strict(structure, { v: env('A') }))).toEqual(['missing_value /v']);
  });

  it.each([
    [{ source: 'evn', ref: 'A' }, "unknown source 'evn'; did you mean 'env'?"],
    [{ source: 'constructor', ref: 'A' }, "unknown source 'constructor'"],
    [file('gone'), 'file not found: /'],
    [{ source: 'down', ref: 'a' }, "cannot read down 'a': TypeError: no route"],
  ])('says why %j cannot be read', (v, words) => {
    const down = () => {
      throw new TypeError('no route');
    };
    expect(failure(() => valueAs('Str', { v }, { sources: { down } })).issues).toMatchObject([
      { code: 'unreadable_reference', path: '/v', message: expect.stringContaining(words) },
    ]);
  });

  it('names its source when the fetched text does not fit', () => {
    expect(failure(() => valueAs('Int', { v: env('A') }, { env: { A: 'x' } })).message).toContain(
      `"x" from env 'A' does not conform`,
    );
  });
});

describe('a referenced file', () => {
  it.each([
    ['a\n', 'a'],
    ['a\r\n', 'a'],
    ['a\n\n', 'a\n'],
    [' a \t\n', ' a \t'],
    ['a\r\nb\r\n', 'a\r\nb'],
    ['', ''],
    ['\ufeffa\n', 'a'],
    [Buffer.from('\ufeffpä\r\n', 'utf16le'), 'pä'],
    [Buffer.from('p\xe4\x80', 'latin1'), 'pä€'],
  ])('with %p gives %p', (content, value) => {
    expect(fromFile(content)).toBe(value);
  });

  it('may be a symlink', () => {
    const cwd = folder({ 'data/secret': 'a' });
    symlinkSync('data/secret', join(cwd, 'link'));
    expect(valueAs('Str', { v: file('link') }, { cwd })).toBe('a');
  });
});

describe('text from outside', () => {
  // NAME_FILE is a reference under every type, and keeps blank text.
  const fromOutside = (text, isa) =>
    valueAs(isa, {}, { env_prefix: '', env: { V_FILE: 'v' }, cwd: folder({ v: text }) });

  it.each([
    ['Str', '$HOME ${A} $$', '$HOME ${A} $$'],
    ['Str', '[1, 2]', '[1, 2]'],
    ['Any', '007', '007'],
    ['Int|Str', '5', '5'],
    ['Bool', 'False', false],
    ['Duration', '5s', 5000],
    ['ArrayRef[Int]', '[1, "2"]', [1, 2]],
    ['ArrayRef[Int]', '1, 2', [1, 2]],
    ['ArrayRef[Str]', 'a', ['a']],
    ['ArrayRef[Str]', '["a,b", 1.10]', ['a,b', '1.10']],
    ['ArrayRef[Str]', '', []],
    ['HashRef[Int]', '{"a.b": 1}', { 'a.b': 1 }],
    ['Dict[a => Bool]', '{"a": "on"}', { a: true }],
  ])('under %s, %p is %p', (isa, text, value) => {
    expect(fromOutside(text, isa)).toEqual(value);
  });

  it.each([
    ['ArrayRef[Str]', '["a", "b"'],
    ['ArrayRef[Int]', '1,,2'],
    ['HashRef', 'a=1'],
    ['HashRef', '[]'],
  ])('under %s, %p is refused', (isa, text) => {
    expect(problems(() => fromOutside(text, isa))).toEqual(['type_mismatch /v']);
  });
});

it.each([
  [{ isa: 'ArrayRef[Str]' }, []],
  [{ isa: 'ArrayRef[Str]', default: ['a'] }, ['a']],
  [{ isa: 'Maybe[ArrayRef[Str]]' }, undefined],
])('a blank variable behind a reference gives %j the value %j', (v, value) => {
  expect(strict({ v }, { v: { source: 'env', ref: 'V' } }, { env: { V: '' } }).v()).toEqual(value);
});

it('a loose validator takes as data what names no source, and fetches the rest', () => {
  const options = {
    types: { Repo: z.looseObject({ url: z.string().optional() }) },
    env: { R: '{"url":"u"}' },
  };
  const read = (v) => strict({ v: { isa: 'Repo' } }, { v }, options).v();
  expect(read({ source: 'git', ref: 'main' })).toEqual({ source: 'git', ref: 'main' });
  expect(read({ source: 'env', ref: 'R' })).toEqual({ url: 'u' });
});
