import { writeFileSync } from 'node:fs';
import http from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ssm } from 'config-structured/aws';
import { folder } from '../support/folder';
import { cli, container, issued, profile, ROLE, webIdentity } from './issuers';
import { advanceClock, aws, awsError, failing, fetched, serve, type Handler } from './stubs';

const { PATH } = process.env;
afterEach(() => void (process.env.PATH = PATH));

const MINUTE = 60_000;
const healthy = aws({ a: '1' });

/** A store that has only these variables to find credentials by. */
async function open(variables, options = {}, handle: Handler = healthy) {
  const { endpoint, requests } = await serve(handle);
  Object.assign(process.env, variables);
  const keys = () => requests.map(({ headers }) => /=(\w+)/.exec(headers.authorization)[1]);
  return { store: ssm({ endpoint, region: 'eu-west-1', ...options }), requests, keys };
}

/** The one problem of a fetch, which must not hold a credential. */
async function problem(variables, options = {}) {
  const { store, requests } = await open(variables, { optional: true, ...options });
  const [message] = await fetched(store, 'a');
  expect([message, requests]).toEqual([expect.not.stringContaining('hunter2'), []]);
  return message;
}

describe.each([
  ['a profile', profile],
  ['a web identity', webIdentity],
  ['a container', container],
])('the credentials of %s', (_, start) => {
  it('sign the request', async () => {
    const { store, requests, keys } = await open((await start()).variables);
    expect([await fetched(store, 'a'), keys()]).toEqual([['1'], ['ASIAMADEUP1']]);
    expect(requests[0].headers['x-amz-security-token']).toBe('hunter2+session');
  });

  it('are shared by fetches at the same time', async () => {
    const { variables, calls } = await start();
    const { store } = await open(variables);
    await Promise.all([fetched(store, 'a'), fetched(store, 'a')]);
    expect(calls()).toHaveLength(1);
  });

  it('are kept until five minutes before they expire', async () => {
    const { store, keys } = await open((await start()).variables);
    for (const minutes of [0, 54, 2]) {
      advanceClock(minutes * MINUTE);
      await fetched(store, 'a');
    }
    expect(keys()).toEqual(['ASIAMADEUP1', 'ASIAMADEUP1', 'ASIAMADEUP2']);
  });

  it('are replaced if they are refused', async () => {
    const { store } = await open((await start()).variables, {}, (seen, response) =>
      seen.headers.authorization.includes('MADEUP1')
        ? awsError('ExpiredTokenException')
        : healthy(seen, response),
    );
    expect(await fetched(store, 'a')).toEqual(['1']);
  });

  it('are replaced only once in a fetch', async () => {
    const { variables, calls } = await start();
    const { store } = await open(variables, {}, () => awsError('UnrecognizedClientException'));
    expect(await fetched(store, 'a', '/b/', '/c/')).toEqual(
      Array(3).fill(failing('check the credentials')),
    );
    expect(calls()).toHaveLength(2);
  });
});

it('keeps credentials that only lack a permission', async () => {
  const { variables, calls } = await container();
  await fetched((await open(variables, {}, () => awsError('AccessDeniedException'))).store, 'a');
  expect(calls()).toHaveLength(1);
});

it('uses the old credentials until they expire, if it cannot get new ones', async () => {
  const answers = [[200, issued(1)]];
  const { store } = await open((await container(() => answers.pop() ?? [403, ''])).variables);
  await fetched(store, 'a');
  advanceClock(58 * MINUTE);
  expect(await fetched(store, 'a')).toEqual(['1']);
  advanceClock(3 * MINUTE);
  expect(await fetched(store, 'a')).toEqual([failing('HTTP 403')]);
});

describe('an issuer that is silent at the time of renewal', () => {
  /** A store whose credentials have four minutes left, and whose renewal was aborted. */
  async function afterSilence() {
    const controller = new AbortController();
    const { variables, calls } = await container(() =>
      calls().length === 2 ? controller.abort('why') : [200, issued(calls().length)],
    );
    const opened = await open(variables, { timeout: '1h' });
    await fetched(opened.store, 'a');
    advanceClock(56 * MINUTE);
    await expect(opened.store.fetch(['a'], controller)).rejects.toBe('why');
    return opened;
  }

  it('is not asked by the next fetch', async () => {
    const { store, keys } = await afterSilence();
    await fetched(store, 'a');
    expect(keys()).toEqual(['ASIAMADEUP1', 'ASIAMADEUP1']);
  });

  it('is asked again after half of the time that was left', async () => {
    const { store, keys } = await afterSilence();
    advanceClock(2.5 * MINUTE);
    await fetched(store, 'a');
    expect(keys()).toEqual(['ASIAMADEUP1', 'ASIAMADEUP3']);
  });
});

