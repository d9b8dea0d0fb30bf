import { vault } from 'config-structured/vault';
import { failing, fetched, kv, serve, skipPauses, TOKEN, type Handler } from './stubs';

const urls = ({ requests }) => requests.map(({ url }) => url);

it('reads a secret, its keys in the same request, and a version', async () => {
  const stub = await serve(
    kv({ 'secret/data/app/db': { a: 'new' }, 'secret/data/app/db?version=3': { a: 'old' } }),
  );
  const refs = ['secret/app/db', 'secret/app/db#a', 'secret/app/db?version=3#a'];
  expect(await fetched(vault(stub.vault), ...refs)).toEqual([{ a: 'new' }, 'new', 'old']);
  expect(stub.requests).toMatchObject(
    Array(2).fill({ method: 'GET', headers: { 'x-vault-token': TOKEN } }),
  );
  expect(stub.requests[0].headers).not.toHaveProperty('x-vault-namespace');
});

it('reads its variables at each fetch, and options win', async () => {
  const stub = await serve(kv({ 'kv/data/a': {} }));
  const store = vault();
  for (const token of ['one', 'two\r\n']) {
    const variables = {
      VAULT_ADDR: `${stub.endpoint}/`,
      VAULT_TOKEN: token,
      VAULT_NAMESPACE: 'ns',
    };
    Object.assign(process.env, variables);
    await fetched(store, 'kv/a');
  }
  await fetched(vault({ token: async () => 'three\n', namespace: 'a/b' }), 'kv/a');
  await fetched(vault({ namespace: '' }), 'kv/a');
  expect(
    stub.requests.map(({ url, headers }) => [
      url,
      headers['x-vault-token'],
      headers['x-vault-namespace'],
    ]),
  ).toEqual([
    ['/v1/kv/data/a', 'one', 'ns'],
    ['/v1/kv/data/a', 'two', 'ns'],
    ['/v1/kv/data/a', 'three', 'a/b'],
    ['/v1/kv/data/a', 'two', undefined],
  ]);
});

it('says which variable is missing or wrong, and what to pass', async () => {
  const { endpoint, requests } = await serve(kv({}));
  expect(await fetched(vault({ token: TOKEN }), 'kv/a')).toEqual([
    failing("VAULT_ADDR.*'endpoint'"),
  ]);
  expect(await fetched(vault({ endpoint }), 'kv/a')).toEqual([failing("VAULT_TOKEN.*'token'")]);
  process.env.VAULT_TOKEN = 'hunter2\r\nx-other: 1';
  expect(await fetched(vault({ endpoint }), 'kv/a')).toEqual([
    '! VAULT_TOKEN must be ASCII text with no blank or line break in it',
  ]);
  expect(requests).toEqual([]);
});

it("keeps an endpoint's own path", async () => {
  const stub = await serve(() => [200, { data: { data: {} } }]);
  await fetched(vault({ ...stub.vault, endpoint: `${stub.endpoint}/behind/proxy` }), 'kv/a');
  expect(urls(stub)).toEqual(['/behind/proxy/v1/kv/data/a']);
});

it.each([
  ['a missing path', { errors: [] }, 'no such secret', true],
  ['a deleted version', { data: { data: null, metadata: {} }, warnings: null }, 'deleted', true],
  ['a path with no data/', { data: null, warnings: ['hunter2'] }, 'check the mount', false],
  ['a wrong mount', { errors: ['hunter2'] }, 'check the mount', false],
  ["a proxy's page", '<html>hunter2</html>', 'check the endpoint', false],
  ['other JSON', {}, 'check the endpoint', false],
])('tells the 404 for %s', async (_, body, words, unset) => {
  const stub = await serve(() => [404, body]);
  expect(await fetched(vault(stub.vault), 'kv/a')).toEqual([failing(words)]);
  expect(await fetched(vault({ ...stub.vault, optional: true }), 'kv/a')).toEqual([
    unset ? undefined : failing(words),
  ]);
});

