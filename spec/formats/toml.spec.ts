import { dataOf, syntaxError } from '../support/loading';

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
    ...[
      'a = {b=1,}',
      'a = {\nb = 1 }',
      'a = 07:30',
      'a = 1979-05-27T07:30Z',
      'a = "\\e"',
      'a = "\\x41"',
    ].map((text) => [text, 'TOML 1.1']),
    ['a = 1 b', 'more text after'],
    ['[a]\n[a]', 'a repeated key or table'],
  ])('refuses %p', (text, words) => {
    expect(syntaxError('a.toml', text)).toContain(words);
  });

  it.each([
    ['a = [1, 2\n', 'not closed'],
    ['a = [\n  1, # one\n', 'not closed'],
    ['a = { b = 1\nc = { d = 2 }\n', 'not closed'],
    ['a = [1,}', 'expected a value'],
    ['a = "C:\\xampp"', 'single quotes'],
    ['a = "C:\\etc"', 'single quotes'],
  ])('does not blame %p on the version', (text, words) => {
    const message = syntaxError('a.toml', text);
    expect(message).toContain(words);
    expect(message).not.toContain('1.1');
  });
});
