/*
 * Builds `dist/`. A start pays for every byte that it compiles, so `core.js` holds only what every
 * load runs, and each part below is a file that is required when one of its functions is first
 * called. docs/architecture.md has the reasons.
 */
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

/** The modules of `lib/` that load late, by part. Other parts can import only their functions. */
const PARTS = {
  extras: [
    'data/equal',
    'inputs/variables',
    'isa/custom',
    'isa/parse',
    'load/run-async',
    'resolve/environment',
    'resolve/references',
    'tree/find',
  ],
  messages: [
    'data/describe',
    'issues/list',
    'issues/suggest',
    'issues/wording',
    'resolve/problems',
    'structure/metadata',
    'structure/problems',
  ],
  decode: ['formats/detect', 'inputs/bytes', 'inputs/decode'],
  yaml: ['formats/yaml'],
  toml: ['formats/toml'],
  perl: ['formats/perl/perl'],
  layers: ['layers/layers'],
  hooks: ['tree/hooks'],
  argv: ['resolve/argv'],
  reload: ['load/reload', 'load/watch'],
  schema: ['schema/declarations', 'schema/json-schema'],
};

/** The packages that are built into `dist/`. */
const BUILT_IN = ['yaml', '@iarna/toml'];

const homes = new Map(
  Object.entries(PARTS).flatMap(([part, modules]) => modules.map((module) => [module, part])),
);

function exportsOf(module, kinds) {
  const declaration = new RegExp(`^export (?:async )?(?:${kinds})\\*? (\\w+)`, 'gm');
  const names = readFileSync(`lib/${module}.ts`, 'utf8').matchAll(declaration);
  return [...new Set(Array.from(names, ([, name]) => name))];
}

/** What takes the place of a module in the files that are not its home. */
function standIn(module, home) {
  if (home === 'core') {
    const names = exportsOf(module, 'function|class|const');
    const read = (name) => `export const ${name} = /* @__PURE__ */ (() => core.${name})();`;
    return ["const core = require('./core.js');", ...names.map(read)].join('\n');
  }
  const forward = (name) =>
    `export const ${name} = (...args) => (part ??= require('./${home}.js')).${name}(...args);`;
  return ['let part;', ...exportsOf(module, 'function').map(forward)].join('\n');
}

function standIns(part) {
  return {
    name: 'stand-ins',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, resolveDir, namespace }) => {
        if (namespace === 'late') return { path, external: true };
        const module = relative('lib', resolve(resolveDir, path)).replaceAll('\\', '/');
        if ((homes.get(module) ?? part) !== part) return { path: module, namespace: 'late' };
      });
      onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
        contents: standIn(path, homes.get(path)),
      }));
    },
  };
}

/** Empties the modules of `yaml` that only writing and `toJS` call. Its classes hold on to them. */
const readingOnly = {
  name: 'reading-only',
  setup({ onLoad }) {
    const filter =
      /yaml.browser.dist.(stringify.\w+|visit|doc.(anchors|applyReviver|createNode)|nodes.(toJS|addPairToJSMap))\.js$/;
    onLoad({ filter }, ({ path }) => {
      const [, names] = /^export \{(.*)\}/m.exec(readFileSync(path, 'utf8'));
      return { contents: `export let ${names};` };
    });
  },
};

/** An entry for the exports of these modules. Plain assignments cost less than ES exports. */
function exporting(modules, kinds) {
  return modules.flatMap((module) =>
    exportsOf(module, kinds).map(
      (name) => `import { ${name} } from './${module}'; exports.${name} = ${name};`,
    ),
  );
}

function bundle(part, lines) {
  return build({
    stdin: { contents: lines.join('\n'), resolveDir: 'lib' },
    outfile: `dist/${part}.js`,
    plugins: [standIns(part), readingOnly],
    banner: { js: `${part === 'cli' ? '#!/usr/bin/env node\n' : ''}'use strict';` },
    bundle: true,
    format: 'cjs',
    // Not 'node', which would pick the build of `yaml` that calls `require('process')`.
    platform: 'neutral',
    target: 'node20.19',
    external: ['picomatch', 'node:*'],
    // `@iarna/toml` uses `global` and `eval`, and edge runtimes have neither.
    define: {
      global: 'globalThis',
      eval: 'undefined',
      VERSION: `'${require('./package.json').version}'`,
    },
    // Less to compile. Our own code stays readable, and Node prints the whole line of a throw.
    ...(['yaml', 'toml'].includes(part) && { minify: true, lineLimit: 200 }),
    metafile: true,
    logLevel: 'warning',
  });
}

rmSync('dist', { recursive: true, force: true });

// The core is all that `load` reaches. It exports its modules, so that each class exists once.
const { metafile } = await bundle('core', ["export * from './index';"]);
const core = Object.keys(metafile.inputs).flatMap(
  (file) => /^lib\/(.+\/.+)\.ts$/.exec(file)?.[1] ?? [],
);
await bundle('core', exporting(core, 'function|class|const'));
for (const module of core) homes.set(module, 'core');
for (const [part, modules] of Object.entries(PARTS))
  await bundle(part, exporting(modules, 'function'));
await bundle('cli', ["import './cli/main';"]);
chmodSync('dist/cli.js', 0o755);

// `import` scans the entry's text for these names, so the entry holds nothing else.
const api = await build({
  entryPoints: ['lib/index.ts'],
  format: 'esm',
  write: false,
  metafile: true,
});
const entry = Object.values(api.metafile.outputs)[0].exports.map((name) => {
  const home = homes.get(
    [...homes.keys()].find((module) => exportsOf(module, 'function|class|const').includes(name)),
  );
  return `exports.${name} = ${home === 'core' ? `core.${name}` : `(...args) => require('./${home}.js').${name}(...args)`};`;
});
writeFileSync(
  'dist/index.js',
  ["'use strict';", "const core = require('./core.js');", ...entry, ''].join('\n'),
);

const licence = (name) =>
  `${name} ${require(`${name}/package.json`).version}\n\n${readFileSync(`node_modules/${name}/LICENSE`)}`;
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', BUILT_IN.map(licence).join('\n\n'));

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
