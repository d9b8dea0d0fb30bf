import { parse } from 'ini';
import * as whole from 'config-structured';
import { globs } from 'config-structured/globs';
import * as lite from 'config-structured/lite';
import { perl } from 'config-structured/perl';
import { toml } from 'config-structured/toml';
import { yaml } from 'config-structured/yaml';
import { folder, write } from '../support/folder';
import { dataOf, failure, problems, strict } from '../support/loading';

const structure = { db: { port: { isa: 'Port' } } };
const formats = [{ extensions: ['.ini'], parse }];

describe("a format of the user's", () => {
  it('is decoded, checked and reloaded like any file', async () => {
    const cwd = folder({ 'A.INI': Buffer.from('\ufeff[db]\r\nport = 1\r\n', 'utf16le') });
    const c = strict(structure, 'A.INI', { cwd, formats });
    expect(c.db.get_node('port')).toMatchObject({
      value: 1,
      origin: { kind: 'file', name: 'A.INI' },
    });
    write(cwd, { 'A.INI': '[db]\nport = 2' });
    expect(await whole.reload(c)).toEqual(['/db/port']);
  });

  it('serves layers and toJsonSchema', () => {
    expect(dataOf('a.ini', 'a = b', { formats })).toEqual({ a: 'b' });
    const cwd = folder({ 's.ini': '[v]\nisa = Int' });
    expect(whole.toJsonSchema('s.ini', { cwd, formats }).properties).toHaveProperty('v');
  });

  it('goes before ours, and is given the text alone', () => {
    const own = { extensions: ['.yml'], parse: (...args) => ({ args }) };
    expect(dataOf('a.yml', 'a: 1', { formats: [yaml, own] })).toEqual({ args: ['a: 1'] });
  });

  const cycle = {};
  cycle.v = cycle;
  it.each([
    ['syntax_error', (text) => JSON.parse(text)],
    ['syntax_error', (text) => whole.load({}, { [text]: 1 }, { on_unknown_key: 'fail' })],
    ['syntax_error', (text) => Promise.reject(new Error(text))],
    ['syntax_error', (text) => text],
    ['limit_exceeded', () => cycle],
  ])('gives %s for %s, naming only the file', (code, parse) => {
    const error = failure(() =>
      dataOf('a.x', 'hunter2', { formats: [{ extensions: ['.x'], parse }] }),
    );
    expect(error.issues).toMatchObject([{ code, origin: { name: 'a.x' } }]);
    expect([error.message, error.cause].join()).not.toContain('hunter2');
  });

  it.each([[{}], [[{ extensions: ['ini'], parse }]], [[{ extensions: ['.ini'] }]]])(
    'is refused as %j',
    (formats) => {
      expect(problems(() => strict({}, {}, { formats }))).toEqual(['invalid_argument']);
    },
  );
});

it('a format of ours serves under another extension, and alone', () => {
  const cwd = folder({ 'a.x': '\nv: 1.10' });
  const c = strict({ v: { isa: 'Str' } }, 'a.x', {
    cwd,
    formats: [{ ...yaml, extensions: ['.x'] }],
  });
  expect([c.v(), c.get_node('v').origin.line]).toEqual(['1.10', 2]);
  expect(toml.parse('a = 0x10')).toEqual({ a: 16 });
});

describe('lite', () => {
  const v = { v: { isa: 'Str' } };

  it('has the same exports', () => expect(Object.keys(lite)).toEqual(Object.keys(whole)));

  it.each([
    ['yaml', 'a.yml', 'v: 0x10', yaml],
    ['toml', 'a.toml', 'v = 0x10', toml],
    ['perl', 'a.pl', '{ v => 0x10 }', perl],
  ])('names the import for %s, and reads it once that is given', (entry, name, text, format) => {
    const options = { cwd: folder({ [name]: text, 'a.conf': text }), on_typecheck_error: 'ignore' };
    for (const config of [name, text, 'a.conf']) {
      expect(failure(() => lite.load(v, config, options)).message).toContain(
        `'config-structured/${entry}'`,
      );
      expect(lite.load(v, config, { ...options, formats: [format] }).v()).toBe('0x10');
    }
  });

  it('needs no part for JSON, JSON5 or an empty file', () => {
    const cwd = folder({ 'a.json5': '{ v: 1 }', 'a.conf': '# nothing\n' });
    expect(lite.load(v, ['{"v": 0}', 'a.json5', 'a.conf', ''], { cwd }).v()).toBe('1');
  });

  it('names the import for a glob, and needs none for a plain path', () => {
    const on_load = jest.fn();
    const loading = (hooks) => () => lite.load(v, { v: 'a' }, { hooks });
    expect(failure(loading({ '/*': { on_load } })).message).toContain("'config-structured/globs'");
    loading({ ...globs({ '/*': { on_load } }), '/v': { on_load } })();
    expect(on_load).toHaveBeenCalledTimes(2);
  });
});
