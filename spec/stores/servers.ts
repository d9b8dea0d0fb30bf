/* Real Vault and moto, on loopback. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { folder, write } from '../support/folder';
import { CREDENTIALS } from './stubs';

const ROOT = 'made-up-root';

const started: ChildProcess[] = [];
afterAll(() => Promise.all(started.map((child) => child.kill('SIGKILL') && once(child, 'exit'))));

/** A free port whose successor is free too, since Vault takes both. */
async function freePort(): Promise<number> {
  const [first, second] = [createServer(), createServer()];
  await once(first.listen(0, '127.0.0.1'), 'listening');
  const { port } = first.address() as AddressInfo;
  const free = await once(second.listen(port + 1, '127.0.0.1'), 'listening').catch(() => false);
  await Promise.all([first, second].map((server) => once(server.close(), 'close')));
  return free ? port : freePort();
}

/** Starts a server with none of the developer's variables, and waits until it prints `ready`. */
async function start(
  name: string,
  command: string,
  args: (port: number) => string[],
  ready: string,
) {
  const port = await freePort();
  const child = spawn(command, args(port), { env: { PATH: process.env.PATH, HOME: folder() } });
  await once(child, 'spawn').catch(() => {
    throw new Error(
      `${command} is not on PATH. Install it with 'micromamba create -y -p DIR -c conda-forge ${name}', and add DIR/bin to PATH.`,
    );
  });
  started.push(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  while (!output.includes(ready)) {
    if (child.exitCode !== null || child.signalCode)
      throw new Error(`${command} ended:\n${output}`);
    await setTimeout(50);
  }
  return `http://127.0.0.1:${port}`;
}

async function send(url: string, method: string, headers, data) {
  const response = await fetch(url, { method, headers, body: JSON.stringify(data) });
  const text = await response.text();
  if (!response.ok) throw new Error(`${method} ${url}: ${response.status} ${text}`);
  return text && JSON.parse(text);
}

function startDevServer(...mode: string[]) {
  const flags = [...mode, '-dev-no-store-token', `-dev-root-token-id=${ROOT}`];
  const args = (port) => ['server', ...flags, `-dev-listen-address=127.0.0.1:${port}`];
  return start('vault', 'vault', args, 'Development mode should NOT be used');
}

/** A Vault with a CA that it has made itself. */
export async function startTlsVault() {
  const certificates = folder();
  const address = await startDevServer('-dev-tls', `-dev-tls-cert-dir=${certificates}`);
  const options = { endpoint: address.replace('http', 'https'), token: ROOT };
  return { options, ca: join(certificates, 'vault-ca.pem') };
}

/** A Vault Proxy that logs in with AppRole, and adds its token to requests that have none. */
export function startProxy(address: string, ids: { role_id: string; secret_id: string }) {
  const home = folder(ids);
  const args = (port) => {
    write(home, {
      'proxy.hcl': `
        vault { address = "${address}" }
        api_proxy { use_auto_auth_token = true }
        listener "tcp" {
          address = "127.0.0.1:${port}"
          tls_disable = true
          require_request_header = true
        }
        auto_auth {
          method "approle" {
            config = {
              role_id_file_path = "${home}/role_id"
              secret_id_file_path = "${home}/secret_id"
            }
          }
        }`,
    });
    return ['proxy', `-config=${home}/proxy.hcl`];
  };
  return start('vault', 'vault', args, 'renewed auth token');
}

export async function startVault() {
  const endpoint = await startDevServer('-dev');
  const api = (path: string, data?, method = 'POST') =>
    send(`${endpoint}/v1/${path}`, method, { 'x-vault-token': ROOT }, data);
  /** A new engine refuses writes for a moment. */
  const write = (path: string, data, tries = 100) =>
    api(path, data).catch(async (error) => {
      if (tries === 0) throw error;
      return write(path, data, await setTimeout(100, tries - 1));
    });
  return { endpoint, api, write, options: { endpoint, token: ROOT } };
}

export async function startMoto() {
  const args = (port) => ['-H', '127.0.0.1', '-p', String(port)];
  const endpoint = await start('moto', 'moto_server', args, 'Running on');
  // moto checks no signature, and only takes the service and the region from it.
  const caller = (service: string, target: string) => (action: string, input: object) => {
    const scope = `${CREDENTIALS.accessKeyId}/20300101/eu-west-1/${service}/aws4_request`;
    const headers = {
      authorization: `AWS4-HMAC-SHA256 Credential=${scope}, SignedHeaders=host, Signature=0`,
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': `${target}.${action}`,
    };
    return send(endpoint, 'POST', headers, input);
  };
  return {
    endpoint,
    ssm: caller('ssm', 'AmazonSSM'),
    secrets: caller('secretsmanager', 'secretsmanager'),
    options: { endpoint, region: 'eu-west-1', credentials: CREDENTIALS },
  };
}
