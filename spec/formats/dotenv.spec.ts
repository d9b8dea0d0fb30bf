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
    String.raw`A="C:\\data\\" # note` + '\nB="b"',
    String.raw`A="C:\\data\\"` + '\nB="#fff"',
  ])('do not escape the closing quote in %s', (text) =>
    expect(read(text).slice(0, 2)).toEqual([String.raw`C:\\data\\`, ['doubtful_input']]),
  );

  it.each([
    [String.raw`A=pa\$word`, String.raw`pa\$word`],
    [String.raw`A="DOMAIN\robert"`, 'DOMAIN\robert'],
    [String.raw`A="DOMAIN\nick"`, 'DOMAIN\nick'],
    [String.raw`A="C:\new"`, 'C:\new'],
  ])('%s is %p, with advice', (text, value) => {
    expect(read(text)).toEqual([value, ['advice'], expect.stringContaining('single quotes')]);
  });

  it.each([String.raw`A="C:\data\"`, String.raw`A="C:\\data\\\"`, String.raw`A='Let\'s'`])(
    'are named as why %s is refused',
    (text) => expect(failure(() => read(text)).message).toContain('backslash'),
  );
});

it.each(['A=a\nA', 'B\nA=a', 'export B # note\nA=a\nexport A\n'])(
  'a line that is only a name says nothing in %p',
  (text) => expect(read(text)).toEqual(['a', [], undefined]),
);
