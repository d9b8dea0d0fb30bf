import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { folder, PROJECT } from './folder';
import { run } from './process';

/** Runs a tool with the developer's own settings, and gives its output. It has to succeed. */
export function tool(command: string, args: string[], cwd: string, env = {}): string {
  const { status, stdout, stderr } = run(command, args, {
    cwd,
    env: { ...process.env, ...env },
    timeout: 600_000,
  });
  if (status !== 0) throw new Error(`${command} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

export function pack(): string {
  const target = folder();
  const name = tool('npm', ['pack', '--silent', '--pack-destination', target], PROJECT).trim();
  return join(target, name.split('\n').at(-1));
}

/** A new user's project outside the checkout: `spec/app`, with the package installed from `source`. */
export function install(source: string): string {
  const app = folder({ 'package.json': '{ "private": true }', 'secrets/db_password': 'hunter2\n' });
  cpSync(join(PROJECT, 'spec', 'app'), app, { recursive: true });
  tool('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source], app);
  return app;
}

/** What `handler.mjs` gives for the variable `DB_HOST=env`. */
export const HANDLED = {
  values: {
    json: 1,
    list: ['a'],
    yaml: '1.10',
    toml: '07:32:00',
    perl: 493,
    db: { host: 'env', password: '************' },
  },
  revealed: 'rotated',
  hooked: ['/db/host', '/db/password', '/db/password'],
  refused: 'type_mismatch',
};

/** What `example.cjs` prints. */
export const EXAMPLE = 'localhost 5432 ************ hunter2\n';
