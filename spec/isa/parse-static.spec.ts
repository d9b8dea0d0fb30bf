import { load } from 'config-structured';
import fc from 'fast-check';
import { expectToCompile } from '../support/compiler';
import { INVALID, TYPES, VALID } from './cases';

const PRELUDE = `
  import { load } from 'config-structured';
  import { exactly } from './support/exactly';
  const types = { Even: (value: unknown): value is number => value === 2 };
  const options = { types, on_typecheck_error: 'fail' } as const;`;

const literal = (value) =>
  value instanceof Function || value instanceof RegExp ? String(value) : JSON.stringify(value);
const leaf = (isa, more = '') => `load({ v: { isa: ${literal(isa)}${more} } }, {}, options).v`;
const program = (lines) => ({ 'twin.ts': [PRELUDE, ...lines.flat()].join('\n') });

const around = (before, inner, after) => inner.map((text) => before + text + after);
const joined = (part, ...separators) =>
  fc
    .tuple(fc.array(part, { minLength: 1, maxLength: 3 }), fc.constantFrom(...separators))
    .map(([parts, separator]) => parts.join(separator));
const bound = fc.constantFrom('0', '1', '9', '10', '99', '108', '-3', '-20', '0.5', '10.25');
const word = fc.constantFrom('a', 'b', 'c', 'de', "'a, b'", "'x]|y'", "'=>'");
const { isa: anyIsa } = fc.letrec((tie) => ({
  isa: joined(tie('member'), '|', '|', ' | '),
  field: fc
    .tuple(
      word,
      fc.constantFrom('=>', ' => '),
      fc.oneof(tie('member'), around('Optional[', tie('isa'), ']')),
    )
    .map((parts) => parts.join('')),
  member: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('Str', 'Int', 'Undef', 'Even', 'ArrayRef'),
    around('Enum[', joined(word, ',', ', '), ']'),
    around('StrMatch[', word, ']'),
    ...['IntRange[', 'NumRange['].map((name) => around(name, joined(bound, ',', ', ', ' , '), ']')),
    ...['Maybe[', 'ArrayRef[', 'HashRef['].map((name) => around(name, tie('isa'), ']')),
    around('Dict[', joined(tie('field'), ',', ', '), ']'),
  ),
}));

function isRefused(isa) {
  try {
    load({ v: { isa } }, {}, { types: TYPES, on_typecheck_error: 'fail' });
  } catch ({ issues: [{ code }] }) {
    return code === 'invalid_isa';
  }
  return false;
}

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

  it('reads an isa alike by its shortcuts and by the letter, and refuses what the parser does', () => {
    const members = fc
      .sample(anyIsa, { seed: 1, numRuns: 150 })
      .flatMap((isa) => [isa, isa.split('|')[0]]);
    // No shortcut starts with a blank.
    const lines = members.map((isa, index) =>
      isRefused(isa)
        ? ['// @ts-expect-error Invalid isa', `${leaf(isa)};`]
        : [
            `const v${index} = ${leaf(` ${isa}`)}();`,
            `exactly<typeof v${index}>()(${leaf(isa)}());`,
          ],
    );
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
