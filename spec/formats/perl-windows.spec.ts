import { win32 } from 'node:path';
import { valueAs } from '../support/loading';

const path = (expression, cwd) =>
  valueAs('Str', `use strict;\n{ v => ${expression.replaceAll('\\', '\\\\')} }`, { cwd });

describe("Perl's path functions on Windows", () => {
  beforeEach(() => {
    const real = process.getBuiltinModule;
    jest
      .spyOn(process, 'getBuiltinModule')
      .mockImplementation((id) => (id === 'node:path' ? win32 : real(id)));
  });
  afterEach(() => jest.restoreAllMocks());

  it.each([
    ["rel2abs('a\\b')", 'C:/app/a/b'],
    ["rel2abs('D:\\x\\')", 'D:/x'],
    ["rel2abs('D:/x', 'E:/y')", 'D:/x'],
    ["rel2abs('D:/..')", 'D:/'],
    ["rel2abs('\\x')", 'C:/x'],
    ["rel2abs('C:x')", 'C:/app/x'],
    ["rel2abs('a', 'D:\\b')", 'D:/b/a'],
    ["rel2abs('a', 'b')", 'C:/app/b/a'],
    ["rel2abs('\\\\server\\share')", '//server/share'],
    ["rel2abs('..\\a', '\\\\server\\share')", '//server/share/a'],
    ["dirname('C:\\a\\b.txt')", 'C:/a'],
    ["dirname('C:\\a')", 'C:/'],
    ["dirname('\\\\server\\share\\a')", '//server/share'],
    ["catdir('C:', 'a')", 'C:/a'],
    ["catdir('C:/', '..', 'a')", 'C:/a'],
    ["catfile('//server/share', 'a\\b', 'c')", '//server/share/a/b/c'],
  ])('make of %s %s', (expression, expected) => expect(path(expression, 'C:\\app')).toBe(expected));

  it('start from a working directory on a share', () => {
    expect(path("rel2abs('a')", '\\\\server\\share\\app')).toBe('//server/share/app/a');
  });
});

it('elsewhere, a backslash is part of a name', () => {
  expect(path("rel2abs('a\\b')", '/app')).toBe('/app/a\\b');
});
