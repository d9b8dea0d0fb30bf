import { folder } from '../support/folder';
import { failure, lenient, summary } from '../support/loading';

function read(text) {
  const { c, warnings } = lenient(
    { a: { isa: 'Str', env: 'A' } },
    {},
    { cwd: folder({ '.env': text }), dotenv: '.env' },
  );
  return [c.a(), summary(warnings), warnings[0]?.message];
}

describe('backslashes in a dotenv file', () => {
  it.each([
    [String.raw`A="a\r\nb"`, 'a\r\nb'],
    [String.raw`A="\d+"`, String.raw`\d+`],
    [String.raw`A='C:\\tools\new'`, String.raw`C:\\tools\new`],
  ])('%s is %p', (text, value) => expect(read(text)).toEqual([value, [], undefined]));

  it.each([
    [String.raw`A="C:\\tools\\new"`, 'C:\\\\tools\\\new'],
    [String.raw`A="C:\\root"`, String.raw`C:\\root`],
    [String.raw`A="a\tb"`, String.raw`a\tb`],
  ])('%s is %p, with a warning', (text, value) => {
    expect(read(text)).toEqual([
      value,
      ['doubtful_input'],
      expect.stringMatching(/in A.*\.env:1.*single quotes/),
    ]);
  });

  it.each([
    String.raw`A="C:\\data\\"`,
    String.raw`A="C:\\data\\"` + '\nB="b"',
    String.raw`A='Let\'s'`,
  ])('are named as why %s is refused', (text) =>
    expect(failure(() => read(text)).message).toContain('backslash'),
  );
});
