import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countInstantiations } from '../../bench/instantiations.cjs';
import { expectToCompile } from '../support/compiler';

describe('the static types', () => {
  const usage = readFileSync(join(__dirname, 'typed-usage.ts'), 'utf8');

  it.each([{}, { exactOptionalPropertyTypes: true }])(
    'are exact, and name each mistake, with %j',
    (settings) => {
      expectToCompile({ 'load/typed-usage.ts': usage }, settings);
    },
  );

  it("cost the compiler no more than zod's for 1,000 leaves", () => {
    const [ours, zod] = ['config-structured', 'zod'].map((library) => countInstantiations(library));
    expect([ours.errors, zod.errors]).toEqual([[], []]);
    expect(ours.instantiations).toBeLessThanOrEqual(zod.instantiations);
  });
});
