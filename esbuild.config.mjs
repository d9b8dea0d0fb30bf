/* Builds `dist/` for Node and `dist/esm/` for bundlers. docs/architecture.md has the reasons. */
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

const PARTS = ['yaml', 'toml', 'perl', 'globs'];
const BUILT_IN = ['yaml', '@iarna/toml', 'picomatch'];

const sources = (...names) => names.map((name) => `lib/${name}.ts`);
const outputs = (...names) => names.map((name) => `./${name}.js`);

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // The Node build of `yaml` calls `require('process')`.
  alias: { yaml: './node_modules/yaml/browser/index.js' },
  // `@iarna/toml` uses `global` and `eval`, and edge runtimes have neither.
  define: { global: 'globalThis', eval: 'undefined' },
  logLevel: 'warning',
};

const forNode = {
  ...common,
  format: 'cjs',
  outdir: 'dist',
  external: outputs('core', ...PARTS),
};

rmSync('dist', { recursive: true, force: true });

await build({
  ...common,
  entryPoints: sources('core', 'index', 'lite', ...PARTS),
  format: 'esm',
  outdir: 'dist/esm',
  external: outputs('core'),
});
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');

await build({ ...forNode, entryPoints: sources('core') });
await build({
  ...forNode,
  entryPoints: sources(...PARTS),
  // Less to compile. The core stays readable, as it is what throws and shows in stack traces.
  minify: true,
  // Some bundlers indent CommonJS, and with it the line breaks in a minified template literal.
  supported: { 'template-literal': false },
});
await build({
  ...forNode,
  entryPoints: sources('index', 'lite'),
  // A plain object, so that a default import that was compiled to `require` finds it too.
  footer: { js: 'module.exports = module.exports.default;' },
});
await build({
  ...forNode,
  entryPoints: { cli: 'lib/cli/main.ts' },
  external: outputs(...PARTS),
  banner: { js: '#!/usr/bin/env node' },
  define: { ...common.define, VERSION: JSON.stringify(require('./package.json').version) },
});
chmodSync('dist/cli.js', 0o755);

const licence = (name) =>
  `${name} ${require(`${name}/package.json`).version}\n\n${readFileSync(`node_modules/${name}/LICENSE`)}`;
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', BUILT_IN.map(licence).join('\n\n'));

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
