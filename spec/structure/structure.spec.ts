import { failure, lenient, problems, strict, summary } from '../support/loading';

const leaf = { isa: 'Int', default: 1 };

describe('a structure', () => {
  it('has a leaf wherever isa is a string, so a branch may have a child named isa', () => {
    const c = strict({ a: { isa: leaf, default: leaf }, empty: {} }, {});
    expect(c.to_hash()).toEqual({ a: { isa: 1, default: 1 }, empty: {} });
  });

  it.each([
    [{ db: { port: { default: 80 } } }, '/db/port/default'],
    [{ db: { port: 'Int' } }, '/db/port'],
    [{ db: { port: { isa: 5 } } }, '/db/port/isa'],
    [{ db: [leaf] }, '/db'],
    [{ db: null }, '/db'],
    [{ db: { isa: 'Str', env: 5 } }, '/db'],
  ])('always throws for %j', (structure, path) => {
    expect(problems(() => lenient(structure, {}, { on_typecheck_error: 'ignore' }))).toEqual([
      `invalid_structure ${path}`,
    ]);
  });

  it('points at a forgotten isa, with its line', () => {
    expect(failure(() => strict('port:\n  default: 80\n', {})).message).toMatch(
      /\(inline text:2\); if \/port is a setting, give it a string 'isa'/,
    );
  });

  it.each([
    ...['to_hash', 'get_node', 'toJSON', 'then', '__proto__'],
    ...['__get_child_node_names', '__register_default', '__register_as'],
    ...['db*', 'a.b', 'a/b', 'a b', ''],
  ])('drops the key %p with a warning', (key) => {
    const { c, warnings } = lenient({ a: { [key]: leaf, ok: leaf } }, { a: { [key]: 2 } });
    expect(summary(warnings)).toEqual([`reserved_key /a/${key}`]);
    expect(warnings[0].message.startsWith(`Reserved token '${key}'`)).toBe(true);
    expect(c.to_hash()).toEqual({ a: { ok: 1 } });
  });

  it.each([
    ...['name', 'length', 'constructor', 'prototype', 'toString', 'hasOwnProperty', 'valueOf'],
    ...['new', 'import', 'clone', 'größe', '設定', 'नाम', 'max-conns', '$id', '_', '404'],
  ])('serves the key %p as a leaf and as a branch', (key) => {
    const structure = { [key]: { [key]: leaf } };
    expect(strict(structure, {})[key][key]()).toBe(1);
    const c = strict(structure, { [key]: { [key]: 2 } });
    expect([c[key][key](), c.get(`${key}.${key}`)]).toEqual([2, 2]);
    expect(JSON.stringify(c)).toBe(`{"${key}":{"${key}":2}}`);
  });

  it('lets a key named get win on its own branch only', () => {
    const c = strict({ http: { get: leaf } }, {});
    expect([c.http.get(), c.get('http.get')]).toEqual([1, 1]);
  });

  it.each([true, 1, 'yes'])('takes sensitive: %p', (sensitive) => {
    expect(strict({ v: { ...leaf, sensitive } }, {}).v()).toBe('************');
  });

  it.each([
    'v: { isa: Int, default: 1, sensitive: False }',
    "{ v => { isa => 'Int', default => 1, sensitive => 0 } }",
    "{ v => { isa => 'Int', default => 1, sensitive => !!0 } }",
  ])('does not mask for %s', (structure) => {
    expect(strict(structure, {}).v()).toBe(1);
  });
});
