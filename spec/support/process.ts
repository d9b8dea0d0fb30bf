import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PROJECT } from './folder';

export const BUILT = join(PROJECT, 'dist', 'index.js');

/** Runs a program to its end, with no variables but `PATH` and those given. */
export function run(command: string, args: string[], { env = {}, ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    timeout: 100_000,
    maxBuffer: Infinity,
    env: { PATH: process.env.PATH, ...env },
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Runs a script in which `lib` is the built package. */
export function runScript(script: string, { flags = [], args = [], ...options } = {}) {
  const code = `const lib = require(${JSON.stringify(BUILT)});\n${script}`;
  return run(process.execPath, [...flags, '-e', code, '--', ...args], options);
}
