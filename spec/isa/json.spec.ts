import { toJsonSchema } from 'config-structured';
import { failure, problems, strict, valueAs } from '../support/loading';

const fromVariable = (isa, text) => valueAs(isa, {}, { env_prefix: 'APP', env: { APP_V: text } });

describe('Json', () => {
  test.each([
    ['false', false],
    ['587', 587],
    ['-1.5', -1.5],
    ['null', null],
    ['"587"', '587'],
    ['[1, "2"]', [1, '2']],
    ['{"on": "false", "n": 1.50}', { on: 'false', n: 1.5 }],
    ['[12345678901234567890]', ['12345678901234567890']],
  ])('parses the variable %s', (text, value) => {
    expect(fromVariable('Json', text)).toEqual(value);
  });

  test.each(['smtp', 'False', 'a,b', '{a', '1 // 2', '1.10', '007', '1e3', '9007199254740993'])(
    'keeps the variable %s as text',
    (text) => expect(fromVariable('Json', text)).toBe(text),
  );

  test('parses text within Maybe', () => {
    expect(fromVariable('Maybe[Json]', 'false')).toBe(false);
  });

  test('refuses JSON with a repeated key', () => {
    expect(failure(() => fromVariable('Json', '{"a":1,"a":2}')).message).toMatch('repeated key');
  });

  test('does not parse a string of the config', () => {
    expect(valueAs('Json', 'v: { on: "false" }')).toEqual({ on: 'false' });
  });

  test('keeps a TOML date as text', () => {
    expect(valueAs('Json', 'v = 2024-01-02')).toBe('2024-01-02');
  });

  test.each([[NaN], [() => 1], [new Map()], [[undefined]], [{ a: [/a/] }]])('refuses %p', (v) => {
    expect(problems(() => valueAs('Json', { v }))).toEqual(['type_mismatch /v']);
  });

  test('requires a value', () => {
    expect(problems(() => valueAs('Json', {}))).toEqual(['missing_value /v']);
  });

  test('freezes its value at every depth', () => {
    expect(Object.isFrozen(valueAs('Json', { v: { a: [1] } }).a)).toBe(true);
  });

  test('fetches a reference that names a source', () => {
    const sources = { store: () => '{"a": 1}' };
    expect(valueAs('Json', { v: { source: 'store', ref: 'x' } }, { sources })).toEqual({ a: 1 });
  });

  test('copies the strings of another setting unchanged', () => {
    const structure = { a: { isa: 'Json' }, b: { isa: 'Json' } };
    expect(strict(structure, { a: ['1'], b: '${/a}' }, { interpolate: true }).b()).toEqual(['1']);
  });

  test('accepts anything in the JSON Schema', () => {
    expect(toJsonSchema({ v: { isa: 'Json' } }).properties.v.anyOf).toContainEqual({});
  });
});

describe.each([
  ['Json', { isa: 'Json' }, (c) => c.mail()],
  ['HashRef[Json]', { isa: 'HashRef[Json]' }, (c) => c.mail()],
  ['Rest[Json]', { isa: 'Section', fields: { more: { isa: 'Rest[Json]' } } }, (c) => c.mail.more()],
])('keys within %s', (_, mail, read) => {
  const loaded = (env, env_separator = '__') =>
    read(strict({ mail }, { mail: { tls: { on: true } } }, { env, env_separator }));

  test('a variable for a nested key is parsed', () => {
    expect(loaded({ mail__tls__on: 'false' })).toEqual({ tls: { on: false } });
  });

  test('a string in the JSON of the whole stays a string beside such a variable', () => {
    expect(loaded({ MAIL: '{"pin":"12"}', mail__port: '25' })).toEqual({ pin: '12', port: 25 });
  });

  test('the separator _ does not cut a new key', () => {
    expect(loaded({ MAIL_MAX_SIZE: '5' }, '_')).toEqual({ tls: { on: true }, max_size: 5 });
  });
});
