import * as v from 'valibot';
import { z } from 'zod';
import { failure, problems, strict, valueAs } from '../support/loading';

class Pool {}
const [fn, pattern, pool] = [() => 1, /a/, new Pool()];
const same = (...values) => values.map((value) => [value, value]);

/** For each type: what it takes and makes of it, and what it refuses. */
const TYPES = {
  Any: [same(undefined, null, 0, 'a', [1], { a: 1 }, fn), []],
  Item: [same(undefined, 'a'), []],
  Defined: [same(0, '', false, []), [undefined, null]],
  Undef: [
    [
      [undefined, undefined],
      [null, undefined],
    ],
    ['', 0, false],
  ],
  'Maybe[Int]': [
    [
      [undefined, undefined],
      [null, undefined],
      ['2', 2],
    ],
    ['x'],
  ],
  Str: [
    [...same('', ' a '), [5, '5'], [true, 'true'], [10n ** 20n, '100000000000000000000']],
    [undefined, null, [], {}, fn, 2 ** 60],
  ],
  Value: [same('a', 1.5, false), [undefined, [], {}]],
  Int: [
    [...same(0, -3, 2 ** 53 - 1), ['010', 10], ['+4', 4], ['1e3', 1000], ['2.0', 2], [7n, 7]],
    [
      '80x',
      '',
      ' 1',
      '0x10',
      '1_000',
      '1,5',
      1.5,
      '1.00000000000000001',
      '1e-400',
      2 ** 53,
      '9007199254740993',
      NaN,
      true,
      [1],
    ],
  ],
  Num: [
    [...same(1.5, -0.1), ['1.5', 1.5], ['.5', 0.5], ['-1e-3', -0.001], ['010', 10]],
    ['', '.', '1.2.3', 'Infinity', '1e999', Infinity, NaN, '9007199254740993', false],
  ],
  Bool: [
    [
      ...[true, 1, '1', 'true', 'TRUE', 'Yes', 'oN'].map((word) => [word, true]),
      ...[false, 0, '0', '', 'False', 'NO', 'off', undefined, null].map((word) => [word, false]),
    ],
    [2, 'y', 'maybe', 'true ', []],
  ],
  'Bool|Undef': [
    [
      [undefined, undefined],
      [null, undefined],
      ['no', false],
    ],
    ['x'],
  ],
  ArrayRef: [same([], [1, 'a', null]), ['a,b', {}, undefined]],
  'ArrayRef[Int]': [
    [
      [
        ['1', 2],
        [1, 2],
      ],
    ],
    [[1, 'x'], [null], Array(1), 1],
  ],
  'ArrayRef[ArrayRef[Str|Undef]]': [[[[['a', null]], [['a', undefined]]]], [['a']]],
  HashRef: [same({}, { 'a.example': 1, Key: 2, key: 3, 'a/b': { isa: 1 } }), [[], 'a', pool]],
  'HashRef[Port]': [[[{ a: '80' }, { a: 80 }]], [{ a: 1, b: -1 }]],
  Ref: [same({ a: 1 }, [1], fn, pool), ['a', 1, null]],
  CodeRef: [same(fn), ['fn', {}]],
  RegexpRef: [
    [
      ...same(pattern),
      ['^a+$', /^a+$/],
      ['/^a+$/i', /^a+$/i],
      ['/api/users', /\/api\/users/],
      ['\\p{L}', /\p{L}/u],
    ],
    ['(', '/a/x', '', 1],
  ],
  Bytes: [
    [
      ...same(0, 1024),
      ['512', 512],
      ['10kB', 1e4],
      ['1.5 GB', 1.5e9],
      ['10KiB', 10240],
      ['50Mi', 50 * 2 ** 20],
      ['1.1KB', 1100],
      ['2gib', 2 ** 31],
      ['7 bytes', 7],
    ],
    [-1, 1.5, '10M', '10k', '1.5B', '0.1KiB', '1,000kB', 'kB', '10 PiB', '-1kB', true],
  ],
  Email: [
    same('ops@example.com', 'a.b+c@x.example', 'root@localhost'),
    [
      'a',
      'a@',
      '@b',
      'a@b@c',
      'a b@c.example',
      'a..b@c.example',
      'a@b..example',
      'A <a@b.example>',
    ],
  ],
  Host: [
    same(
      'localhost',
      'db_1',
      'a-b.example.com.',
      '192.0.2.1',
      '0.0.0.0',
      '::',
      '2001:db8::1',
      '::ffff:192.0.2.1',
      'fe80::1%eth0',
      'münchen.example',
    ),
    [
      '',
      'http://a',
      'a:80',
      '192.0.2.1:80',
      '192.0.2.256',
      '192.0.2',
      '010.0.0.1',
      80,
      '[::1]',
      '1::2::3',
      '-a',
      'a..b',
      'a b',
      'a/b',
      'u@h',
    ],
  ],
  'IntRange[0, 100]': [
    [...same(0, 100), ['7', 7]],
    [-1, 101, 0.5],
  ],
  'NumRange[0.5]': [same(0.5, 1e20), [0.4, Infinity]],
  'StrLength[2, 3]': [
    [...same('ab', '😀😀😀'), [100, '100']],
    ['a', '😀', 'abcd'],
  ],
  "StrMatch['^sk_']": [same('sk_1'), ['pk_sk_', 1]],
  'Dict[a => Optional[Bool], b => Optional[Maybe[Int]]]': [
    [...same({}), [{ a: null, b: null }, { b: undefined }], [{ a: 'on' }, { a: true }]],
    [{ a: 'x' }],
  ],
  // A looser spelling never takes a value from another member.
  'RegexpRef|Int': [
    [
      ['5', 5],
      ['a', /a/],
    ],
    [],
  ],
  'Duration|Enum[1w,off]': [[...same('1w'), ['2w', 1_209_600_000]], []],
  Object: [same(pool, pattern), [{}, [], fn]],
  ClassName: [same('Foo', 'Foo::Bar2'), ['Foo::', '2Foo', 'a b', '']],
  RoleName: [same('Foo::Bar'), ['Foo:Bar']],
  "Enum[a, 'b c', 1]": [
    [...same('a', 'b c'), [1, '1']],
    ['A', 'b', '', undefined],
  ],
  'Dict[host => Str, port => Maybe[Int]]': [
    [
      [{ host: 'h' }, { host: 'h', port: undefined }],
      [
        { host: 1, port: '2' },
        { host: '1', port: 2 },
      ],
    ],
    [{}, { host: 'h', extra: 1 }, { host: 'h', port: 'x' }, []],
  ],
  NonEmptyStr: [same('a'), ['', undefined]],
  Url: [
    same(
      'https://example.com',
      'postgres://u@h:1/d',
      'mongodb://h1:27017,h2:27017/app?replicaSet=r',
      'mongodb://u:p@[::1]:1,[::2]:2',
      'postgresql://u@/app?host=/var/run/pg',
      'postgresql://u:p@:5433/app',
      'sqlserver://h:1433;database=app',
      'mysql://u:p@tcp(h:3306)/app',
    ),
    [
      'example.com',
      'localhost:5432',
      ' http://a',
      '',
      'http://a:1,b:2/',
      'wss://u@/a',
      'git+https://a:1,b:2',
      'mongodb://a:1,b:x',
      'mongodb://a:1,,b:2',
      'redis://a:1,redis://b:2',
    ],
  ],
  PositiveInt: [[['1', 1]], [0, -1, 1.5]],
  Port: [
    [...same(0, 65535), ['080', 80]],
    [-1, 65536, 1.5],
  ],
  Duration: [
    [
      [0, 0],
      ['250', 250],
      ['250ms', 250],
      ['30s', 30_000],
      ['1.1s', 1100],
      ['5m', 300_000],
      ['2h', 7_200_000],
      ['7d', 604_800_000],
      ['1h30m', 5_400_000],
      ['1 hour, 30 Minutes', 5_400_000],
      ['10 seconds', 10_000],
      ['5 min', 300_000],
      ['5 m', 300_000],
      ['1 day', 86_400_000],
      ['2w', 1_209_600_000],
      ['PT1M30S', 90_000],
      ['P1DT0.5H', 88_200_000],
    ],
    [-1, '-1s', '5M', '1h30', '1 month', '1y', 'P1M', 'P', 'PT', '1h ', '1 parsec', 's', '', true],
  ],
  // A member that takes the value unchanged wins; otherwise the first that can convert it.
  'Int|Str': [[...same('5', 5), [true, 'true']], [[]]],
  'Str|Int': [[...same('5', 5), [1.5, '1.5']], []],
  'Bool|Int': [
    [
      [1, 1],
      ['1', true],
      ['2', 2],
    ],
    ['x'],
  ],
  'Int|Bool': [
    [
      ['1', 1],
      ['on', true],
    ],
    [],
  ],
  'ArrayRef[Str]|ArrayRef[Int]': [
    [
      ...same([1], ['1']),
      [
        [1, 'a'],
        ['1', 'a'],
      ],
    ],
    [],
  ],
};

