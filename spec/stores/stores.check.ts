import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { loadAsync, reload } from 'config-structured';
import { secretsManager, ssm } from 'config-structured/aws';
import { vault } from 'config-structured/vault';
import { folder, PROJECT, write } from '../support/folder';
import { install, pack, tool } from '../support/installed';
import { ROLE } from './issuers';
import { blocks, DB, HANDLERS } from './manual';
import { serveTls } from './program';
import { startMoto, startProxy, startTlsVault, startVault } from './servers';
import { awsVariables, failing, fetched, kv, numbered } from './stubs';

jest.setTimeout(600_000);

describe('moto', () => {
  let moto;
  const put = (Name, Value, Type = 'SecureString') =>
    moto.ssm('PutParameter', { Name, Value, Type, Overwrite: true });
  const secret = (action, input) =>
    moto.secrets(action, { ClientRequestToken: randomUUID(), ...input });

  beforeAll(async () => {
    moto = await startMoto();
  });

  it('gives parameters by name, version, label and path', async () => {
    const values = numbered(25);
    for (const [name, value] of Object.entries(values)) await put(name, value);
    await put('/app/db/host', 'old');
    await moto.ssm('LabelParameterVersion', { Name: '/app/db/host', Labels: ['live'] });
    await put('/app/db/host', 'nëw');
    await put('list', 'a,b', 'StringList');
    const store = ssm(moto.options);
    expect(await fetched(store, ...Object.keys(values))).toEqual(Object.values(values));
    const refs = ['/app/db/host:1', '/app/db/host', '/app/db/host:live', 'list', '/no', '/no/'];
    expect(await fetched(store, ...refs)).toEqual([
      ...['old', 'nëw', 'old', 'a,b'],
      failing('no such parameter'),
      failing('no parameter below it'),
    ]);
    const [tree] = await fetched(store, '/app/');
    expect([tree, Object.keys(tree).length]).toMatchObject([
      { p24: 'v24', db: { host: 'nëw' } },
      26,
    ]);
  });

  it('gives secrets by name, ARN, key and stage', async () => {
    const { ARN } = await secret('CreateSecret', { Name: 'a', SecretString: '{"k":"now"}' });
    const pending = { SecretId: 'a', SecretString: 'next', VersionStages: ['AWSPENDING'] };
    await secret('PutSecretValue', pending);
    await secret('CreateSecret', { Name: 'bytes', SecretBinary: 'AP8=' });
    await secret('CreateSecret', { Name: 'doomed', SecretString: 'x' });
    await moto.secrets('DeleteSecret', { SecretId: 'doomed' });
    const store = secretsManager({ ...moto.options, optional: true });
    expect(await fetched(store, 'a#k', `${ARN}#k`, 'bytes', 'none', 'doomed')).toEqual([
      ...['now', 'now', new Uint8Array([0, 255]), undefined],
      failing('InvalidRequestException'),
    ]);
    const staged = secretsManager({ ...moto.options, stage: 'AWSPENDING' });
    expect(await fetched(staged, 'a')).toEqual(['next']);
  });

  it('gives a secret through its reference in Parameter Store', async () => {
    await secret('CreateSecret', { Name: 'team/x', SecretString: 'secret' });
    await put('team/x', 'parameter');
    const refs = ['/aws/reference/secretsmanager/team/x', 'team/x'];
    expect(await fetched(ssm(moto.options), ...refs)).toEqual(['secret', 'parameter']);
  });

  it('gives an ARN of another region, even if optional', async () => {
    const { ARN } = await secret('CreateSecret', { Name: 'far', SecretString: 'away' });
    const store = secretsManager({ ...moto.options, region: 'us-east-2', optional: true });
    expect(await fetched(store, ARN, 'far')).toEqual(['away', undefined]);
  });

  it('gives credentials for a web identity', async () => {
    await put('/identity', 'web');
    Object.assign(process.env, {
      AWS_ENDPOINT_URL: moto.endpoint,
      AWS_REGION: 'eu-west-1',
      AWS_ROLE_ARN: ROLE,
      AWS_WEB_IDENTITY_TOKEN_FILE: join(folder({ token: 'made.up.jwt' }), 'token'),
    });
    expect(await fetched(ssm(), '/identity')).toEqual(['web']);
  });

  describe("serves the manual's handler, installed from the tarball", () => {
    /** Calls the handler for each line of its input, which says how many minutes have passed. */
    const DRIVER = `
      import { createInterface } from 'node:readline';
      const { handler } = await import(process.argv[2]);
      const { now } = Date;
      for await (const minutes of createInterface({ input: process.stdin })) {
        Date.now = () => now() + minutes * 60_000;
        console.log(JSON.stringify(await handler()));
      }`;
    const rotate = (password) =>
      secret('PutSecretValue', {
        SecretId: 'prod/db',
        SecretString: JSON.stringify({ host: 'db1', password, engine: 'postgres' }),
      });

    let app;
    beforeAll(async () => {
      app = install(pack());
      await put('/prod/token', 'token');
      await secret('CreateSecret', { Name: 'prod/db', SecretString: '{}' });
    });

    it.each(Object.entries(HANDLERS))('bundled as %s', async (format, code) => {
      write(app, { 'handler.ts': code, 'db.ts': DB });
      const command = blocks('sh').find((line) => line.includes(`--format=${format}`));
      const [name, ...args] = command.trim().split(' ');
      tool(join(PROJECT, 'node_modules', '.bin', name), args, app);
      const file = command.trim().split('=').at(-1);
      const bundle = readFileSync(join(app, file));

      await rotate('first');
      const child = spawn(process.execPath, ['driver.mjs', `./${file}`], {
        cwd: folder({ [file]: bundle, 'driver.mjs': DRIVER }),
        env: awsVariables(moto.endpoint),
        stdio: ['pipe', 'pipe', 'inherit'],
      });
      const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
      const callAfter = async (minutes) => {
        child.stdin.write(`${minutes}\n`);
        return (await lines.next()).value;
      };
      try {
        expect(await callAfter(0)).toBe('["db1","first"]');
        await rotate('second');
        expect(await callAfter(1)).toBe('["db1","first"]');
        expect(await callAfter(6)).toBe('["db1","second"]');
      } finally {
        child.stdin.end();
      }
      expect((await lines.next()).done).toBe(true);
    });
  });
});

