import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { blocks } from '../stores/manual';
import { expectStoresToWork } from '../stores/program';
import { aws, kv, serve, TOKEN } from '../stores/stubs';
import { folder, PROJECT, write } from '../support/folder';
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

it("runs Start's program and test under Node's own TypeScript support", () => {
  const page = readFileSync(join(PROJECT, 'docs', 'start.md'), 'utf8');
  const cwd = join(app, 'start');
  write(cwd, { 'package.json': '{ "type": "module" }' });
  for (const [, code, name] of page.matchAll(/^```\w+\n((?:\/\/|#) (\S+)\n.*?)^```/gms))
    write(cwd, { [name]: code });
  const [, printed] = /\$ npx tsx main\.ts\n(.*?)\$/s.exec(page);
  expect(run(binary('node'), ['main.ts'], { cwd })).toEqual({
    status: 0,
    stdout: printed,
    stderr: '',
  });
  expect(run(binary('node'), ['--test', 'port.test.ts'], { cwd }).stdout).toContain('pass 1');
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

it('says on workerd that the stores need nodejs_compat', async () => {
  write(app, {
    'edge.mjs': `import { vault } from 'config-structured/vault';
      const said = ({ message }) => Response.json(message);
      export default { fetch: () => vault().fetch(['kv/a']).catch(said) };`,
  });
  expect(await askWorker('edge.mjs', '2024-01-01', '[]')).toContain('nodejs_compat');
});

describe('on workerd with nodejs_compat', () => {
  const ask = (code) => {
    write(app, { 'edge.mjs': code });
    return askWorker('edge.mjs', '2026-12-01', '["nodejs_compat"]');
  };

  it('the stores read', async () => {
    const stub = await serve((seen, response) => {
      if (seen.action) return aws({ '/a': 'ä€', b: '{"k":"2"}' })(seen, response);
      if (seen.method === 'POST') return [200, { auth: { client_token: TOKEN } }];
      return kv({ 'kv/data/c': { k: '3' } })(seen, response);
    });
    const values = await ask(`
      import { secretsManager, ssm } from 'config-structured/aws';
      import { vault } from 'config-structured/vault';
      const options = ${JSON.stringify(stub.aws)};
      const login = { method: 'approle', data: {} };
      const read = () => Promise.all([
        ssm(options).fetch(['/a']),
        secretsManager(options).fetch(['b#k']),
        vault({ endpoint: options.endpoint, login }).fetch(['kv/c#k']),
      ]);
      export default { fetch: async () => Response.json((await read()).flat().map(String)) };`);
    expect(values).toEqual(['ä€', '2', '3']);
  });

  it("the manual's recipe reads a secret binding", async () => {
    const recipe = blocks('js').find((code) => code.includes('env[name].get()'));
    const length = await ask(`import { loadAsync } from 'config-structured/lite';\n${recipe}`);
    expect(length).toBe('made-up'.length);
  });

  it('a leaf that names a secret binding gets a hint', async () => {
    const message = await ask(`
      import { loadAsync } from 'config-structured/lite';
      const structure = { password: { isa: 'Str', env: 'PASSWORD' } };
      const said = ({ message }) => Response.json(message);
      export default { fetch: (_, env) => loadAsync({ strict: true, env, structure }).catch(said) };`);
    expect(message).toContain('await env.PASSWORD.get()');
  });
});

/** Stands in for a Secrets Store binding, which is also a service with a `get` method. */
const SECRET = `
  import { WorkerEntrypoint } from 'cloudflare:workers';
  export default class extends WorkerEntrypoint { get() { return 'made-up'; } }`;

async function askWorker(entry, date, flags) {
  const cwd = folder({
    'secret.js': SECRET,
    'config.capnp': `
      using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (
          modules = [(name = "worker", esModule = embed "worker.js")],
          bindings = [(name = "DB_HOST", text = "env"), (name = "PASSWORD", service = "secret")],
          compatibilityDate = "${date}",
          compatibilityFlags = ${flags},
        )), (name = "secret", worker = (
          modules = [(name = "secret", esModule = embed "secret.js")],
          compatibilityDate = "2026-01-01",
        )), (name = "internet", network = (allow = ["127.0.0.1/32"]))],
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