describe.each(Object.entries(TYPES))('%s', (isa, [taken, refused]) => {
  it.each(taken)('makes of %p the value %p', (given, expected) => {
    expect(valueAs(isa, { v: given })).toStrictEqual(expected);
  });

  for (const given of refused) {
    it(`refuses ${typeof given} ${String(given)}`, () => {
      const code = given === undefined || given === null ? 'missing_value' : 'type_mismatch';
      expect(problems(() => valueAs(isa, { v: given }))).toEqual([`${code} /v`]);
    });
  }
});

describe('values that are kept as they are', () => {
  it.each([
    ['Ref', { a: 1 }],
    ['Object', pool],
    ['RegexpRef', pattern],
    ['Any', pool],
  ])('%s', (isa, given) => {
    expect(valueAs(isa, { v: given })).toBe(given);
    expect(Object.isFrozen(given)).toBe(false);
  });
});

describe('a default', () => {
  const value = (isa, fallback, config) => strict({ v: { isa, default: fallback } }, config).v();

  it('is converted like any value', () => {
    expect(value('Duration', '5s', {})).toBe(5000);
  });

  it('gives way to any configured value, whole', () => {
    expect(value('Int', 1, { v: 0 })).toBe(0);
    expect(value('Bool', true, { v: false })).toBe(false);
    expect(value('Str', 'a', { v: '' })).toBe('');
    expect(value('HashRef', { a: 1 }, { v: { b: 2 } })).toEqual({ b: 2 });
  });

  it('gives way to null only if the type has a place for it', () => {
    expect(value('Maybe[Int]', 1, { v: null })).toBeUndefined();
    expect(value('Int', 1, { v: null })).toBe(1);
    expect(value('Bool', true, { v: null })).toBe(true);
  });

  it('holds under an empty branch', () => {
    expect(strict({ db: { port: { isa: 'Port', default: 1 } } }, 'db:').db.port()).toBe(1);
  });
});

