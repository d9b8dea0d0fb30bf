import { folder } from '../support/folder';
import { dataOf, failure, lenient, problems, strict, summary, valueAs } from '../support/loading';

const syntaxError = (name, text) => {
  const { issues } = failure(() => dataOf(name, text));
  expect(summary(issues)).toEqual(['syntax_error']);
  return issues[0].message;
};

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

describe('JSON', () => {
  it('takes comments and trailing commas, but not inside strings', () => {
    const text = '/* a */ {"a": "// b /* c */,]", // d\n "e": [1, 2,], "f": "\\u00e9\\\\", }';
    expect(dataOf('a.json', text)).toEqual({ a: '// b /* c */,]', e: [1, 2], f: 'é\\' });
  });

  it.each([
    ['{"a": 1\n "b": 2}', "expected ',' or '}' (a.json:2:2)"],
    ["{'a': 1}", 'a key in double quotes'],
    ['{"a": True}', 'true and false are lower case'],
    ['{"a": 007}', 'expected a value'],
    ['{"a": "C:\\dir"}', 'write a backslash as'],
    ['{"a": "b}', 'no closing quote'],
    ['{"a": [,]}', 'expected a value'],
    ['{"a": 1', 'the text ends'],
    ['{} {}', 'the end of the text'],
    ['{} /*', 'never closed'],
  ])('refuses %p', (text, words) => {
    expect(syntaxError('a.json', text)).toContain(words);
  });
});

describe('YAML', () => {
  it.each([
    ['a: &a { x: 1, y: 1 }\nb: { y: 2, <<: *a }', { a: { x: 1, y: 1 }, b: { x: 1, y: 2 } }],
    ['b:\n  <<: [{ x: 1 }, { x: 2, y: 2 }]\n  y: 3', { b: { x: 1, y: 3 } }],
    ['"<<": 1', { '<<': 1 }],
    ['---\na: 1\n---\n', { a: 1 }],
    ['---\n---\na: 1\n...\n---\n# end', { a: 1 }],
    ['---', {}],
    ['a: { b: , c: }', { a: { b: null, c: null } }],
    ['007: a\n1.10: b\ntrue: c', { '007': 'a', '1.10': 'b', true: 'c' }],
    ['a: no\nb: ~\nc: 010\nd: !!str 1', { a: 'no', b: null, c: 10, d: '1' }],
    ['a: |\n  b\n  c\n', { a: 'b\nc\n' }],
  ])('reads %p', (text, data) => {
    expect(dataOf('a.yml', text)).toEqual(data);
  });

  it.each([
    ['a: 1\n---\nb: 2', 'a second document (a.yml:3:1)'],
    ['a:\n\tb: 1', 'a tab in the indentation'],
    ['a: b: c', 'put the value in quotes'],
    ['a: { b: c,d }', "a key in { } with no ': '"],
    ['a: { b:c }', 'put a space after each colon'],
    ['a: *b', 'an alias with no anchor'],
    ['a: @b', 'a reserved character'],
    ['a: { <<: 1 }', 'no mapping to merge'],
    ['a: {{ b }}', 'a key that is not plain text'],
    ['a: [1', 'a.yml:1'],
  ])('refuses %p', (text, words) => {
    expect(syntaxError('a.yml', text)).toContain(words);
  });

  it('sends an unknown tag to on_warning and nowhere else', () => {
    const spies = [jest.spyOn(process, 'emitWarning'), jest.spyOn(console, 'warn')];
    const { c, warnings } = lenient({ a: { isa: 'Str' } }, 'a: !vault hunter2');
    expect([c.a(), summary(warnings)]).toEqual(['hunter2', ['doubtful_input']]);
    expect(warnings[0].message).not.toMatch(/vault|hunter2/);
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  it('reads a mapping of 20,000 keys, and finds a duplicate in it', () => {
    const text = Array.from({ length: 20_000 }, (_, n) => `key${n}: ${n}\n`).join('');
    expect(Object.keys(dataOf('a.yml', text))).toHaveLength(20_000);
    expect(syntaxError('a.yml', `${text}key7: 1`)).toContain('a repeated key (a.yml:20001:1)');
  });
});

describe('TOML', () => {
  it.each([
    ['at = 07:32:00\nb = 1', { at: '07:32:00', b: 1 }],
    ['a = [07:32:00, 08:00:00]', { a: ['07:32:00', '08:00:00'] }],
    ['a = { b = 1979-05-27, c = 07:32:00}', { a: { b: '1979-05-27', c: '07:32:00' } }],
    ['a = 1979-05-27 # note', { a: '1979-05-27' }],
    ['a = 1987-07-05t17:45:00z', { a: '1987-07-05t17:45:00z' }],
    [
      'a = [0e0, 1_0.5e-1, -inf, nan, 0b11, 0xdead_beef]',
      { a: [0, 1.05, -Infinity, NaN, 3, 0xdeadbeef] },
    ],
    ['a = [1, "b", { c = true }]', { a: [1, 'b', { c: true }] }],
    ['[[a.b]]\nc = 1\n[[a.b]]\n[a.b.d]\n"" = 2', { a: { b: [{ c: 1 }, { d: { '': 2 } }] } }],
    [`a = """\nb\\\n  c"""\nd = 'C:\\e'\n1.2 = 3`, { a: 'bc', d: 'C:\\e', 1: { 2: 3 } }],
  ])('reads %p', (text, data) => {
    expect(dataOf('a.toml', text)).toEqual(data);
  });

  it.each([
    ['a = 2023-02-30', 'a malformed number or date'],
    ['a = 007', 'a malformed number or date'],
    ['a = 1__0', 'a malformed number or date'],
    ['a = 1.2.3', 'put text in quotes'],
    ['a = 1\nb = c', 'expected a value (a.toml:2:5)'],
    ['a = True', 'lower case'],
    ['a = "b', 'no closing quote'],
    ['a = "C:\\dir"', 'a bad escape'],
    ['a = [1', 'not closed'],
    ['a = 1 b', 'more text after'],
    ['[a]\n[a]', 'a repeated key or table'],
  ])('refuses %p', (text, words) => {
    expect(syntaxError('a.toml', text)).toContain(words);
  });
});

it('input that cannot be parsed throws whatever on_typecheck_error says', () => {
  const options = { on_typecheck_error: 'ignore', cwd: folder({ 'a.json': '{' }) };
  expect(problems(() => lenient({}, 'a.json', options))).toEqual(['syntax_error']);
});
