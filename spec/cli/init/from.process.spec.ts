import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse } from 'yaml';
import { load } from 'config-structured';
import { folder, PROJECT } from '../../support/folder';
import { cli, compileModules, converted, convertedFrom } from '../../support/init';
import { run } from '../../support/process';

const requireOf = (name) => `require(${JSON.stringify(join(PROJECT, 'node_modules', name))})`;
const objectOf = (properties, more = {}) => ({ type: 'object', properties, ...more });

describe('a structure file', () => {
  const FILES = {
    'a.yml': `
      version: { isa: Str, default: 1.10, description: 2024 }
      zip: { isa: 'ArrayRef[Str]', default: [02110, a] }
      on: { isa: Bool, default: yes, sensitive: 0 }
      size: { isa: Int, default: '80', x_unit: items }
      wait: { isa: 'Duration[s]', default: 1.50 }
      waits: { isa: 'Dict[a => Duration, b => Str]', default: { a: 5s, b: 5 } }
      unset: { isa: Str|Undef, default: }
      any: { isa: Any, default: [1.50, 12345678901234567890, .inf] }
      skip: { isa: RegexpRef, default: /^a+$/i }
      home: { isa: Str, default: { source: env, ref: HOME }, sensitive: true }
      pools:
        isa: HashRef[Section]
        default: { main: { tag: 1.10 }, spare: }
        fields: { tag: { isa: Str, default: none } }
      store:
        isa: Variant[driver]
        default: { driver: disk, root: 007, more: 1 }
        fields: { driver: { default: disk } }
        variants: { disk: { root: { isa: Str }, rest: { isa: 'Rest[Str]' } }, in memory: {} }`,
    'a.toml':
      '[db.port]\nisa = "Port"\ndefault = 5_432\n[db.ratio]\nisa = "Num"\ndefault = 1.0\n[day]\nisa = "Str"\ndefault = 2024-01-02',
    'a.json': '{ "a": { "isa": "HashRef[Num]", "default": { "__proto__": 1.0 }, "env": false } }',
    'a.conf':
      "{ debug => { isa => 'Bool', default => 1 }, mode => { isa => 'Int', default => 0755 }, skip => { isa => 'RegexpRef', default => qr/^a\\/b/i } }",
  };
  const cwd = folder(FILES);
  const tracked = run('git', ['ls-files', '*structure*.*'], { cwd: PROJECT }).stdout.split('\n');
  const inProject = new Set([
    'docs/example/structure.yml',
    ...tracked.filter((name) => /\.(ya?ml|json5?|toml|conf|pl)$/.test(name)),
  ]);
  const cases = [
    ...Object.keys(FILES).map((name) => [name, join(cwd, name), {}]),
    ...[...inProject].map((name) => [name, join(PROJECT, name), 'app.yml']),
  ];
  const valuesOf = (structure, config) =>
    load({
      ...{ structure, config, strict: true, env: { HOME: '/home' } },
      cwd: join(PROJECT, 'docs', 'example'),
    }).to_hash(true);

  it.each(cases)('%s loads the same values as TypeScript', (_, path, config) => {
    expect(valuesOf(converted(path).structure, config)).toEqual(valuesOf(path, config));
  });

  it.each(cases)('%s loads the same values as YAML', (_, path, config) => {
    const { stdout } = cli(cwd, 'init', '--from', path, '--format', 'yaml');
    expect(valuesOf(stdout, config)).toEqual(valuesOf(path, config));
  });

  it('gives modules that compile', () => {
    expect(compileModules(...cases.map(([, path]) => converted(path).text))).toEqual([]);
  });

  it('keeps every key', () => {
    const path = join(PROJECT, 'docs', 'example', 'structure.yml');
    expect(converted(path).structure).toEqual(parse(readFileSync(path, 'utf8')));
  });

  it.each([
    ['default: x', 'The default does not fit the type'],
    ['optional: true', "'optional' has no effect, and strict refuses it"],
  ])('with %s gets advice', (key, words) =>
    expect(convertedFrom('a.yml', `a: { isa: Int, ${key} }`).stderr).toContain(words),
  );

  it.each(cases)('%s gets no advice', (_, path) => expect(converted(path).stderr).toBe(''));

  it('says which custom types it needs', () => {
    const { text } = convertedFrom('a.yml', "a: { isa: 'ArrayRef[Even]' }");
    expect(text).toContain('// Pass the type Even');
  });
});

