/* The stores as sources of a load. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { explain, load, loadAsync, refresh, reload, watch } from 'config-structured';
import { secretsManager, ssm } from 'config-structured/aws';
import { vault } from 'config-structured/vault';
import { expectToCompile } from '../support/compiler';
import { folder, write } from '../support/folder';
import { problems, rejection, summary } from '../support/loading';
import { DB, HANDLERS } from './manual';
import { advanceClock, aws, awsError, kv, numbered, serve, type Handler } from './stubs';

const STR = { isa: 'Str' };
const SECRET = { isa: 'Str', sensitive: true };
const from = (source: string, ref: string) => ({ source, ref });

/** All three stores on one stub, with values that may be changed, and a fault that may be set. */
async function stores(values, options = {}) {
  const state: { fault?: Handler } = {};
  const stub = await serve((seen, response) =>
    (state.fault ?? (seen.action ? aws : kv)(values))(seen, response),
  );
  const sources = {
    ssm: ssm({ ...stub.aws, ...options }),
    secrets: secretsManager({ ...stub.aws, ...options }),
    vault: vault({ ...stub.vault, ...options }),
  };
  const loadWith = (structure, config, more = {}) =>
    loadAsync({ strict: true, env: {}, sources, structure, config, ...more });
  return Object.assign(state, { sources, loadWith, requests: stub.requests });
}

it('loads 25 parameters in 3 requests, wherever they are asked for', async () => {
  const values = numbered(25);
  const { loadWith, requests } = await stores(values);
  const [first, second, ...names] = Object.keys(values);
  const c = await loadWith(
    {
      text: STR,
      items: { isa: 'ArrayRef[Section]', fields: { value: SECRET } },
      again: { isa: 'Str', default: from('ssm', first) },
    },
    {
      text: `\${ssm:${first}}+\${ssm:${second}}`,
      items: names.map((name) => ({ value: from('ssm', name) })),
    },
    { interpolate: true },
  );
  expect([c.text(), c.again()]).toEqual(['v0+v1', 'v0']);
  expect(c.items().map((item) => item.value(true))).toEqual(Object.values(values).slice(2));
  expect(requests).toHaveLength(3);
});

it.each([
  ['ssm', '/app/'],
  ['ssm', '/json'],
  ['secrets', 'json'],
  ['secrets', 'bytes'],
  ['secrets', 'outer#app'],
  ['vault', 'kv/app'],
])(
  'fills a branch from %s %s by its types, with numbers as they were written',
  async (source, ref) => {
    const json =
      '{"v":1.10,"id":12345678901234567890,"tags":"a,b","db":{"port":5432,"text":"${X}"}}';
    const { loadWith } = await stores({
      '/app/v': '1.10',
      '/app/id': '12345678901234567890',
      '/app/tags': 'a,b',
      '/app/db/port': '5432',
      '/app/db/text': '${X}',
      '/json': json,
      json,
      bytes: Buffer.from(json),
      outer: `{"app":${json}}`,
      'kv/data/app': json,
    });
    const app = {
      v: STR,
      id: STR,
      tags: { isa: 'ArrayRef[Str]' },
      db: { port: { isa: 'Port' }, text: STR },
    };
    const c = await loadWith({ app }, { app: from(source, ref) }, { interpolate: true });
    expect(c.app.to_hash()).toEqual({
      v: '1.10',
      id: '12345678901234567890',
      tags: ['a', 'b'],
      db: { port: 5432, text: '${X}' },
    });
  },
);

it('puts keys of one secret into text, with one request', async () => {
  const { loadWith, requests } = await stores({ db: '{"user":"app","pin":1.10}' });
  const url = 'db://${secrets:db#user}:${secrets:db#pin}@host';
  const c = await loadWith({ url: SECRET }, { url }, { interpolate: true });
  expect([c.url(true), requests.length]).toEqual(['db://app:1.10@host', 1]);
});

describe('what is not there', () => {
  const leaf = { ...SECRET, default: 'development' };
  const structure = { a: leaf, b: leaf, c: leaf, d: { e: leaf } };
  const config = {
    a: from('ssm', '/a'),
    b: from('secrets', 'b'),
    c: from('vault', 'kv/c#k'),
    d: from('ssm', '/d/'),
  };

  it('is a problem that names the ref and the cause, for a secret too', async () => {
    const { issues } = await rejection((await stores({})).loadWith(structure, config));
    expect(issues.map(({ message }) => message)).toEqual([
      expect.stringContaining("/a: cannot read ssm '/a': there is no such parameter"),
      expect.stringContaining("/b: cannot read secrets 'b': there is no such secret"),
      expect.stringContaining("/c: cannot read vault 'kv/c#k': there is no such secret"),
      expect.stringContaining("cannot read ssm '/d/': there is no parameter below it"),
    ]);
  });

  it('leaves the default in place if optional', async () => {
    const c = await (await stores({}, { optional: true })).loadWith(structure, config);
    expect([c.a(true), c.b(true), c.c(true), c.d.e(true)]).toEqual(Array(4).fill('development'));
  });
});

it('shows the permission that a secret needs, and nothing of the reply', async () => {
  const service = await stores({});
  service.fault = () => awsError('AccessDeniedException');
  const error = await rejection(service.loadWith({ a: SECRET }, { a: from('ssm', '/a') }));
  expect(error.message).toMatch(/ssm '\/a': AccessDeniedException .* ssm:GetParameters/);
  expect(inspect(error, { showHidden: true, depth: 9 })).not.toMatch(/hunter2|made.?up/i);
});

