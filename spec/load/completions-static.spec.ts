import { join } from 'node:path';
import ts from 'typescript';
import { PROJECT } from '../support/folder';

const file = join(PROJECT, 'spec', 'editing.ts');
const PRELUDE = `
  import { defineStructure, load, override } from 'config-structured';
  declare const loadScript: import('config-structured/dist/types/script/script-static.js').LoadScript;
  const types = { Even: (value: unknown): value is number => value === 2 };
  const structure = defineStructure({
    db: { host: { isa: 'Str' }, level: { isa: 'Enum[low,high]' } },
    q: { isa: 'ArrayRef[Section]', fields: { url: { isa: 'Url' } } },
  });
  const c = load(structure, {});\n`;

let [text, version] = ['', 0];
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => String(name === file ? version : 0),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    paths: { 'config-structured': [join(PROJECT, 'dist', 'types', 'index.d.ts')] },
  }),
});

/** What an editor offers at the `§`. */
function offered(code) {
  [text, version] = [PRELUDE + code.replace('§', ''), version + 1];
  const { entries = [] } =
    service.getCompletionsAtPosition(file, PRELUDE.length + code.indexOf('§'), {}) ?? {};
  return entries.map(({ name }) => name);
}

const CALLS = [
  (given) => `load({ structure: ${given}, config: {}, types })`,
  (given) => `load(${given}, {}, { types, strict: true })`,
  (given) => `defineStructure(${given}, { types })`,
];

describe('an editor', () => {
  it.each([
    ['§', ['Str', 'Bytes', 'ArrayRef[', 'Section', 'Even']],
    ['Po§', ['Port', 'PositiveInt']],
    ['Str|§', ['Str|Undef', 'Str|Even']],
    ['Str | Un§', ['Str | Undef']],
    ['ArrayRef[§', ['ArrayRef[Int', 'ArrayRef[Even']],
    ['Maybe[ArrayRef[§]]', ['Maybe[ArrayRef[Section]]']],
    ['Dict[a => §', ['Dict[a => Str']],
    ['§', ['Variant[', 'Rest', 'Rest[', 'Duration[s]', 'Bytes[1024]']],
    ['ArrayRef[Va§]', ['ArrayRef[Variant[]']],
    ['Rest[§', ['Rest[Str']],
    ['Duration[§', ['Duration[s]', 'Duration[ms]']],
    ['Maybe[Bytes[§]]', ['Maybe[Bytes[1024]]']],
  ])('offers type names in the isa %p, and no sentence', (isa, names) => {
    for (const call of CALLS) {
      for (const given of [
        `{ a: { b: { isa: '${isa}' } } }`,
        `{ a: { isa: 'Section', fields: { b: { isa: '${isa}' } } } }`,
      ]) {
        const offers = offered(call(given));
        expect(offers).toEqual(expect.arrayContaining(names));
        expect(offers.join()).not.toMatch(/Invalid|expected/);
      }
    }
  });

  it.each(CALLS)("offers a leaf's keys in %s", (call) => {
    expect(offered(call("{ a: { b: { isa: 'Str', § } } }"))).toEqual(
      expect.arrayContaining(['default', 'sensitive', 'env', 'description']),
    );
  });

  it.each(CALLS)("offers a Variant's keys in %s", (call) => {
    expect(offered(call("{ a: { isa: 'Variant[kind]', § } }"))).toEqual(
      expect.arrayContaining(['variants', 'fields']),
    );
    const within = (leaf) =>
      call(`{ a: { isa: 'Variant[kind]', variants: { b: { c: ${leaf} } } } }`);
    expect(offered(within("{ isa: 'Po§' }"))).toContain('Port');
    expect(offered(within("{ isa: 'Port', § }"))).toContain('default');
  });

  it.each([
    "load({ structure, strict: true, renamed: { old: '§' } })",
    "load({ structure, strict: true, merge: { '§' } })",
    "loadScript({ structure, short: { h: '§' } })",
    "loadScript({ structure, positionals: ['§'] })",
  ])('offers paths in the options of %s', (code) => {
    expect(offered(code)).toEqual(expect.arrayContaining(['db.host', 'q']));
  });

  it('offers the keys of an override', () => {
    expect(offered('override(c, { db: { § } })')).toEqual(
      expect.arrayContaining(['host', 'level']),
    );
  });

  it.each(["c.get('§')", "c.get_node('§')", "c.get_node('db.hots§')", "c.get('db.hots§', true)"])(
    'offers paths in %s',
    (code) => {
      expect(offered(code).sort()).toEqual(['db', 'db.host', 'db.level', 'q', 'q.0.url']);
    },
  );

  it.each([
    ['{ § }', ['db', 'q']],
    ['{ db: { § } }', ['host', 'level']],
    ["['a.yml', { q: [{ § }] }]", ['url']],
    ["{ db: { level: '§' } }", ['low', 'high']],
  ])('offers the keys of the inline config %s', (config, keys) => {
    for (const call of [
      `load({ structure, config: ${config}, strict: true })`,
      `load(structure, ${config}, { strict: true })`,
    ])
      expect(
        offered(call)
          .filter((name) => name !== 'source' && name !== 'ref')
          .sort(),
      ).toEqual(keys.toSorted());
  });
});