describe('a secret', () => {
  const secret = { isa: 'Str', sensitive: true };
  it.each([
    ['a structure', { a: { ...secret, default: 'hunter2', examples: ['hunter2'] } }],
    ['a fallback', { a: { ...secret, default: '${A:-hunter2}' } }],
    ['a section', { a: { isa: 'Section', default: { b: 'hunter2' }, fields: { b: secret } } }],
    ['convict', { a: { format: 'String', default: 'hunter2', sensitive: true } }],
    ['convict, by its name', { password: { format: 'String', default: 'hunter2' } }],
    ['JSON Schema', objectOf({ a: { type: 'string', writeOnly: true, default: 'hunter2' } })],
    ['a URL', objectOf({ a: { type: 'string', default: 'pg://u:hunter2@h' } })],
    ['an object', objectOf({ a: objectOf({ b: {} }, { default: { b: 'pg://u:hunter2@h' } }) })],
  ])('in %s has its default left out, with a comment', (_, schema) => {
    const { text, stderr } = convertedFrom('a.json', schema);
    expect(text + stderr).not.toContain('hunter2');
    expect(stderr).toMatch(/default.*secret/);
  });

  it.each([
    ['convict', { a: { format: ['hunter2', 'b'], default: 'b', sensitive: true } }],
    ['JSON Schema', objectOf({ a: { format: 'password', const: 'hunter2' } })],
    ['a union', objectOf({ a: { writeOnly: true, enum: ['hunter2', 1] } })],
    ['JSON Schema, by its name', objectOf({ token: { const: 'hunter2' } })],
  ])('in %s has its allowed values left out, with a comment', (_, schema) => {
    const { text, stderr } = convertedFrom('a.json', schema);
    expect(text + stderr).not.toContain('hunter2');
    expect(stderr).toContain('The allowed values of a secret');
  });

  it('is not printed if its mark is misspelt', () => {
    const cwd = folder({ 'a.yml': 'a: { isa: Str, secret: true, default: hunter2 }' });
    expect(cli(cwd, 'init', '--from', 'a.yml')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining("did you mean 'sensitive'?"),
    });
  });
});

describe('a convict schema', () => {
  it('may be an instance', () => {
    const module = `module.exports = ${requireOf('convict')}({ a: { format: 'port', default: 1 } });`;
    expect(convertedFrom('a.cjs', module).structure).toEqual({ a: { isa: 'Port', default: 1 } });
  });

  it('is reported if two of its settings derive one variable', () => {
    const cwd = folder({ 'a.json': '{ "a_b": { "default": 1 }, "a": { "b": { "default": 2 } } }' });
    expect(cli(cwd, 'init', '--from', 'a.json', '--env-prefix', 'APP')).toEqual({
      status: 1,
      stdout: expect.stringContaining('a_b: {'),
      stderr: expect.stringContaining('reads APP_A_B, and so does /a_b'),
    });
  });

  it('may log, which goes to stderr', () => {
    const cwd = folder({ 'a.mjs': "console.log('hello'); export default { a: { default: 1 } };" });
    expect(cli(cwd, 'init', '--from', 'a.mjs')).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^\/\/ This structure/),
      stderr: 'hello\n',
    });
  });

  it('may be JSON, which has lost each default that was undefined', () => {
    const schema = { a: { doc: 'A', format: 'Number', env: 'A' } };
    expect(convertedFrom('a.json', schema).structure).toEqual({
      a: { isa: 'Maybe[Num]', env: 'A', description: 'A' },
    });
  });

  it.each([
    ['{ format() {}, default: 1 }', 'checked by a function'],
    ["{ format: 'cron', default: '*' }", "the custom format 'cron'"],
    ["{ default: 1, arg: 'n' }", 'Its flag was --n'],
    ['{ format: Object, default: { b: 1 } }', 'a config replaces it'],
    ["{ format: 'port', default: -1 }", 'it does not fit the type'],
    ["{ format: '*', default: new Date() }", "Its 'default' is not data"],
  ])('with %s gets a comment at the leaf, and a line on stderr', (leaf, words) => {
    const { text, stderr } = convertedFrom('a.mjs', `export default { a: ${leaf} };`);
    expect(text.slice(text.indexOf('defineStructure({'), text.indexOf('  a: '))).toContain(words);
    expect(stderr).toMatch(new RegExp(`/a .*${words}`));
  });
});

