/* Runs programs against the stubs, which live in this process and so must not be blocked. */
import { execFile, execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { folder } from '../support/folder';
import { aws, awsVariables, endless, kv, serve, shortened, TOKEN, type Handler } from './stubs';

/** Runs a program to its end, with no variables but `PATH`, an empty `HOME` and those given. */
export function runAsync(command: string, args: string[], cwd: string, env = {}) {
  const options = { cwd, env: { PATH: process.env.PATH, HOME: folder(), ...env }, timeout: 60_000 };
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );
}

/** A stub with a new certificate, and the file of that for a client to trust. */
export async function serveTls(handler: Handler) {
  const cwd = folder();
  const openssl = (line: string) =>
    execFileSync('openssl', line.split(' '), { cwd, stdio: 'pipe' });
  const request = 'req -x509 -newkey rsa:2048 -nodes';
  openssl(`${request} -keyout ca.key -out ca -subj /CN=authority`);
  openssl(
    `${request} -keyout key -out cert -subj /CN=stub -CA ca -CAkey ca.key -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE`,
  );
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)));
  const stub = await serve(handler, (listener) => createServer({ key, cert }, listener), 'https');
  return { ...stub, ca: join(cwd, 'ca') };
}

const FAULTS: Record<string, Handler> = {
  reset: (_, response) => void response.destroy(),
  short: shortened,
  endless,
  hang() {},
};

/** Runs `spec/app/stores.mjs`, in any form, against a service that never closes a connection itself. */
export async function expectStoresToWork(command, args, cwd, scheme = 'http', variables = {}) {
  const handler: Handler = (seen, response) => {
    if (seen.action) return aws({ '/a': 'ä€', b: Buffer.from('{"k":1.10}') })(seen, response);
    const fault = FAULTS[seen.url.split('/').at(-1)];
    return (fault ?? kv({ 'kv/data/c': '{"k":12345678901234567890}' }))(seen, response);
  };
  const { endpoint, server, ca } = await (scheme === 'https' ? serveTls : serve)(handler);
  server.keepAliveTimeout = 0;
  const { stdout, ...end } = await runAsync(command, args, cwd, {
    ...variables,
    ...awsVariables(endpoint),
    VAULT_ADDR: endpoint,
    VAULT_TOKEN: TOKEN,
    NODE_EXTRA_CA_CERTS: ca,
  });
  expect(end).toEqual({ status: 0, stderr: '' });
  const faults = ['connection to', 'connection to', '4 MiB', 'within 50 ms', 'TimeoutError'];
  expect(JSON.parse(stdout)).toEqual({
    values: ['ä€', '1.10', '12345678901234567890'],
    faults: faults.map((words) => expect.stringContaining(words)),
  });
}
