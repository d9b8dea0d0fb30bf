import { createHash, createHmac } from 'node:crypto';
import { SignatureV4 } from '@smithy/signature-v4';
import { secretsManager, ssm } from 'config-structured/aws';
import fc from 'fast-check';
import {
  aws,
  awsError,
  awsVariables,
  CREDENTIALS,
  failing,
  fetched,
  serve,
  type Seen,
} from './stubs';

class Sha256 {
  private readonly hash;
  constructor(key?) {
    this.hash = key ? createHmac('sha256', key) : createHash('sha256');
  }
  update(data) {
    this.hash.update(data);
  }
  async digest() {
    return new Uint8Array(this.hash.digest());
  }
}

const signingDate = ({ headers }: Seen) =>
  new Date(String(headers['x-amz-date']).replace(/(....)(..)(..)T(..)(..)/, '$1-$2-$3T$4:$5:'));

/** The signature that the SDK gives a request as it arrived. */
async function signedBySdk(seen: Seen, scope): Promise<string> {
  const { method, url, headers, body } = seen;
  const { host, 'content-type': type, 'x-amz-target': target } = headers;
  const signer = new SignatureV4({ ...scope, sha256: Sha256, applyChecksum: false });
  const request = {
    method,
    path: url,
    body,
    headers: { host, 'content-type': type, 'x-amz-target': target },
  };
  return (await signer.sign(request, { signingDate: signingDate(seen) })).headers.authorization;
}

