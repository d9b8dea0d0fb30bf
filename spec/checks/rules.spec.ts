import { inspect } from 'node:util';
import { reload } from 'config-structured';
import { failure, lenient, problems, rejection, strict, summary } from '../support/loading';

const structure = {
  pool: { min: { isa: 'Int', default: 1 }, max: { isa: 'Int', default: 10 } },
  token: { isa: 'Str', sensitive: true },
  q: { isa: 'Maybe[ArrayRef[Section]]', fields: { n: { isa: 'Int' } } },
};
const rules = { 'pool.min': ({ pool }) => pool.min <= pool.max || 'must not exceed pool.max' };

describe('a rule', () => {
  it('sees all values plain, frozen and unmasked, before on_load, and runs no hook', () => {
    const events = [];
    const hooks = {
      '/token': { on_load: () => events.push('load'), on_access: () => events.push('access') },
    };
    strict(
      structure,
      { token: 't', q: [{ n: 1 }] },
      { hooks, rules: { '/q': (values) => events.push(values) > 0 } },
    );
    expect(events).toStrictEqual([
      { pool: { min: 1, max: 10 }, token: 't', q: [{ n: 1 }] },
      'load',
    ]);
    expect([events[0], events[0].q, events[0].q[0]].every(Object.isFrozen)).toBe(true);
  });

  it("that is broken fails the load whatever the policy, with its setting's origin", () => {
    expect(
      failure(() =>
        lenient(structure, 'token: t\npool:\n  min: 11', { rules, on_typecheck_error: 'ignore' }),
      ).issues,
    ).toEqual([
      {
        code: 'broken_rule',
        path: '/pool/min',
        origin: { kind: 'text', line: 3 },
        message: '/pool/min: must not exceed pool.max (inline text:3)',
      },
    ]);
  });

  it.each([
    () => false,
    () => {},
    () => '',
    () => 1,
    async () => true,
    () => Promise.reject(new Error()),
    ({ token }) => new URL(token),
    ({ token }) => [token],
  ])('is broken if it is %s', (token) => {
    const { issues, message } = failure(() =>
      lenient(structure, { token: 'hunter2' }, { rules: { token } }),
    );
    expect(summary(issues)).toEqual(['broken_rule /token']);
    expect(message).not.toContain('hunter2');
  });

  it.each([{}, { token: [] }])(
    'does not run unless every value has passed its type: %j',
    (config) => {
      const token = jest.fn();
      lenient(structure, config, { rules: { token }, on_typecheck_error: 'ignore' });
      expect(token).not.toHaveBeenCalled();
    },
  );

  it('has to name a path of the structure', () => {
    expect(
      failure(() => lenient(structure, {}, { rules: { 'pool.mni': () => true } })).message,
    ).toContain("did you mean 'pool.min'?");
    expect(
      problems(() => strict(structure, { token: 't' }, { rules: { 'q.0.n': () => 'no' } })),
    ).toEqual(['broken_rule /q/0/n']);
  });

  it('keeps a reload from changing anything', async () => {
    const config = { token: 't', pool: {} };
    const { c } = lenient(structure, config, { rules });
    config.pool.min = 11;
    expect(summary((await rejection(reload(c))).issues)).toEqual(['broken_rule /pool/min']);
    expect(c.pool.min()).toBe(1);
  });
});

describe('defer', () => {
  const deferred = (config, options = {}) =>
    lenient(structure, config, { defer: true, strict: true, rules, ...options });

  it.each([
    [{}, 'missing_value /token'],
    [{ token: { source: 'file', ref: 'gone' } }, 'unreadable_reference /token'],
  ])('lets %j wait until it is read', (config, problem) => {
    const on_load = jest.fn();
    const { c, warnings } = deferred(config, { hooks: { '/token': { on_load } } });
    expect([warnings, on_load.mock.calls, c.pool.max(), c.pool.to_hash().min]).toEqual([
      [],
      [],
      10,
      1,
    ]);
    for (const read of [
      () => c.token(true),
      () => c.token(false),
      () => c.get('token', true),
      () => c.to_hash(true),
      () => c.get_node('token'),
    ])
      expect(problems(read)).toEqual([problem]);
    expect([JSON.stringify(c), inspect(c.token)]).toEqual([
      '{"pool":{"min":1,"max":10}}',
      'undefined',
    ]);
  });

  it('lets a broken rule wait, and skips only the rules that need a missing value', () => {
    const { c } = deferred(
      { pool: { min: 11 } },
      { rules: { ...rules, 'pool.max': ({ token }) => token.length > 0 || 'no' } },
    );
    expect([problems(c.pool.min), c.pool.max()]).toEqual([['broken_rule /pool/min'], 10]);
  });

  it('holds for sections and referenced branches', () => {
    const gone = { source: 'file', ref: 'gone' };
    const { c } = deferred({ token: 't', q: gone, pool: gone });
    expect([c.q, () => c.get('q.0.n'), c.pool.min].flatMap(problems)).toEqual([
      'unreadable_reference /q',
      'unreadable_reference /q',
      'unreadable_reference /pool',
    ]);
  });

  it('leaves a value of the wrong type to the policy', () => {
    expect(problems(() => deferred({ pool: { min: 'x' } }))).toEqual(['type_mismatch /pool/min']);
  });

  it('lets a reload bring a value, but not take one away', async () => {
    const config = {};
    const { c } = deferred(config);
    expect(await reload(c)).toEqual([]);
    config.token = 't';
    expect([await reload(c), c.token(true)]).toEqual([['/token'], 't']);
    delete config.token;
    expect(summary((await rejection(reload(c))).issues)).toEqual(['missing_value /token']);
  });
});