it('names the usual variable, if there are no credentials of any kind', async () => {
  expect(await problem({})).toContain('AWS_ACCESS_KEY_ID is not set');
});

it('takes the first kind whose variables are set', async () => {
  const issuers = [profile(), await webIdentity(), await container()];
  const keys = { AWS_ACCESS_KEY_ID: 'AKIAMADEUP', AWS_SECRET_ACCESS_KEY: 'made-up' };
  const { store } = await open(Object.assign(keys, ...issuers.map(({ variables }) => variables)));
  const counts = [];
  for (const name of ['AWS_ACCESS_KEY_ID', 'AWS_PROFILE', 'AWS_ROLE_ARN', 'AWS_NONE']) {
    await fetched(store, 'a');
    counts.push(issuers.map(({ calls }) => calls().length).join());
    process.env[name] = '';
  }
  expect(counts).toEqual(['0,0,0', '1,0,0', '1,1,0', '1,1,1']);
});

describe('a profile', () => {
  it.each([
    ['a b; echo $HOME', ['--profile', 'a b; echo $HOME']],
    ['--debug', ['--profile=--debug']],
  ])('named %j stays one argument', async (name, args) => {
    const { variables, calls } = profile();
    await fetched((await open({ ...variables, AWS_PROFILE: name })).store, 'a');
    expect(calls()[0].args).toEqual(['configure', 'export-credentials', ...args]);
  });

  it('does not let the CLI ask instance metadata', async () => {
    const { variables, calls } = profile();
    await fetched((await open(variables)).store, 'a');
    expect(calls()[0].noMetadata).toBe('true');
  });

  it('gives the region if nothing else does, and is asked for it once', async () => {
    const { variables, calls } = profile();
    const { store, requests } = await open(variables, { region: undefined });
    await fetched(store, 'a');
    await fetched(store, 'a');
    expect([requests[1].headers.authorization, calls().length]).toEqual([
      expect.stringContaining('/ap-south-1/'),
      2,
    ]);
  });

  it('with no region is a problem', async () => {
    const { variables } = cli('process.exit(1)');
    expect(await problem(variables, { region: undefined })).toContain(
      'the profile gives no region',
    );
  });

  it('needs the CLI on PATH', async () => {
    expect(await problem({ AWS_PROFILE: 'dev', PATH: folder() })).toContain('CLI is not on PATH');
  });

  it.each([
    ['Error when retrieving token from sso: Token has expired', "run 'aws sso login'"],
    ['Error loading SSO Token: Token for hunter2 does not exist', "run 'aws sso login'"],
    ['The config profile (sso) could not be found', 'no such profile'],
    ['aws: error: argument subcommand: Invalid choice', 'too old'],
    ['hunter2', 'its output is withheld'],
  ])('whose CLI fails with %j is a problem', async (stderr, words) => {
    const { variables } = cli(`console.error(${JSON.stringify(stderr)}); process.exit(253)`);
    expect(await problem(variables)).toContain(words);
  });

  it.each([
    'hunter2',
    'null',
    '{"AccessKeyId":"hunter2"}',
    JSON.stringify({ ...issued(1), Expiration: 'soon' }),
  ])('whose CLI prints nonsense is a problem (%#)', async (stdout) => {
    const { variables } = cli(`console.log(${JSON.stringify(stdout)})`);
    expect(await problem(variables)).toContain('CLI gave something other than credentials');
  });

  it('whose CLI hangs is a problem', async () => {
    const { variables } = cli('setTimeout(() => {}, 60_000)');
    expect(await problem(variables, { timeout: 200 })).toContain('within 200 ms');
  });

  it('has its CLI ended on abort, even if that ignores SIGTERM', async () => {
    const { variables, calls } = cli(
      "process.on('SIGTERM', () => {}); setTimeout(() => {}, 600_000)",
    );
    const controller = new AbortController();
    const fetch = (await open(variables, { timeout: '1h' })).store.fetch(['a'], controller);
    while (calls().length === 0) await setTimeout(20);
    controller.abort('why');
    await expect(fetch).rejects.toBe('why');
    const probe = async () => {
      for (let tries = 0; tries < 500; tries++)
        await setTimeout(20, process.kill(calls()[0].pid, 0));
    };
    await expect(probe()).rejects.toMatchObject({ code: 'ESRCH' });
  });
});

