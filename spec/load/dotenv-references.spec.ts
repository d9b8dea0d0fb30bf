/* References in the `dotenv` option. */
import { load, loadAsync, reload } from 'config-structured';
import { folder } from '../support/folder';
import { failure, rejection, summary } from '../support/loading';

const APP = { source: 'store', ref: 'app' };
const STR = { isa: 'Str' };
const DB = { db: { host: STR, port: { isa: 'Int', default: 1 } } };

const options = (value, more = {}) => ({
  strict: true,
  env: {},
  env_prefix: '',
  structure: DB,
  dotenv: [APP],
  sources: { store: () => value },
  ...more,
});

it.each([
  ['a mapping', { DB_HOST: 'a', DB_PORT: 2 }],
  ['JSON', ' {"DB_HOST":"a","DB_PORT":2}'],
  ['dotenv text', '# note\nDB_HOST=z\nDB_HOST="a"\nexport DB_PORT=2'],
  ['bytes', Buffer.from('DB_HOST=a\nDB_PORT=2')],
])('takes variables from %s', (_, value) => {
  const { db } = load(options(value));
  expect([db.host(), db.port()]).toEqual(['a', 2]);
});

it('keeps a JSON number as it was written', () => {
  expect(load(options('{"DB_HOST":1.10}')).db.host()).toBe('1.10');
});

it('takes a JSON null for unset', () => {
  expect(load(options('{"DB_HOST":"a","DB_PORT":null}')).db.port()).toBe(1);
});

it('gives nested JSON to a list', () => {
  const structure = { hosts: { isa: 'ArrayRef[Str]' } };
  expect(load(options('{"HOSTS":["a,b","c"]}', { structure })).hosts()).toEqual(['a,b', 'c']);
});

it('reads the variables that one variable holds as JSON', () => {
  const more = { env: { ALL: '{"DB_HOST":"a"}' }, dotenv: { source: 'env', ref: 'ALL' } };
  expect(load(options(undefined, more)).db.host()).toBe('a');
});

it.each([
  [['.env', APP], {}, 'store'],
  [[APP, '.env'], {}, 'file'],
  [[APP], { DB_HOST: 'shell' }, 'shell'],
])('with dotenv %j and the environment %j, the %s wins', (dotenv, env, winner) => {
  const cwd = folder({ '.env': 'DB_HOST=file' });
  expect(load(options({ DB_HOST: 'store' }, { cwd, dotenv, env })).db.host()).toBe(winner);
});

it.each(['DB_HOST=${X}', { DB_HOST: '${X}' }])('does not expand %j', (value) => {
  expect(load(options(value, { interpolate: true, env: { X: 'x' } })).db.host()).toBe('${X}');
});

it('asks a store for all references at once', async () => {
  const fetch = jest.fn(async (refs) => refs.map((ref) => ({ DB_HOST: ref })));
  const more = { dotenv: [APP, { ...APP, ref: 'last' }], sources: { store: { fetch } } };
  expect((await loadAsync(options(undefined, more))).db.host()).toBe('last');
  expect(fetch).toHaveBeenCalledTimes(1);
});

it('says that an asynchronous source needs loadAsync', () => {
  expect(failure(() => load(options(Promise.resolve({})))).issues[0].code).toBe('async_source');
});

describe('on a reload', () => {
  it('fetches again', async () => {
    const value = { DB_HOST: 'a' };
    const c = load(options(value));
    value.DB_HOST = 'b';
    expect([await reload(c), c.db.host()]).toEqual([['/db/host'], 'b']);
  });

  it.each([[undefined], [''], [['a']]])('keeps the values if the source gives %j', async (bad) => {
    const store = jest.fn().mockReturnValueOnce({ DB_HOST: 'a' }).mockReturnValue(bad);
    const c = load(options(undefined, { strict: false, config: {}, sources: { store } }));
    expect(summary((await rejection(reload(c))).issues)).toEqual(['unreadable_reference']);
    expect(c.db.host()).toBe('a');
  });
});

describe('fails, even under a lenient policy,', () => {
  const lenient = { strict: false, defer: true, config: { db: { host: 'lower' } } };

  it.each([
    [undefined, "store 'app' gives no variables"],
    [' ', "store 'app' gives no variables"],
    ['hunter', "store 'app' gives no variables"],
    ['hunter2hunter2hunter2A==\n', "store 'app' gives no variables"],
    [['hunter2'], "store 'app' gives a list"],
    ['["hunter2"]', "store 'app' gives a list"],
    [7, "store 'app' gives a number"],
    ['{"A":hunter2}', "store 'app':1:6"],
    ['A=1\nhunter2 !', "store 'app':2:1"],
  ])('if the source gives %j', (value, words) => {
    const { message } = failure(() => load(options(value, lenient)));
    expect(message).toContain(words);
    expect(message).not.toContain('hunter');
  });

  it('if the source throws, and withholds its message', () => {
    const sources = { store: () => decodeURI('%hunter2') };
    expect(failure(() => load(options(undefined, { ...lenient, sources }))).message).toContain(
      "cannot read store 'app': URIError (its message is withheld)",
    );
  });

  it('if the source is unknown', () => {
    const dotenv = { source: 'stor', ref: 'app' };
    expect(failure(() => load(options({}, { ...lenient, dotenv }))).message).toContain(
      "did you mean 'store'",
    );
  });
});

it('refuses an element that is neither a file nor a reference', () => {
  const { message } = failure(() => load(options({}, { dotenv: [{ source: 'store' }] })));
  expect(message).toContain('{ source, ref }');
});

describe('no message shows a fetched value', () => {
  const INT = { isa: 'Int' };
  const value = {
    OWN: 'hunter2',
    X: 'hunter2',
    JSON: '{"n":"hunter2"}',
    NAMED_FILE: '/no/hunter2',
    KEYS__A: 'hunter2',
  };

  it.each([
    ["as a leaf's own variable", { own: INT }, {}],
    ['through a reference', { v: INT }, { v: { source: 'env', ref: 'X' } }],
    ['through a placeholder', { v: INT }, { v: 'a${X}' }],
    ['through a dotenv file', { relayed: INT }, {}],
    ['through another setting', { own: STR, v: INT }, { v: '${/own}' }],
    ['in a section', { json: { isa: 'Section', fields: { n: INT } } }, {}],
    ['in a branch', { v: { n: INT } }, { v: '${JSON}' }],
    ['as a key of a mapping', { keys: { isa: 'HashRef[Int]' } }, {}],
    ['in a ref', { v: STR }, { v: { source: 'file', ref: '/no/${X}' } }],
    ['as the name of a file', { named: STR }, {}],
  ])('%s', (_, structure, config) => {
    const cwd = folder({ '.env': 'RELAYED=${X}' });
    const dotenv = ['.env', APP];
    const more = { structure, config, cwd, dotenv, interpolate: true, env_separator: '__' };
    const { message } = failure(() => load(options(value, more)));
    expect(message).toContain('********');
    expect(message).not.toContain('hunter2');
  });

  it('but the message names the variable and the reference', () => {
    const { message } = failure(() => load(options(value, { structure: { own: INT } })));
    expect(message).toContain("(OWN in store 'app')");
  });

  it('while other values are still shown', () => {
    const more = { structure: { own: STR, v: INT }, config: { v: 'plain' } };
    expect(failure(() => load(options(value, more))).message).toContain('"plain"');
  });
});
