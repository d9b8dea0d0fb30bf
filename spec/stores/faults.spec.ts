/* What holds for all stores alike. */
import { getEventListeners, once } from 'node:events';
import http from 'node:http';
import { connect } from 'node:net';
import { inspect } from 'node:util';
import { secretsManager, ssm } from 'config-structured/aws';
import { vault } from 'config-structured/vault';
import { folder } from '../support/folder';
import { failure } from '../support/loading';
import {
  aws,
  CREDENTIALS,
  endless,
  failing,
  fetched,
  kv,
  serve,
  shortened,
  skipPauses,
  TOKEN,
  type Handler,
} from './stubs';

const REF = 'kv/a#k';
const HANG: Handler = () => {};
const healthy: Handler = (seen, response) =>
  (seen.action ? aws({ 'kv/a': '{"k":"v"}' }) : kv({ 'kv/data/a': { k: 'v' } }))(seen, response);
const many = (count) => Array.from({ length: count }, (_, n) => `kv/p${n}`);

const PASSING: [string, Handler, string][] = [
  ['a 500', () => [500, 'hunter2'], 'HTTP 500'],
  ["a gateway's page", () => [502, '<html>hunter2</html>'], 'HTTP 502'],
  ['a reset connection', (_, response) => void response.socket.resetAndDestroy(), 'ECONNRESET'],
  ['no HTTP', (_, response) => void response.socket.end('hunter2\r\n'), 'connection to .* failed'],
  ['a reply that is cut short', shortened, 'connection to .* failed'],
];

