import { dataOf, syntaxError } from '../support/loading';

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
