import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineStructure, load } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, problems, strict, summary } from '../support/loading';

const structure = { db: { host: { isa: 'Str', default: 'localhost' }, port: { isa: 'Port' } } };

describe('calling load', () => {
  it('takes one object of options, or structure, config and options', () => {
    const config = { db: { port: 1 } };
    const expected = { db: { host: 'localhost', port: 1 } };
    expect(load({ structure, config }).to_hash()).toEqual(expected);
    expect(load(structure, config).to_hash()).toEqual(expected);
    expect(problems(() => load(structure, {}, { on_typecheck_error: 'fail' }))).toEqual([
      'missing_value /db/port',
    ]);
  });

  it('does not take a structure with keys named structure and config for options', () => {
    const own = { structure: { isa: 'Int' }, config: { isa: 'Int' } };
    expect(load(own, { structure: 1, config: 2 }).to_hash()).toEqual({ structure: 1, config: 2 });
  });

  it.each([
    [[{ config: {} }], ['structure']],
    [[{ structure }], ['config']],
    [[{ structure, config: null }], ['config']],
    [[structure, undefined], ['config']],
    [[], ['structure', 'config']],
  ])('requires both inputs: %j', (args, names) => {
    const messages = failure(() => load(...args)).issues.map(({ message }) => message);
    expect(messages).toEqual(names.map((name) => `${name} is a required parameter`));
  });

  it.each([
    [{ onTypecheckError: 'fail' }, "did you mean 'on_typecheck_error'?"],
    [{ envPrefix: 'A' }, "did you mean 'env_prefix'?"],
    [{ hooks: { '/db/*': { onLoad() {} } } }, "hook type 'onLoad'; did you mean 'on_load'?"],
    [{ hooks: { '/db/*': { on_load: 1 } } }, 'must be a function, or an array of them'],
    [{ hooks: { '/db/*': () => {} } }, 'a key for each hook type'],
    [{ on_unknown_key: 'error' }, "must be 'warn', 'fail' or 'ignore'"],
    [{ on_warning: 'log' }, 'must be a function'],
    [{ types: { Even: 2 } }, 'type guards or Standard Schema validators'],
    [{ sources: { vault: {} } }, 'an object of functions'],
    [{ argv: '--a' }, 'must be an array'],
    [{ signal: AbortSignal.abort() }, 'loadAsync'],
    [{ config: 42 }, 'config must be a plain object, text, a file name or a file URL'],
    [{ config: new Map() }, 'not a class instance'],
    [{ config: new URL('https://example.com/a.json') }, 'only a local file: URL'],
  ])('refuses %p', (options, words) => {
    const [issue] = failure(() => load({ structure, config: {}, ...options })).issues;
    expect(issue).toEqual({ code: 'invalid_argument', message: expect.stringContaining(words) });
  });

  it('takes objects, text, file names and file URLs for both inputs', () => {
    const cwd = folder({ 's.yml': 'n: { isa: Int }', 'c.json': '{"n": 3}' });
    const url = (name) => pathToFileURL(join(cwd, name));
    for (const s of [{ n: { isa: 'Int' } }, '[n]\nisa = "Int"', 's.yml', url('s.yml')]) {
      for (const c of [{ n: 3 }, '{ n => 3 }', 'c.json', join(cwd, 'c.json'), url('c.json')]) {
        expect(strict(s, c, { cwd }).n()).toBe(3);
      }
    }
    expect(strict('s.yml', 'c.json', { cwd: url('.') }).n()).toBe(3);
  });

  it('gives back the structure from defineStructure', () => {
    expect(defineStructure(structure)).toBe(structure);
  });

  it("neither changes nor freezes nor follows the caller's objects", () => {
    const make = () => ({
      structure: { list: { isa: 'ArrayRef', default: [{ a: 1 }] }, map: { isa: 'HashRef' } },
      config: [{ map: { a: { b: 1 } } }, { map: { a: { c: 2 } } }],
      env: { A: '1' },
    });
    const options = make();
    const c = load(options);
    expect(options).toEqual(make());
    options.structure.list.default[0].a = 9;
    options.config[0].map.a.b = 9;
    expect(c.to_hash()).toEqual({ list: [{ a: 1 }], map: { a: { b: 1, c: 2 } } });
  });
});

describe('on_typecheck_error', () => {
  const deep = { a: { b: { c: { isa: 'Int', default: 1 } } }, ok: { isa: 'Int', default: 2 } };
  const config = { a: { b: { c: 'x' } } };

  it('warns by default, at any depth, and leaves the value undefined', () => {
    const { c, warnings } = lenient(deep, config);
    expect(summary(warnings)).toEqual(['type_mismatch /a/b/c']);
    expect([c.a.b.c(), c.ok()]).toEqual([undefined, 2]);
  });

  it.each(['ignore', null, 'other', false])('is silent for %p', (on_typecheck_error) => {
    const { c, warnings } = lenient(deep, config, { on_typecheck_error });
    expect([c.a.b.c(), warnings]).toEqual([undefined, []]);
  });

  it.each([
    ['type_mismatch /v', { isa: 'Int' }, 'x'],
    ['type_mismatch /v', { isa: 'Int', default: 'x' }, undefined],
    ['missing_value /v', { isa: 'Int' }, undefined],
    ['not_a_mapping /v', { w: { isa: 'Bool' } }, 'local'],
    ['unreadable_reference /v', { isa: 'Str' }, { source: 'file', ref: 'no/such/file' }],
    ['invalid_isa /v', { isa: 'Strr' }, 'x'],
  ])('governs %s', (problem, node, v) => {
    expect(problems(() => strict({ v: node }, { v }))).toEqual([problem]);
    expect(summary(lenient({ v: node }, { v }).warnings)).toEqual([problem]);
    expect(lenient({ v: node }, { v }, { on_typecheck_error: 'ignore' }).warnings).toEqual([]);
  });
});

describe('on_unknown_key', () => {
  const config = { db: { port: 1, hots: 'x' }, extra: { a: 1 } };

  it('warns by default, suggests, and makes no node', () => {
    const { c, warnings } = lenient(structure, config);
    expect(warnings.map(({ message }) => message)).toEqual([
      '/extra: unknown key',
      "/db/hots: unknown key; did you mean 'host'?",
    ]);
    expect([c.db.hots, c.extra]).toEqual([undefined, undefined]);
  });

  it('can fail or ignore', () => {
    expect(problems(() => load(structure, config, { on_unknown_key: 'fail' }))).toHaveLength(2);
    expect(lenient(structure, config, { on_unknown_key: 'ignore' }).warnings).toEqual([]);
  });

  it('looks at every layer', () => {
    expect(problems(() => strict(structure, [{ db: { x: 1 } }, { db: { port: 1 } }]))).toEqual([
      'unknown_key /db/x',
    ]);
  });

  it('explains a dotted key', () => {
    expect(failure(() => strict(structure, { 'db.port': 1 })).message).toContain(
      "write 'db' as a mapping",
    );
  });

  it('lets a file name its JSON Schema', () => {
    expect(strict(structure, { $schema: 's.json', db: { port: 1 } }).db.port()).toBe(1);
  });
});

describe('on_warning', () => {
  it('is console.warn of the message by default, and replaces it when given', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const { warnings } = lenient(structure, {});
    expect(warn).not.toHaveBeenCalled();
    load(structure, {});
    expect(warn.mock.calls).toEqual([[warnings[0].message]]);
  });
});
