import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { run } from '../support/process';

const ESLINT_CONFIG = `
  import settings from 'config-structured/eslint';
  import tseslint from 'typescript-eslint';
  export default [
    { languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } },
    settings.configs.recommended,
  ];`;

/** A user's project that has these files, the built package and ESLint. */
export function project(files: Record<string, string>): string {
  const compilerOptions = { strict: true, module: 'nodenext', types: ['node'], jsx: 'preserve' };
  const app = folder({
    'eslint.config.mjs': ESLINT_CONFIG,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...files,
  });
  mkdirSync(join(app, 'node_modules'));
  symlinkSync(PROJECT, join(app, 'node_modules', 'config-structured'));
  for (const name of ['eslint', 'typescript-eslint', '@types', 'zod'])
    symlinkSync(join(PROJECT, 'node_modules', name), join(app, 'node_modules', name));
  return app;
}

export function eslint(app: string, ...args: string[]) {
  const command = join(PROJECT, 'node_modules', 'eslint', 'bin', 'eslint.js');
  return run(process.execPath, [command, ...args], { cwd: app });
}

/** ESLint's results for the project's files, by file name. */
export function lint(app: string, ...args: string[]) {
  const { stdout, stderr } = eslint(app, '--format', 'json', ...args);
  expect(stderr).toBe('');
  return Object.fromEntries(
    JSON.parse(stdout).map((result) => [result.filePath.slice(app.length + 1), result]),
  );
}