describe('Vault', () => {
  let server;
  const mount = (path, version) =>
    server.api(`sys/mounts/${path}`, { type: 'kv', options: { version } });

  /** Options with a token that has this policy and no other. */
  async function allowed(policy: string) {
    const name = randomUUID();
    await server.api(`sys/policies/acl/${name}`, { policy });
    const { auth } = await server.api('auth/token/create', {
      policies: [name],
      no_default_policy: true,
    });
    return { endpoint: server.endpoint, token: auth.client_token };
  }

  beforeAll(async () => {
    server = await startVault();
    await mount('team/kv', '2');
    await mount('old', '1');
    await server.write('secret/data/prod/db', { data: { password: 'old' } });
    await server.write('secret/data/prod/db', { data: { password: 'new' } });
    await server.write('team/kv/data/app/db', { data: { password: 'nested' } });
    await server.write('old/app', { password: 'one' });
  });

  it("gives what the manual's policy allows, and no more", async () => {
    const store = vault({ ...(await allowed(blocks('hcl')[0])), optional: true });
    const refs = [
      'secret/prod/db',
      'secret/prod/db?version=1#password',
      'secret/prod/db?version=9',
    ];
    expect(await fetched(store, ...refs, 'secret/prod/other', 'none/a/b')).toEqual([
      ...[{ password: 'new' }, 'old', undefined],
      failing('permission denied'),
      failing('permission denied'),
    ]);
  });

  it('finds a mount with a slash in it, with any token that may read the secret', async () => {
    const least = await allowed('path "team/kv/data/app/*" { capabilities = ["read"] }');
    for (const options of [server.options, least]) {
      expect(await fetched(vault(options), 'team/kv/app/db#password', 'team/kv/app/no')).toEqual([
        'nested',
        failing('no such secret'),
      ]);
    }
  });

  it('takes only a missing or deleted secret for "not there"', async () => {
    for (const name of ['deleted', 'destroyed'])
      await server.write(`secret/data/${name}`, { data: { a: '1' } });
    await server.api('secret/data/deleted', undefined, 'DELETE');
    await server.api('secret/destroy/destroyed', { versions: [1] });
    const store = vault({ ...server.options, optional: true });
    const gone = ['secret/none', 'secret/deleted', 'secret/destroyed', 'team/kv/none', 'old/none'];
    expect(await fetched(store, ...gone)).toEqual(gone.map(() => undefined));
    const wrong = ['none/app', 'none/app/db', 'cubbyhole/app', 'sys/health', 'team/kv'];
    expect(await fetched(store, ...wrong)).toEqual(wrong.map(() => failing('check the mount')));
    const stranger = vault({ ...server.options, token: 'wrong', optional: true });
    expect(await fetched(stranger, 'secret/none')).toEqual([failing('permission denied')]);
  });

  it('reads a KV version 1 mount, with any token that may read the secret', async () => {
    const least = await allowed('path "old/app" { capabilities = ["read"] }');
    for (const options of [server.options, least])
      expect(await fetched(vault(options), 'old/app#password')).toEqual(['one']);
  });

  describe('with AppRole', () => {
    const REF = 'secret/prod/db#password';
    beforeAll(async () => {
      await server.api('sys/auth/approle', { type: 'approle' });
      await server.api('sys/policies/acl/app', { policy: blocks('hcl')[0] });
    });

    async function newLogin(settings = {}) {
      const role = `auth/approle/role/${randomUUID()}`;
      await server.api(role, { token_policies: ['app'], ...settings });
      const { role_id } = (await server.api(`${role}/role-id`, undefined, 'GET')).data;
      const { secret_id } = (await server.api(`${role}/secret-id`, {})).data;
      return { method: 'approle', data: { role_id, secret_id } };
    }
    const open = async (settings?) =>
      vault({ endpoint: server.endpoint, login: await newLogin(settings) });
    const revoke = () => server.api('sys/leases/revoke-prefix/auth/approle/login', { sync: true });

    it('serves many fetches with a secret ID for one use', async () => {
      const store = await open({ secret_id_num_uses: 1 });
      const values = await Promise.all([fetched(store, REF), fetched(store, REF)]);
      await fetched(store, 'secret/denied');
      expect([...values, await fetched(store, REF)].flat()).toEqual(['new', 'new', 'new']);
    });

    it('logs in again after its token is revoked', async () => {
      const store = await open();
      await fetched(store, REF);
      await revoke();
      expect(await fetched(store, REF)).toEqual(['new']);
    });

    it('says so when its token is revoked and its secret ID is used up', async () => {
      const store = await open({ secret_id_num_uses: 1 });
      await fetched(store, REF);
      await revoke();
      expect(await fetched(store, REF)).toEqual([failing('login at auth/approle failed.*used up')]);
    });

    it('reads through a Vault Proxy that adds its own token', async () => {
      const endpoint = await startProxy(server.endpoint, (await newLogin()).data);
      expect(await fetched(vault({ endpoint, token: false }), REF)).toEqual(['new']);
      process.env.VAULT_AGENT_ADDR = endpoint;
      expect(await fetched(vault(), REF)).toEqual(['new']);
    });
  });

  it('is trusted with its private CA in VAULT_CACERT, and only then', async () => {
    const { options, ca } = await startTlsVault();
    expect(await fetched(vault(options), 'secret/none')).toEqual([failing('VAULT_CACERT')]);
    process.env.VAULT_CACERT = ca;
    expect(await fetched(vault(options), 'secret/none')).toEqual([failing('no such secret')]);
  });

  it('is not trusted over TLS without its certificate', async () => {
    const { vault: options, requests } = await serveTls(kv({}));
    const values = await fetched(vault(options), 'secret/a');
    expect([values, requests]).toEqual([[failing('NODE_EXTRA_CA_CERTS')], []]);
  });

  it('reads a path with blanks and other letters in it', async () => {
    await server.write(`secret/data/${encodeURIComponent('a b é%2F')}`, { data: { k: 'v' } });
    expect(await fetched(vault(server.options), 'secret/a b é%2F#k')).toEqual(['v']);
  });

  it('fills a branch, reloads, and keeps the values once sealed', async () => {
    const put = (password) =>
      server.write('secret/data/app', { data: { port: 5432, v: '1.10', password } });
    await put('first');
    const c = await loadAsync({
      strict: true,
      sources: { vault: vault(server.options) },
      structure: {
        app: {
          port: { isa: 'Port' },
          v: { isa: 'Str' },
          password: { isa: 'Str', sensitive: true },
        },
      },
      config: { app: { source: 'vault', ref: 'secret/app' } },
    });
    expect([c.app.port(), c.app.v()]).toEqual([5432, '1.10']);
    await put('second');
    expect(await reload(c)).toEqual(['/app/password']);
    await server.api('sys/seal');
    await expect(reload(c)).rejects.toThrow(
      "cannot read vault 'secret/app': HTTP 503: Vault is sealed",
    );
    expect(c.app.password(true)).toBe('second');
  });
});
