/* Counts the compiler's work for 1,000 leaves, each of them read. */
const { join } = require('node:path');
const ts = require('typescript');
const { mapShape, shapeOf } = require('./settings.cjs');

// No two keys are alike, or the compiler would reuse its work on them.
const unique = ([section, leaves]) => [
  section,
  Object.fromEntries(Object.entries(leaves).map(([key, kind]) => [`${section}_${key}`, kind])),
];
const shape = Object.fromEntries(Object.entries(shapeOf(1000)).map(unique));
const block = (entries) =>
  `{\n${Object.entries(entries)
    .map(([key, value]) => `${key}: ${value},\n`)
    .join('')}}`;
const reads = (call) =>
  Object.entries(shape)
    .flatMap(([section, leaves]) =>
      Object.keys(leaves).map((key) => `c.${section}.${key}${call};\n`),
    )
    .join('');

const LEAVES = {
  string: ["{ isa: 'Str', default: 'a' }", "z.string().default('a')"],
  integer: ["{ isa: 'Int' }", 'z.int()'],
  boolean: ["{ isa: 'Bool|Undef' }", 'z.boolean().optional()'],
  port: ["{ isa: 'ArrayRef[Port]' }", 'z.array(z.int())'],
};

const PROGRAMS = {
  'config-structured': `import { load } from 'config-structured';
    const c = load({ structure: ${mapShape(shape, (kind) => LEAVES[kind][0], block)}, config: {}, on_typecheck_error: 'fail' });
    ${reads('()')}`,
  zod: `import { z } from 'zod';
    const c = ${mapShape(
      shape,
      (kind) => LEAVES[kind][1],
      (entries) => `z.object(${block(entries)})`,
    )}.parse({});
    ${reads('')}`,
};

/** Compiles the library's program as if it stood in this folder. */
function countInstantiations(library) {
  const file = join(__dirname, 'thousand-leaves.ts').replaceAll('\\', '/');
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    skipLibCheck: true,
    types: [],
    paths: { 'config-structured': [join(__dirname, '../dist/types/index.d.ts')] },
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? PROGRAMS[library] : readFile(name));
  const program = ts.createProgram([file], options, host);
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  return { errors, instantiations: program.getInstantiationCount() };
}

module.exports = { countInstantiations };
