import { dataOf, lenient, summary, syntaxError } from '../support/loading';

describe('YAML', () => {
  it.each([
    ['a: &a { x: 1, y: 1 }\nb: { y: 2, <<: *a }', { a: { x: 1, y: 1 }, b: { x: 1, y: 2 } }],
    ['b:\n  <<: [{ x: 1 }, { x: 2, y: 2 }]\n  y: 3', { b: { x: 1, y: 3 } }],
    ['"<<": 1', { '<<': 1 }],
    ['---\na: 1\n---\n', { a: 1 }],
    ['---\n---\na: 1\n...\n---\n# end', { a: 1 }],
    ['---', {}],
    ['a: { b: , c: }', { a: { b: null, c: null } }],
    ['007: a\n1.10: b\ntrue: c', { '007': 'a', '1.10': 'b', true: 'c' }],
    ['a: no\nb: ~\nc: 010\nd: !!str 1', { a: 'no', b: null, c: 10, d: '1' }],
    ['a: |\n  b\n  c\n', { a: 'b\nc\n' }],
  ])('reads %p', (text, data) => {
    expect(dataOf('a.yml', text)).toEqual(data);
  });

  it.each([
    ['a: 1\n---\nb: 2', 'a second document (a.yml:3:1)'],
    ['a:\n\tb: 1', 'a tab in the indentation'],
    ['a: b: c', 'put the value in quotes'],
    ['a: { b: c,d }', "a key in { } with no ': '"],
    ['a: { b:c }', 'put a space after each colon'],
    ['a: *b', 'an alias with no anchor'],
    ['a: @b', 'a reserved character'],
    ['a: { <<: 1 }', 'no mapping to merge'],
    ['a: {{ b }}', 'a key that is not plain text'],
    ['a: [1', 'a.yml:1'],
  ])('refuses %p', (text, words) => {
    expect(syntaxError('a.yml', text)).toContain(words);
  });

  it('sends an unknown tag to on_warning and nowhere else', () => {
    const spies = [jest.spyOn(process, 'emitWarning'), jest.spyOn(console, 'warn')];
    const { c, warnings } = lenient({ a: { isa: 'Str' } }, 'a: !vault hunter2');
    expect([c.a(), summary(warnings)]).toEqual(['hunter2', ['doubtful_input']]);
    expect(warnings[0].message).not.toMatch(/vault|hunter2/);
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  it.each(['', '%YAML 1.1\n---\n'])('loses no pair of an ordered map after %p', (directive) => {
    const { c, warnings } = lenient({ a: { isa: 'Any' } }, `${directive}a: !!omap [b: 1]`);
    expect([c.a(), summary(warnings)]).toEqual([[{ b: 1 }], ['doubtful_input']]);
  });

  it('reads a mapping of 20,000 keys, and finds a duplicate in it', () => {
    const text = Array.from({ length: 20_000 }, (_, n) => `key${n}: ${n}\n`).join('');
    expect(Object.keys(dataOf('a.yml', text))).toHaveLength(20_000);
    expect(syntaxError('a.yml', `${text}key7: 1`)).toContain('a repeated key (a.yml:20001:1)');
  });
});

it('an alias may be a key, if it stands for a scalar', () => {
  expect(dataOf('a.yml', 'k: &k name\nn: &n 1.10\n*k : 1\n*n : 2')).toEqual({
    k: 'name',
    n: 1.1,
    name: 1,
    '1.10': 2,
  });
  expect(syntaxError('a.yml', 'k: &k [a]\n*k : 1')).toContain('a key that is not plain text');
});

it.each([
  ['a: !ENV NAME', 'write a reference'],
  ['a: !hunter2', 'put the value in quotes'],
])('the advice for the tag in %p is to %s', (text, words) => {
  expect(lenient({ a: { isa: 'Any' } }, text).warnings[0].message).toContain(words);
});

it('keeps lines and text through long runs of blank and comment lines', () => {
  const gap = '\n  \n# note\n'.repeat(50);
  const { c } = lenient(
    { a: { isa: 'Any' }, b: { isa: 'Any' } },
    `a:${gap}  - x${gap}  - |\n    y${'\n'.repeat(6)}    z\nb: [1,${gap} 2]`,
  );
  expect([c.to_hash(), c.get_node('b').origin.line]).toEqual([
    { a: ['x', `y${'\n'.repeat(6)}z\n`], b: [1, 2] },
    309,
  ]);
});
