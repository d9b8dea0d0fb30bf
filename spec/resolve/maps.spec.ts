import { lenient, problems, strict, summary } from '../support/loading';

const structure = { m: { isa: 'HashRef[Section]', fields: { url: { isa: 'Str' } } } };

describe('hasOwnProperty of a map of sections', () => {
  const mapOf = (key) => strict(structure, { m: { [key]: { url: 'x' } } }).m();

  test('tells which items there are', () => {
    const map = mapOf('a');
    // eslint-disable-next-line no-prototype-builtins
    expect(['a', 'b'].filter((key) => map.hasOwnProperty(key))).toEqual(['a']);
  });

  test('is not listed as an item', () => {
    expect(Object.keys(mapOf('a'))).toEqual(['a']);
  });

  test('is the item, if one has that name', () => {
    expect(mapOf('hasOwnProperty').hasOwnProperty.url()).toBe('x');
  });
});

describe('a bare YAML key whose item would lack a required value', () => {
  const config = 'm:\n  a: { url: x }\n  b:\n';

  test.each([{}, { strict: true }, { defer: true }])('is left out under %j', (options) => {
    expect(lenient(structure, config, options).c.get('m')).toEqual({ a: { url: 'x' } });
  });

  test('gets advice', () => {
    expect(summary(lenient(structure, config).warnings)).toEqual(['advice /m/b']);
  });

  test('is left out if what it lacks is the tag', () => {
    const m = { isa: 'HashRef[Variant[kind]]', variants: { disk: {} } };
    expect(lenient({ m }, 'm:\n  b:\n').c.get('m')).toEqual({});
  });

  test('is an item if a variable gives the value', () => {
    const c = strict(structure, config, { env_prefix: 'APP', env: { APP_M_B_URL: 'y' } });
    expect(c.get('m.b.url')).toBe('y');
  });

  test('differs from {}, which is an incomplete item', () => {
    expect(problems(() => strict(structure, 'm:\n  b: {}\n'))).toEqual(['missing_value /m/b/url']);
  });
});
