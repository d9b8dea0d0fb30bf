import { expectToCompile } from '../support/compiler';
import { INVALID, VALID } from './cases';

const PRELUDE = `
  import { load } from 'config-structured';
  import { exactly } from './support/exactly';
  const types = { Even: (value: unknown): value is number => value === 2 };
  const options = { types, on_typecheck_error: 'fail' } as const;`;

const literal = (value) =>
  value instanceof Function || value instanceof RegExp ? String(value) : JSON.stringify(value);
const leaf = (isa, more = '') => `load({ v: { isa: ${literal(isa)}${more} } }, {}, options).v`;
const program = (lines) => ({ 'twin.ts': [PRELUDE, ...lines.flat()].join('\n') });

describe("the isa parser's twin", () => {
  it('gives each isa its type', () => {
    expectToCompile(program(VALID.map(([isa, type]) => `exactly<${type}>()(${leaf(isa)}());`)));
  });

  it('takes and refuses the same values as defaults', () => {
    const lines = VALID.map(([isa, , taken, refused]) => [
      `${leaf(isa, `, default: ${literal(taken)}`)};`,
      ...(refused === undefined
        ? []
        : [
            '// @ts-expect-error This default does not conform',
            `${leaf(isa, `, default: ${literal(refused)}`)};`,
          ]),
    ]);
    expectToCompile(program(lines));
  });

  it('refuses the same strings in the same words', () => {
    const lines = INVALID.map(([isa, words]) => [
      `// @ts-expect-error "Invalid isa: ${words}"`,
      `${leaf(isa)};`,
    ]);
    expectToCompile(program(lines));
  });
});