describe('a JSON Schema', () => {
  const $defs = {
    'a/b': { type: 'integer', minimum: 2 },
    named: { $anchor: 'n', type: 'boolean' },
  };
  const rows: [object, string, string?][] = [
    [{ $ref: '#/$defs/a~1b', maximum: 5 }, 'IntRange[2, 5]'],
    [{ $ref: '#n' }, 'Bool'],
    [{ allOf: [{ type: 'string' }, { minLength: 2 }, { maxLength: 3 }] }, 'StrLength[2, 3]'],
    [{ type: ['string', 'integer', 'null'] }, 'Maybe[Str|Int]'],
    [{ type: 'integer', minimum: 0, exclusiveMinimum: true }, 'PositiveInt'],
    [{ oneOf: [{ const: 'a' }, { const: 'b]' }] }, "Enum[a, 'b]']"],
    [{ type: 'string', pattern: `^['"]$` }, `StrMatch['^[\\x27"]$']`],
    [{ patternProperties: { '^a': { type: 'number' } } }, 'HashRef[Num]', 'patternProperties'],
    [{ type: 'number', multipleOf: 5 }, 'Num', 'multipleOf: 5'],
    [{ type: 'number', exclusiveMaximum: 1, minimum: 0 }, 'NumRange[0, 1]', 'refuses 1 itself'],
    [{ type: 'array', uniqueItems: true }, 'ArrayRef', 'uniqueItems'],
    [{ type: 'string', format: 'date' }, 'Str', 'format: date'],
    [{ type: 'string', pattern: '(' }, 'Str', 'pattern'],
    [{ type: 'array', items: { $ref: '#' } }, 'ArrayRef', 'is circular'],
    [{ $ref: '#/$defs/none' }, 'Defined', 'leads nowhere'],
    [{ $ref: 'other.json#/a' }, 'Defined', 'is not fetched'],
  ];
  let result;
  beforeAll(() => {
    const properties = Object.fromEntries(rows.map(([schema], n) => [`k${n}`, schema]));
    const required = Object.keys(properties);
    result = convertedFrom('a.json', objectOf(properties, { required, $defs }));
  });
  const numbered = rows.map(([schema, isa, words], n) => [schema, isa, words, `k${n}`]);

  it.each(numbered)('%j gives %s', (_, isa, words: string, key: string) => {
    expect(result.structure[key]).toEqual({ isa });
    const advice = result.stderr.split('\n').find((line) => line.includes(`/${key} `));
    expect(advice).toEqual(words && expect.stringContaining(words));
  });

  it('compiles', () => expect(compileModules(result.text)).toEqual([]));

  it.each([
    ['required', { required: ['a'] }],
    ['optional', {}],
  ])('compiles with 30 levels of %s objects', (_, more) => {
    const deep = Array.from({ length: 30 }).reduce((inner) => objectOf({ a: inner }, more), {});
    expect(compileModules(convertedFrom('a.json', deep as object).text)).toEqual([]);
  });

  it('never fetches a remote $ref', async () => {
    const onConnection = jest.fn((socket) => socket.destroy());
    const server = createServer(onConnection).listen(0, '127.0.0.1');
    await new Promise((listening) => server.once('listening', listening));
    const $ref = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.json`;
    try {
      expect(convertedFrom('a.json', objectOf({ a: { $ref } })).stderr).toContain('not fetched');
      await new Promise((later) => setTimeout(later, 50));
      expect(onConnection).not.toHaveBeenCalled();
    } finally {
      server.close();
    }
  });

  it('is refused if its $refs multiply without bound', () => {
    const level = (_, n) => {
      const next = { $ref: `#/$defs/${n + 1}` };
      return { allOf: [next, next, next] };
    };
    const schema = objectOf(
      { a: { $ref: '#/$defs/0' } },
      { $defs: Array.from({ length: 30 }, level) },
    );
    const result = cli(folder({ 'a.json': JSON.stringify(schema) }), 'init', '--from', 'a.json');
    expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('too large') });
  });
});

describe('a validator', () => {
  const rows = [
    ['z.string().refine(Boolean)', 'refinement'],
    ['z.string().transform(Number).default(1)', 'transformation'],
    ['z.string().trim()', 'transformation'],
    ['z.number().catch(1)', 'fallback'],
    ['z.string().regex(/a/i)', 'flags'],
    ['z.date()', 'JSON has no date'],
    ['z.stringbool().default(true)', 'Bool reads only'],
    ['z.string().default(() => crypto.randomUUID()).describe("a")', 'changes with each call'],
    ['z.number().prefault(Date.now)', 'changes with each call'],
    ['z.array(z.string().trim()).default(() => ["a"])', 'transformation'],
  ];
  let result;
  beforeAll(() => {
    const fields = rows.map(([code], n) => `k${n}: ${code}`);
    const module = `const { z } = ${requireOf('zod')};\nexports.schema = z.object({ ${fields} });`;
    result = convertedFrom('a.cjs', module);
  });

  it.each(rows.map((row, n) => [...row, n]))('with %s has advice on its %s', (_, words, n) =>
    expect(result.stderr).toMatch(new RegExp(`/k${n} .*${words}`)),
  );

  it.each(['k7', 'k8'])('leaves out the default of %s, which changes', (key) =>
    expect(result.structure[key]).not.toHaveProperty('default'),
  );

  it('keeps a default that a function gives alike each time', () =>
    expect(result.structure.k9.default).toEqual(['a']));

  it("gives a Bool with its default for zod's stringbool", () =>
    expect(result.structure.k6).toEqual({ isa: 'Bool', default: true }));
});

