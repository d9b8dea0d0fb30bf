import { folder } from '../support/folder';
import { dataOf, lenient, strict, summary, syntaxError } from '../support/loading';

describe('JSON5', () => {
  it.each([
    ["['a',\n// 'b',\n'c',]", ['a', 'c']],
    [
      '{ a: 1, $_b2: 2, größe: 3, \\u0061b: 4, null: 5, /* c */ d /* e */ : 6 }',
      { a: 1, $_b2: 2, größe: 3, ab: 4, null: 5, d: 6 },
    ],
    [`['"', "'", '\\'', '\t']`, ['"', "'", "'", '\t']],
    [String.raw`'\x41\u00e9\0\v\q\/\\n\b\ \😀'`, 'Aé\0\vq/\\n\b 😀'],
    ["'a\\\nb\\\r\nc\\\u2028d\u2028'", 'abcd\u2028'],
    ['[0x1F, -0Xa, .5, 5., +1, 1.e2, -0, -.5e-1]', [31, -10, 0.5, 5, 1, 100, -0, -0.05]],
    ['[Infinity, -Infinity, +Infinity, NaN, -NaN]', [Infinity, -Infinity, Infinity, NaN, NaN]],
    ['[0x20000000000001, -9007199254740993]', [2n ** 53n + 1n, -(2n ** 53n + 1n)]],
    ['\v\f\xa0\u2003\ufeff// a\u2028 1', 1],
  ])('reads %p', (text, v) => {
    for (const name of ['a.json5', 'a.JSONC'])
      expect(dataOf(name, `{ v: ${text} }`)).toEqual({ v });
  });

  it.each([
    'hello',
    '010',
    '1_0',
    '0x',
    '.',
    '+',
    '--1',
    "'\\1'",
    "'\\01'",
    "'\\xZ1'",
    "'a\nb'",
    '[,]',
    '[1 2]',
    '{ a-b: 1 }',
    '{ 1a: 1 }',
    '{ a: 1, a: 2 }',
  ])('refuses %p', (text) =>
    expect(syntaxError('a.json5', `{ // note\nv: ${text} }`)).toMatch(
      /^cannot read JSON5: .*a.json5:2:/,
    ),
  );

  it.each([
    ['{ v: { max-age: 5 } }', { 'max-age': 5 }, 1],
    ['# note\n{ "v": 1 }', 1, 1],
    ['{\n  v: hello, # note\n}', 'hello', 2],
    ['v = 1', 1, 1],
    ['{ v => 1 }', 1, 1],
  ])('reads %p, which is none, as what it looks like, with advice', (text, v, line) => {
    for (const name of ['a.json5', 'a.jsonc']) {
      const options = { cwd: folder({ [name]: text }), strict: true };
      const { c, warnings } = lenient({ v: { isa: 'Any' } }, name, options);
      expect([c.v(), summary(warnings)]).toEqual([v, ['advice']]);
      expect(warnings[0].origin).toEqual({ kind: 'file', name, line });
    }
  });

  it.each(['{ a-b: 1, // note\n c: 2 }', '{ a: 1, a: 2 }', '{ a: 1'])(
    'gives its own error for %p, which no other format reads rightly',
    (text) => expect(syntaxError('a.json5', text)).toMatch(/^cannot read JSON5/),
  );

  it('keeps lines and typed text', () => {
    const cwd = folder({ 'a.json5': '{\n\n  v: [1.10, 0x1F, +1, .5],\n}' });
    const node = strict({ v: { isa: 'ArrayRef[Str]' } }, 'a.json5', { cwd }).get_node('v');
    expect([node.value, node.origin.line]).toEqual([['1.10', '0x1F', '+1', '.5'], 3]);
  });
});
