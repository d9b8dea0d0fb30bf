/* How a Vault store finds its address, its token and its CA. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import https from 'node:https';
import { loadAsync, reload } from 'config-structured';
import { vault } from 'config-structured/vault';
import { folder } from '../support/folder';
import { failure, rejection } from '../support/loading';
import { serveTls } from './program';
import { advanceClock, failing, fetched, kv, serve, TOKEN, type Handler } from './stubs';

const REF = 'kv/a#k';
const healthy = kv({ 'kv/data/a': { k: 'v' } });
const tokensOf = ({ requests }) => requests.map(({ headers }) => headers['x-vault-token']);

describe('a login', () => {
  const data = { role_id: 'role', secret_id: 'hunter2' };

  /** A Vault that allows so many logins, and lets their tokens read all but `kv/denied`. */
  async function open({ allowed = Infinity, lease = 100, ...options } = {}) {
    const valid = new Set();
    const logins = [];
    const { endpoint } = await serve((seen, response) => {
      if (seen.method === 'POST') {
        if (logins.push(seen) > allowed) return [400, { errors: ['invalid hunter2'] }];
        const token = `hunter2-${logins.length}`;
        valid.add(token);
        return [200, { auth: { client_token: token, lease_duration: lease } }];
      }
      const isAllowed = valid.has(seen.headers['x-vault-token']) && !seen.url.endsWith('denied');
      return isAllowed ? healthy(seen, response) : [403, { errors: ['permission denied'] }];
    });
    const store = vault({ endpoint, login: { method: 'approle', data }, ...options });
    return { store, logins, revoke: () => valid.clear() };
  }

  it('posts its data to its method, in the namespace, and with no token', async () => {
    process.env.VAULT_TOKEN = TOKEN;
    const login = { method: 'team/k8s', data: async () => data };
    const { store, logins } = await open({ login, namespace: 'ns' });
    expect(await fetched(store, REF)).toEqual(['v']);
    expect(logins).toMatchObject([
      { url: '/v1/auth/team/k8s/login', input: data, headers: { 'x-vault-namespace': 'ns' } },
    ]);
    expect(logins[0].headers).not.toHaveProperty('x-vault-token');
  });

  it('serves a load and ten reloads with a secret ID for one use', async () => {
    const { store, logins } = await open({ allowed: 1 });
    const c = await loadWith(store);
    for (let count = 0; count < 10; count++) await reload(c);
    expect(logins).toHaveLength(1);
  });

  it('is shared by fetches at the same time', async () => {
    const { store } = await open({ allowed: 1 });
    expect(await Promise.all([fetched(store, REF), fetched(store, REF)])).toEqual([['v'], ['v']]);
  });

  it('goes on for one fetch when another is aborted', async () => {
    const { store } = await open({ allowed: 1 });
    const controller = new AbortController();
    const [aborted, other] = [store.fetch([REF], controller), fetched(store, REF)];
    controller.abort('why');
    await expect(aborted).rejects.toBe('why');
    expect(await other).toEqual(['v']);
  });

  it('ends when its last fetch is aborted', async () => {
    const controller = new AbortController();
    let closed;
    const { endpoint } = await serve((_, response) => {
      closed = once(response, 'close');
      controller.abort('why');
    });
    const store = vault({ endpoint, login: { method: 'approle', data }, timeout: '1h' });
    await expect(store.fetch([REF], controller)).rejects.toBe('why');
    await expect(closed).resolves.toEqual([]);
  });

  it.each([
    [100, 80, 1],
    [100, 91, 2],
    [0, 1e6, 1],
  ])('with a lease of %i s has, after %i s, been made %i times', async (lease, seconds, count) => {
    const { store, logins } = await open({ lease });
    await fetched(store, REF);
    advanceClock(seconds * 1000);
    expect([await fetched(store, REF), logins.length]).toEqual([['v'], count]);
  });

  it('is made once more when its token was revoked', async () => {
    const { store, logins, revoke } = await open();
    await fetched(store, REF);
    revoke();
    await Promise.all([fetched(store, REF, 'kv/b'), fetched(store, REF)]);
    expect([await fetched(store, REF), logins.length]).toEqual([['v'], 2]);
  });

  it('is made only once more for a path that the policy denies', async () => {
    const { store, logins } = await open({ optional: true });
    const values = await fetched(store, 'kv/denied', 'kv/also/denied');
    expect([values, logins.length]).toEqual([Array(2).fill(failing('permission denied')), 2]);
  });

  it('keeps its token after a denied path, if the secret ID is used up', async () => {
    const { store } = await open({ allowed: 1 });
    await fetched(store, 'kv/denied');
    expect(await fetched(store, REF)).toEqual(['v']);
  });

  it('that cannot replace a revoked token fails a reload, which keeps the values', async () => {
    const { store, revoke } = await open({ allowed: 1 });
    const c = await loadWith(store);
    revoke();
    const { message } = await rejection(reload(c));
    expect(message).toMatch(/refused, and then the login at auth\/approle failed.*used up/);
    expect(message).not.toContain('hunter2');
    expect(c.k()).toBe('v');
  });

  it.each<[string, Handler, string]>([
    ['is refused', () => [403, { errors: ['hunter2'] }], 'HTTP 403.*check its method and its data'],
    ['gives no token', () => [200, { auth: null }], 'not what this service sends'],
    ['gives a bad token', () => [200, { auth: { client_token: 'a\nb' } }], 'not what this service'],
  ])('that %s is a problem', async (_, handle, words) => {
    const { endpoint } = await serve(handle);
    const store = vault({ endpoint, login: { method: 'approle', data }, optional: true });
    expect(await fetched(store, REF)).toEqual([failing(words)]);
  });

  it.each(['auth/approle', 'approle/login'])('at %s says what to leave out', async (method) => {
    const { store } = await open({ allowed: 0, login: { method, data } });
    expect(await fetched(store, REF)).toEqual([failing("without 'auth/' and '/login'")]);
  });

  it.each([
    [() => readFileSync('/no/hunter2'), 'threw Error ENOENT \\(its message is withheld\\)$'],
    [() => 'hunter2', 'must give a plain object$'],
  ])('reports a data function that fails (%#)', async (given, words) => {
    const { store } = await open({ login: { method: 'jwt', data: given } });
    expect(await fetched(store, REF)).toEqual([failing(`'login.data' function ${words}`)]);
  });

  it.each([
    [{ login: 'approle' }, "'login' must be"],
    [{ login: { method: 'approle' } }, "'login' must be"],
    [{ login: { method: '../sys', data } }, "'login' must be"],
    [{ login: { method: 'a?b', data } }, "'login' must be"],
    [{ login: { method: 'approle', data, mount: 'x' } }, "'login' must be"],
    [{ login: { method: 'approle', data }, token: TOKEN }, 'exclude each other'],
  ])('throws at once for the options %j', (options, words) => {
    expect(failure(() => vault(options)).message).toContain(words);
  });
});

