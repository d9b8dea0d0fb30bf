import { once } from 'node:events';
import { createServer } from 'node:http';
import { loadAsync, reload } from 'config-structured';
import { failure, rejection, STRICT, strict, summary } from '../support/loading';

const secret = { isa: 'Str', sensitive: true };
const structure = { a: secret, b: secret, again: secret, port: { isa: 'Port', default: 1 } };
const vault = (ref) => ({ source: 'vault', ref });
const config = { a: vault('a'), b: vault('b'), again: vault('a') };

let server, requests, answer;
beforeEach(async () => {
  requests = [];
  answer = ({ url }, response) => response.end(`secret${url}`);
  server = createServer((request, response) => {
    requests.push(request.url);
    answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterEach(() => server.close().closeAllConnections());

async function fetchSecret(ref) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/${ref}`);
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response.text();
}

const start = (options = {}) =>
  loadAsync({ structure, config, sources: { vault: fetchSecret }, ...STRICT, ...options });

describe('loadAsync', () => {
  it('fetches concurrently, and each distinct reference once', async () => {
    // Nothing is answered until both requests are in, so fetching in turn would never end.
    const held = [];
    answer = ({ url }, response) => {
      if (held.push(() => response.end(`secret${url}`)) === 2) held.forEach((send) => send());
    };
    const c = await start();
    expect(c.to_hash(true)).toEqual({ a: 'secret/a', b: 'secret/b', again: 'secret/a', port: 1 });
    expect(requests.sort()).toEqual(['/a', '/b']);
  });

  it('converts what it fetches, and falls back to the default', async () => {
    const options = { structure: { port: structure.port }, config: { port: vault('port') } };
    answer = (_, response) => response.end('80');
    expect((await start(options)).port()).toBe(80);
    answer = (_, response) => response.writeHead(404).end();
    expect((await start(options)).port()).toBe(1);
  });

  it('makes a failure a problem at its leaf', async () => {
    answer = ({ url }, response) => response.writeHead(url === '/a' ? 200 : 500).end('x');
    const { issues } = await rejection(start({ config: { ...config, port: vault('port') } }));
    expect(summary(issues)).toEqual(['unreadable_reference /b', 'unreadable_reference /port']);
    expect(issues[1].message).toContain("cannot read vault 'port': Error: status 500");
    const c = await start({ on_typecheck_error: 'ignore' });
    expect([c.a(true), c.b(true)]).toEqual(['x', undefined]);
  });

  it('rejects on abort without waiting for an answer, and runs no hook', async () => {
    const [controller, on_load] = [new AbortController(), jest.fn()];
    answer = () => controller.abort('enough');
    const error = await rejection(
      start({ signal: controller.signal, hooks: { '/a': { on_load } } }),
    );
    expect([summary(error.issues), error.cause]).toEqual([['aborted'], 'enough']);
    expect(on_load).not.toHaveBeenCalled();
  });

  it('asks no source if the signal has already aborted', async () => {
    const sources = { vault: jest.fn() };
    await rejection(start({ signal: AbortSignal.abort(), sources }));
    expect(sources.vault).not.toHaveBeenCalled();
  });

  it('brings a rotated secret through reload', async () => {
    const c = await start();
    const held = c.b;
    answer = ({ url }, response) => response.end(url === '/b' ? 'rotated' : `secret${url}`);
    expect(await reload(c)).toEqual(['/b']);
    expect(held(true)).toBe('rotated');
  });

  it('takes both call forms, and rejects instead of throwing', async () => {
    expect((await loadAsync({ port: structure.port }, {})).port()).toBe(1);
    expect((await rejection(loadAsync({ config }))).message).toBe(
      'structure is a required parameter',
    );
  });
});

it('load, given a promise, throws and names loadAsync', () => {
  const options = {
    sources: { vault: () => Promise.reject(new Error()) },
    on_typecheck_error: 'ignore',
  };
  expect(failure(() => strict(structure, config, options)).issues).toMatchObject([
    { code: 'async_source', path: '/a', message: expect.stringContaining('loadAsync') },
  ]);
});
