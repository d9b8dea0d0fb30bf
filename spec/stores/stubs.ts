/* Services on loopback, and made-up credentials for them. */
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { folder } from '../support/folder';

export const CREDENTIALS = {
  accessKeyId: 'AKIAMADEUP',
  secretAccessKey: 'made/up+key',
  sessionToken: 'made-up-session',
};
export const TOKEN = 'hvs.made-up';
export const ARN = 'arn:aws:ssm:eu-west-1:123456789012:parameter';

export interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
  /** For AWS. */
  action?: string;
  input?: Record<string, never>;
}

/** Gives a reply, or nothing if it has dealt with the response itself. */
export type Handler = (
  seen: Seen,
  response: ServerResponse,
) => Answer | void | Promise<Answer | void>;
type Answer = [status: number, body: unknown, headers?: Record<string, string>];

const EMPTY_HOME = folder();
const servers = [];

// No test may meet the developer's own credentials or endpoints.
beforeEach(() => {
  for (const name of Object.keys(process.env))
    if (/^(AWS|VAULT)_/.test(name)) delete process.env[name];
  process.env.HOME = process.env.USERPROFILE = EMPTY_HOME;
});

afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Serves until the test is over. `aws` and `vault` are a store's options for it. */
export async function serve(handle: Handler, create = createServer, scheme = 'http') {
  const requests: Seen[] = [];
  const server = create(async (request, response) => {
    const { method, url, headers } = request;
    let body = '';
    for await (const chunk of request.setEncoding('utf8')) body += chunk;
    const action = String(headers['x-amz-target']).split('.')[1];
    const isForm = headers['content-type']?.includes('urlencoded');
    const input = isForm ? Object.fromEntries(new URLSearchParams(body)) : body && JSON.parse(body);
    const seen = { method, url, headers, body, action, input };
    requests.push(seen);
    const answer = await handle(seen, response);
    if (!answer) return;
    const [status, content, more] = answer;
    response.writeHead(status, more);
    response.end(typeof content === 'string' ? content : JSON.stringify(content));
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const endpoint = `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    server,
    requests,
    endpoint,
    aws: { endpoint, region: 'eu-west-1', credentials: CREDENTIALS },
    vault: { endpoint, token: TOKEN },
  };
}

export const awsVariables = (endpoint: string) => ({
  AWS_ENDPOINT_URL: endpoint,
  AWS_REGION: 'eu-west-1',
  AWS_ACCESS_KEY_ID: CREDENTIALS.accessKeyId,
  AWS_SECRET_ACCESS_KEY: CREDENTIALS.secretAccessKey,
  AWS_SESSION_TOKEN: CREDENTIALS.sessionToken,
});

export const awsError = (type: string, message = 'hunter2', status = 400): Answer => [
  status,
  { __type: type, message },
];

/** Parameter Store and Secrets Manager. A key such as `/a:1` is a parameter's version or label. */
export function aws(values: Record<string, string | Uint8Array>): Handler {
  const parameter = (name: string) => {
    const key = name.replace(ARN, '');
    if (!Object.hasOwn(values, key)) return undefined;
    const [Name, Selector] = key.split(/(?=:)/);
    return { Name, Selector, ARN: ARN + Name, Value: values[key] };
  };
  const actions = {
    GetParameters({ Names }) {
      if (Names.length > 10) return awsError('ValidationException');
      const Parameters = Names.toSorted().flatMap((name) => parameter(name) ?? []);
      return [200, { Parameters, InvalidParameters: Names.filter((name) => !parameter(name)) }];
    },
    GetParametersByPath({ Path, NextToken = 0 }) {
      const names = Object.keys(values).filter((name) => name.startsWith(Path));
      const end = Number(NextToken) + 10;
      const Parameters = names.slice(end - 10, end).map(parameter);
      return [200, { Parameters, NextToken: end < names.length ? String(end) : undefined }];
    },
    GetSecretValue({ SecretId }) {
      const value = values[SecretId];
      if (value === undefined) return awsError('ResourceNotFoundException');
      if (typeof value === 'string') return [200, { SecretString: value }];
      return [200, { SecretBinary: Buffer.from(value).toString('base64') }];
    },
  };
  return ({ action, input }) => actions[action](input);
}

/** Vault, with each secret as JSON text or data under its path in the API. */
export function kv(secrets: Record<string, unknown>): Handler {
  return ({ url }) => {
    const secret = secrets[url.replace('/v1/', '')];
    if (secret === undefined) return [404, { errors: [] }];
    const text = typeof secret === 'string' ? secret : JSON.stringify(secret);
    return [200, `{"data":{"data":${text},"metadata":{"version":1}},"warnings":null}`];
  };
}

export const endless: Handler = (_, response) => {
  const more = () => response.write('x'.repeat(65_536), (error) => error || setImmediate(more));
  more();
};

export const shortened: Handler = (_, response) => {
  response.writeHead(200, { 'content-length': 99 }).write('{"a', () => response.destroy());
};

/** Values by the names `/app/p0`, `/app/p1` and so on. */
export const numbered = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`/app/p${n}`, `v${n}`]));

/** What a store gives for each ref, with `! message` for an Error, whether it fails one or all. */
export async function fetched(store, ...refs: string[]): Promise<unknown[]> {
  const values = await store.fetch(refs).catch((error) => refs.map(() => error));
  return values.map((value) => (value instanceof Error ? `! ${value.message}` : value));
}

/** Ends each pause of a store at once, and lists them. The default limit of a try, 3 s, is kept. */
export function skipPauses(): number[] {
  const pauses = [];
  const { setTimeout } = globalThis;
  jest.spyOn(globalThis, 'setTimeout').mockImplementation((callback, delay, ...args) => {
    const isPause = delay >= 1000 && delay <= 5000 && delay !== 3000;
    if (isPause) pauses.push(delay);
    return setTimeout(callback, isPause ? 0 : delay, ...args);
  });
  return pauses;
}

/** Moves the wall clock forward. */
export function advanceClock(milliseconds: number): void {
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + milliseconds);
}

export const failing = (words: string) => expect.stringMatching(new RegExp(`^! .*${words}`));
