import fc from 'fast-check';
import { toUsage } from 'config-structured';
import { failure, strict, valueAs } from '../support/loading';

const blank = fc.constantFrom('', ' ');

it('a Duration is the sum of its parts', () => {
  const units = Object.entries({
    ms: 1,
    s: 1e3,
    seconds: 1e3,
    min: 6e4,
    h: 36e5,
    day: 864e5,
    w: 6048e5,
  });
  const part = fc.tuple(fc.nat(9999), blank, fc.constantFrom(...units));
  const property = fc.property(
    fc.array(part, { minLength: 1, maxLength: 4 }),
    blank,
    (parts, gap) => {
      const v = parts.map(([amount, space, [unit]]) => amount + space + unit).join(gap);
      expect(valueAs('Duration', { v })).toBe(
        parts.reduce((sum, [amount, , [, size]]) => sum + amount * size, 0),
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 300 });
});

it('Bytes are the amount times the unit', () => {
  const units = Object.entries({
    kB: 1e3,
    MB: 1e6,
    gb: 1e9,
    KiB: 2 ** 10,
    Mi: 2 ** 20,
    TIB: 2 ** 40,
  });
  const property = fc.property(
    fc.nat(9999),
    blank,
    fc.constantFrom(...units),
    (quarters, space, [unit, size]) => {
      expect(valueAs('Bytes', { v: quarters / 4 + space + unit })).toBe((quarters * size) / 4);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});

it.each([
  ['Duration', '3 months', 'write days'],
  ['Duration', '1y', 'write days'],
  ['Duration', 'P1M', 'write days'],
  ['Bytes', '10M', 'write 10MB for powers of 1000, or 10MiB for 1024'],
  ['Bytes', '256m', 'write 256MB for powers of 1000, or 256MiB for 1024'],
  ['Bytes', '4k', 'write 4kB for powers of 1000, or 4KiB for 1024'],
])('%s says of %p to %s', (isa, v, words) => {
  expect(failure(() => valueAs(isa, { v })).message).toContain(words);
});

describe('a type with a unit', () => {
  it.each([
    ['Duration[s]', 30, 30_000],
    ['Duration[s]', '30', 30_000],
    ['Duration[s]', 1.1, 1100],
    ['Duration[s]', '250ms', 250],
    ['Duration[ s ]', '1h 30m', 5_400_000],
    ['Duration[ms]', 0.5, 0.5],
    ['Duration[m]', 2, 120_000],
    ['Duration[h]', 0.25, 900_000],
    ['Duration[d]', 1, 86_400_000],
    ['Duration[w]', 1, 604_800_000],
    ['Duration[s]|Int', 30, 30_000],
    ['Duration[s]|Int', -1, -1],
    ['Int|Duration[s]', 30, 30],
    ['Maybe[ArrayRef[Duration[s]]]', [1, '2', '3ms'], [1000, 2000, 3]],
    ['Bytes[1024]', '10mb', 10 * 2 ** 20],
    ['Bytes[1024]', '10M', 10 * 2 ** 20],
    ['Bytes[1024]', '10 KiB', 10_240],
    ['Bytes[1024]', '1.5k', 1536],
    ['Bytes[1024]', 10, 10],
    ['Bytes[1000]', '10M', 10_000_000],
    ['Bytes[1000]', '10 KiB', 10_240],
    ['Bytes[1024]|Enum[off]', '1g', 2 ** 30],
  ])('%s reads %p as %p', (isa, v, value) => expect(valueAs(isa, { v })).toEqual(value));

  it.each([
    ['Duration[s]', -1, 'expected seconds, or text like'],
    ['Duration[w]', 1e308, 'expected weeks'],
    ['Bytes[1024]', '1.1k', 'a whole number of bytes, or text like 10kB, 10M'],
    ['Duration[y]', 1, 'Duration takes one of the units ms, s, m, h, d and w'],
    ['Duration[s, m]', 1, 'Duration takes one of the units ms, s, m, h, d and w'],
    ['Bytes[512]', 1, 'Bytes takes 1000 or 1024'],
  ])('%s refuses %p', (isa, v, words) => {
    expect(failure(() => valueAs(isa, { v })).message).toContain(words);
  });

  it.each([
    ['Duration[s]', '1.50', 1.5],
    ['ArrayRef[Duration[s]]', '[1.50, 2m]', [1.5, '2m']],
    ['Dict[a => Str, b => Duration[s]]', '{ a: 1.10, b: 1.50 }', { a: '1.10', b: '1.50' }],
  ])('%s shows the default %s as what means the same', (isa, written, shown) => {
    const structure = `v:\n  isa: ${isa}\n  default: ${written}`;
    const c = strict(structure, {});
    expect(c.get_node('v').default).toEqual(shown);
    expect(valueAs(isa, { v: shown })).toEqual(c.v());
    expect(toUsage(structure)).not.toContain('1500');
  });
});
