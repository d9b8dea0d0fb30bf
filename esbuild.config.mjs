/* Builds `dist/` for Node and `dist/esm/` for bundlers. docs/architecture.md has the reasons. */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const manifest = require('./package.json');

/** The entry points that programs bundle, and those of them that `parts.ts` loads late. */
const ENTRIES = Object.values(manifest.exports).flatMap(
  (targets) => targets.module?.match(/\w+(?=\.js$)/) ?? [],
);
const PARTS = ['yaml', 'toml', 'perl', 'globs'];
const BUILT_IN = ['yaml', '@iarna/toml', 'picomatch'];

/** c8 counts code as covered if it is minified beyond what it can map, or a map lacks its text. */
const isForCoverage = process.argv.includes('--coverage');

const source = (name) => `lib/entries/${name}.ts`;

const IN_CORE = Array.from(readFileSync(source('core'), 'utf8').matchAll(/from '(.*)'/g), (match) =>
  resolve('lib/entries', match[1]),
);

/** Leaves what `core.ts` names out of a bundle, to be imported from `core.js`. */
const shareCore = {
  name: 'share-core',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) =>
      IN_CORE.includes(resolve(resolveDir, path)) ? { path: './core.js', external: true } : null,
    );
  },
};

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  external: PARTS.map((name) => `./${name}.js`),
  // The Node build of `yaml` calls `require('process')`.
  alias: { yaml: './node_modules/yaml/browser/index.js' },
  // `@iarna/toml` uses `global` and `eval`, and edge runtimes have neither.
  define: { global: 'globalThis', eval: 'undefined' },
  sourcemap: true,
  logLevel: 'warning',
};
const forBundlers = { ...common, format: 'esm', outdir: 'dist/esm', external: [] };
const forNode = {
  ...common,
  format: 'cjs',
  outdir: 'dist',
  // Less to parse at a start. Node prints the line that an uncaught error came from, so lines are short.
  minify: !isForCoverage,
  lineLimit: 160,
  // Some bundlers indent CommonJS, and with it the line breaks in a minified template literal.
  supported: { 'template-literal': false },
};

/** A quick build leaves `dist/types` as it is, because `tsc` takes most of the time. */
const isQuick = process.argv.includes('--quick');

if (!isQuick) rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({ ...forBundlers, entryPoints: [source('core')], metafile: true });
// A plain object. The two getters that esbuild would define for each export slow a start down.
const shared = `{ ${metafile.outputs['dist/esm/core.js'].exports.join(', ')} }`;
await build({
  ...forNode,
  stdin: {
    contents: `'use strict'; import ${shared} from './core'; module.exports = ${shared};`,
    resolveDir: 'lib/entries',
  },
  outdir: undefined,
  outfile: 'dist/core.js',
});

for (const name of ENTRIES) {
  const entry = { entryPoints: [source(name)], plugins: [shareCore] };
  // A default import gives all exports, in a bundle as it does when Node imports CommonJS.
  const all = `./${name}.exports.js`;
  await build({ ...forBundlers, ...entry, entryNames: '[name].exports' });
  writeFileSync(
    `dist/esm/${name}.js`,
    `export * from '${all}';\nexport * as default from '${all}';\n`,
  );
  await build({
    ...forNode,
    ...entry,
    footer: { js: 'module.exports = { ...module.exports };' },
  });
}
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');

// Fails if an entry imports a name that two modules of the core export, which `export *` leaves out.
await build({ ...forBundlers, entryPoints: ['dist/esm/*.js'], outdir: 'unwritten', write: false });

const forTools = {
  ...forNode,
  minify: false,
  lineLimit: 0,
  define: { ...common.define, VERSION: JSON.stringify(manifest.version) },
};
await build({
  ...forTools,
  entryPoints: [source('eslint')],
  // Node finds the names that an ES module may import from CommonJS by looking for this pattern.
  footer: { js: '0 && (module.exports = { meta, rules, configs });' },
});
await build({
  ...forTools,
  entryPoints: { cli: 'lib/cli/launcher.ts', command: 'lib/cli/main.ts' },
  external: [...common.external, './command.js'],
  banner: { js: '#!/usr/bin/env node' },
});
chmodSync('dist/cli.js', 0o755);

// The package has `lib/`, so a map need not repeat it. With source maps on, Node parses each map
// when it loads the file.
const maps = readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.js.map'));
for (const name of isForCoverage ? [] : maps) {
  const map = JSON.parse(readFileSync(`dist/${name}`, 'utf8'));
  const isShipped = (index) => /^(\.\.\/)+lib\/.*\.ts$/.test(map.sources[index]);
  map.sourcesContent = map.sourcesContent.map((text, index) => (isShipped(index) ? null : text));
  writeFileSync(`dist/${name}`, JSON.stringify(map));
}

const licence = (name) =>
  `${name} ${require(`${name}/package.json`).version}\n\n${readFileSync(`node_modules/${name}/LICENSE`)}`;
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', BUILT_IN.map(licence).join('\n\n'));

if (isQuick) process.exit();

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
for (const name of ENTRIES)
  writeFileSync(`dist/types/${name}.d.ts`, `export * from './entries/${name}';\n`);