it.each([
  // The second request asks for the mount's version.
  [403, 'permission denied.*"read"', 2],
  [400, 'the request failed', 1],
  [412, 'not caught up', 3],
  [429, 'quota', 3],
  [503, 'sealed', 3],
])('reports status %i, even if optional', async (status, words, tries) => {
  skipPauses();
  const stub = await serve(() => [status, { errors: [] }]);
  const store = vault({ ...stub.vault, optional: true });
  expect(await fetched(store, 'kv/a')).toEqual([failing(`HTTP ${status}: .*${words}`)]);
  expect(stub.requests).toHaveLength(tries);
});

describe('the pause before another try', () => {
  it.each([
    [503, {}, 1000],
    [429, {}, 1000],
    [429, { 'retry-after': '4' }, 4000],
    [429, { 'retry-after': 'Thu, 01 Jan 1970 00:00:02 GMT' }, 2000],
    [429, { 'retry-after': '3600' }, 5000],
    [429, { 'retry-after': 'soon' }, 1000],
  ])('after a %i with %j is %i ms', async (status, headers, pause) => {
    const stub = await serve(() => [status, {}, headers]);
    jest.spyOn(Math, 'random').mockReturnValue(0);
    jest.spyOn(Date, 'now').mockReturnValue(0);
    const delays = skipPauses();
    await fetched(vault({ ...stub.vault, timeout: '1h' }), 'kv/a');
    expect(delays).toEqual([pause, pause]);
  });
});

describe('a mount', () => {
  const mounted =
    (mount: object, otherwise: ReturnType<Handler>): Handler =>
    (seen, response) => {
      if (seen.url.startsWith('/v1/sys/internal/ui/mounts/')) return [200, { data: mount }];
      if (!seen.url.startsWith('/v1/team/kv/')) return otherwise;
      return kv({ 'team/kv/data/app': { a: '1' } })(seen, response);
    };
  const NESTED = { path: 'team/kv/', type: 'kv', options: { version: '2' } };

  it.each([403, 404])('may hold a slash, which is found once after a %i', async (status) => {
    const stub = await serve(mounted(NESTED, [status, { errors: ['no'] }]));
    const store = vault(stub.vault);
    expect(await fetched(store, 'team/kv/app#a')).toEqual(['1']);
    expect(await fetched(store, 'team/kv/app#a')).toEqual(['1']);
    expect(urls(stub)).toEqual([
      '/v1/team/data/kv/app',
      '/v1/sys/internal/ui/mounts/team/kv/app',
      '/v1/team/kv/data/app',
      '/v1/team/kv/data/app',
    ]);
  });

  it.each(['sys/', 'team/kv/app/', '../', ''])('is not moved to %j by a reply', async (path) => {
    const stub = await serve(mounted({ ...NESTED, path }, [403, {}]));
    expect(await fetched(vault(stub.vault), 'team/kv/app')).toEqual([failing('denied')]);
    expect(stub.requests).toHaveLength(2);
  });

  it('of another engine does not pass for "not there"', async () => {
    const stub = await serve(mounted({ path: 'pki/', type: 'pki' }, [404, { errors: [] }]));
    const store = vault({ ...stub.vault, optional: true });
    expect(await fetched(store, 'pki/app')).toEqual([failing('no KV engine')]);
  });

  it.each([503, 500, 429])(
    'whose lookup gets a %i does not pass for "not there"',
    async (status) => {
      skipPauses();
      const stub = await serve(({ url }) => [url.includes('/sys/') ? status : 404, { errors: [] }]);
      const store = vault({ ...stub.vault, optional: true });
      expect(await fetched(store, 'kv/app')).toEqual([failing(`HTTP ${status}`)]);
    },
  );

  describe('of version 1', () => {
    const old =
      (status = 404): Handler =>
      (seen, response) =>
        seen.url === '/v1/old/app'
          ? [200, { data: { a: '1' } }]
          : mounted({ path: 'old/', type: 'kv', options: null }, [status, { errors: [] }])(
              seen,
              response,
            );

    it.each([403, 404])('is found after a %i, and is then read directly', async (status) => {
      const stub = await serve(old(status));
      const store = vault(stub.vault);
      expect([await fetched(store, 'old/app#a'), await fetched(store, 'old/app#a')]).toEqual([
        ['1'],
        ['1'],
      ]);
      expect(urls(stub).slice(2)).toEqual(['/v1/old/app', '/v1/old/app']);
    });

    it('is found if it also has a secret below data/', async () => {
      const stub = await serve((seen, response) =>
        seen.url === '/v1/old/data/app' ? [200, { data: { a: '2' } }] : old()(seen, response),
      );
      expect(await fetched(vault(stub.vault), 'old/app#a')).toEqual(['1']);
    });

    it('leaves a missing optional secret unset', async () => {
      const store = vault({ ...(await serve(old())).vault, optional: true });
      expect(await fetched(store, 'old/none')).toEqual([undefined]);
    });

    it('refuses a version, which Vault would ignore', async () => {
      const store = vault((await serve(old())).vault);
      expect(await fetched(store, 'old/app?version=1')).toEqual([failing('keeps no versions')]);
    });

    it('names its own path in the advice on a policy', async () => {
      const store = vault((await serve(old(403))).vault);
      expect(await fetched(store, 'old/other')).toEqual([failing('"read" on MOUNT/PATH')]);
    });
  });
});

