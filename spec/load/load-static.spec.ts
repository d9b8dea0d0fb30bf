import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countInstantiations } from '../../bench/instantiations.cjs';
import { expectToCompile } from '../support/compiler';
import { PROJECT } from '../support/folder';

describe('the static types', () => {
  const read = (name) => [`load/${name}`, readFileSync(join(__dirname, name), 'utf8')];
  const programs = Object.fromEntries(
    readdirSync(__dirname)
      .filter((name) => name.startsWith('typed-'))
      .map(read),
  );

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

  it("need neither the DOM's types nor Node's", () => {
    const source = `import { loadAsync } from 'config-structured';
      const fetched = (aborted: boolean) => Promise.resolve([aborted]);
      loadAsync('a.yml', {}, { sources: { own: { fetch: (_, { signal }) => fetched(signal.aborted) } } });`;
    const bare = { types: [], lib: ['lib.es2022.d.ts'], skipLibCheck: false };
    expectToCompile({ 'bare.ts': source }, bare);
  });

  it.each([
    ['using held = overridden;', 'lib.esnext.d.ts'],
    ['overridden.restore();', 'lib.es2022.d.ts'],
  ])('let an override end by %p with %s', (statement, lib) => {
    const source = `import type { Overridden } from 'config-structured';
      export function test(overridden: Overridden) { ${statement} }`;
    expectToCompile({ 'ending.ts': source }, { types: [], lib: [lib] });
  });

  it('can be named under isolatedDeclarations, as the manual says', () => {
    const manual = readFileSync(join(PROJECT, 'docs', 'typescript.md'), 'utf8');
    const [, source] = /`isolatedDeclarations`.*?```ts\n(.*?)```/s.exec(manual);
    expectToCompile({ 'named.ts': source }, { declaration: true, isolatedDeclarations: true });
  });

  it.each(['', '.js'])('are where earlier declarations import them, with %j', (extension) => {
    const source = `import type { Loaded } from 'config-structured/dist/types/tree/config-static${extension}';
      type Call = { types: unknown; own: never; failed: never };
      declare const c: Loaded<{ pin: { isa: 'Int'; sensitive: true } }, Call>;
      export const shown: [string, number] = [c.pin(), c.pin(true)];`;
    expectToCompile({ 'emitted.cts': source });
  });
});
