import { expectToCompile } from '../support/compiler';

const compiles = (lines) =>
  expectToCompile({
    'json.ts': `
      import { load, override } from 'config-structured';
      import type { JsonValue } from 'type-fest' with { 'resolution-mode': 'import' };
      const structure = {
        a: { isa: 'Json', default: { on: [1, null] } },
        mail: { more: { isa: 'Rest[Json]' } },
      } as const;
      const c = load({ structure, config: { mail: { tls: { on: false } } }, strict: true });
      ${lines}`,
  });

describe('the static type of Json', () => {
  test('is JSON data wherever it is read or given', () => {
    compiles(`
      const values: JsonValue[] = [c.a(), c.get('a'), c.to_hash().a, c.mail.more()];
      override(c, { a: { b: [1, 'x', { c: null }] } });`);
  });

  test('is read-only, except in the copy that to_hash gives', () => {
    compiles(`
      const [read, copy] = [c.a(), c.to_hash().a];
      if (Array.isArray(copy)) copy.push(1);
      if (typeof read === 'object' && read && !('length' in read)) {
        // @ts-expect-error only permits reading
        read.b = 1;
      }`);
  });
});
