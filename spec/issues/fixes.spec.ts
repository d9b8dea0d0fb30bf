import * as v from 'valibot';
import { z } from 'zod';
import { load } from 'config-structured';
import { failure, strict } from '../support/loading';

const text = { isa: 'Str' };
const messageOf = (...args) => failure(() => strict(...args)).message;

it.each([
  [{ a: { ...text, optional: true } }, {}, {}, 'Maybe'],
  [{ a: { ...text, required: false } }, { a: 'a' }, { strict: true }, 'Maybe'],
  [{ a: { isa: z.url() } }, {}, {}, /^\/a: .*'types'/],
  [{ a: { isa: v.string() } }, {}, {}, /^\/a: .*'types'/],
  [{ db: { a: text } }, { db: { source: 'env', ref: 'A', a: 'a' } }, {}, 'a reference has just'],
  [{ a: text }, { a: { source: 'env', ref: 'A', default: 'a' } }, {}, 'a reference has just'],
  [
    { db: { a: text } },
    { db: { source: 'env', ref: 'A' } },
    { env: { A: '{"a"' } },
    "broken JSON from source 'env'",
  ],
  [{ port: text }, {}, { env: { PORT: '1' } }, "env: 'PORT'"],
  [{ db: { host: text } }, {}, { env: { DB_HOST: 'h' }, env_prefix: 'APP' }, "env: 'DB_HOST'"],
  [{ port: { isa: 'Port', default: '${PORT:-80}' } }, {}, {}, 'interpolate: true'],
  [{ db: { isa: 'Section', fields: {}, default: '${DB}' } }, {}, {}, 'interpolate: true'],
  [
    { l: { isa: 'ArrayRef[Section]', fields: { a: text } }, b: text },
    { l: [], b: '${/l/*/a}' },
    { interpolate: true },
    'by its index',
  ],
])('the problem with %j names the fix', (structure, config, options, fix) => {
  expect(messageOf(structure, config, options)).toMatch(fix);
});

it("names a sensitive Dict's bad field, and no key of its own", () => {
  const a = { isa: 'HashRef[Dict[user => Str, pin => Int]]', sensitive: true };
  const message = messageOf({ a }, { a: { hunter2: { user: 'u', pin: 'hunter2' } } });
  expect(message).toContain("at the field 'pin'");
  expect(message).not.toContain('hunter2');
});

it('suggests the form with slashes for a key with a dot', () => {
  const c = strict(
    { m: { isa: 'HashRef[Section]', fields: { a: text } } },
    { m: { 'x.y': { a: 'a' } } },
  );
  expect(failure(() => c.get('m.x.y.a')).message).toContain("did you mean '/m/x.y/a'?");
  expect(c.get('/m/x.y/a')).toBe('a');
});

it('says that options go third', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  load({ a: { ...text, default: 'a' }, env: text }, { env: 'prod' });
  expect(warn).not.toHaveBeenCalled();
  load({ a: { ...text, default: 'a' } }, { strict: true });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('options go third'));
});

it.each(['get', 'get_node'])('%s does not offer l.*.a for l.*.a', (method) => {
  const c = strict({ l: { isa: 'ArrayRef[Section]', fields: { a: text } } }, { l: [{ a: 'a' }] });
  const { issues, message } = failure(() => c[method]('l.*.a'));
  expect([issues[0].code, /did you mean '[^']*\*/.test(message)]).toEqual(['unknown_path', false]);
});