describe('text from a schema', () => {
  const pieces = [
    "'",
    '"',
    '\\',
    '`',
    '${A}',
    '\n',
    '\r',
    '\u2028',
    '\x1b',
    '*/',
    '// ',
    '# ',
    ': ',
  ];
  const more = ['\ud800', '\ufeff', '😀', ' @ts-expect-error ', '__proto__', 'null', 'a', ']', '|'];
  const text = fc.array(fc.constantFrom(...pieces, ...more), { minLength: 1 });
  const texts = fc.sample(text, { seed: 1, numRuns: 40 }).map((parts) => parts.join(''));
  const schema = objectOf(
    Object.fromEntries(
      texts.flatMap((each, n) => [
        [
          `a${n}`,
          { type: 'object', description: each, default: { [each]: [each] }, [`x${each}`]: 1 },
        ],
        [`b${n}`, { enum: [each, 'b'], default: each }],
        [`.${each}`, {}],
      ]),
    ),
  );
  const wanted = Object.fromEntries(
    texts.flatMap((each, n) => [
      [`a${n}`, { [each]: [each] }],
      [`b${n}`, each],
    ]),
  );
  const valuesOf = (structure, interpolate) =>
    load({ structure, config: {}, strict: true, interpolate }).to_hash(true);

  it('stays text in TypeScript', () => {
    const { structure, options } = convertedFrom('a.json', schema);
    expect(valuesOf(structure, options.interpolate)).toEqual(wanted);
    expect(texts.map((_, n) => structure[`a${n}`].description)).toEqual(texts);
  });

  it('stays text in YAML', () => {
    const cwd = folder({ 'a.json': JSON.stringify(schema) });
    const { stdout } = cli(cwd, 'init', '--from', 'a.json', '--format', 'yaml');
    expect(valuesOf(stdout, false)).toEqual(wanted);
  });

  it.each([
    ['--interpolate', true],
    ['--interpolate=shell', 'shell'],
  ])('is escaped under %s', (flag, interpolate) => {
    const { structure } = convertedFrom('a.json', { a: { default: '${A} $B $$' } }, flag);
    expect(valuesOf(structure, interpolate)).toEqual({ a: '${A} $B $$' });
  });

  it('compiles, and has no control character for a terminal', () => {
    const result = convertedFrom('a.json', schema);
    expect(compileModules(result.text)).toEqual([]);
    expect(result.text + result.stderr).not.toContain('\x1b');
  });
});

describe('a wrong file', () => {
  const cwd = folder({
    'app.yml': 'db: { port: 1 }\ncache: { default: redis }',
    'structure.yml': 'a: { isa: Str }',
    'convict.json': '{ "a": { "format": "port", "default": 1 } }',
    'schema.json': JSON.stringify(objectOf({ a: {} })),
    'list.json': '{ "$schema": "http://json-schema.org/draft-07/schema#", "type": "array" }',
    'faulty.yml': 'a: { isa: Str }\nb: 1',
    'number.mjs': 'export default 1;',
    'valibot.cjs': `module.exports = ${requireOf('valibot')}.object({});`,
  });

  it.each([
    ['--from app.yml', 1, 'run init without --from'],
    ['--from none.yml', 1, 'file not found'],
    ['--from list.json', 1, 'does not describe one object'],
    ['--from faulty.yml', 1, 'faulty.yml:2'],
    ['--from number.mjs', 1, 'its default export'],
    ['--from valibot.cjs', 1, 'cannot give a JSON Schema'],
    ['--from structure.yml app.yml', 2, 'takes no other file'],
    ['structure.yml', 2, 'use init --from structure.yml'],
    ['convict.json', 2, 'use init --from convict.json'],
    ['schema.json', 2, 'use init --from schema.json'],
    ['number.mjs', 2, 'use init --from number.mjs'],
  ])('init %s exits with %i, and prints no structure', (args, status, words) => {
    expect(cli(cwd, 'init', ...args.split(' '))).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  });
});
