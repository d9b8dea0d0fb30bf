import { inspect } from 'node:util';
import fc from 'fast-check';
import { z } from 'zod';
import { ConfigError, load, toJsonSchema } from 'config-structured';
import { folder } from '../support/folder';
import { failure, strict } from '../support/loading';

const MARKER = 'hunter2';
const MODES = [
  {},
  { showProxy: true },
  { showHidden: true },
  { customInspect: false },
  { showProxy: true, showHidden: true, customInspect: false, getters: true },
];

const print = (thing) => MODES.map((mode) => inspect(thing, { ...mode, depth: 8 })).join('\n');

/** All that a load lets out without `reveal`, and whether it gave a configuration. */
function exposure(options) {
  const warnings = [];
  try {
    const c = load({ env: {}, on_warning: (issue) => warnings.push(issue), ...options });
    const { db } = c;
    const shown = [
      c,
      db,
      db.password,
      { ...db },
      db.password(),
      c.get('db'),
      c.to_hash(),
      db.get_node('password'),
      c.get,
    ];
    return {
      loaded: true,
      text: print([warnings, shown, JSON.stringify(c), `${c} ${db.password}`]),
    };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return {
      loaded: false,
      text: print([warnings, error, error.issues, error.stack, error.cause]),
    };
  }
}

const secret = (isa, more = {}) => ({ db: { password: { isa, sensitive: true, ...more } } });
const throwing = (value) => {
  throw new Error(`bad ${value}`);
};

describe('a secret stays hidden', () => {
  it('and this search would find one that is not marked', () => {
    const options = {
      structure: { db: { password: { isa: 'Int' } } },
      config: { db: { password: MARKER } },
    };
    expect(exposure(options).text).toContain(MARKER);
  });

  it.each([
    ['a.yml', `db:\n  password: ${MARKER}: x`, '2:13'],
    ['a.yml', `db:\n  password: *${MARKER}`, '2:13'],
    ['a.yml', `db:\n  password: "${MARKER}\\q"`, '2:21'],
    ['a.json', `{"db":\n{"password": ${MARKER}}}`, '2:14'],
    ['a.toml', `db.password = "${MARKER}"\nport = = 1`, '2:8'],
    ['a.toml', `\ndb.password = ${MARKER}`, '2:15'],
    ['a.pl', `{ db =>\n{ password => ${MARKER} } }`, '2:15'],
    ['a.pl', `{ db =>\n{ password => "a$${MARKER}" } }`, '2:17'],
  ])('when %s holds %p, which gets file, line and column', (name, text, position) => {
    const options = { structure: secret('Str'), config: name, cwd: folder({ [name]: text }) };
    expect(failure(() => load(options)).message).toContain(`(${name}:${position})`);
    expect(exposure(options).text).not.toContain(MARKER);
    expect(exposure({ ...options, config: text }).text).not.toContain(MARKER);
  });

  const given = (password) => ({ db: { password } });
  it.each(
    Object.entries({
      'as a default': { structure: secret('Str', { default: MARKER }) },
      'as a default that fails': { structure: secret('Int', { default: MARKER }) },
      'as a near miss of an Enum': { structure: secret('Enum[a]'), config: given(MARKER) },
      'as a key inside the value': {
        structure: secret('HashRef[Int]'),
        config: given({ [MARKER]: 'x' }),
      },
      'as a field too many': {
        structure: secret('Dict[a => Int]'),
        config: given({ [MARKER]: 1 }),
      },
      'from a validator that quotes it': {
        structure: secret('Key'),
        config: given(MARKER),
        types: { Key: z.number({ error: ({ input }) => `not ${input}` }) },
      },
      'from a guard that throws it': {
        structure: secret('Key'),
        config: given(MARKER),
        types: { Key: throwing },
      },
      'from a source that throws it': {
        config: given({ source: 'vault', ref: 'a' }),
        sources: { vault: () => throwing(MARKER) },
      },
      'from a param that throws it': {
        config: '{ db => f() }',
        param: { f: () => throwing(MARKER) },
      },
      'from a variable': { structure: secret('Int', { env: 'P' }), env: { P: MARKER } },
      'from a variable that no leaf reads': { env: { P: MARKER }, config: given('a') },
      'from a variable beside its _FILE': {
        structure: secret('Str', { env: 'P' }),
        env: { P: MARKER, P_FILE: 'a' },
      },
      'from a flag': { structure: secret('Int'), argv: [`--db.password=${MARKER}`] },
      'from a mistyped flag': {
        argv: [`--db.pasword=${MARKER}`, '--db.pass', MARKER, `--db.password:${MARKER}`],
      },
      'under a mistyped key': { config: { db: { pasword: MARKER } } },
      'when YAML joins it to its key': { config: `db: { password:${MARKER} }` },
      'when a wide space joins it to its key': {
        config: { db: { [`password\u2003${MARKER}`]: 1 } },
      },
      'in place of its branch': { config: { db: `postgres://u:${MARKER}@h` } },
      'in a structure that lacks isa': { structure: { db: { password: { default: MARKER } } } },
      'as all of the inline text': { config: MARKER },
    }),
  )('%s', (_, options) => {
    for (const on_typecheck_error of ['warn', 'fail']) {
      const { text } = exposure({
        structure: secret('Str'),
        config: {},
        on_typecheck_error,
        ...options,
      });
      expect(text).not.toContain(MARKER);
    }
  });

  it('in a JSON Schema', () => {
    const schema = toJsonSchema(secret('Str', { default: MARKER, examples: [MARKER] }));
    expect(JSON.stringify(schema)).not.toContain(MARKER);
  });

  it('but comes out through reveal', () => {
    expect(strict(secret('Str'), given(MARKER)).db.password(true)).toBe(MARKER);
  });

  it('in good, mistyped and broken inputs of all formats', () => {
    const templates = fc.constantFrom(
      'db:\n  password: VALUE\n',
      'db: { password: VALUE }\n',
      '{"db": {"password": VALUE}}\n',
      '[db]\npassword = VALUE\n',
      'db = { password = VALUE }\n',
      '{ db => { password => VALUE } }\n',
    );
    const spellings = fc.constantFrom(
      '@',
      '"@"',
      "'@'",
      '["@"]',
      '"a @"',
      '"""@"""',
      'q(@)',
      '!@ a',
      '&@ a',
      '|\n    @',
    );
    const pieces = fc.constantFrom(...'{}[]"\'\\:=#$@*!%&|>\n\t -', ': ', '=>', '---\n', '');
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), pieces), { maxLength: 3 });
    const isas = fc.constantFrom('Str', 'Int', 'ArrayRef[Int]', 'Enum[a]', 'HashRef', 'Url', 'Any');
    const outcomes = new Set();
    const property = fc.property(
      templates,
      spellings,
      edits,
      isas,
      (template, spelling, changes, isa) => {
        // One character stands for the marker, so that an edit cannot cut it in two.
        const config = changes
          .reduce(
            (text, [position, cut, piece]) => {
              const at = position % text.length;
              return text.slice(0, at) + piece + text.slice(at + cut);
            },
            template.replace('VALUE', spelling.replace('@', '§')),
          )
          .replace('§', MARKER);
        const { loaded, text } = exposure({ structure: secret(isa), config });
        outcomes.add(loaded);
        expect(text.match(`.*${MARKER}.*`)?.[0]).toBeUndefined();
      },
    );
    fc.assert(property, { seed: 4, numRuns: 2000 });
    expect(outcomes.size).toBe(2);
  });
});
