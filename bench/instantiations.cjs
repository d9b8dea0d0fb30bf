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

/** Each kind of leaf, ours and zod's. The plain work has four `isa` strings in all. */
const PLAIN = {
  string: () => ["{ isa: 'Str', default: 'a' }", "z.string().default('a')"],
  integer: () => ["{ isa: 'Int' }", 'z.int()'],
  boolean: () => ["{ isa: 'Bool|Undef' }", 'z.boolean().optional()'],
  port: () => ["{ isa: 'ArrayRef[Port]' }", 'z.array(z.int())'],
};

/** A fifth of the leaves have an `Enum` of their own, and no two defaults are alike. */
const VARIED = {
  ...PLAIN,
  string: (n) => [`{ isa: 'Str', default: 'text${n}' }`, `z.string().default('text${n}')`],
  integer: (n) => [`{ isa: 'Int', default: ${n} }`, `z.int().default(${n})`],
  port(n) {
    const words = ['development', 'staging', 'production'].map((word) => word + n);
    return [
      `{ isa: 'Enum[${words.join(', ')}]', default: '${words[0]}' }`,
      `z.enum(${JSON.stringify(words)}).default('${words[0]}')`,
    ];
  },
};

/** Ten kinds in turn. Each `Enum`, `IntRange` and `Dict` is an `isa` of its own, 300 in all. */
const MIXED = [
  VARIED.string,
  VARIED.integer,
  VARIED.port,
  PLAIN.boolean,
  PLAIN.port,
  () => ["{ isa: 'Url' }", 'z.url()'],
  (n) => [`{ isa: 'Duration', default: '${n}s' }`, `z.string().default('${n}s')`],
  () => ["{ isa: 'Maybe[Str]', description: 'Any text' }", 'z.string().optional()'],
  (n) => [
    `{ isa: 'IntRange[${n}, ${n + 100}]', default: ${n} }`,
    `z.int().min(${n}).max(${n + 100}).default(${n})`,
  ],
  (n) => [
    `{ isa: 'Dict[host${n} => Str, port${n} => Int, tls${n} => Optional[Bool]]' }`,
    `z.object({ host${n}: z.string(), port${n}: z.int(), tls${n}: z.boolean().optional() })`,
  ],
];

const MIXES = {
  plain: (kind) => PLAIN[kind](),
  varied: (kind, n) => VARIED[kind](n),
  mixed: (_, n) => MIXED[n % MIXED.length](n),
};

function programOf(library, { mix = 'plain', strict }) {
  let count = 0;
  const leaf = (kind) => MIXES[mix](kind, count++)[library === 'zod' ? 1 : 0];
  if (library === 'zod') {
    const schema = mapShape(shape, leaf, (entries) => `z.object(${block(entries)})`);
    return `import { z } from 'zod';\nconst c = ${schema}.parse({});\n${reads('')}`;
  }
  const policy = strict ? 'strict: true' : "on_typecheck_error: 'fail'";
  return `import { load } from 'config-structured';
    const c = load({ structure: ${mapShape(shape, leaf, block)}, config: {}, ${policy} });
    ${reads('()')}`;
}

/** Compiles the library's program as if it stood in this folder. */
function countInstantiations(library, work = {}) {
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
  host.readFile = (name) => (name === file ? programOf(library, work) : readFile(name));
  const program = ts.createProgram([file], options, host);
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  return { errors, instantiations: program.getInstantiationCount() };
}

module.exports = { countInstantiations, MIXES };
