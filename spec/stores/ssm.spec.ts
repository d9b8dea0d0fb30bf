import { ssm } from 'config-structured/aws';
import { ARN, aws, awsError, failing, fetched, numbered, serve } from './stubs';

describe('parameters by name', () => {
  it('reads 25 in 3 requests, decrypted, in the order asked for', async () => {
    const values = numbered(25);
    const stub = await serve(aws(values));
    const names = Object.keys(values).reverse();
    expect(await fetched(ssm(stub.aws), ...names)).toEqual(Object.values(values).reverse());
    expect(stub.requests.map(({ input }) => input.WithDecryption)).toEqual([true, true, true]);
    expect(stub.requests[0].headers).toMatchObject({
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': 'AmazonSSM.GetParameters',
    });
  });

  it('tells versions, labels and ARNs apart in one request', async () => {
    const stub = await serve(
      aws({ '/a': 'new', '/a:1': 'old', '/a:live': 'mid', '/b': 'b', '/b:2': 'b2' }),
    );
    const refs = ['/a:live', '/a', `${ARN}/b:2`, '/a:1', `${ARN}/b`, '/a:9'];
    const missing = failing('no such parameter');
    expect(await fetched(ssm(stub.aws), ...refs)).toEqual([
      'mid',
      'new',
      'b2',
      'old',
      'b',
      missing,
    ]);
    expect(stub.requests).toHaveLength(1);
  });

  it('never mixes up versions where the service leaves out the selector', async () => {
    const real = aws({ '/a': 'new', '/a:1': 'old', '/a:2': 'mid' });
    const stub = await serve((seen, response) => {
      const [, output] = real(seen, response) as [number, { Parameters }];
      output.Parameters.forEach((parameter) => delete parameter.Selector);
      return [200, output];
    });
    expect(await fetched(ssm(stub.aws), '/a:2', '/a', '/a:1')).toEqual(['mid', 'new', 'old']);
  });

  it('reads one parameter by its name and its ARN, and keys of it', async () => {
    const stub = await serve(aws({ '/a': '{"k":"v"}' }));
    const values = await fetched(ssm(stub.aws), '/a#k', `${ARN}/a`);
    expect(values).toEqual(['v', '{"k":"v"}']);
  });

  it('leaves what is not there unset only if optional', async () => {
    const stub = await serve(aws({ '/a': '1' }));
    const store = ssm({ ...stub.aws, optional: true });
    expect(await fetched(store, '/a', '/b', '/c/')).toEqual(['1', undefined, undefined]);
    expect(await fetched(ssm(stub.aws), '/b', '/c/')).toEqual([
      failing('no such parameter'),
      failing('no parameter below it'),
    ]);
  });

  it.each([
    ['passes over a name', { Parameters: [], InvalidParameters: [] }],
    ['has another name', { Parameters: [{ Name: '/b', Value: 'x' }] }],
    ['has another version', { Parameters: [{ Name: '/a', Selector: ':1', Value: 'x' }] }],
    ['has no value', { Parameters: [{ Name: '/a' }] }],
    ['has no list', { Parameters: 'x' }],
  ])('takes a reply that %s for neither a value nor "not there"', async (_, output) => {
    const stub = await serve(() => [200, output]);
    const store = ssm({ ...stub.aws, optional: true });
    expect(await fetched(store, '/a')).toEqual([failing('not what this service sends')]);
  });

  it('blames only the name that is denied, and says what is needed', async () => {
    const real = aws({ '/a': '1', '/b': '2', '/c': '3' });
    const stub = await serve((seen, response) =>
      seen.body.includes('/b') ? awsError('AccessDeniedException') : real(seen, response),
    );
    expect(await fetched(ssm({ ...stub.aws, optional: true }), '/a', '/b', '/c', '/b/')).toEqual([
      '1',
      failing('AccessDeniedException.* ssm:GetParameters,'),
      '3',
      failing('AccessDeniedException.* ssm:GetParametersByPath,'),
    ]);
  });

  it('does not ask name by name when the credentials are wrong', async () => {
    const stub = await serve(() => awsError('UnrecognizedClientException'));
    const refused = failing('UnrecognizedClientException.*credentials');
    expect(await fetched(ssm(stub.aws), '/a', '/b')).toEqual([refused, refused]);
    expect(stub.requests).toHaveLength(1);
  });

  it.each(['', ' /a', '/a b', '/a\n', '/é', '/a:', '/a:1:2', 'a/', '/a//', '/a b/', `${ARN}/a/`])(
    'refuses the name %j, which spoils no other',
    async (ref) => {
      const stub = await serve(aws({ '/a': '1' }));
      const store = ssm({ ...stub.aws, optional: true });
      expect(await fetched(store, ref, '/a')).toEqual([failing('a name has only'), '1']);
      expect(stub.requests.map(({ input }) => input.Names)).toEqual([['/a']]);
    },
  );

  it('sends dots as text', async () => {
    const stub = await serve(aws({ '/b': '1' }));
    expect(await fetched(ssm(stub.aws), '/a/../b')).toEqual([failing('no such parameter')]);
    expect(stub.requests).toMatchObject([{ url: '/', input: { Names: ['/a/../b'] } }]);
  });
});