it('under defer, fails only the read of what was denied', async () => {
  const service = await stores({});
  service.fault = (seen, response) =>
    seen.body.includes('/b')
      ? awsError('AccessDeniedException')
      : aws({ '/a': '1' })(seen, response);
  const config = { a: from('ssm', '/a'), b: from('ssm', '/b') };
  const c = await service.loadWith({ a: STR, b: STR }, config, { defer: true });
  expect([c.a(), problems(() => c.b())]).toEqual(['1', ['unreadable_reference /b']]);
});

it('asks for nothing that a variable overrides, or under load', async () => {
  const { loadWith, sources, requests } = await stores({});
  const [structure, config] = [{ a: { isa: 'Str', env: 'A' } }, { a: from('ssm', '/a') }];
  expect((await loadWith(structure, config, { env: { A: 'local' } })).a()).toBe('local');
  expect(problems(() => load({ structure, config, sources, env: {} }))).toEqual([
    'async_source /a',
  ]);
  expect(requests).toEqual([]);
});

it("ends a request when the load's signal aborts", async () => {
  const service = await stores({}, { timeout: '1h' });
  const controller = new AbortController();
  const closed = new Promise((resolve) => {
    service.fault = (_, response) => void (response.on('close', resolve), controller.abort());
  });
  const { signal } = controller;
  const error = await rejection(service.loadWith({ a: STR }, { a: from('ssm', '/a') }, { signal }));
  expect(summary(error.issues)).toEqual(['aborted']);
  await closed;
});

describe.each([
  ['ssm', '/a', (text) => ({ '/a': text })],
  ['secrets', 'a#k', (text) => ({ a: JSON.stringify({ k: text }) })],
  ['vault', 'kv/a#k', (text) => ({ 'kv/data/a': { k: text } })],
])('a secret in %s', (source, ref, holding) => {
  async function running() {
    const [values, warnings] = [holding('first'), []];
    const service = await stores(values);
    const on_warning = (issue) => warnings.push(issue);
    const c = await service.loadWith({ a: SECRET }, { a: from(source, ref) }, { on_warning });
    return { c, service, warnings, rotate: (text) => Object.assign(values, holding(text)) };
  }
  const later = (minutes) => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + minutes * 60_000);

  it('is reloaded, and stays through an outage or when it turns empty', async () => {
    const { c, service, rotate } = await running();
    rotate('second');
    expect(await reload(c)).toEqual(['/a']);
    rotate('');
    await rejection(reload(c));
    service.fault = () => [503, ''];
    expect((await rejection(reload(c))).message).toContain('HTTP 503');
    expect(c.a(true)).toBe('second');
  });

  it('is refreshed once it is old', async () => {
    const { c, service, rotate, warnings } = await running();
    rotate('second');
    expect([await refresh(c, { max_age: '5m' }), service.requests.length]).toEqual([[], 1]);
    later(6);
    expect(await refresh(c, { max_age: '5m' })).toEqual(['/a']);
    later(6);
    service.fault = () => [503, ''];
    expect([await refresh(c, { max_age: '5m' }), c.a(true)]).toEqual([[], 'second']);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('HTTP 503') }]);
  });
});

describe('one JSON secret in dotenv', () => {
  async function loadApp() {
    const values = { 'prod/app': '{"DB_HOST":"db1","DB_PASSWORD":"hunter2","OTHER":"hunter3"}' };
    const dotenv = [from('secrets', 'prod/app')];
    const { loadWith } = await stores(values);
    const c = await loadWith(
      { db: { host: STR, password: SECRET } },
      {},
      { dotenv, env_prefix: '' },
    );
    return { c, values };
  }

  it('is rotated through refresh', async () => {
    const { c, values } = await loadApp();
    values['prod/app'] = '{"DB_HOST":"db1","DB_PASSWORD":"new"}';
    advanceClock(6 * 60_000);
    expect([await refresh(c, { max_age: '5m' }), c.db.password(true)]).toEqual([
      ['/db/password'],
      'new',
    ]);
  });

  it('shows in explain, without its secrets', async () => {
    const text = String(explain((await loadApp()).c));
    expect(text).toMatch(/used +DB_HOST in secrets 'prod\/app' +"db1"/);
    expect(text).not.toContain('hunter');
  });
});

it('follows a ref that changes in a watched file', async () => {
  const { loadWith } = await stores({ '/a': 'one', '/b': 'two' });
  const file = (ref) => ({ 'app.json': JSON.stringify({ v: from('ssm', ref) }) });
  const cwd = folder(file('/a'));
  const c = await loadWith({ v: STR }, 'app.json', { cwd });
  let watcher;
  const changed = new Promise(
    (on_change, on_error) => (watcher = watch(c, { on_change, on_error })),
  );
  write(cwd, file('/b'));
  expect([await changed.finally(() => watcher.close()), c.v()]).toEqual([['/v'], 'two']);
});

it('has types that fit the options, the SDK and the manual', () => {
  const imported = (code) => code.replace("import { connect } from './db';", DB);
  expectToCompile({
    'typed-stores.ts': readFileSync(join(__dirname, 'typed-stores.ts'), 'utf8'),
    'esm.mts': imported(HANDLERS.esm),
    'cjs.cts': imported(HANDLERS.cjs),
  });
});
