import { problems, valueAs } from '../support/loading';

const listOf = (V) => valueAs('ArrayRef[Str]', {}, { env_prefix: '', env: { V } });

describe('a list that is written as text', () => {
  test.each([
    ['*.{js,ts}', ['*.{js,ts}']],
    ['*.{js,ts}, *.md,a{1,{2,3}}', ['*.{js,ts}', '*.md', 'a{1,{2,3}}']],
    ['{src,lib}/*.js,b', ['{src,lib}/*.js', 'b']],
    ['a{,b', ['a{', 'b']],
    ['a},b{', ['a}', 'b{']],
    ['a{,b{c,d},e', ['a{', 'b{c,d}', 'e']],
    ['a,,b,', ['a', '', 'b', '']],
  ])('%s is split only at commas outside a pair of braces', (text, list) => {
    expect(listOf(text)).toEqual(list);
  });

  test('a flag is split in the same way', () => {
    expect(valueAs('ArrayRef[Str]', {}, { argv: ['--v', '*.{js,ts}'] })).toEqual(['*.{js,ts}']);
  });

  test.each(['{a,b}', '{"a":1},{"a":2}', '[a,b]'])('%s is refused as broken JSON', (text) => {
    expect(problems(() => listOf(text))).toEqual(['type_mismatch /v']);
  });
});