describe.each([
  ['ssm', ssm, 'aws', 'credentials'],
  ['secretsManager', secretsManager, 'aws', 'credentials'],
  ['vault', vault, 'vault', 'token'],
])('%s', (_, create, kind, identity) => {
  async function open(handler: Handler, options = {}) {
    const stub = await serve(handler);
    return { ...stub, store: create({ ...stub[kind], optional: true, ...options }) };
  }

  it.each(PASSING)('tries three times in all after %s', async (_, fault, words) => {
    skipPauses();
    const { store, requests } = await open((...args) =>
      (requests.length === 6 ? healthy : fault)(...args),
    );
    expect([await fetched(store, REF), requests.length]).toEqual([[failing(words)], 3]);
    expect([await fetched(store, REF), requests.length]).toEqual([['v'], 6]);
  });

  it.each([
    ['never comes', HANG],
    ['never ends', (_, response) => void response.write('{')],
  ])('gives up on a reply that %s', async (_, fault) => {
    const { store } = await open(fault, { timeout: '50ms' });
    expect(await fetched(store, REF)).toEqual([failing('no full reply within 50 ms')]);
  });

  it('names the host that refuses a connection', async () => {
    const { store, server, endpoint } = await open(healthy);
    await once(server.close(), 'close');
    expect(await fetched(store, REF)).toEqual([failing(`${new URL(endpoint).host}.*ECONNREFUSED`)]);
  });

  it.each<[string, Handler, string]>([
    ['HTML', () => [200, '<html>hunter2</html>'], 'check the endpoint'],
    ['empty', () => [200, ''], 'check the endpoint'],
    ['null', () => [200, 'null'], 'check the endpoint'],
    ['half of its JSON', () => [200, '{"SecretString":"hunter2'], 'check the endpoint'],
    ['a 404 page', () => [404, 'Not Found'], 'check the endpoint'],
    ['endless', endless, '4 MiB'],
  ])('refuses at once a reply that is %s', async (_, fault, words) => {
    const { store, requests } = await open(fault, { timeout: '1m' });
    expect([await fetched(store, REF), requests.length]).toEqual([[failing(words)], 1]);
  });

  it.each(['hunter2', TOKEN, CREDENTIALS.accessKeyId, 'Bad\u001b[2J', 'Ab'.repeat(5000)])(
    'quotes nothing of a reply (%#)',
    async (text) => {
      const body = { __type: text, message: text, errors: [text], warnings: [text] };
      const statuses = [200, 400, 403, 404];
      const { store } = await open(() => [statuses[0], body]);
      for (; statuses.length > 0; statuses.shift()) {
        const [error] = await store.fetch([REF]);
        expect(error).toBeInstanceOf(Error);
        expect(inspect(error, { showHidden: true })).not.toContain(text.slice(0, 8));
      }
    },
  );

  it('has at most 8 requests in flight, on as many connections', async () => {
    const sockets = new Set();
    const { store } = await open(
      (seen, response) => {
        sockets.add(response.socket);
        return healthy(seen, response);
      },
      { optional: false },
    );
    expect(await fetched(store, ...many(120))).toEqual(Array(120).fill(failing('no such')));
    expect(sockets.size).toBeLessThanOrEqual(8);
  });

  it("goes through the program's global agent", async () => {
    const proxy = await serve(healthy);
    const { store, requests } = await open(healthy);
    class Redirecting extends http.Agent {
      createConnection = () => connect(Number(new URL(proxy.endpoint).port), '127.0.0.1');
    }
    const original = http.globalAgent;
    http.globalAgent = new Redirecting();
    const values = await fetched(store, REF).finally(() => (http.globalAgent = original));
    expect([values, proxy.requests.length, requests]).toEqual([['v'], 1, []]);
  });

  it('keeps no connection for the next fetch', async () => {
    const sockets = new Set();
    const { store } = await open((seen, response) => {
      sockets.add(response.socket);
      return healthy(seen, response);
    });
    await fetched(store, REF);
    await fetched(store, REF);
    expect(sockets.size).toBe(2);
  });

  it.each([
    ['a.b', 'named'],
    ['a.c', 'nested'],
    ['list.1.k', 'second'],
    ['a.none', undefined],
    ['a.c.length', undefined],
    ['list.length', undefined],
    ['a.constructor', undefined],
  ])('reads #%s as %j', async (key, value) => {
    const data = { 'a.b': 'named', a: { b: 'hidden', c: 'nested' }, list: [{}, { k: 'second' }] };
    const { store } = await open(
      kind === 'aws' ? aws({ 'kv/a': JSON.stringify(data) }) : kv({ 'kv/data/a': data }),
    );
    expect(await fetched(store, `kv/a#${key}`)).toEqual([value]);
  });

  it('does not wait out an outage once for each ref', async () => {
    const { store, requests } = await open(HANG, { timeout: 30 });
    expect(await fetched(store, ...many(500))).toEqual(Array(500).fill(failing('no full reply')));
    expect(requests.length).toBeLessThan(40);
  });

  describe('on abort', () => {
    it('sends nothing if that came first', async () => {
      const { store, requests } = await open(healthy);
      await expect(store.fetch([REF], { signal: AbortSignal.abort('why') })).rejects.toBe('why');
      expect(requests).toEqual([]);
    });

    it('ends its requests, and sends none of those that wait', async () => {
      const controller = new AbortController();
      const closed = [];
      const hang: Handler = (_, response) => {
        if (closed.push(once(response, 'close')) === 8) controller.abort('why');
      };
      const { store, requests } = await open(hang, { timeout: '1h' });
      await expect(store.fetch(many(200), controller)).rejects.toBe('why');
      await Promise.all(closed);
      expect([requests.length, getEventListeners(controller.signal, 'abort')]).toEqual([8, []]);
    });

    it('ends a pause', async () => {
      const controller = new AbortController();
      const { store, requests } = await open(() => [429, '']);
      // The pause is the one use of chance, and this one would last for days.
      jest
        .spyOn(Math, 'random')
        .mockImplementation(() => (setImmediate(() => controller.abort('why')), 1e6));
      await expect(store.fetch([REF], controller)).rejects.toBe('why');
      expect(requests).toHaveLength(1);
    });

    it(`stops waiting for the ${identity} function`, async () => {
      const controller = new AbortController();
      const hang = () => new Promise(() => controller.abort('why'));
      const { store } = await open(healthy, { [identity]: hang, timeout: '1h' });
      await expect(store.fetch([REF], controller)).rejects.toBe('why');
    });
  });

  it.each([
    ['throws', () => JSON.parse('hunter2'), 'threw SyntaxError \\(its message is withheld\\)$'],
    ['rejects', () => Promise.reject('hunter2'), 'threw an error \\(its message is withheld\\)$'],
    ['hangs', () => new Promise(() => {}), 'gave nothing within 20 ms'],
    ['gives nothing', () => undefined, 'must give'],
    ['gives two lines', () => 'hunter2\nx', 'must give'],
  ])(`reports a ${identity} function that %s`, async (_, given, words) => {
    const { store, requests } = await open(healthy, { [identity]: given, timeout: 20 });
    expect(await fetched(store, REF)).toEqual([failing(`'${identity}' function ${words}`)]);
    expect(requests).toEqual([]);
  });

  it.each([500_000, '500000', '1.5 minutes', 'PT1M', '365d'])(
    'takes the timeout %j',
    async (timeout) => {
      expect(await fetched((await open(healthy, { timeout })).store, REF)).toEqual(['v']);
    },
  );

  it.each([
    [null, 'expected an object'],
    [{ endpont: 'x' }, "did you mean 'endpoint'"],
    [{ optional: 'yes' }, "'optional' must be"],
    ...[0, -1, NaN, Infinity, 'soon', '', true].map((timeout) => [
      { timeout },
      "'timeout' must be",
    ]),
    ...[
      '',
      '127.0.0.1:1',
      'ftp://127.0.0.1',
      'http://',
      'http://u:hunter2@127.0.0.1',
      'http://127.0.0.1/?hunter2',
    ].map((endpoint) => [{ endpoint }, "'endpoint' must be"]),
    ...['', 'hunter2\nx', {}, { ...CREDENTIALS, sessionToken: 'hunter2\nx' }].map((value) => [
      { [identity]: value },
      `'${identity}' must be`,
    ]),
  ])('throws at once for the options %j', (options, words) => {
    const { issues, message } = failure(() => create(options));
    expect(issues).toEqual([{ code: 'invalid_argument', message: expect.stringContaining(words) }]);
    expect(message).not.toContain('hunter2');
  });

  it('shows nothing of its options when printed', async () => {
    const { store } = await open(healthy);
    expect(inspect(store, { showHidden: true, depth: 9 })).not.toMatch(/made.?up/i);
  });

  it("says so on a runtime without Node's modules", async () => {
    const { store } = await open(healthy);
    jest.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    expect(await fetched(store, REF)).toEqual([failing('stores run on Node, Bun and Deno')]);
  });
});