describe('custom types', () => {
  const types = {
    Even: (value) => typeof value === 'number' && value % 2 === 0,
    Email: z.email(),
    Upper: v.pipe(v.string(), v.toUpperCase()),
    Point: z.object({ x: z.number() }),
    Optional: z.string().optional(),
    Slow: z.string().refine(async () => true),
    Broken: () => JSON.parse('{'),
    // arktype's validators are functions as well.
    Callable: Object.assign(() => false, { '~standard': z.number()['~standard'] }),
    Port: (value) => value === 'any',
  };

  it.each([
    ['Even', 2, 2],
    ['ArrayRef[Even]|Undef', [2, 4], [2, 4]],
    ['Email', 'a@example.com', 'a@example.com'],
    ['Upper', 'a', 'A'],
    ['Upper|Str', 'a', 'a'],
    ['Optional', null, undefined],
    ['Callable', 1, 1],
    ['Port', 'any', 'any'],
  ])('%s makes of %p the value %p', (isa, given, expected) => {
    expect(valueAs(isa, { v: given }, { types })).toEqual(expected);
  });

  it('read outside text as JSON if they do not take it as text', () => {
    const fromEnv = (isa, V) => valueAs(isa, {}, { types, env: { V }, env_prefix: '' });
    expect(fromEnv('Even', '4')).toBe(4);
    expect(fromEnv('Upper', '4')).toBe('4');
    expect(fromEnv('Point', '{"x": 1}')).toEqual({ x: 1 });
    expect(Object.isFrozen(fromEnv('Point', '{"x": 1}'))).toBe(true);
  });

  it.each([
    ['Even', 3, `"3" does not conform to type 'Even'`],
    ['Email', 'a', 'Invalid email address'],
    ['Point', { x: 'a' }, "type 'Point': x: "],
    ['Slow', 'a', 'asynchronous'],
    ['Broken', 'a', 'its validator threw SyntaxError'],
    ['Emial', 'a', "did you mean 'Email'?"],
  ])('%s refuses %p', (isa, given, words) => {
    expect(failure(() => valueAs(isa, { v: given }, { types })).message).toContain(words);
  });
});
