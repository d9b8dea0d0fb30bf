import { secretsManager } from 'config-structured/aws';
import { aws, awsError, failing, fetched, serve } from './stubs';

it('reads text and bytes, by name or ARN', async () => {
  const arn = 'arn:aws:secretsmanager:eu-west-1:123456789012:secret:rds!db-1-AbCdEf';
  const bytes = new Uint8Array([0, 255, 128]);
  const stub = await serve(aws({ 'prod/a': 'pä€ss😀\n', [arn]: 'b', bytes }));
  expect(await fetched(secretsManager(stub.aws), 'prod/a', arn, 'bytes')).toEqual([
    'pä€ss😀\n',
    'b',
    bytes,
  ]);
  expect(stub.requests[0].headers['x-amz-target']).toBe('secretsmanager.GetSecretValue');
});

it('always names the stage, since a policy may require it', async () => {
  const stub = await serve(aws({ a: '1' }));
  await fetched(secretsManager(stub.aws), 'a');
  await fetched(secretsManager({ ...stub.aws, stage: 'AWSPENDING' }), 'a');
  expect(stub.requests.map(({ input }) => input)).toEqual([
    { SecretId: 'a', VersionStage: 'AWSCURRENT' },
    { SecretId: 'a', VersionStage: 'AWSPENDING' },
  ]);
});

describe('ref#key', () => {
  const json = '{"user":"u","a#b":"c","port":5432,"empty":"","deep":{"x":[1]}}';

  it('shares one request among the refs to a secret, and asks again at the next fetch', async () => {
    const stub = await serve(aws({ db: json }));
    const store = secretsManager(stub.aws);
    const refs = ['db#user', 'db', 'db#a#b', 'db#port', 'db#empty', 'db#deep'];
    expect(await fetched(store, ...refs)).toEqual(['u', json, 'c', 5432, '', { x: [1] }]);
    expect(stub.requests).toHaveLength(1);
    await fetched(store, 'db');
    expect(stub.requests).toHaveLength(2);
  });

  it('reads JSON that is kept as bytes', async () => {
    const stub = await serve(aws({ db: Buffer.from('{"k":"é"}') }));
    expect(await fetched(secretsManager(stub.aws), 'db#k')).toEqual(['é']);
  });

  it.each(['usr', 'toString', '__proto__'])('finds no key %s, and names no other', async (key) => {
    const stub = await serve(aws({ db: json }));
    expect(await fetched(secretsManager(stub.aws), `db#${key}`)).toEqual([
      "! it has no such key as follows the '#'",
    ]);
    const optional = secretsManager({ ...stub.aws, optional: true });
    expect(await fetched(optional, `db#${key}`, `gone#${key}`)).toEqual([undefined, undefined]);
  });

  it.each(['hunter2', '', '["hunter2"]', '"hunter2"', '{"k":hunter2}', new Uint8Array([255])])(
    'is a problem, even if optional, for the secret %j',
    async (secret) => {
      const stub = await serve(aws({ db: secret }));
      expect(await fetched(secretsManager({ ...stub.aws, optional: true }), 'db#0')).toEqual([
        "! it is no JSON object, so a '#' can pick nothing from it",
      ]);
    },
  );

  it('refuses an empty key, and nesting without end', async () => {
    const stub = await serve(aws({ db: json, deep: '{"a":'.repeat(10_000) }));
    expect(await fetched(secretsManager(stub.aws), 'db#', 'deep#a')).toEqual([
      failing('a key must follow'),
      failing('100 levels'),
    ]);
  });
});

it.each(['', 'a b', 'é', 'a\n'])('refuses the name %j', async (name) => {
  const stub = await serve(aws({}));
  const store = secretsManager({ ...stub.aws, optional: true });
  expect([await fetched(store, name), stub.requests]).toEqual([[failing('name has only')], []]);
});

it.each([
  ['AccessDeniedException', 400, 'secretsmanager:GetSecretValue'],
  ['DecryptionFailure', 400, 'kms:Decrypt'],
  ['InvalidRequestException', 400, 'marked for deletion'],
  ['ExpiredTokenException', 400, 'check the credentials'],
  ['ResourceNotFoundException', 500, 'HTTP 500'],
])('never takes %s with status %i for "not there"', async (type, status, words) => {
  const stub = await serve(() => awsError(type, 'hunter2', status));
  const store = secretsManager({ ...stub.aws, optional: true });
  expect(await fetched(store, 'a')).toEqual([failing(`${type}.*${words}`)]);
});

it.each([
  [{ __type: 'com.amazonaws.secretsmanager#ResourceNotFoundException' }, {}],
  [{ __type: 'aws#ResourceNotFoundException:http://internal.example/#x' }, {}],
  ['', { 'x-amzn-errortype': 'ResourceNotFoundException:http://internal.example/' }],
])('finds the type of the error %j %j', async (body, headers) => {
  const stub = await serve(() => [400, body, headers]);
  expect(await fetched(secretsManager(stub.aws), 'a')).toEqual([failing('no such secret')]);
});
