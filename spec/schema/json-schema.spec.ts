import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import { parse } from 'yaml';
import { toJsonSchema } from 'config-structured';
import { TYPES as types, VALID } from '../isa/cases';
import { PROJECT } from '../support/folder';
import { lenient, problems } from '../support/loading';

const example = (name) => join(PROJECT, 'docs', 'example', name);
const validator = (structure) =>
  new Ajv({ allowUnionTypes: true }).compile(toJsonSchema(structure, { types }));

describe('toJsonSchema', () => {
  const accepts = validator(example('structure.yml'));

  it.each(['app.yml', 'app.production.yml'])('accepts the example layer %s', (name) => {
    expect(accepts(parse(readFileSync(example(name), 'utf8')))).toBe(true);
  });

  it.each([
    [{}, true],
    [{ $schema: 'schema.json', db: null }, true],
    [{ db: { port: { source: 'env', ref: 'PORT' } } }, true],
    [{ db: { port: { source: 'env' } } }, false],
    [{ db: { port: 'x' } }, false],
    [{ db: { hots: 'x' } }, false],
    [{ db: 'local' }, false],
    [{ extra: 1 }, false],
  ])('finds %j to be valid: %p', (config, valid) => {
    expect(accepts(config)).toBe(valid);
  });

  it('agrees with load on every type', () => {
    const values = [
      ...[true, 0, 1, -1, 1.5, 65535, 65536, '', 'a', '010', '-1', '1.5', '65535', '65536', '80x'],
      ...[
        'YES',
        'off',
        '30s',
        '-30s',
        'A::B',
        'https://example.com',
        [],
        [1],
        ['a'],
        [true, '2'],
        { a: 1 },
        { a: [1] },
      ],
    ];
    // The schema cannot see into a custom type, or require a field that another layer may give.
    const isas = VALID.map(([isa]) => isa).filter((isa) => !/Even|Dict/.test(isa));
    const disagreements = isas.flatMap((isa) => {
      const structure = { v: { isa } };
      const valid = validator(structure);
      const differs = (v) => valid({ v }) !== (lenient(structure, { v }).warnings.length === 0);
      return values.filter(differs).map((v) => [isa, v]);
    });
    expect(disagreements).toEqual([]);
  });

  it('takes part of a Dict, but no field that it lacks', () => {
    const valid = validator({ v: { isa: 'Dict[a => Int, b => Int]' } });
    expect([{ a: 1 }, { a: 'x' }, { c: 1 }].map((v) => valid({ v }))).toEqual([true, false, false]);
  });

  it.each([
    [
      'IntRange[-120, 3070]',
      [-121, -120, -100, -99, 0, 9, 10, 999, 1000, 2999, 3069, 3070, 3071, 1.5],
    ],
    ['IntRange[17, 43]', [16, 17, 19, 20, 39, 40, 43, 44, -20]],
    ['NumRange[0, 10]', [-0.5, 0, '.5', 9.99, '10.0', 10.5]],
    ['Duration', ['1h 30m', '10 Seconds', 'PT5M', '5M', '1 month']],
    ['Bytes', ['1.5 GB', '50mi', '10M']],
    ['Bytes[1024]', ['10mb', '10M', '10 KiB', '10x', 10]],
    ['Duration[s]', [30, 1.5, '5m', -1]],
    ['Host', ['a.example', '::1', '192.0.2.1', '192.0.2.256', 'a:80', 'a/b']],
    ['Email', ['a@b.example', 'a@b c']],
  ])('agrees with load on the text forms of %s', (isa, values) => {
    const valid = validator({ v: { isa } });
    const loads = (v) => lenient({ v: { isa } }, { v }).warnings.length === 0;
    const texts = values.map(String);
    expect(texts.filter((v) => valid({ v }))).toEqual(texts.filter(loads));
  });

  const patternOf = (source) =>
    toJsonSchema({ v: { isa: `StrMatch['${source}']` } }).properties.v.anyOf[0].pattern;

  it.each([
    ['^[\\w-.]+$', '^[\\w\\-.]+$'],
    ['^\\w+\\@\\w+\\-x$', '^\\w+@\\w+-x$'],
    ['^{a}]{2}', '^\\{a\\}\\]{2}'],
    ['^[a-z-]\\p{L}', '^[a-z-]\\p{L}'],
    ['(?=a)*\\01', undefined],
    ['^[\\ud800-\\udfff]+$', undefined],
  ])('writes the pattern %s for the u flag as %s', (source, pattern) => {
    expect(patternOf(source)).toBe(pattern);
    expect(validator({ v: { isa: `StrMatch['${source}']` } })({ v: [] })).toBe(false);
  });

  it('keeps the meaning of a pattern', () => {
    const pieces = [
      ...'ab-.@,1{}[]^$*|',
      '[^',
      '{1}',
      ...[...'wdWbB-@,.]xuck1'].map((c) => `\\${c}`),
    ];
    const texts = fc.sample(
      fc.string({ unit: fc.constantFrom(...'abB-.@,1{}[]xu\\ '), maxLength: 3 }),
      {
        seed: 1,
        numRuns: 300,
      },
    );
    const source = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 6 });
    const property = fc.property(source, fc.boolean(), (body, inClass) => {
      const written = inClass ? `[${body}]` : body;
      let original;
      try {
        original = new RegExp(written);
      } catch {
        fc.pre(false);
      }
      fc.pre(!written.includes('\\u{'));
      const pattern = patternOf(written);
      if (pattern === undefined) return expect(written).toMatch(/\\[ck1]/);
      const respelled = new RegExp(pattern, 'u');
      expect(texts.filter((text) => respelled.test(text) !== original.test(text))).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 1500 });
  });

  const fields = { url: { isa: 'Url' }, pin: { isa: 'Int', sensitive: true } };
  const sections = {
    list: { isa: 'ArrayRef[Section]', fields, default: [{ pin: 'hunter2' }] },
    map: { isa: 'HashRef[Section]', fields },
    one: { isa: 'Maybe[Section]', fields, description: 'One' },
  };
  const reference = { source: 'store', ref: 'a' };
  it.each([
    [
      { list: [{ pin: 1 }, reference], map: { 'a.b': { pin: '${PIN}' }, gone: null }, one: null },
      true,
    ],
    [{ list: reference, map: reference, one: '${store:a}' }, true],
    [{ one: { pin: { ref: 'b' }, url: null } }, true],
    [{ list: {} }, false],
    [{ list: [{ uri: 'a' }] }, false],
    [{ map: { a: 1 } }, false],
    [{ one: { ...reference, pin: 1 } }, false],
  ])('finds the sections %j to be valid: %p', (config, valid) => {
    expect(validator(sections)(config)).toBe(valid);
  });

  it("holds a section's description but not its secret, and no ${…} if that is text", () => {
    const schema = toJsonSchema(sections, { interpolate: false });
    expect(schema.properties.one.description).toBe('One');
    expect(JSON.stringify(schema)).not.toMatch(/hunter2|\\\$/);
  });

  it('carries what an editor can show', () => {
    const leaf = { description: 'Retries', default: 3, examples: [5] };
    expect(toJsonSchema({ v: { isa: 'Int', ...leaf } }).properties.v).toMatchObject(leaf);
  });

  it('throws for an invalid isa', () => {
    expect(problems(() => toJsonSchema({ v: { isa: 'Strr' } }))).toEqual(['invalid_isa /v']);
  });
});
