import { lenient, summary } from '../support/loading';

test('among many items that share a ref, advice goes to each leaf that shows a secret', () => {
  const passwords = ['sk_', 'sk_live', 'sk_test', 'zz', 'aa'];
  const hosts = ['x-sk_m', 'sk', 'z-a', 'baa', 'zz'];
  const fields = { password: { isa: 'Str', sensitive: true }, db: { host: { isa: 'Str' } } };
  const q = hosts.map((_, n) => ({
    password: { source: 'store', ref: `${n}#password` },
    db: { source: 'store', ref: `${n}` },
  }));
  const store = (ref) => (ref.includes('#') ? passwords[ref[0]] : { host: hosts[ref] });
  const { warnings } = lenient(
    { q: { isa: 'ArrayRef[Section]', fields } },
    { q },
    { sources: { store } },
  );
  expect(summary(warnings)).toEqual([0, 3, 4].map((n) => `advice /q/${n}/db/host`));
});
