import { folder } from '../support/folder';
import {
  dataOf,
  failure,
  lenient,
  problems,
  strict,
  summary,
  syntaxError,
  valueAs,
} from '../support/loading';

describe('under Str, a scalar is the text that was typed', () => {
  const ID = '12345678901234567890';
  const WRITERS = {
    YAML: (value) => `v: ${value}`,
    JSON: (value) => `{"v": ${value}}`,
    TOML: (value) => `v = ${value}`,
    Perl: (value) => `{ v => ${value} }`,
  };
  const TYPED = {
    YAML: [
      '1.10',
      '02110',
      '007',
      '1e3',
      'True',
      '0x1F',
      '0o17',
      '+1',
      '.5',
      '-0',
      '.inf',
      ID,
      'no',
      '12:30',
      '2001-12-14',
      '1_000',
    ],
    JSON: ['1.10', '1e3', '1.0', '-0', '1E400', 'true', '9007199254740993', ID],
    TOML: [
      '0x1F',
      '0o17',
      '1_000',
      '+1',
      'true',
      '9007199254740993',
      ID,
      '1979-05-27',
      '07:32:00.100',
      '1979-05-27 07:32:00',
      '1979-05-27T07:32:00.999999-07:00',
    ],
    Perl: ['1.10', '0755', '1_000', '1e3', '0x1f', '-1.50', ID],
  };
  const cases = Object.entries(TYPED).flatMap(([format, texts]) =>
    texts.map((text) => [format, text]),
  );

  it.each(cases)('%s %s', (format, text) => {
    expect(valueAs('Str', WRITERS[format](text))).toBe(text);
    expect(valueAs('ArrayRef[Str]', WRITERS[format](`[${text}]`))).toEqual([text]);
  });

  it.each([
    'v: { a: 1.10 }',
    '{"v": {"a": 1.10}}',
    '{ v => { a => 1.10 } }',
    'x: &x 1.10\nv: { a: *x }',
  ])('in a mapping too: %p', (config) =>
    expect(valueAs('HashRef[Str]', config, { on_unknown_key: 'ignore' })).toEqual({ a: '1.10' }),
  );

  it.each(['1.10', '1e3', 'inf'])('but the TOML float %s asks for quotes', (text) => {
    expect(failure(() => valueAs('Str', `v = ${text}`)).message).toContain('in quotes');
  });

  it.each(Object.keys(WRITERS))('and in %s a large integer is never rounded', (format) => {
    const config = WRITERS[format]('9007199254740993');
    expect(valueAs('Any', config)).toBe(9007199254740993n);
    expect(dataOf('app.conf', config)).toEqual({ v: 9007199254740993n });
    for (const isa of ['Int', 'Num']) {
      expect(problems(() => valueAs(isa, config))).toEqual(['type_mismatch /v']);
    }
    expect(valueAs('Num', WRITERS[format]('1.10'))).toBe(1.1);
  });
});

describe('in every format', () => {
  const NAMES = ['a.json', 'a.yml', 'a.toml', 'a.pl', 'a.conf'];

  it.each(NAMES)('an empty or comment-only %s is an empty layer', (name) => {
    const comment = name === 'a.json' ? '// a\n/* b */' : '# a: 1\n\n#b';
    for (const text of ['', ' \n', '\ufeff', comment]) expect(dataOf(name, text)).toEqual({});
  });

  it.each([
    ['a.json', '[1]'],
    ['a.json', 'null'],
    ['a.yml', '- 1'],
    ['a.yml', 'words'],
    ['a.pl', '[1]'],
  ])('the top level of %s must be a mapping, not %s', (name, text) => {
    expect(syntaxError(name, text)).toContain('not a mapping');
  });

  it.each([
    'db: local',
    '{"db": "local"}',
    'db = "local"',
    "{ db => 'local' }",
    'db: [1]',
    'db: 1.10',
  ])('what stands in place of a branch is a problem: %s', (config) => {
    const structure = { db: { tls: { isa: 'Bool' } } };
    expect(problems(() => strict(structure, config))).toEqual(['not_a_mapping /db']);
  });

  it.each([
    'v: { a.example: 1, Key: 2, key: 3 }',
    '{"v": {"a.example": 1, "Key": 2, "key": 3}}',
    '[v]\n"a.example" = 1\nKey = 2\nkey = 3',
    "{ v => { 'a.example' => 1, Key => 2, key => 3 } }",
  ])("a mapping's keys stay as they are: %p", (config) => {
    expect(valueAs('HashRef', config)).toEqual({ 'a.example': 1, Key: 2, key: 3 });
  });

  it.each([
    ['a.json', '{"a": 1,\n"a": 2}'],
    ['a.yml', 'a: 1\n"a": 2'],
    ['a.toml', 'a = 1\na = 2'],
  ])('a repeated key in %s is an error', (name, text) => {
    expect(syntaxError(name, text)).toMatch(/a repeated key.*:2:\d+\)/);
  });

  it.each([
    '{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}}',
    '__proto__: { polluted: 1 }\nconstructor: { prototype: { polluted: 1 } }',
    '<<: { __proto__: { polluted: 1 } }\nconstructor: { prototype: { polluted: 1 } }',
    '__proto__.polluted = 1\nconstructor.prototype.polluted = 1',
    '[__proto__]\npolluted = 1\n[constructor.prototype]\npolluted = 1',
    '{ __proto__ => { polluted => 1 }, constructor => { prototype => { polluted => 1 } } }',
  ])('nothing is polluted by %p', (text) => {
    const data = dataOf('a.conf', text, { data: JSON.parse('{"__proto__": {"polluted": 2}}') });
    const written = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
    const merged = valueAs('HashRef', [{ v: data }, { v: data }]);
    expect([data, merged].map((value) => JSON.stringify(value))).toEqual([written, written]);
    expect(summary(lenient({}, [text, data]).warnings)).toHaveLength(4);
    failure(() => lenient(text, {}));
    expect([data.polluted, merged.polluted, {}.polluted]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('the format', () => {
  it.each([
    ['{"a": 1}', 1],
    ['// note\n{"a": 1,}', 1],
    ['# note\n{"a": 1}', 1],
    ['a: 1', 1],
    ['---\na: 1', 1],
    ['{ a: 1 }', 1],
    ['a: b => c', 'b => c'],
    ['a: b = c', 'b = c'],
    ['a = "b: c"', 'b: c'],
    ['# note\n[a]\nb = 1', { b: 1 }],
    ['{ a => 1 }', 1],
    ["{ 'a' => 'b: c' }", 'b: c'],
    ['{ "a" => 1 }', 1],
    ['{\n  # note: this\n  a => 1,\n}', 1],
    ['use strict;\nreturn { a => 1 };', 1],
    ["$VAR1 = { 'a' => 1 };", 1],
  ])('of %p is told by its content', (text, a) => {
    for (const name of ['app.conf', 'app.conf.def', 'app'])
      expect(dataOf(name, text)).toEqual({ a });
    expect(strict({ a: { isa: 'Any' } }, text).a()).toEqual(a);
  });

  it.each([
    ['a.JSON', 'JSON'],
    ['a.Toml', 'TOML'],
    ['a.PL', 'Perl'],
  ])('of %s is told by its name', (name, format) => {
    expect(syntaxError(name, 'a: 1')).toContain(`cannot read ${format}`);
  });
});

it('input that cannot be parsed throws whatever on_typecheck_error says', () => {
  const options = { on_typecheck_error: 'ignore', cwd: folder({ 'a.json': '{' }) };
  expect(problems(() => lenient({}, 'a.json', options))).toEqual(['syntax_error']);
});
