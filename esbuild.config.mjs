/*
 * Builds `dist/`: one file for all that every start needs, and one for each part that loads late.
 * docs/architecture.md says why.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

/** Each file that `lib/` loads with `require`, and the command line, by its name in `dist/`. */
const LATE = {
  yaml: 'lib/formats/yaml.ts',
  toml: 'lib/formats/toml.ts',
  perl: 'lib/formats/perl/perl.ts',
  argv: 'lib/resolve/argv.ts',
  poll: 'lib/inputs/poll.ts',
  schema: 'lib/schema/json-schema.ts',
  cli: 'lib/cli/main.ts',
};
const BUILT_IN = ['yaml', '@iarna/toml'];

const common = {
  bundle: true,
  format: 'cjs',
  // Not 'node', which would pick the build of `yaml` that calls `require('process')`.
  platform: 'neutral',
  target: 'node20.19',
  external: ['picomatch', 'node:*'],
  // `@iarna/toml` uses both, and edge runtimes allow neither.
  define: {
    global: 'globalThis',
    eval: 'undefined',
    VERSION: JSON.stringify(require('./package.json').version),
  },
  logLevel: 'warning',
};

/** Leaves each source file that `homes` names out of a bundle, in favour of its file in `dist/`. */
function housedElsewhere(homes) {
  return {
    name: 'housed-elsewhere',
    setup({ onResolve }) {
      onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const source = relative('.', resolve(resolveDir, `${path}.ts`)).replaceAll('\\', '/');
        const home = kind === 'entry-point' ? undefined : homes.get(source);
        return home && { path: `./${home}.js`, external: true };
      });
    },
  };
}

rmSync('dist', { recursive: true, force: true });

// The late parts take what they share from the core, so that each class exists once.
const lateHomes = new Map(Object.entries(LATE).map(([name, source]) => [source, name]));
const plugins = [housedElsewhere(lateHomes)];
const { metafile } = await build({
  ...common,
  plugins,
  entryPoints: ['lib/index.ts'],
  write: false,
  metafile: true,
});
const coreHomes = new Map(Object.keys(metafile.inputs).map((source) => [source, 'core']));
await build({
  ...common,
  plugins: [housedElsewhere(new Map([...coreHomes, ...lateHomes]))],
  entryPoints: LATE,
  outdir: 'dist',
});
const shared = [...coreHomes.keys()];
await build({
  ...common,
  plugins,
  stdin: {
    contents: shared.map((source) => `export * from './${source}';`).join('\n'),
    resolveDir: '.',
  },
  outfile: 'dist/core.js',
});

const { metafile: surface } = await build({
  entryPoints: ['lib/index.ts'],
  format: 'esm',
  write: false,
  metafile: true,
});
const names = Object.values(surface.outputs)[0].exports;
const list = names.join(', ');
const licences = BUILT_IN.map(
  (name) =>
    `${name} ${require(`${name}/package.json`).version}\n\n${readFileSync(`node_modules/${name}/LICENSE`)}`,
);
const files = {
  'index.js': `'use strict';\nconst core = require('./core.js');\n${names.map((name) => `exports.${name} = core.${name};\n`).join('')}`,
  // For bundlers, which cannot follow `createRequire`.
  'index.mjs': `import core from './index.js';\nexport const { ${list} } = core;\n`,
  // For Node, where importing CommonJS costs more than all the rest of a start.
  'node.mjs': `export const { ${list} } = process.getBuiltinModule('node:module').createRequire(import.meta.url)('./core.js');\n`,
  'index.d.mts': `export * from './types/index.js';\n`,
  'THIRD-PARTY-LICENSES.txt': licences.join('\n\n'),
};
for (const [name, text] of Object.entries(files)) writeFileSync(`dist/${name}`, text);

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