describe('a web identity', () => {
  it('sends the current token, unsigned', async () => {
    const { variables, calls } = await webIdentity();
    const { store } = await open({ ...variables, AWS_ROLE_SESSION_NAME: 'me' });
    await fetched(store, 'a');
    writeFileSync(variables.AWS_WEB_IDENTITY_TOKEN_FILE, 'a+b&c');
    advanceClock(60 * MINUTE);
    await fetched(store, 'a');
    expect(calls()[1].headers.authorization).toBeUndefined();
    expect(calls()[1].input).toEqual({
      Action: 'AssumeRoleWithWebIdentity',
      Version: '2011-06-15',
      RoleArn: ROLE,
      RoleSessionName: 'me',
      WebIdentityToken: 'a+b&c',
    });
  });

  it.each([
    [{ AWS_WEB_IDENTITY_TOKEN_FILE: '/no/hunter2' }, 'TOKEN_FILE cannot be read (ENOENT)'],
    [{ AWS_WEB_IDENTITY_TOKEN_FILE: '/dev/null' }, 'TOKEN_FILE must hold'],
    [{ AWS_ROLE_ARN: '' }, 'AWS_ROLE_ARN is not set'],
  ])('with %j is a problem', async (changed, words) => {
    expect(await problem({ ...(await webIdentity()).variables, ...changed })).toContain(words);
  });

  it.each([
    [403, 'AccessDenied', 'AccessDenied (HTTP 403); check AWS_ROLE_ARN', 1],
    [400, 'IDPCommunicationError', 'IDPCommunicationError', 3],
    [400, 'hunter2', 'an error (HTTP 400)', 1],
    [200, '', 'something other than credentials', 1],
  ])('is a problem if STS answers %i %s', async (status, code, words, tries) => {
    const xml = `<Error><Code>${code}</Code><Message>hunter2</Message></Error>`;
    const { variables, calls } = await webIdentity(() => [status, xml]);
    expect([await problem(variables), calls().length]).toEqual([
      expect.stringContaining(words),
      tries,
    ]);
  });
});

describe('a container', () => {
  it('sends the token of the file in preference to that of the variable', async () => {
    const { variables, calls } = await container();
    const { store } = await open({ ...variables, AWS_CONTAINER_AUTHORIZATION_TOKEN: 'Basic a' });
    await fetched(store, 'a');
    process.env.AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE = join(folder({ token: 'b\n' }), 'token');
    advanceClock(60 * MINUTE);
    await fetched(store, 'a');
    expect(calls().map(({ url, headers }) => [url, headers.authorization])).toEqual([
      ['/v1/credentials?id=1', 'Basic a'],
      ['/v1/credentials?id=1', 'b'],
    ]);
  });

  it("is not asked through the program's proxy", async () => {
    const { store } = await open((await container()).variables);
    const throughAgent = jest.spyOn(http.globalAgent, 'createConnection');
    expect([await fetched(store, 'a'), throughAgent.mock.calls.length]).toEqual([['1'], 1]);
  });

  it('whose token file is missing is a problem', async () => {
    const file = { AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE: '/no/hunter2' };
    expect(await problem({ ...(await container()).variables, ...file })).toContain('(ENOENT)');
  });

  it.each<[string, Handler, string]>([
    ['refuses', () => [401, 'hunter2'], 'HTTP 401'],
    ['sends nonsense', () => [200, 'hunter2'], 'something other than credentials'],
  ])('that %s is a problem', async (_, handle, words) => {
    expect(await problem((await container(handle)).variables)).toContain(words);
  });

  it('that is silent is a problem', async () => {
    expect(await problem((await container(() => {})).variables, { timeout: 50 })).toContain(
      'within 50 ms',
    );
  });
});