it('fails only the secrets that keep failing', async () => {
  const stub = await serve((seen, response) =>
    /p[1-3]"/.test(seen.body) ? [500, ''] : aws({})(seen, response),
  );
  const values = await fetched(secretsManager({ ...stub.aws, optional: true }), ...many(100));
  expect(values.filter(Boolean)).toEqual(Array(3).fill(failing('HTTP 500')));
});

it('does not take many failures for an outage if replies succeed between them', async () => {
  const names = many(40);
  const answer = aws(Object.fromEntries(names.map((name) => [name, 'v'])));
  const failedOnce = new Set<string>();
  const stub = await serve((seen, response) => {
    if (failedOnce.has(seen.body)) return answer(seen, response);
    failedOnce.add(seen.body);
    return [500, ''];
  });
  expect(await fetched(secretsManager(stub.aws), ...names)).toEqual(names.map(() => 'v'));
});

it('waits 3 s for each try by default', async () => {
  const stub = await serve(HANG);
  expect(await fetched(ssm(stub.aws), REF)).toEqual([failing('no full reply within 3000 ms')]);
});

it('takes no AWS credentials from files in the home folder', async () => {
  const { endpoint, requests } = await serve(healthy);
  process.env.HOME = folder({
    '.aws/credentials': '[default]\naws_access_key_id=AKIAMADEUP\naws_secret_access_key=made-up',
  });
  const values = await fetched(ssm({ endpoint, region: 'eu-west-1' }), REF);
  expect([values, requests]).toEqual([[failing('AWS_ACCESS_KEY_ID is not set')], []]);
});
