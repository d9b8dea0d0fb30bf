import * as v from 'valibot';
import { z } from 'zod';
import { reload } from 'config-structured';
import { type } from '../support/arktype';
import { failure, strict, valueAs } from '../support/loading';

const under = (T, config, options = {}) => valueAs('T', config, { types: { T }, ...options });
const fromVariable = (T, V) => under(T, {}, { env: { V }, env_prefix: '' });

describe('a validator', () => {
  it('gets the typed text where it makes text of a number', () => {
    expect(under(z.coerce.string(), 'v: 1.10')).toBe('1.10');
    const both = z.object({ a: z.array(z.coerce.string()), b: z.coerce.number() });
    expect(under(both, 'v: { a: [007, True], b: 1.10 }')).toEqual({ a: ['007', 'True'], b: 1.1 });
    expect(under(z.number().transform(String), 'v: 1.10')).toBe('1.1');
    expect(failure(() => under(z.coerce.string(), 'v = 1.10')).message).toContain('in quotes');
  });

  it.each([
    type({ 'a?': 'number' }),
    z.object({ a: z.number().optional() }),
    type({ 'a?': type.number.narrow(() => true) }),
  ])('whose keys are all optional does not swallow a reference', (T) =>
    expect(under(T, { v: { source: 'env', ref: 'A' } }, { env: { A: '{"a": 1}' } })).toEqual({
      a: 1,
    }),
  );

  it.each([
    type({ source: 'string', ref: 'string' }),
    z.object({ source: z.string(), ref: z.string() }),
  ])('that declares those two keys takes them as data, with no warning', (T) => {
    const reference = { source: 'env', ref: 'A' };
    expect(under(T, { v: reference }, { strict: true })).toEqual(reference);
  });

  it.each([
    [z.number().min(10), /10/],
    [v.pipe(v.number(), v.minValue(10)), /10/],
    [type('number >= 10'), /at least 10/],
    [z.string().min(10), /10 characters/],
  ])('is quoted on the reading that it wanted', (T, words) => {
    expect(failure(() => fromVariable(T, '5')).message).toMatch(words);
  });

  it.each([
    [z.number().catch(1), '5', 5],
    [z.number().catch(1), 'x', 1],
    [z.number().max(3).catch(1), '5', 1],
    [z.boolean().catch(false), 'true', true],
    [z.object({ a: z.number() }).catch({ a: 1 }), '{"a": 2}', { a: 2 }],
    [v.fallback(v.number(), 1), '5', 5],
    [z.string().catch('none'), '5', '5'],
    [z.union([z.string().transform((text) => text.length), z.number()]), '50', 2],
    [z.union([z.string().transform((text) => text.length), z.number()]).catch(0), '50', 2],
    [z.coerce.boolean(), 'false', true],
  ])('falls back only if no reading of a variable fits: %#', (T, text, value) => {
    expect(fromVariable(T, text)).toEqual(value);
  });

  it("may be arktype's", () => {
    expect(under(type('string.numeric.parse'), { v: '1.5' })).toBe(1.5);
    expect(failure(() => under(type({ a: 'number' }), { v: { a: 'x' } })).message).toContain(
      'a: must be a number',
    );
  });

  it('that throws is not called asynchronous', () => {
    const T = z.string().transform((text) => new URL(text));
    expect(failure(() => under(T, { v: 'a' })).message).toContain('its validator threw TypeError');
  });

  it('may return a subclass of Array', () => {
    class Hosts extends Array {}
    const c = strict(
      { v: { isa: 'T' } },
      { v: 'a' },
      { types: { T: z.string().transform((a) => Hosts.of(a)) } },
    );
    expect([c.v() instanceof Hosts, c.to_hash().v instanceof Hosts]).toEqual([true, true]);
  });

  it.each([
    (a) => new Set([a]),
    (a) => Buffer.from(a),
    (a) => new Map([[a, 1]]),
    (a) => new URLSearchParams(a),
  ])('whose result is %s has changed only if its input has', async (make) => {
    const config = { v: 'a' };
    const c = strict({ v: { isa: 'T' } }, config, { types: { T: z.string().transform(make) } });
    expect(await reload(c)).toEqual([]);
    config.v = 'b';
    expect(await reload(c)).toEqual(['/v']);
  });

  it('may give the steps of a path as objects', () => {
    expect(failure(() => under(v.object({ a: v.number() }), { v: { a: 'x' } })).message).toContain(
      "'T': a: Invalid type",
    );
  });

  it('that rejects leaves no rejection unhandled', () => {
    const then = jest.fn();
    failure(() => under({ '~standard': { validate: () => ({ then }) } }, { v: 1 }));
    expect(then).toHaveBeenCalledWith(undefined, expect.any(Function));
  });
});