describe('a ref stays text', () => {
  it.each([
    ...['', 'kv', 'kv/', '/kv/a', 'kv//a', 'kv/../sys/health', '../sys/health', 'kv/./a'],
    ...['kv/a?list=true', 'kv/a?version=1&list=true', 'kv/a?version=x', 'kv/a\n', 'kv/\ud800'],
  ])('%j is refused', async (ref) => {
    const stub = await serve(kv({}));
    const store = vault({ ...stub.vault, optional: true });
    expect([await fetched(store, ref), urls(stub)]).toEqual([[failing('expected mount/path')], []]);
  });

  it.each([
    ['kv/a b', 'kv/data/a%20b'],
    ['kv/é', 'kv/data/%C3%A9'],
    ['kv/%2e%2e/x', 'kv/data/%252e%252e/x'],
    ['kv/..\\..\\sys', 'kv/data/..%5C..%5Csys'],
    ['kv/metadata/a', 'kv/data/metadata/a'],
  ])('%j is encoded', async (ref, path) => {
    const stub = await serve(kv({ [path]: { a: '1' } }));
    expect(await fetched(vault(stub.vault), ref)).toEqual([{ a: '1' }]);
  });
});

describe('a redirect', () => {
  it('is followed within the origin', async () => {
    const stub = await serve((seen, response) =>
      seen.url === '/v1/kv/data/a'
        ? [307, '', { location: '/v1/kv/data/b' }]
        : kv({ 'kv/data/b': { a: '1' } })(seen, response),
    );
    expect(await fetched(vault(stub.vault), 'kv/a#a')).toEqual(['1']);
  });

  it('takes no token to another origin', async () => {
    const other = await serve(kv({}));
    const stub = await serve(({ url }) => [307, '', { location: other.endpoint + url }]);
    const store = vault({ ...stub.vault, optional: true });
    expect(await fetched(store, 'kv/a')).toEqual([failing('another origin.*active node')]);
    expect(other.requests).toEqual([]);
  });

  it.each([
    [{ location: '/again' }, 'do not end', 4],
    [{ location: 'http://[' }, 'not what this service sends', 1],
    [{}, 'not what this service sends', 1],
  ])('with %j ends', async (headers, words, requests) => {
    const stub = await serve(() => [307, '', headers]);
    expect(await fetched(vault(stub.vault), 'kv/a')).toEqual([failing(words)]);
    expect(stub.requests).toHaveLength(requests);
  });
});

it.each([
  ['a?version=1', "write '\\?version' before the '#'"],
  ['a[0]', 'write a path with dots'],
  ['a/0', 'write a path with dots'],
])('says how to write the key %s', async (key, words) => {
  const stub = await serve(kv({ 'kv/data/app': { a: ['1'] } }));
  expect(await fetched(vault(stub.vault), `kv/app#${key}`)).toEqual([failing(words)]);
});