it('token: false sends no token, even if there is one', async () => {
  const stub = await serve(healthy);
  process.env.VAULT_TOKEN = TOKEN;
  await fetched(vault({ endpoint: stub.endpoint, token: false }), REF);
  expect(tokensOf(stub)).toEqual([undefined]);
});

it('says that no token was sent, if such a request is denied', async () => {
  const { endpoint } = await serve(() => [403, { errors: [] }]);
  expect(await fetched(vault({ endpoint, token: false }), REF)).toEqual([
    failing('no token was sent'),
  ]);
});

describe('~/.vault-token', () => {
  it('counts if VAULT_TOKEN is not set', async () => {
    const stub = await serve(healthy);
    process.env.HOME = folder({ '.vault-token': 'saved\n' });
    const store = vault({ endpoint: stub.endpoint });
    await fetched(store, REF);
    process.env.VAULT_TOKEN = TOKEN;
    await fetched(store, REF);
    expect(tokensOf(stub)).toEqual(['saved', TOKEN]);
  });

  it('is a problem if it holds something else', async () => {
    const { endpoint } = await serve(healthy);
    process.env.HOME = folder({ '.vault-token': 'hunter2\nx' });
    expect(await fetched(vault({ endpoint }), REF)).toEqual([
      "! ~/.vault-token holds no token; run 'vault login'",
    ]);
  });
});

it.each([
  [false, '', 'agent'],
  [false, TOKEN, 'agent'],
  [true, '', 'agent'],
  [true, TOKEN, 'server'],
])(
  'beside VAULT_AGENT_ADDR, VAULT_ADDR set: %p and the token %j go to the %s',
  async (hasAddress, token, name) => {
    const stubs = { agent: await serve(healthy), server: await serve(healthy) };
    process.env.VAULT_AGENT_ADDR = stubs.agent.endpoint;
    process.env.VAULT_ADDR = hasAddress ? stubs.server.endpoint : '';
    process.env.VAULT_TOKEN = token;
    await fetched(vault(), REF);
    expect(tokensOf(stubs[name])).toEqual([token || undefined]);
  },
);

describe('VAULT_CACERT', () => {
  const { options } = https.globalAgent;
  afterEach(() => void delete options.ca);

  it('makes its CA trusted', async () => {
    const stub = await serveTls(healthy);
    process.env.VAULT_CACERT = stub.ca;
    expect(await fetched(vault(stub.vault), REF)).toEqual(['v']);
  });

  it("adds to the program's CAs", async () => {
    const stubs = [await serveTls(healthy), await serveTls(healthy)];
    process.env.VAULT_CACERT = stubs[0].ca;
    options.ca = readFileSync(stubs[1].ca);
    for (const stub of stubs) expect(await fetched(vault(stub.vault), REF)).toEqual(['v']);
  });

  it('does not make another CA trusted', async () => {
    const stub = await serveTls(healthy);
    process.env.VAULT_CACERT = (await serveTls(healthy)).ca;
    expect([await fetched(vault(stub.vault), REF), stub.requests]).toEqual([
      [failing('does not hold its CA')],
      [],
    ]);
  });

  it('may be unreadable while the connection works', async () => {
    const stub = await serveTls(healthy);
    process.env.VAULT_CACERT = '/no/file';
    options.ca = readFileSync(stub.ca);
    expect(await fetched(vault(stub.vault), REF)).toEqual(['v']);
  });

  it('is reported as unreadable when the connection fails', async () => {
    const stub = await serveTls(healthy);
    process.env.VAULT_CACERT = '/no/file';
    expect(await fetched(vault(stub.vault), REF)).toEqual([
      failing('VAULT_CACERT cannot be read \\(ENOENT\\)'),
    ]);
  });
});

function loadWith(store) {
  return loadAsync({
    strict: true,
    env: {},
    sources: { store },
    structure: { k: { isa: 'Str' } },
    config: { k: { source: 'store', ref: REF } },
  });
}
