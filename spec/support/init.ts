import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { parse } from 'yaml';
import { load } from 'config-structured';
import { compile } from './compiler';
import { folder, PROJECT } from './folder';
import { BUILT, run } from './process';

export const BINARY = join(PROJECT, 'dist', 'cli.js');
export const cli = (cwd, ...args) => run(BINARY, args, { cwd });

type Options = { env_separator?: string; interpolate?: boolean };

/** Runs `init` on the files, and loads them strictly with what it prints. */
export function initialized(files, env_prefix?, options: Options = {}) {
  const { env_separator, interpolate } = options;
  const cwd = folder(files);
  const dotenv = Object.keys(files).filter((name) => name.endsWith('.env'));
  const config = Object.keys(files).filter((name) => !dotenv.includes(name));
  const args = [
    ...config,
    ...dotenv.flatMap((name) => ['--dotenv', name]),
    ...(env_prefix === undefined ? [] : ['--env-prefix', env_prefix]),
    ...(env_separator ? ['--env-separator', env_separator] : []),
    ...(interpolate ? ['--interpolate'] : []),
  ];
  const { status, stdout, stderr } = cli(cwd, 'init', ...args, '--format', 'yaml');
  expect([status, stderr]).toEqual([0, '']);
  const warnings = [];
  const c = load({
    structure: `${stdout}\n`,
    config,
    dotenv,
    env_prefix,
    env_separator,
    cwd,
    env: {},
    strict: true,
    interpolate: stdout.includes('interpolate: false') ? false : interpolate,
    on_warning: (issue) => warnings.push(issue),
  });
  expect(warnings).toEqual([]);
  const toModule = () => cli(cwd, 'init', ...args).stdout;
  return { c, values: c.to_hash(true), structure: parse(stdout), text: stdout, toModule };
}

/** One run for a table of keys: each has a YAML value, and the leaf that it is to get. */
export function expectLeaves(table: Record<string, [string, unknown]>) {
  const rows = Object.entries(table);
  const found = initialized({ 'a.yml': rows.map(([key, [text]]) => `${key}: ${text}`).join('\n') });
  const leaf = (wanted) => (typeof wanted === 'string' ? { isa: wanted } : wanted);
  expect(found.structure).toEqual(
    Object.fromEntries(rows.map(([key, [, wanted]]) => [key, leaf(wanted)])),
  );
  return found;
}

/** Runs `init --from` on a file, and runs the TypeScript module that it prints. */
export function converted(path: string, ...flags: string[]) {
  const { status, stdout, stderr } = cli(PROJECT, 'init', '--from', path, ...flags);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^(Advice\n|$)/)]);
  const { code } = transformSync(stdout, { loader: 'ts', format: 'cjs' });
  const script = code.replace('"config-structured"', JSON.stringify(BUILT));
  const { default: structure, options } = jest.requireActual(
    join(folder({ 'structure.cjs': script }), 'structure.cjs'),
  );
  return { structure, options, text: stdout, stderr };
}

/** `converted`, for a file with this name and content. Data is written as JSON. */
export function convertedFrom(name: string, content: string | object, ...flags: string[]) {
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  return converted(join(folder({ [name]: text }), name), ...flags);
}

/** Compiles printed modules, each with a call of `load` that reads all of its values. */
export function compileModules(...texts: string[]) {
  const sources = texts.flatMap((text, n) => [
    [`converted${n}.ts`, text],
    [
      `main${n}.ts`,
      `import { load } from 'config-structured';
      import structure from './converted${n}.js';
      load({ structure, config: 'a.yml', strict: true }).to_hash(true);`,
    ],
  ]);
  return compile(Object.fromEntries(sources));
}