describe('a path', () => {
  it('is a mapping, nested at each slash, from all pages', async () => {
    const stub = await serve(aws({ ...numbered(25), '/app/db/host': 'h', '/apple': 'no' }));
    const [tree, host] = await fetched(ssm(stub.aws), '/app/', '/app/#db');
    expect(tree).toMatchObject({ p0: 'v0', p24: 'v24', db: { host: 'h' } });
    expect([Object.keys(tree).length, host]).toEqual([26, { host: 'h' }]);
    const input = { Path: '/app/', Recursive: true, WithDecryption: true };
    expect(stub.requests).toMatchObject([{ input }, { input }, { input }]);
  });

  it('goes on after empty pages, and has names with no slash at the root', async () => {
    const pages = [
      { Parameters: [], NextToken: 'a' },
      { NextToken: 'b' },
      { Parameters: [{ Name: 'top', Value: '1' }], NextToken: null },
    ];
    const stub = await serve(() => [200, pages.shift()]);
    expect(await fetched(ssm(stub.aws), '/')).toEqual([{ top: '1' }]);
    expect(stub.requests.map(({ input }) => input.NextToken)).toEqual([undefined, 'a', 'b']);
  });

  it('keeps keys off the prototype', async () => {
    const values = { '/p/__proto__/x': '1', '/p/constructor/prototype/y': '2', '/p/toString': '3' };
    const [tree] = await fetched(ssm((await serve(aws(values))).aws), '/p/');
    expect(JSON.stringify(tree)).toBe(
      '{"__proto__":{"x":"1"},"constructor":{"prototype":{"y":"2"}},"toString":"3"}',
    );
    expect(['x' in {}, 'y' in {}]).toEqual([false, false]);
  });

  it.each([[{ '/p/a/db': 'x', '/p/a/db/host': 'y' }], [{ '/p/a/db/host': 'y', '/p/a/db': 'x' }]])(
    'refuses a name that is both a value and a path: %j',
    async (values) => {
      const stub = await serve(aws(values));
      expect(await fetched(ssm(stub.aws), '/p/', '/p/a/db')).toEqual([
        failing("'a/db' below it is both a value and a path"),
        'x',
      ]);
    },
  );

  it.each([
    ['repeat a token', (count) => ({ Parameters: [], NextToken: `t${count % 2}` }), 3],
    ['never end', (count) => ({ Parameters: [], NextToken: `t${count}` }), 1000],
    [
      'grow past 16 MiB',
      (count) => ({
        Parameters: [{ Name: `/p/${count}`, Value: 'x'.repeat(2 ** 20) }],
        NextToken: `t${count}`,
      }),
      16,
    ],
  ])('gives up on pages that %s', async (_, page, requests) => {
    let count = 0;
    const stub = await serve(() => [200, page(count++)]);
    const store = ssm({ ...stub.aws, optional: true });
    expect([await fetched(store, '/p/'), count]).toEqual([[failing('pages do not end')], requests]);
  });

  it('refuses a parameter from outside it', async () => {
    const stub = await serve(() => [200, { Parameters: [{ Name: '/other/a', Value: '1' }] }]);
    expect(await fetched(ssm(stub.aws), '/p/')).toEqual([failing('not what this service sends')]);
  });
});

describe('200 parameters under a quota of 40 requests a second', () => {
  const window = () => {
    const times = [];
    return (now) => times.filter((time) => time > now - 1000).length < 40 && times.push(now);
  };
  const bucket = (size) => () => {
    let [tokens, last] = [size, 0];
    return (now) => {
      tokens = Math.min(size, tokens + (now - last) * 0.04);
      last = now;
      return tokens >= 1 && tokens--;
    };
  };

  it.each([
    ['in any one second', window],
    ['from a bucket of 40', bucket(40)],
    ['from a bucket of 3', bucket(3)],
  ])('load three times in a row, and by their path, %s', async (_, quota) => {
    const values = numbered(200);
    const [real, allows] = [aws(values), quota()];
    const stub = await serve((seen, response) =>
      allows(performance.now()) ? real(seen, response) : awsError('ThrottlingException'),
    );
    const store = ssm(stub.aws);
    for (let load = 0; load < 3; load++)
      expect(await fetched(store, ...Object.keys(values))).toEqual(Object.values(values));
    const [tree] = await fetched(store, '/app/');
    expect(Object.values(tree)).toEqual(Object.values(values));
  });
});
