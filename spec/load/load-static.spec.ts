import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countInstantiations } from '../../bench/instantiations.cjs';
import { expectToCompile } from '../support/compiler';

describe('the static types', () => {
  const read = (name) => [`load/${name}`, readFileSync(join(__dirname, name), 'utf8')];
  const programs = Object.fromEntries(['typed-usage.ts', 'typed-service.ts'].map(read));

  it.each([{}, { exactOptionalPropertyTypes: true, declaration: true }])(
    'are exact, and name each mistake, with %j',
    (settings) => {
      expectToCompile(programs, settings);
    },
  );

  it("cost the compiler no more than zod's for 1,000 leaves", () => {
    const [ours, zod] = ['config-structured', 'zod'].map((library) => countInstantiations(library));
    expect([ours.errors, zod.errors]).toEqual([[], []]);
    expect(ours.instantiations).toBeLessThanOrEqual(zod.instantiations);
  });

  it.each([
    [1.5, 'varied'],
    [2, 'mixed'],
  ])("cost at most %d times zod's for %s leaves", (times, mix) => {
    const [ours, zod] = ['config-structured', 'zod'].map((library) =>
      countInstantiations(library, { mix, strict: true }),
    );
    expect([ours.errors, zod.errors]).toEqual([[], []]);
    expect(ours.instantiations).toBeLessThanOrEqual(times * zod.instantiations);
  });

  it('can be named under isolatedDeclarations', () => {
    const source = `import { load, type ConfigOf } from 'config-structured';
      const structure = { pin: { isa: 'Int', sensitive: true } } as const;
      export const c: ConfigOf<typeof structure, { strict: true }> = load(structure, {}, { strict: true });`;
    expectToCompile({ 'named.ts': source }, { declaration: true, isolatedDeclarations: true });
  });
});
