import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expectStoresToWork } from '../stores/program';
import { folder, write } from '../support/folder';
import { EXAMPLE, HANDLED, install, pack } from '../support/installed';
import { run } from '../support/process';

jest.setTimeout(600_000);

const binary = (name) => join(__dirname, 'node_modules', '.bin', name);

let app;
beforeAll(() => {
  app = install(pack());
});

const RUNTIMES: [string, string[]][] = [
  ['node', []],
  ['bun', ['--no-install']],
  ['deno', ['run', '--allow-read', '--allow-env', '--no-remote']],
];
const quiet = { HOME: folder(), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

it.each(RUNTIMES)('runs on %s', (name, flags) => {
  const start = (file, env = {}) =>
    run(binary(name), [...flags, file], { cwd: app, env: { ...quiet, ...env } });
  expect(start('example.cjs')).toEqual({ status: 0, stdout: EXAMPLE, stderr: '' });
  expect(JSON.parse(start('main.mjs', { DB_HOST: 'env' }).stdout)).toEqual(HANDLED);
});

describe.each(RUNTIMES)('the stores on %s', (name, flags) => {
  // Deno asks for `sys` before it reads NODE_EXTRA_CA_CERTS.
  const allowed = name === 'deno' ? [...flags, '--allow-net=127.0.0.1', '--allow-sys'] : flags;
  it.each(['http', 'https'])('read over %s, and let the process end', (scheme) =>
    expectStoresToWork(binary(name), [...allowed, 'stores.mjs'], app, scheme, quiet),
  );
});

it.each([
  ['with no Node compatibility', '2024-01-01', '[]'],
  ['with it', '2026-01-01', '["nodejs_compat"]'],
])('runs on workerd %s', async (_, date, flags) => {
  expect(await askWorker('worker.mjs', date, flags)).toEqual(HANDLED);
});

it('says on workerd that the stores do not run there', async () => {
  write(app, {
    'edge.mjs': `import { vault } from 'config-structured/vault';
      const said = ({ message }) => Response.json(message);
      export default { fetch: () => vault().fetch(['kv/a']).catch(said) };`,
  });
  expect(await askWorker('edge.mjs', '2024-01-01', '[]')).toContain('run on Node, Bun and Deno');
});

async function askWorker(entry, date, flags) {
  const cwd = folder({
    'config.capnp': `
      using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (
          modules = [(name = "worker", esModule = embed "worker.js")],
          bindings = [(name = "DB_HOST", text = "env")],
          compatibilityDate = "${date}",
          compatibilityFlags = ${flags},
        ))],
        sockets = [(name = "http", address = "127.0.0.1:0", service = "main")],
      );`,
  });
  const outfile = join(cwd, 'worker.js');
  buildSync({ entryPoints: [join(app, entry)], bundle: true, format: 'esm', outfile });
  const stdio = ['ignore', 'inherit', 'inherit', 'pipe'];
  const server = spawn(binary('workerd'), ['serve', 'config.capnp', '--control-fd=3'], {
    cwd,
    stdio,
  });
  try {
    const { port } = JSON.parse(
      (await once(server.stdio[3], 'data', { signal: AbortSignal.timeout(30_000) }))[0],
    );
    return await (await fetch(`http://127.0.0.1:${port}`)).json();
  } finally {
    server.kill('SIGKILL');
  }
}
