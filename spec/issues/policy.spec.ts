import { inspect } from 'node:util';
import { layers, load } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, problems, summary } from '../support/loading';

const MASK = '************';
const service = (structure, config = {}, options = {}) =>
  lenient(structure, config, { strict: true, ...options }).c;
const int = { isa: 'Int', default: 1 };

describe('strict', () => {
  it('fails on both policies, unless they are set', () => {
    const config = { v: 'x', extra: 1 };
    expect(problems(() => service({ v: int }, config))).toEqual([
      'unknown_key /extra',
      'type_mismatch /v',
    ]);
    expect(
      service({ v: int }, config, { on_typecheck_error: 'ignore', on_unknown_key: 'warn' }).v(),
    ).toBeUndefined();
  });

  it.each([{ on_typecheck_error: null }, { on_typecheck_error: 'throw' }, { strict: 'yes' }])(
    'refuses %j',
    (options) => {
      expect(problems(() => service({}, {}, options))).toEqual(['invalid_argument']);
    },
  );

  it('fails on doubts, and finds the other problems too', () => {
    const action = () => service({ v: int, then: int }, 'v: !tag x', { hooks: { '/nope': {} } });
    expect(problems(action)).toEqual([
      'reserved_key /then',
      'doubtful_input',
      'type_mismatch /v',
      'unmatched_hook',
    ]);
  });

  it('fails on the doubts of a layers result, which are otherwise not sent again', () => {
    const config = layers({
      filename: 'a.yml',
      cwd: folder({ 'a.yml': 'v: !tag 2' }),
      on_warning() {},
    });
    expect(problems(() => service({ v: int }, config))).toEqual(['doubtful_input']);
    expect(lenient({ v: int }, config).warnings).toEqual([]);
  });

  it.each(['sensitve', 'secret', 'format', 'fields'])('refuses the leaf key %s', (key) => {
    expect(
      problems(() =>
        service({ q: { isa: 'Maybe[Section]', fields: { v: { ...int, [key]: true } } } }),
      ),
    ).toEqual(['invalid_structure /q/v']);
  });

  it('takes metadata that starts with x_', () => {
    expect(service({ v: { ...int, x_team: 'data' } }).get_node('v').x_team).toBe('data');
  });

  it('takes no absent Bool for false', () => {
    expect(
      problems(() => service({ a: { isa: 'Bool' }, b: { isa: 'Dict[on => Bool]' } }, { b: {} })),
    ).toEqual(['missing_value /a', 'type_mismatch /b']);
    expect(
      service({ a: { isa: 'Bool', default: false }, b: { isa: 'Maybe[Bool]' } }).to_hash(),
    ).toEqual({ a: false });
  });

  it('checks a default that is not in use, and fetches nothing for it', () => {
    const vault = jest.fn();
    const bad = { isa: 'Int', default: 'x' };
    const structure = {
      used: bad,
      overridden: bad,
      fetched: { isa: 'Int', default: { source: 'vault', ref: 'a' } },
      expanded: { isa: 'Int', default: '${UNSET}' },
      off: { isa: 'Maybe[Section]', fields: { v: bad } },
      q: { isa: 'ArrayRef[Section]', fields: { v: int, w: { isa: 'Int' } }, default: [{ v: 'x' }] },
    };
    const config = { overridden: 1, fetched: 1, expanded: 1, q: [] };
    expect(
      problems(() => service(structure, config, { sources: { vault }, interpolate: true })),
    ).toEqual(['/used', '/overridden', '/off/v', '/q/0/v'].map((path) => `type_mismatch ${path}`));
    expect(vault).not.toHaveBeenCalled();
  });
});

describe('a mask under strict', () => {
  const token = { isa: 'Maybe[Str]', sensitive: true };
  const make = (config) =>
    service(
      { db: { token }, open: { n: int }, q: { isa: 'Maybe[Section]', fields: { token } } },
      config,
    );

  it.each([
    (c) => c.db.token(),
    (c) => c.db.token(undefined),
    (c) => c.get('db.token'),
    (c) => c.get('db'),
    (c) => c.to_hash(),
    (c) => c.get('q'),
    (c) => `${c.db.token}`,
    (c) => 'Bearer ' + c.db.token,
  ])('is not handed out by %s, whether or not there is a value', (read) => {
    for (const config of [{}, { db: { token: 't' } }])
      expect(failure(() => read(make(config))).issues[0].code).toBe('masked_read');
  });

  it('is handed out when asked for, and printed as ever', () => {
    const c = make({ db: { token: 't' } });
    expect([c.db.token(true), c.db.token(false), c.get('db', false), c.open.to_hash()]).toEqual([
      't',
      MASK,
      { token: MASK },
      { n: 1 },
    ]);
    expect([inspect(c.db.token), JSON.stringify(c.db), c.db.get_node('token').value]).toEqual([
      MASK,
      `{"token":"${MASK}"}`,
      MASK,
    ]);
  });
});

describe('without strict too, it is doubtful', () => {
  it.each([
    [{ sensitve: true }, "did you mean 'sensitive'?"],
    [{ secret: true }, "did you mean 'sensitive'?"],
    [{ Default: 1 }, "did you mean 'default'?"],
    [{ evn: 'A' }, "did you mean 'env'?"],
    [{ pw: { isa: 'Str' } }, 'name Section in its isa'],
    [{ fields: { pw: { isa: 'Str' } } }, 'name Section in its isa'],
  ])('if a leaf has %j', (keys, fix) => {
    expect(lenient({ v: { ...int, ...keys } }, {}).warnings).toMatchObject([
      { code: 'doubtful_input', path: '/v', message: expect.stringContaining(fix) },
    ]);
  });

  it('but not for other metadata', () => {
    expect(
      lenient({ v: { ...int, team: 'a', enum: [], unit: 's', result: 1, since: {} } }, {}).warnings,
    ).toEqual([]);
  });

  it.each(['throw', 'error', 'Fail', true])('if on_typecheck_error is %p', (on_typecheck_error) => {
    expect(summary(lenient({}, {}, { on_typecheck_error }).warnings)).toEqual(['doubtful_input']);
  });
});

it("a schema of convict's gets one problem for each leaf", () => {
  const schema = {
    port: { doc: 'Port', format: 'port', default: 80, env: 'PORT' },
    db: { hosts: { format: Array, default: [] }, opts: { format: Object, default: { a: 1 } } },
  };
  const { issues } = failure(() => load(schema, {}));
  expect(summary(issues)).toEqual(
    ['/port', '/db/hosts', '/db/opts'].map((path) => `invalid_structure ${path}`),
  );
  expect(issues[0].message).toContain("'isa', which takes the place of 'format'");
});

it('hooks may be null', () => expect(load({ v: int }, {}, { hooks: null }).v()).toBe(1));

it('a branch has what every object has', () => {
  const c = load({ v: int }, {});
  // eslint-disable-next-line no-prototype-builtins
  expect([c.toString(), c.hasOwnProperty('v'), c.hasOwnProperty('w'), c.valueOf() === c]).toEqual([
    '{"v":1}',
    true,
    false,
    true,
  ]);
});
