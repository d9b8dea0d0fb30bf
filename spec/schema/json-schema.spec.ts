import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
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

  it('carries what an editor can show', () => {
    const leaf = { description: 'Retries', default: 3, examples: [5] };
    expect(toJsonSchema({ v: { isa: 'Int', ...leaf } }).properties.v).toMatchObject(leaf);
  });

  it('throws for an invalid isa', () => {
    expect(problems(() => toJsonSchema({ v: { isa: 'Strr' } }))).toEqual(['invalid_isa /v']);
  });
});
