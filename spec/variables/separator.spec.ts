import { folder } from '../support/folder';
import { lenient, problems, strict, summary } from '../support/loading';

const text = { isa: 'Maybe[Str]' };
const disks = {
  isa: 'HashRef[Section]',
  default: {},
  fields: { bucket: text, key: text, accessKey: text },
};
const read = (structure, env, config = {}, options = {}) => {
  const { c, warnings } = lenient(structure, config, {
    strict: true,
    env,
    env_prefix: 'APP',
    env_separator: '__',
    ...options,
  });
  expect(warnings).toEqual([]);
  return JSON.parse(JSON.stringify(c));
};

describe('env_separator', () => {
  it('adds a key to each of 2,000 mappings in one branch', () => {
    const each = (entry) => Object.fromEntries(Array.from({ length: 2000 }, (_, n) => entry(n)));
    const structure = each((n) => [`k${n}`, { isa: 'HashRef[Int]' }]);
    const env = each((n) => [`APP__K${n}__A`, String(n)]);
    expect(read(structure, env)).toEqual(each((n) => [`k${n}`, { a: n }]));
  });

  it.each(['APP__DB__MAX_CONNS', 'APP_DB__MAX_CONNS', 'app__db__maxConns', 'App__Db__Maxconns'])(
    'lets %s set db.maxConns',
    (name) => {
      expect(read({ db: { maxConns: { isa: 'Int' } } }, { [name]: '5' })).toEqual({
        db: { maxConns: 5 },
      });
    },
  );

  it('needs no prefix', () => {
    const structure = { database: { connection: { host: text } } };
    expect(
      read(structure, { database__connection__host: 'h' }, {}, { env_prefix: undefined }),
    ).toEqual({ database: { connection: { host: 'h' } } });
  });

  it("adds a list's items and a map's keys", () => {
    const env = {
      APP__M__S3__BUCKET: 'a',
      APP__M__myDisk__KEY: 'b',
      APP__M__A_B__KEY: 'c',
      APP__M__BLANK__KEY: '',
      APP__L__0__KEY: 'd',
    };
    expect(
      read({ m: disks, l: { ...disks, isa: 'ArrayRef[Section]', default: [] } }, env, {
        m: { 'a.b': {} },
      }),
    ).toEqual({
      m: { 'a.b': { key: 'c' }, myDisk: { key: 'b' }, s3: { bucket: 'a' } },
      l: [{ key: 'd' }],
    });
  });

  it('with _ takes for the key what stands before the longest field, unless an item is there', () => {
    const env = {
      STORAGE_S3_BUCKET: 'a',
      STORAGE_EU_WEST_ACCESS_KEY: 'b',
      STORAGE_MY_ACCESS_KEY: 'c',
    };
    expect(
      read(
        { storage: disks },
        env,
        { storage: { my_access: {} } },
        { env_prefix: '', env_separator: '_' },
      ),
    ).toEqual({
      storage: { my_access: { key: 'c' }, eu_west: { accessKey: 'b' }, s3: { bucket: 'a' } },
    });
  });

  it.each([
    [
      'HashRef[Int]',
      { someKey: 1, b: 2 },
      { APP__V__SOME_KEY: '3', APP__V__NEW: '4' },
      { someKey: 3, b: 2, new: 4 },
    ],
    [
      'Dict[host => Str, maxConns => Int]',
      { host: 'h' },
      { APP__V__MAX_CONNS: '3' },
      { host: 'h', maxConns: 3 },
    ],
    ['HashRef', { a: { b: 1 } }, { APP__V__A__C: 'x' }, { a: { b: 1, c: 'x' } }],
    ['HashRef[Int]', { low: 1 }, { APP__V: '{"a": 1}', APP__V__B: '2' }, { a: 1, b: 2 }],
    ['HashRef[Int]', undefined, { APP__V__999999999: '1' }, { 999999999: 1 }],
  ])('reaches into a %s of %j with %j', (isa, v, env, value) => {
    expect(read({ v: { isa } }, env, { v })).toEqual({ v: value });
  });

  it('gives a Rest what no declared key reads, but none of the variables of the machine', () => {
    const web = { host: text, cert: { ...text, env: 'WEB_PEM' }, others: { isa: 'Rest[Str]' } };
    const env = { WEB_HOST: 'h', WEB_PEM: 'p', WEB_POOL_SIZE: '1', PATH: '/bin' };
    expect(
      read({ web, others: { isa: 'Rest' } }, env, {}, { env_prefix: '', env_separator: '_' }),
    ).toEqual({
      web: { host: 'h', cert: 'p', pool_size: '1' },
    });
  });

  it.each([undefined, '_'])(
    'with no prefix gives a root Rest no variable by its name, under the separator %j',
    (env_separator) => {
      const env = { CONFIG: '/etc/rc', CONFIG_SITE: '/usr/share/site' };
      const options = { env_prefix: '', env_separator };
      expect(read({ config: { isa: 'Rest[Str]' } }, env, { a: 'b' }, options)).toEqual({ a: 'b' });
    },
  );

  it.each([
    ['APP__W____proto__', 'unknown_key /w/o/__proto__'],
    ['APP__W__A__B', 'unknown_variable'],
  ])('does not pass over %s beside a Rest', (name, issue) => {
    const options = { env: { [name]: '1' }, env_prefix: 'APP', env_separator: '__' };
    const { c, warnings } = lenient({ w: { o: { isa: 'Rest[Str]' } } }, {}, options);
    expect([c.w.o(), summary(warnings)]).toEqual([{}, [issue]]);
  });

  it("adds no key for a Service's link or an old name", () => {
    const link = {
      R_PORT: 'tcp://10.0.0.1:1',
      R_SERVICE_HOST: 'h',
      R_SERVICE_PORT: '1',
      R_PORT_1_TCP_PORT: '1',
    };
    const structure = {
      r: { isa: 'HashRef[Section]', fields: { host: text, port: text } },
      db: { password: text, more: { isa: 'Rest' } },
    };
    const options = {
      env: { ...link, DB_PW: 'p' },
      env_separator: '_',
      renamed: { 'db.pw': 'db.password' },
    };
    expect(lenient(structure, { r: {} }, options).c.to_hash()).toEqual({
      r: {},
      db: { password: 'p' },
    });
  });

  it('reads the file of a key that is there', () => {
    const env = { APP__V__A_FILE: 'a.txt', APP__V__LOG_FILE: 'a.txt' };
    expect(
      read(
        { v: { isa: 'HashRef[Str]' } },
        env,
        { v: { a: 'old' } },
        { cwd: folder({ 'a.txt': 'new' }) },
      ),
    ).toEqual({ v: { a: 'new', log_file: 'a.txt' } });
  });

  it('turns a section on by a key within its leaf, and gives way to a flag for the whole', () => {
    const s = { isa: 'Maybe[Section]', fields: { v: { isa: 'HashRef[Int]' } } };
    expect(read({ s }, { APP__S__V__A: '1' })).toEqual({ s: { v: { a: 1 } } });
    expect(read({ s }, { APP__S__V__A: '1' }, {}, { argv: ['--s.v={"b":2}'] })).toEqual({
      s: { v: { b: 2 } },
    });
  });

  it.each([
    [{ 'APP:V:a.b': '1' }, 'unknown_key /v/a.b'],
    [{ 'APP:V:__proto__': '1' }, 'unknown_key /v/__proto__'],
    [{ 'APP:M:__proto__:KEY': '1' }, 'unknown_key /m/__proto__'],
    [{ 'APP:V:A': 'x' }, 'type_mismatch /v'],
    [{ 'APP:V:A': '1', 'app:v:a': '2' }, 'env_conflict /v'],
  ])('refuses %j', (env, problem) => {
    const structure = { v: { isa: 'HashRef[Int]', default: {} }, m: disks };
    expect(
      problems(() =>
        strict(structure, {}, { env, env_prefix: 'APP', env_separator: ':', on_warning() {} }),
      )[0],
    ).toBe(problem);
  });

  it.each([
    [{ APP__M__S3__BUKCET: 'a' }, 'unknown_variable'],
    [{ APP__V__LIST__0: 'a' }, 'advice /v'],
    [{ [`APP__V${'__A'.repeat(5000)}`]: 'a' }, 'advice /v'],
  ])('warns of a variable that finds no place', (env, warning) => {
    const options = { env, env_prefix: 'APP', env_separator: '__' };
    expect(
      summary(lenient({ m: disks, v: { isa: 'HashRef' } }, { v: { list: [1] } }, options).warnings),
    ).toEqual([warning]);
  });
});
