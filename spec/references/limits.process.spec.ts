import { runScript } from '../support/process';

/** The codes with which a load is refused under a small heap, or else its last item. */
function outcome(field, each, given, count = 300) {
  const script = `
    const keys = (n, value) => Object.fromEntries(Array.from({ length: n }, (_, at) => ['key' + at, value]));
    const given = ${given};
    const structure = { q: { isa: 'ArrayRef[Section]', fields: { v: ${JSON.stringify(field).replace('"GIVEN"', 'given')} } } };
    const config = { q: Array.from({ length: ${count} }, () => (${each})) };
    try {
      const c = lib.load(structure, config, { interpolate: true, env: { BIG: given }, sources: { s: () => given } });
      console.log(c.q().length);
    } catch (error) {
      console.log(error.issues.map(({ code }) => code).join());
    }`;
  return runScript(script, { flags: ['--max-old-space-size=512'] }).stdout.trim();
}

const [list, mapping] = [{ isa: 'ArrayRef[Str]' }, { isa: 'HashRef[Int]' }];
const map = { isa: 'HashRef[Section]', fields: { n: { isa: 'Int', default: 1 } } };
const reference = "{ source: 's', ref: 'a' }";

it.each([
  [list, `{ v: ${reference} }`, "'ab,'.repeat(3e5)"],
  [list, "{ v: '${BIG}' }", "'ab,'.repeat(3e5)"],
  [list, "{ v: { source: 'env', ref: 'BIG' } }", "JSON.stringify(Array(2e5).fill('a'))"],
  [mapping, `{ v: ${reference} }`, 'keys(6e4, 1)'],
  [mapping, reference, '({ v: keys(6e4, 1) })'],
  [{ isa: 'Rest[Int]' }, reference, 'keys(6e4, 1)'],
  [{ ...list, default: 'GIVEN' }, '{}', "Array(4e5).fill('a')"],
  [list, '{ v: given }', "Array(5e4).fill('${A-x}')"],
  [map, `{ v: ${reference} }`, 'JSON.stringify(keys(5e4, {}))'],
  [{ isa: 'Str' }, '{ v: given }', "'${A-x}'.repeat(2.7e6)"],
  [{ isa: 'Str' }, '{ v: given }', "'${A-x}'.repeat(9e3)"],
])('refuses once what 300 items of %j make of %s with %s', (...args) => {
  expect(outcome(...args)).toBe('limit_exceeded');
});

it.each([
  [{ isa: 'Str' }, "'ab,'.repeat(3e5)", 300],
  [list, "'ab,'.repeat(3e5)", 5],
  [list, "'ab,'.repeat(2000)", 1000],
])('takes %j of %s for %i items', (field, given, count) => {
  expect(outcome(field, `{ v: ${reference} }`, given, count)).toBe(String(count));
});
