import { folder } from '../support/folder';
import { failure, lenient, problems, strict, summary, valueAs } from '../support/loading';

const env = (ref) => ({ source: 'env', ref });

describe('a blank variable behind a reference', () => {
  it.each([
    ['Bool', true, true],
    ['Port', 80, 80],
    ['NonEmptyStr', 'd', 'd'],
    ['ArrayRef[Str]', ['d'], ['d']],
    ['Str', 'd', ''],
    ['Int|Str', 1, ''],
  ])('under %s with the default %p gives %p', (isa, fallback, value) => {
    expect(
      strict({ v: { isa, default: fallback } }, { v: env('A') }, { env: { A: '' } }).v(),
    ).toEqual(value);
  });
});

describe('a list from outside', () => {
  const read = (V) => lenient({ v: { isa: 'ArrayRef[Str]', env: 'V' } }, {}, { env: { V } });

  it.each(['"a,b"', "'a,b'", 'a,x="b,c"'])(
    'warns of the quote that splitting %s leaves unpaired',
    (V) => {
      const { c, warnings } = read(V);
      expect([c.v(), summary(warnings)]).toEqual([V.split(','), ['doubtful_input /v']]);
    },
  );

  it.each(["'self','none'", "O'Brien,b", '["a,b"]'])('takes %s without a word', (V) =>
    expect(read(V).warnings).toEqual([]),
  );
});

describe("Kubernetes' link to a Service", () => {
  const links = {
    APP_PORT: 'tcp://192.0.2.7:80',
    APP_SERVICE_HOST: '192.0.2.7',
    APP_SERVICE_PORT: '80',
    APP_PORT_80_TCP_PORT: '80',
  };
  const read = (isa, env, port = 8080) =>
    lenient(
      { port: { isa }, server_port: { isa: 'Maybe[Port]' } },
      { port },
      { env, env_prefix: 'APP' },
    );

  it('is skipped where it does not fit the type', () => {
    const { c, warnings } = read('Port', links);
    expect([c.port(), warnings]).toEqual([8080, []]);
    expect(
      strict({ v: { isa: 'Port', default: 1 } }, { v: env('APP_PORT') }, { env: links }).v(),
    ).toBe(1);
  });

  it('is skipped under each of its names', () => {
    const structure = {
      service: { host: { isa: 'Url' } },
      port: { isa: 'Maybe[Section]', fields: {} },
    };
    const c = strict(
      structure,
      { service: { host: 'https://a' } },
      { env: links, env_prefix: 'APP' },
    );
    expect(c.to_hash()).toEqual({ service: { host: 'https://a' } });
  });

  it('is a value where it fits, and an error where there is no such Service', () => {
    expect(read('Url', links).c.port()).toBe(links.APP_PORT);
    expect(summary(read('Port', { APP_PORT: links.APP_PORT }).warnings)).toEqual([
      'type_mismatch /port',
    ]);
  });
});

describe('a reference under a type that takes mappings', () => {
  const options = { env: { A: '{"user": "1"}' } };

  it('is fetched if the type has no place for it', () => {
    expect(valueAs('Dict[user => Str]', { v: env('A') }, options)).toEqual({ user: '1' });
    expect(valueAs('HashRef[Int]', { v: env('A') }, options)).toEqual({ user: 1 });
  });

  it.each([
    ['HashRef[Str]', env('A'), ['doubtful_input /v']],
    ['Any', { a: [env('A')] }, ['doubtful_input /v']],
    ['HashRef[Str]', { source: 'github', ref: 'main' }, []],
    ['ArrayRef[Dict[source => Str, ref => Str]]', [env('A')], []],
  ])('is data under %s as %j, with the warnings %j', (isa, v, codes) => {
    const { c, warnings } = lenient({ v: { isa } }, { v }, options);
    expect([c.v(), summary(warnings)]).toEqual([v, codes]);
  });

  it.each([
    ['ArrayRef[Str]', [env('A')]],
    ['Dict[a => Str]', { a: env('A') }],
  ])('inside %s is told where references work', (isa, v) => {
    expect(failure(() => valueAs(isa, { v })).message).toContain(
      'a reference works only for a whole setting',
    );
  });
});

describe("a leaf's env", () => {
  const read = (names, env, options = {}) =>
    strict({ v: { isa: 'Str', env: names } }, {}, { env, ...options }).v();

  it('may be a list, of which the first that is set wins', () => {
    expect([read(['A', 'B'], { A: 'a', B: 'b' }), read(['A', 'B'], { A: ' ', B: 'b' })]).toEqual([
      'a',
      'b',
    ]);
    expect(
      read(['A', 'B'], { B: 'real' }, { cwd: folder({ '.env': 'A=dotenv' }), dotenv: '.env' }),
    ).toBe('real');
    expect(failure(() => read(['A', 'B'], {})).message).toContain('through A or B');
  });

  it('may be false', () => {
    expect(problems(() => read(false, { APP_V: 'a' }, { env_prefix: 'APP' }))).toEqual([
      'missing_value /v',
    ]);
  });

  it.each([[[]], [['A', 1]], [true]])('may not be %j', (names) => {
    expect(problems(() => read(names, {}))).toEqual(['invalid_structure /v']);
  });
});

describe('a variable that no leaf reads', () => {
  const structure = { db: { host: { isa: 'Str', default: 'a' } }, host: { isa: 'Maybe[Str]' } };
  const warningsFor = (env, env_prefix = 'APP') =>
    lenient(structure, {}, { env, env_prefix, strict: true }).warnings;

  it.each(['APP_DB_HOTS', 'APP_DB__HOST', 'APP_DBHOST', 'app_db_host'])(
    'is a warning as %s, under strict too',
    (name) => {
      expect(warningsFor({ [name]: 'hunter2' })).toEqual([
        {
          code: 'unknown_variable',
          message: `no setting reads this variable (${name}); did you mean 'APP_DB_HOST'?`,
          origin: { kind: 'env', name },
        },
      ]);
    },
  );

  it("is another program's if it is no near miss", () => {
    expect(warningsFor({ APP_VERSION: '1', DB_HOTS: 'a', APP_DB_HOTS: '' })).toEqual([]);
    expect(warningsFor({ HOME: '/', POST: '1' }, '')).toEqual([]);
  });
});

describe('a flag with dashes', () => {
  const flag = { isa: 'Maybe[Bool]' };

  it.each(['dryRun', 'dry_run', 'DRY_RUN'])('sets %s', (key) => {
    const c = strict(
      { [key]: flag, myDb: { [key]: flag } },
      {},
      { argv: ['--dry-run', '--no-my-db.dry-run'] },
    );
    expect([c[key](), c.myDb[key]()]).toEqual([true, false]);
  });

  it('gives way to a key of exactly that name', () => {
    const c = strict(
      { dryRun: flag, 'dry-run': flag, noCache: flag, cache: flag },
      {},
      { argv: ['--dry-run', '--no-cache'] },
    );
    expect(c.to_hash()).toEqual({ 'dry-run': true, cache: false, noCache: true });
  });
});

it('a flag may be repeated 100,000 times', () => {
  expect(valueAs('ArrayRef[Int]', {}, { argv: Array(100_000).fill('--v=1') })).toHaveLength(
    100_000,
  );
});

it('a conflict in a section is told once', () => {
  const structure = { q: { isa: 'Maybe[Section]', fields: { v: { isa: 'Str' } } } };
  expect(
    problems(() => strict(structure, {}, { env: { Q_V: 'a', Q_V_FILE: 'b' }, env_prefix: '' })),
  ).toEqual(['env_conflict /q/v']);
});
