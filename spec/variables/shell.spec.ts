import { folder } from '../support/folder';
import { lenient, problems, strict } from '../support/loading';

const fields = { host: { isa: 'Str' } };
const section = { isa: 'Maybe[Section]', fields };
const config = { mail: { host: 'smtp' } };
const inShell = (env) => ({ env_separator: '__', env: { MAIL: '/var/mail/ann', ...env } });

describe('with no prefix, a shell variable with the name of a section', () => {
  test.each([
    [{ isa: 'Section', fields }],
    [section],
    [{ isa: 'HashRef[Str]' }],
    [{ isa: 'Json' }],
  ])('is skipped for %j, with no warning', (mail) => {
    const { c, warnings } = lenient({ mail }, config, inShell());
    expect({ ...c.to_hash(), warnings }).toEqual({ ...config, warnings: [] });
  });

  test('does not turn an optional section on', () => {
    expect(strict({ user: section }, {}, inShell({ USER: 'ann' })).user()).toBeUndefined();
  });

  test('leaves the variables of the fields working', () => {
    const c = strict({ mail: section }, config, inShell({ mail__host: 'relay' }));
    expect(c.get('mail.host')).toBe('relay');
  });

  test('lets a dotenv value of that name through', () => {
    const options = { dotenv: '.env', cwd: folder({ '.env': 'MAIL={"host":"relay"}' }) };
    const c = strict({ mail: section }, config, { ...inShell(), ...options });
    expect(c.get('mail.host')).toBe('relay');
  });

  test.each([
    ['{"host":"relay"}', { host: 'relay' }],
    ['null', undefined],
  ])('counts if it is %s', (MAIL, value) => {
    expect(strict({ mail: section }, config, inShell({ MAIL })).get('mail')).toEqual(value);
  });

  test.each([
    ['holds broken JSON', { mail: section }, { MAIL: '{"host":' }],
    ['is named by env', { mail: { ...section, env: 'MAIL' } }, {}],
    ['is not one that a shell sets', { db: section }, { DB: 'postgres://db' }],
  ])('is still an error if it %s', (_, structure, env) => {
    expect(problems(() => strict(structure, {}, inShell(env)))).toEqual([
      `not_a_mapping /${Object.keys(structure)[0]}`,
    ]);
  });
});
