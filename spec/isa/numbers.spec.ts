import fc from 'fast-check';
import { failure, valueAs } from '../support/loading';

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
