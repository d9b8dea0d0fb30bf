/* Each bundles an entry of the app into one file in `out`, and gives its warnings. */
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { run } from '../support/process';

/** Runs a script that finds the tools of this folder, and gives all that it prints. */
function script(code, app, entry, out) {
  const start = `const [app, entry, out] = ${JSON.stringify([app, join(app, entry), out])};`;
  const { stdout, stderr } = run(process.execPath, ['--input-type=module', '-e', start + code], {
    cwd: __dirname,
  });
  return stdout + stderr;
}

const esbuild = (format, name) => (app, entry, out) => {
  const options = {
    bundle: true,
    minify: true,
    platform: 'node',
    format,
    outfile: join(out, name),
  };
  return buildSync({ entryPoints: [join(app, entry)], ...options })
    .warnings.map(({ text }) => text)
    .join('\n');
};

const rollup =
  (plugins) =>
  (...args) =>
    script(
      `import { rollup } from 'rollup';
    import commonjs from '@rollup/plugin-commonjs';
    import resolve from '@rollup/plugin-node-resolve';
    const bundle = await rollup({ input: entry, plugins: [${plugins}] });
    await bundle.write({ file: out + '/out.mjs' });`,
      ...args,
    );

export const BUNDLERS = {
  'esbuild as ESM': esbuild('esm', 'out.mjs'),
  'esbuild as CommonJS': esbuild('cjs', 'out.cjs'),
  webpack: (...args) =>
    script(
      `import webpack from 'webpack';
      webpack({ entry, mode: 'production', target: 'node', output: { path: out } }, (error, stats) => {
        if (error || stats.hasErrors() || stats.hasWarnings()) console.log(error ?? stats.toString('errors-warnings'));
      });`,
      ...args,
    ),
  Rollup: rollup('resolve()'),
  'Rollup with the commonjs plugin': rollup('resolve(), commonjs()'),
  Vite: (...args) =>
    script(
      `import { build } from 'vite';
      const rollupOptions = { output: { entryFileNames: 'out.mjs' } };
      const options = { ssr: entry, outDir: out, emptyOutDir: true, rollupOptions };
      await build({ root: app, logLevel: 'warn', ssr: { noExternal: true }, build: options });`,
      ...args,
    ),
};
