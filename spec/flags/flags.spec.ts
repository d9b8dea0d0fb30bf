import { load } from 'config-structured';
import { failure, problems, strict } from '../support/loading';

const structure = {
  debug: { isa: 'Maybe[Bool]' },
  tags: { isa: 'Maybe[ArrayRef[Str]]' },
  'no-cache': { isa: 'Maybe[Bool]' },
  db: { host: { isa: 'Maybe[Str]' }, port: { isa: 'Maybe[Int]' }, tls: { isa: 'Maybe[Bool]' } },
};
const parse = (line) => strict(structure, {}, { argv: line.split(' ') });

describe('argv', () => {
  it.each([
    ['--db.host=x', { db: { host: 'x' } }],
    ['--db.host x', { db: { host: 'x' } }],
    ['--db.host=a=b', { db: { host: 'a=b' } }],
    ['--db.host=', { db: { host: '' } }],
    ['--db.host a --db.host b', { db: { host: 'b' } }],
    ['--db.port -5', { db: { port: -5 } }],
    ['--debug', { debug: true }],
    ['--debug input.txt', { debug: true }],
    ['--debug --db.port 1', { debug: true, db: { port: 1 } }],
    ['--debug false', { debug: false }],
    ['--debug=off', { debug: false }],
    ['--no-debug', { debug: false }],
    ['--debug --no-debug', { debug: false }],
    ['--no-db.tls', { db: { tls: false } }],
    ['--no-cache', { 'no-cache': true }],
    ['--tags a', { tags: ['a'] }],
    ['--tags a,b', { tags: ['a', 'b'] }],
    ['--tags a --tags=007', { tags: ['a', '007'] }],
    ['run -v --dry-run --out=x --other.key 1 --db', {}],
    ['-- --debug', {}],
  ])('%s', (line, expected) => {
    expect(parse(line).to_hash()).toEqual({ db: {}, ...expected });
  });

  it.each([
    ['--db.hots=x', 'unknown_key /db/hots', "(--db.hots); did you mean 'host'?"],
    ['--db.port=80x', 'type_mismatch /db/port', '(--db.port)'],
    ['--db.port', 'missing_value /db/port', 'write --db.port=VALUE'],
    ['--db.host --debug', 'missing_value /db/host', 'the flag has no value'],
    ['--no-db.host', 'missing_value /db/host', 'only with a Bool'],
    ['--debug=maybe', 'type_mismatch /debug', '(--debug)'],
  ])('refuses %s', (line, problem, words) => {
    expect(problems(() => parse(line))).toEqual([problem]);
    expect(failure(() => parse(line)).message).toContain(words);
  });
});

describe('--no-', () => {
  const both = {
    cache: { isa: 'Bool', default: true },
    noCache: { isa: 'Bool' },
    proxy: { isa: 'Bool', default: true },
    no_proxy: { isa: 'Str', default: '' },
  };

  it.each([
    ['--no-cache', { cache: false, noCache: true }],
    ['--no-proxy', { proxy: false }],
    ['--no-proxy=db', { no_proxy: 'db' }],
    ['--no-proxy db', { proxy: false, no_proxy: 'db' }],
  ])('turns a switch off, and sets a key with those words where it fits: %s', (line, changes) => {
    expect(strict(both, {}, { argv: line.split(' ') }).to_hash()).toEqual({
      ...strict(both, {}).to_hash(),
      ...changes,
    });
  });
});

it.each([
  [{ isa: 'ArrayRef[HashRef[Int]]' }, '{"a":1}', [{ a: 1 }]],
  [{ isa: 'ArrayRef[ArrayRef[Bool]]' }, '[[true]]', [[true]]],
  [{ isa: 'ArrayRef[Str]' }, '{"a":1}', ['{"a":1}']],
  [{ isa: 'ArrayRef[Section]', fields: { a: { isa: 'Int' } } }, '{"a":1}', [{ a: 1 }]],
])("a list's flag works once as it does twice: %j %s", (l, text, value) => {
  expect(strict({ l }, {}, { argv: ['--l', text] }).to_hash()).toEqual({ l: value });
});

it.each([
  ['--dryrun', ["did you mean '--dry-run'?"]],
  [
    '--no-dryrun --dry-runn=hunter2',
    ["'--no-dry-run'?", "(--dry-runn); did you mean '--dry-run'?"],
  ],
  ['--post 1 --verbose -- --dryrun', []],
])('a near miss of a flag in %s is advice', (line, words) => {
  const given = { dryRun: { isa: 'Bool', default: false }, port: { isa: 'Port', default: 1 } };
  const warnings = [];
  load({
    structure: given,
    strict: true,
    argv: line.split(' '),
    on_warning: (issue) => warnings.push(issue),
  });
  expect(warnings).toMatchObject(
    words.map((text) => ({ code: 'advice', message: expect.stringContaining(text) })),
  );
});

it('config may be left out only under strict', () => {
  const options = { structure: { a: { isa: 'Int', env: 'A' } }, env: { A: '1' } };
  expect(load({ ...options, strict: true }).a()).toBe(1);
  expect(failure(() => load(options)).message).toBe('config is a required parameter');
  expect(failure(() => load({ strict: true })).message).toBe('structure is a required parameter');
});
