import { toJsonSchema } from 'config-structured';
import { expectToCompile } from '../support/compiler';
import { folder } from '../support/folder';
import { failure, lenient, problems, strict, valueAs } from '../support/loading';

const shell = { interpolate: 'shell', env: { HOST: 'db', PORT_2: '81', TEXT: '$HOST' } };
const secret = { isa: 'Str', sensitive: true };

describe("interpolate: 'shell'", () => {
  test.each([
    ['$HOST', 'db'],
    ['$HOST:$PORT_2/x', 'db:81/x'],
    ['${HOST}_1', 'db_1'],
    ['${UNSET:-$HOST}', 'db'],
    ['${HOST:+$$}', '$'],
    ['${urlencode:$HOST/}', 'db%2F'],
    ['pa$$word', 'pa$word'],
    ['$$$HOST', '$db'],
    ['$${HOST}', '${HOST}'],
    ['$5, $ and ^a$', '$5, $ and ^a$'],
    ['$TEXT', '$HOST'],
  ])('reads %s as %s', (v, value) => {
    expect(valueAs('Str', { v }, shell)).toBe(value);
  });

  test('converts the result to the type', () => {
    expect(valueAs('Port', { v: '$PORT_2' }, shell)).toBe(81);
  });

  test('takes a whole branch from a bare name', () => {
    const options = { interpolate: 'shell', env: { DB: '{"port":1}' } };
    expect(strict({ db: { port: { isa: 'Port' } } }, { db: '$DB' }, options).db.port()).toBe(1);
  });

  test.each([
    ['V=$HOST/a', 'db/a'],
    ["V='$HOST/a'", '$HOST/a'],
  ])('reads the dotenv line %s as %s', (line, value) => {
    const options = { ...shell, env_prefix: '', dotenv: '.env', cwd: folder({ '.env': line }) };
    expect(valueAs('Str', {}, options)).toBe(value);
  });

  test('gives no advice on a bare name', () => {
    expect(lenient({ v: { isa: 'Str' } }, { v: '$HOST' }, shell).warnings).toEqual([]);
  });

  test('reports a name that is not set', () => {
    expect(failure(() => valueAs('Str', { v: '$NO' }, shell)).message).toMatch('NO is not set');
  });

  test.each(['pa$hunter2', '$hunter2'])('shows no part of the secret %s', (v) => {
    expect(failure(() => strict({ v: secret }, { v }, shell)).message).not.toMatch('hunter2');
  });

  test('refuses a secret that flows into a non-sensitive leaf', () => {
    const structure = { password: secret, url: { isa: 'Str' } };
    const config = { password: '$HOST', url: 'x/$HOST' };
    expect(problems(() => strict(structure, config, shell))).toEqual(['invalid_structure /url']);
  });

  test('lets a bare name stand for any type in the JSON Schema', () => {
    const { anyOf } = toJsonSchema({ v: { isa: 'Bool' } }, { interpolate: 'shell' }).properties.v;
    expect(anyOf.some(({ pattern }) => pattern && new RegExp(pattern).test('$DEBUG'))).toBe(true);
  });

  test('lets a bare name stand for any type in the compiler', () => {
    expectToCompile({
      'shell.ts': `
        import { load } from 'config-structured';
        load({
          structure: { a: { isa: 'Port', default: '$PORT' }, b: { isa: 'Port' } },
          config: { b: '$PORT' },
          strict: true,
          interpolate: 'shell',
        });`,
    });
  });
});

test.each(['$HOST', 'pa$$word'])('interpolate: true keeps %s', (v) => {
  expect(lenient({ v: { isa: 'Str' } }, { v }, { ...shell, interpolate: true }).c.v()).toBe(v);
});
