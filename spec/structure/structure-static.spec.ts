import { compile } from '../support/compiler';

const IN_PLACE = "Write { isa: 'Str' } in place of a validator";
const NAME_IT = "so name a validator in the 'types' option and write that name here";

const GUESSES = [
  ['{ a: z.string() }', IN_PLACE],
  ['{ a: z.object({ b: z.number().optional() }) }', IN_PLACE],
  ['{ db: { a: z.enum(["x"]).default("x") } }', IN_PLACE],
  ['{ a: v.string() }', IN_PLACE],
  ["{ s: { isa: 'ArrayRef[Section]', fields: { a: z.string() } } }", IN_PLACE],
  ["{ s: { isa: 'Variant[kind]', variants: { x: { a: z.string() } } } }", IN_PLACE],
  ['{ a: { isa: z.string() } }', NAME_IT],
  ['{ a: { isa: String } }', NAME_IT],
  ["{ a: { isa: ['x', 'y'] } }", "An isa is a string, such as 'Str'"],
  ['z.object({ a: z.string() })', "'config-structured init --from' converts a schema"],
  ["{ a: { isa: 'string' } }", "unknown type 'string'; write Str"],
  ["{ a: { isa: 'Maybe[Boolean]' } }", "unknown type 'Boolean'; write Bool"],
  ["{ a: { isa: 'Int|undefined' } }", "unknown type 'undefined'; write Undef"],
  ["{ a: { isa: 'URL' } }", "unknown type 'URL'; write Url"],
  ["{ a: { isa: 'Str[]' } }", 'write ArrayRef[Str]'],
  ["{ a: { isa: 'Maybe[number[]]' } }", 'write ArrayRef[Num]'],
  ["{ a: { isa: 'Array<string>' } }", 'write ArrayRef[Str]'],
];

/** Without `strict`, a leaf may have any key as metadata. */
const KEYS = [
  ["{ a: { isa: 'Int', optional: true } }", 'unless its isa is Maybe[Int]'],
  ["{ a: { isa: 'Url', nullable: true } }", 'unless its isa is Maybe[Url]'],
  ["{ a: { isa: 'Str', required: true } }", 'A setting without a default is required'],
  ["{ a: { isa: 'Str', secret: true } }", "Write 'sensitive'"],
  ["{ a: { isa: 'Str', doc: 'A' } }", "Write 'description'"],
];

const calls = [
  ...GUESSES.flatMap(([structure, words]) => [
    [`defineStructure(${structure})`, words],
    [`load(${structure}, {})`, words],
  ]),
  ...[...GUESSES, ...KEYS].flatMap(([structure, words]) => [
    [`load({ strict: true, structure: ${structure} })`, words],
    [`loadScript({ structure: ${structure} })`, words],
  ]),
];

describe("the compiler answers a newcomer's first guess with the fix", () => {
  const imports = `import { z } from 'zod'; import * as v from 'valibot'; import { defineStructure, load } from 'config-structured'; import { loadScript } from 'config-structured/script';`;
  let complaints;
  beforeAll(() => {
    complaints = compile({ 'guesses.ts': [imports, ...calls.map(([call]) => call)].join(';\n') });
  });

  it.each(calls.map((call, index) => [...call, index + 2]))('%s', (_, words, line) => {
    const messages = complaints.filter((each) => each.line === line).map(({ message }) => message);
    expect(messages).toEqual([expect.stringContaining(words)]);
  });
});
