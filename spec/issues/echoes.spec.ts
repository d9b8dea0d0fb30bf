import { z } from 'zod';
import { load } from 'config-structured';
import { failure, lenient, strict, valueAs } from '../support/loading';

const secret = { v: { isa: 'Str', sensitive: true, env: 'V' } };
const messageOf = (...args) => failure(() => strict(...args)).message;

describe("a source's words", () => {
  const thrownBy = (structure, vault) =>
    messageOf(structure, { v: { source: 'vault', ref: 'a' } }, { sources: { vault } });

  it.each([
    () => load({ n: { isa: 'Int' } }, { n: 'hunter2' }, { on_typecheck_error: 'fail' }),
    () => load({}, { hunter2: 1 }, { on_unknown_key: 'fail' }),
  ])('are withheld for a secret, though they be a ConfigError', (vault) => {
    expect(thrownBy(secret, vault)).toMatch(/ConfigError \(its message is withheld\)$/);
  });

  it("are withheld for any leaf if they are a parser's", () => {
    expect(thrownBy({ v: { isa: 'Str' } }, () => JSON.parse('hunter2'))).not.toContain('hunter2');
  });
});

describe("a URL's password", () => {
  it.each([
    ['Url', 'postgres://u:hunter2@h/a b'],
    ['Int', 'redis://:a@hunter2/#@h'],
    ['Int', `postgres://u:${'hunter2'.repeat(20)}@h`],
    ['Int', 'u:hunter2@tcp(h)/db'],
    ['Int', 'jdbc:mysql://h/db?user=u&password=hunter2'],
    ['ArrayRef[Int]', ['amqp://u:hunter2@h']],
    ['Quoting', 'https://u:hunter2@h'],
  ])('is hidden under %s in %j', (isa, v) => {
    const types = { Quoting: z.number({ error: ({ input }) => `not ${input}` }) };
    const { message } = failure(() => valueAs(isa, { v }, { types }));
    expect(message).toContain('************');
    expect(message).not.toContain('hunter2');
  });

  it('is hidden where a list is split inside it', () => {
    const env = { V: 'amqp://u:hunter2,hunter2@h' };
    expect(messageOf({ v: { isa: 'ArrayRef[Url]', env: 'V' } }, {}, { env })).not.toContain(
      'hunter2',
    );
  });

  it("is hidden in a reference and in its source's error", () => {
    const http = (ref) => new Request(ref);
    const v = { source: 'http', ref: 'https://u:hunter2@example.com' };
    expect(messageOf({ v: { isa: 'Str' } }, { v }, { sources: { http } })).not.toContain('hunter2');
  });

  it('leaves the rest to be seen', () => {
    expect(failure(() => valueAs('Url', { v: 'postgres://u:p@h/a b' })).message).toContain(
      '"postgres://u:************@h/a b"',
    );
  });
});

describe("a secret's NAME_FILE", () => {
  it.each(['hunter2', 'wJalrXUtnFEMI/K7MDENG/hunter2', '/9j+hunter2==', 'hunter2.txt'])(
    'is not echoed as %p',
    (V_FILE) => {
      const { c, warnings } = lenient(secret, {}, { env: { V_FILE } });
      expect(warnings[0].message).toMatch(/file not found \(V_FILE\)/);
      expect(JSON.stringify([warnings, c.get_node('v')])).not.toContain('hunter2');
    },
  );

  it.each(['/run/secrets/gone', './gone', 'secrets/gone'])('is echoed as %p', (V_FILE) => {
    expect(messageOf(secret, {}, { env: { V_FILE } })).toContain(`'${V_FILE}'`);
  });
});

it("get_node masks a secret's examples", () => {
  const c = strict({ v: { ...secret.v, examples: ['hunter2'] } }, { v: 'a' });
  expect([c.get_node('v').examples, c.get_node('v', true).examples]).toEqual([
    ['************'],
    ['hunter2'],
  ]);
});
