import { folder } from '../support/folder';
import { lenient, problems, strict, summary } from '../support/loading';

const structure = { replica: { isa: 'Str', sensitive: true }, url: { isa: 'Str' } };
const options = { interpolate: true, env: { URL: 'pg://db' } };

describe('a variable that a secret falls back on', () => {
  const config = { replica: '${REPLICA_URL:-${URL}}', url: '${URL}' };

  test('may also go into a non-sensitive leaf', () => {
    expect(lenient(structure, config, { ...options, strict: true }).c.url()).toBe('pg://db');
  });

  test('gets advice there', () => {
    expect(summary(lenient(structure, config, options).warnings)).toEqual(['advice /url']);
  });

  test('gets the same advice if the fallback is in a dotenv file', () => {
    const dotenv = { dotenv: '.env', cwd: folder({ '.env': `R=${config.replica}` }) };
    const { warnings } = lenient(
      structure,
      { ...config, replica: '${R}' },
      { ...options, ...dotenv },
    );
    expect(summary(warnings)).toEqual(['advice /url']);
  });
});

test.each([
  ['the secret that fell back', { replica: '${NO:-${URL}}', url: '${/replica}' }],
  ['a secret as its fallback', { replica: '${URL}', url: '${NO:-${URL}}' }],
  ['the first choice of a secret', { replica: '${URL:-x}', url: '${URL}' }],
])('a non-sensitive leaf may not read %s', (_, config) => {
  expect(problems(() => strict(structure, config, options))).toEqual(['invalid_structure /url']);
});