it("signs as the SDK's signer does", async () => {
  const stub = await serve(aws({}));
  const word = fc.stringMatching(/^[!-~]{1,60}$/);
  const cases = fc.record({
    service: fc.constantFrom('ssm', 'secretsmanager'),
    region: fc.constantFrom('us-east-1', 'cn-north-1', 'us-gov-west-1'),
    credentials: fc.record(
      { accessKeyId: word, secretAccessKey: word, sessionToken: word },
      { requiredKeys: ['accessKeyId', 'secretAccessKey'] },
    ),
    path: fc.array(fc.constantFrom(..."//ab.~-_ é%!*'()+:@=,")).map((chars) => chars.join('')),
    stage: fc.string({ unit: 'grapheme', minLength: 1 }),
  });
  const property = fc.asyncProperty(cases, async ({ service, path, stage, ...given }) => {
    const options = { ...given, endpoint: `${stub.endpoint}/${path}x` };
    await fetched(service === 'ssm' ? ssm(options) : secretsManager({ ...options, stage }), 'a');
    const seen = stub.requests.pop();
    expect(seen.headers.authorization).toBe(await signedBySdk(seen, { service, ...given }));
    expect(seen.headers['x-amz-security-token']).toBe(given.credentials.sessionToken);
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
});

it('signs again, with the time of that try, when a signature has expired', async () => {
  const stub = await serve((seen, response) => {
    if (stub.requests.length > 1) return aws({ a: '1' })(seen, response);
    jest.spyOn(Date.prototype, 'toISOString').mockReturnValue('2031-02-03T04:05:06.789Z');
    return awsError(
      'InvalidSignatureException',
      'Signature expired: 2020 is now earlier than 2031',
    );
  });
  expect(await fetched(ssm(stub.aws), 'a')).toEqual(['1']);
  expect(stub.requests[1].headers['x-amz-date']).toBe('20310203T040506Z');
});

it.each([
  ['InvalidSignatureException', 'Signature expired: hunter2', 'clock', 3],
  ['InvalidSignatureException', 'The signature does not match', 'credentials', 1],
  ['RequestTimeoutException', '', '', 3],
  ['com.amazonaws.ssm#ThrottlingException', 'Rate exceeded', 'quota', 3],
])('reports %s: %s', async (type, message, words, tries) => {
  const stub = await serve(() => awsError(type, message));
  expect(await fetched(ssm(stub.aws), 'a')).toEqual([
    failing(`Exception \\(HTTP 400\\).*${words}`),
  ]);
  expect(stub.requests).toHaveLength(tries);
});

it.each([
  [20, 'InvalidSignatureException', 'Signature expired'],
  [-20, 'InvalidSignatureException', 'Signature not yet current'],
  [20, 'AccessDeniedException', ''],
])(
  'corrects a clock that is %i minutes behind after %s, and remembers',
  async (minutes, type, text) => {
    const stub = await serve((seen, response) => {
      const now = Date.now() + minutes * 60_000;
      if (Math.abs(signingDate(seen).getTime() - now) < 300_000)
        return aws({ a: '1', b: '2' })(seen, response);
      return [400, { __type: type, message: text }, { date: new Date(now).toUTCString() }];
    });
    const store = secretsManager(stub.aws);
    expect([await fetched(store, 'a', 'b'), await fetched(store, 'a')]).toEqual([
      ['1', '2'],
      ['1'],
    ]);
    expect(stub.requests).toHaveLength(5);
  },
);

describe('an ARN', () => {
  const secret = (region) => `arn:aws:secretsmanager:${region}:123456789012:secret:a-AbCdEf`;
  const parameter = (region) => `arn:aws:ssm:${region}:123456789012:parameter/a`;
  const regionOf = ({ headers }: Seen) => headers.authorization.split('/')[2];

  it("of a secret is fetched from its region, and a name from the store's", async () => {
    const stub = await serve((seen) => [200, { SecretString: regionOf(seen) }]);
    const store = secretsManager({ ...stub.aws, optional: true });
    expect(await fetched(store, secret('us-gov-west-1'), 'a')).toEqual([
      'us-gov-west-1',
      'eu-west-1',
    ]);
  });

  it('of a parameter shares a request only with those of its region', async () => {
    const stub = await serve(aws({}));
    await fetched(ssm(stub.aws), parameter('us-east-2'), '/b', parameter('eu-west-1'));
    expect(
      Object.fromEntries(stub.requests.map((seen) => [regionOf(seen), seen.input.Names])),
    ).toEqual({
      'us-east-2': [parameter('us-east-2')],
      'eu-west-1': ['/b', parameter('eu-west-1')],
    });
  });

  it('needs no other region', async () => {
    const stub = await serve((seen) => [200, { SecretString: regionOf(seen) }]);
    const store = secretsManager({ ...stub.aws, region: undefined });
    expect(await fetched(store, secret('us-east-2'))).toEqual(['us-east-2']);
  });
});

it("reads a reference to Secrets Manager that comes back under the secret's name", async () => {
  const stub = await serve(() => [
    200,
    { Parameters: [{ Name: 'x', Value: '1' }], InvalidParameters: [] },
  ]);
  expect(await fetched(ssm(stub.aws), '/aws/reference/secretsmanager/x')).toEqual(['1']);
});

it.each([
  [{ name: 'CredentialsProviderError', message: 'hunter2' }, "withheld\\); .*'aws sso login'$"],
  [new Error('Dynamic require of "node:fs" is not supported'), '--main-fields=module,main$'],
])('gives a fixed hint when a provider throws %p', async (thrown, words) => {
  const stub = await serve(aws({}));
  const credentials = () => Promise.reject(thrown);
  expect(await fetched(ssm({ ...stub.aws, credentials }), 'a')).toEqual([failing(words)]);
});

it('follows no redirect', async () => {
  const other = await serve(aws({ a: '1' }));
  const stub = await serve(() => [307, '', { location: other.endpoint }]);
  expect([await fetched(ssm(stub.aws), 'a'), other.requests]).toEqual([[failing('HTTP 307')], []]);
});

describe('variables', () => {
  it('are read at each fetch', async () => {
    const stub = await serve(aws({ a: '1' }));
    const store = ssm();
    Object.assign(process.env, awsVariables(stub.endpoint));
    await fetched(store, 'a');
    const changed = { AWS_REGION: ' ', AWS_DEFAULT_REGION: 'us-east-2', AWS_SESSION_TOKEN: '' };
    Object.assign(process.env, changed, { AWS_ACCESS_KEY_ID: 'AKIAOTHER\n' });
    await fetched(store, 'a');
    const [first, second] = stub.requests.map(({ headers }) => headers);
    expect(first.authorization).toMatch(/=AKIAMADEUP\/\d{8}\/eu-west-1\/ssm\//);
    expect(second.authorization).toMatch(/=AKIAOTHER\/\d{8}\/us-east-2\/ssm\//);
    expect([first, second].map((headers) => headers['x-amz-security-token'])).toEqual([
      CREDENTIALS.sessionToken,
      undefined,
    ]);
  });

  it("give way to the service's own endpoint, and that to the option", async () => {
    const { endpoint, requests } = await serve(aws({}));
    Object.assign(process.env, awsVariables(`${endpoint}/all`));
    await fetched(ssm(), 'a');
    process.env.AWS_ENDPOINT_URL_SSM = `${endpoint}/ssm/`;
    process.env.AWS_ENDPOINT_URL_SECRETS_MANAGER = `${endpoint}/secrets`;
    for (const store of [ssm(), secretsManager(), ssm({ endpoint })]) await fetched(store, 'a');
    expect(requests.map(({ url }) => url)).toEqual(['/all/', '/ssm/', '/secrets/', '/']);
  });

  it.each([
    ['AWS_REGION', '', "is not set; set it, or pass the option 'region'"],
    ['AWS_ACCESS_KEY_ID', '', "is not set; set it, or pass the option 'credentials'"],
    ['AWS_SECRET_ACCESS_KEY', ' ', "is not set; set it, or pass the option 'credentials'"],
    ['AWS_REGION', 'x/y', 'must be a region like eu-west-1'],
    ['AWS_SESSION_TOKEN', 'a\nb', 'must be ASCII text with no blank or line break in it'],
    [
      'AWS_ENDPOINT_URL_SSM',
      'hunter2',
      'must be an http or https URL with no user, password or query',
    ],
  ])('%s=%j is a problem', async (name, value, words) => {
    const { endpoint, requests } = await serve(aws({}));
    Object.assign(process.env, awsVariables(endpoint), { [name]: value });
    const values = await fetched(ssm({ optional: true }), 'a');
    expect([values, requests]).toEqual([[`! ${name} ${words}`], []]);
  });
});

it('calls a credentials function once for each fetch, and takes what a provider adds', async () => {
  const stub = await serve(aws({ a: '1', b: '2' }));
  const credentials = jest.fn(async () => ({
    ...CREDENTIALS,
    expiration: new Date(),
    $source: {},
  }));
  const store = secretsManager({ ...stub.aws, credentials });
  expect(credentials).not.toHaveBeenCalled();
  expect([await fetched(store, 'a', 'b'), await fetched(store, 'a')]).toEqual([['1', '2'], ['1']]);
  expect(credentials.mock.calls).toEqual([[], []]);
});
