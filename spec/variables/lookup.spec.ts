import fc from 'fast-check';
import { toUsage } from 'config-structured';
import { folder } from '../support/folder';
import { failure, lenient, strict, summary, valueAs } from '../support/loading';
import { caseless } from '../support/variables';

const text = { isa: 'Str' };
const dotenv = (...files) => ({
  cwd: folder(Object.fromEntries(files.map((content, index) => [`${index}.env`, content]))),
  dotenv: files.map((_, index) => `${index}.env`),
});
const expand = (v, env, isa = 'Str', options = {}) =>
  valueAs(isa, { v }, { interpolate: true, env, ...options });
const service = (name) => ({
  [`${name}_PORT`]: 'tcp://10.0.0.1:6379',
  [`${name}_SERVICE_HOST`]: '10.0.0.1',
  [`${name}_SERVICE_PORT`]: '6379',
});

describe('one variable', () => {
  const SAMPLES = {
    Port: '81',
    Bool: 'off',
    'ArrayRef[Int]': '1,2',
    Duration: '5s',
    'Bool|Url': 'false',
  };
  const DEFAULTS = { Port: 1, Bool: true, 'ArrayRef[Int]': [0], Duration: 1, 'Bool|Url': true };
  const ROUTES = {
    binding: (leaf) => [{ ...leaf, env: 'X_PORT' }, undefined],
    reference: (leaf) => [leaf, { source: 'env', ref: 'X_PORT' }],
    placeholder: (leaf) => [leaf, '${X_PORT:-}'],
    source: (leaf) => [leaf, '${env:X_PORT}'],
    'source with a fallback': (leaf) => [leaf, '${env:X_PORT:-}'],
    'dotenv value': (leaf) => [{ ...leaf, env: 'VIA' }, undefined],
  };
  const SHAPES = [
    ([leaf, value]) => [leaf, value, ''],
    ([leaf, value]) => [{ b: leaf }, { b: value }, '.b'],
    ([leaf, value]) => [{ isa: 'Maybe[Section]', fields: { b: leaf } }, { b: value }, '.b'],
  ];
  const state = fc.constantFrom('unset', 'blank', 'set', 'computed');

  it('gives the same answer on every route', () => {
    const property = fc.property(
      fc.constantFrom(...Object.keys(SAMPLES)),
      fc.array(fc.constantFrom(...SHAPES), { maxLength: 3 }),
      fc.constantFrom('unset', 'blank', 'set', 'link'),
      fc.tuple(state, state),
      fc.boolean(),
      (isa, shapes, real, files, ignoresCase) => {
        fc.pre(real !== 'link' || isa !== 'Bool|Url');
        const sample = SAMPLES[isa];
        const lines = {
          unset: '',
          blank: 'X_PORT=${NO:-}',
          set: `X_PORT=${sample}`,
          computed: `X_PORT=\${X_PORT:-${sample}}`,
        };
        const set = {
          unset: {},
          blank: { X_PORT: ' ' },
          set: { X_PORT: sample },
          link: service('X'),
        }[real];
        const options = {
          ...dotenv(lines[files[0]], `${lines[files[1]]}\nVIA=\${X_PORT:-}`),
          env: ignoresCase ? caseless({ Path: '/', ...set }) : set,
          interpolate: true,
        };
        const isSet = real === 'set' || files.some((file) => file === 'set' || file === 'computed');
        const expected = isSet ? expand('${A}', { A: sample }, isa) : DEFAULTS[isa];
        for (const [name, route] of Object.entries(ROUTES)) {
          let [node, path] = [route({ isa, default: DEFAULTS[isa] }), 'a'];
          for (const shape of shapes) path += (node = shape(node))[2];
          const c = strict({ a: node[0] }, { a: node[1] }, options);
          expect([name, c.get(path)]).toEqual([name, expected]);
        }
      },
    );
    fc.assert(property, { seed: 18, numRuns: 150 });
  });
});

describe('${…}', () => {
  const env = { A: 'a', BLANK: '', 'MY-NAME': 'dashed', PW: "12/a b'é" };

  it.each([
    ['${A:+x} ${BLANK:+x} ${NO:+x}.', 'x  .'],
    ['${A+x} ${BLANK+x} ${NO+x}.', 'x x .'],
    ['${A:+:${A}}', ':a'],
    ['${env:A:-x} ${env:BLANK:-x} ${env:BLANK-x} ${env:NO-x} ${env:A:+y}', 'a x  x y'],
    ['${env:N${NO:-O}:-x}', 'x'],
    ['${env:MY-NAME}', 'dashed'],
    ['u:${urlencode:${PW}}@h', 'u:12%2Fa%20b%27%C3%A9@h'],
    ['${urlencode:a/b}', 'a%2Fb'],
  ])('makes of %p %p', (written, value) => expect(expand(written, env)).toBe(value));

  it("leaves a name to the user's own source", () => {
    const sources = { env: (ref) => `env ${ref}`, urlencode: (ref) => ref, tel: (ref) => ref };
    expect(expand('${env:A:-x} ${urlencode:/} ${tel:+1}', env, 'Str', { sources })).toBe(
      'env A:-x / +1',
    );
  });

  it.each([
    ['${PORT:8080}', 'Port', '${PORT:-text}'],
    ['${server.port:8080}', 'Port', 'write :-'],
    ['${port:8080}', 'Port', 'write :-'],
    ['${T}', 'Maybe[Str]', '${env:T}'],
    ['${env:T:?ask ops}', 'Str', 'ask ops'],
  ])('says of %p under %s what to write', (written, isa, fix) => {
    expect(failure(() => expand(written, {}, isa)).message).toContain(fix);
  });

  it.each([
    ['HOST=db1', 'db://${HOST}/x', 'db://db1/x'],
    ['PORT=${PORT:-3000}', '${PORT}', '3000'],
    ['OPTS=a\nOPTS="${OPTS} b"\nOPTS="${OPTS} c"', '${OPTS}', 'a b c'],
    ['OPTS=a\nOPTS=', '${OPTS}.', '.'],
  ])('with a blank HOST and the dotenv file %p, makes of %p %p', (file, written, value) => {
    expect(expand(written, { HOST: '' }, 'Str', dotenv(file))).toBe(value);
  });

  it('means an earlier file by its own name', () => {
    const options = { ...dotenv('V=a', 'V="${V} b"'), env_prefix: '', interpolate: true };
    expect(valueAs('Str', {}, options)).toBe('a b');
  });
});

describe('a value that comes to nothing', () => {
  const ON = { interpolate: true, env_prefix: '' };

  it("leaves a field to its branch's reference", () => {
    const c = strict(
      { db: { host: { ...text, default: 'localhost' } } },
      { db: { source: 'store', ref: 'db' } },
      { ...ON, ...dotenv('DB_HOST=${Y:-}'), sources: { store: () => ({ host: 'prod' }) } },
    );
    expect(c.db.host()).toBe('prod');
  });

  it.each([
    [{ isa: 'ArrayRef[Str]', default: [] }, ['low']],
    [{ isa: 'ArrayRef[Section]', fields: { a: text }, default: [] }, [{ a: 'low' }]],
    [{ isa: 'Port', default: 1 }, 2],
  ])('hides no lower layer of %j', (l, low) => {
    expect(strict({ l }, [{ l: low }, { l: '${L:-}' }], { interpolate: true }).to_hash()).toEqual({
      l: low,
    });
  });

  it('turns no section on', () => {
    const smtp = { isa: 'Maybe[Section]', fields: { host: text } };
    expect(strict({ smtp }, {}, { ...ON, ...dotenv('SMTP_HOST=${Y:-}') }).smtp()).toBeUndefined();
  });
});

describe("a Kubernetes Service's link", () => {
  it('is skipped inside text, while its host and port are meant', () => {
    const written = 'redis:${REDIS_PORT:-1} ${REDIS_SERVICE_HOST}:${REDIS_SERVICE_PORT}';
    expect(expand(written, service('REDIS'))).toBe('redis:1 10.0.0.1:6379');
  });

  it.each(['USER_SERVICE', 'PORT_SERVICE_PORT', 'A_PORT'])(
    'is skipped for the Service %s',
    (name) => {
      const v = { isa: 'Port', default: 80, env: `${name}_PORT` };
      expect(strict({ v }, {}, { env: service(name) }).v()).toBe(80);
    },
  );
});

describe("a Worker's JSON variable", () => {
  it("is the setting's data, in which nothing is followed", () => {
    const structure = {
      origins: { isa: 'ArrayRef[Str]', default: ['*'] },
      db: { isa: 'Section', fields: { host: text, more: { isa: 'Any' } } },
      copy: { isa: 'ArrayRef[Str]', default: '${ORIGINS}' },
      kv: { isa: 'Maybe[HashRef]' },
    };
    const more = { source: 'env', ref: 'A' };
    const env = { ORIGINS: ['https://a.example'], DB: { host: '${A}', more }, KV: { get() {} } };
    expect(strict(structure, {}, { env, env_prefix: '', interpolate: true }).to_hash()).toEqual({
      origins: env.ORIGINS,
      db: env.DB,
      copy: env.ORIGINS,
    });
  });
});

it.each(['${NO:-${L}}', '${L:+${L}}'])("%s gives a Worker's list as it is", (v) => {
  const options = { env: { L: ['a,b'] }, interpolate: true };
  expect(strict({ v: { isa: 'ArrayRef[Str]' } }, { v }, options).v()).toEqual(['a,b']);
});

it("a Worker's number that may have been rounded is refused", () => {
  const load = () =>
    strict({ n: { isa: 'Int', default: 1 } }, {}, { env: { N: 2 ** 60 }, env_prefix: '' });
  expect(summary(failure(load).issues)).toEqual(['type_mismatch /n']);
});

describe('a key in capitals', () => {
  const structure = { K8S_NAMESPACE: { ...text, default: 'default' } };
  const read = (env, argv = []) =>
    strict(structure, {}, { env, argv, env_prefix: '' }).K8S_NAMESPACE();

  it('binds its own name, and below it the one with a hump', () => {
    expect(read({ K8S_NAMESPACE: 'a', K8_S_NAMESPACE: 'b' })).toBe('a');
    expect(read({ K8_S_NAMESPACE: 'b' })).toBe('b');
    expect([read({}, ['--k8s-namespace=c']), read({}, ['--k8-s-namespace=d'])]).toEqual(['c', 'd']);
    expect(toUsage(structure, { env_prefix: '' })).toContain('variable: K8S_NAMESPACE');
  });

  it('leaves that name to a key that has it alone', () => {
    const both = { ...structure, k8s: { namespace: text } };
    const c = strict(both, {}, { env: { K8S_NAMESPACE: 'a' }, env_prefix: '' });
    expect(c.to_hash()).toEqual({ K8S_NAMESPACE: 'default', k8s: { namespace: 'a' } });
  });
});

it.each([
  ['Bool|Str', 'false', false],
  ['Maybe[Bool|Enum[auto,true]]', 'TRUE', true],
  ['ArrayRef[Bool|Str]', 'false,no', [false, 'no']],
  ['Str|Bool', 'false', 'false'],
  ['Int|Str', '5', '5'],
])('under %s the variable %p is %p', (isa, V, value) => {
  expect(valueAs(isa, {}, { env: { V }, env_prefix: '' })).toEqual(value);
});

describe('where the environment ignores case', () => {
  const structure = { db: { host: text }, q: { isa: 'ArrayRef[Section]', fields: { url: text } } };

  it('so do bindings, items and dotenv files', () => {
    const env = caseless({ App_Db_Host: 'h', app_q_0_url: 'u' });
    const { c, warnings } = lenient(
      structure,
      {},
      { env, env_prefix: 'APP', ...dotenv('app_q_1_url=v') },
    );
    expect([c.to_hash(), warnings]).toEqual([
      { db: { host: 'h' }, q: [{ url: 'u' }, { url: 'v' }] },
      [],
    ]);
  });

  it('but not elsewhere', () => {
    const { warnings } = lenient(
      structure,
      { q: [], db: { host: 'h' } },
      { env: { App_Db_Host: 'x' }, env_prefix: 'APP' },
    );
    expect(summary(warnings)).toEqual(['unknown_variable']);
  });
});

describe('advice', () => {
  const ON = { interpolate: true };
  const section = { isa: 'Section', fields: { host: text } };

  it.each([
    [
      'a ref',
      { ...text, default: 'a' },
      { source: 'env', ref: '${STAGE}_HOST' },
      {},
      'interpolate: true',
    ],
    [
      "a dotenv file's JSON",
      section,
      undefined,
      dotenv('APP_V={"host": "${HOST}"}'),
      'interpolate: true',
    ],
    [
      'a dotenv value behind a reference',
      text,
      { source: 'env', ref: 'B' },
      dotenv('B=${HOST}'),
      'interpolate: true',
    ],
    ['$TAG', text, 'app:$TAG', { ...ON, env: { TAG: '1' } }, 'write ${NAME}'],
    ['$TAG in a dotenv file', text, '${B}', { ...ON, ...dotenv('TAG=1\nB=$TAG') }, 'write ${NAME}'],
    ['$(NAME)', text, undefined, { env: { APP_V: '$(HOST)/a', HOST: 'h' } }, 'Kubernetes'],
    ['a store', text, '${file:a}', {}, 'interpolate: true'],
    ['NAME_FILE', text, '${PW:-dev}', { ...ON, env: { PW_FILE: 'a' } }, 'NAME_FILE'],
    ['JSON for a plain branch', { a: text }, { a: 'a' }, { env: { APP_V: '{}' } }, 'Section'],
    ['ciphertext', text, '${B}', { ...ON, env: { B: 'encrypted:BDq' } }, 'decrypts'],
    [
      "a URL's password",
      { isa: 'Url' },
      'postgres://app:${PW}@db/main',
      { ...ON, env: { PW: '12/ab' } },
      'urlencode',
    ],
    [
      'a field of a Dict',
      { isa: 'Dict[host => Str]' },
      { host: 'a' },
      { env: { APP_V_HOST: 'b' } },
      'set APP_V to',
    ],
    [
      "a validator's field",
      { isa: 'Db' },
      {},
      { env: { APP_V_HOST: 'b' }, types: { Db: (value) => typeof value === 'object' } },
      'set APP_V to',
    ],
    ['a key of a HashRef', { isa: 'HashRef' }, {}, { env: { APP_V_A_B: 'b' } }, 'set APP_V to'],
  ])('is given on %s, and fails no strict load', (_, v, value, options, fix) => {
    const { warnings } = lenient(
      { v },
      { v: value },
      { strict: true, env_prefix: 'APP', ...options },
    );
    expect(warnings).toMatchObject([{ code: 'advice', message: expect.stringContaining(fix) }]);
  });

  it.each([
    ['app:$TAG', {}, 'app:$TAG'],
    ['${B}', { B: '$(TAG)/a' }, '$(TAG)/a'],
    ['${B}', { B: 'encrypted:BDq' }, 'encrypted:BDq'],
  ])('leaves %p with %j as it is', (v, env, value) => {
    const { c, warnings } = lenient({ v: text }, { v }, { ...ON, env: { TAG: '1', ...env } });
    expect([c.v(), summary(warnings)]).toEqual([value, ['advice /v']]);
  });

  it.each(['12/ab', 'a/b'])("names urlencode for the setting %p in a URL's password", (pw) => {
    const config = { pw, url: 'https://app:${/pw}@db/main' };
    const { warnings } = lenient({ pw: text, url: { isa: 'Url' } }, config, ON);
    expect(warnings.map(({ message }) => message).join()).toContain('urlencode');
  });

  it.each([
    '$NOPE $$TAG',
    'postgres://app:${ENCODED}@db/${PW}',
    'postgres://app:${urlencode:${PW}}@db',
    '${SHELLED}',
  ])('is not given on %p', (v) => {
    const env = { TAG: '1', PW: '12/ab', ENCODED: '12%2Fab', SHELLED: '$(date)' };
    const secret = { ...text, sensitive: true };
    expect(lenient({ v: secret }, { v }, { ...ON, env }).warnings).toEqual([]);
  });
});

it('a missing field names the variable that turned its section on', () => {
  const s3 = {
    isa: 'Maybe[Section]',
    fields: { region: { ...text, env: 'AWS_REGION' }, bucket: text },
  };
  expect(failure(() => strict({ s3 }, {}, { env: { AWS_REGION: 'eu' } })).message).toMatch(
    /^\/s3\/bucket: .*\/s3 is on since AWS_REGION is set/,
  );
});

it.each([
  ['real', 'file', 'real'],
  [' ', 'file', 'file'],
  ['', '', 'folder'],
])(
  'the variable %p and the dotenv value %p, above secrets_dir, give %p on every route',
  (X, line, value) => {
    const cwd = folder({ '.env': `X=${line}`, 's/x': 'folder' });
    const c = strict(
      { bound: { ...text, env: 'X' }, a: text, b: text, c: text },
      { a: '${X}', b: '${env:X}', c: { source: 'env', ref: 'X' } },
      { cwd, env: { X }, dotenv: '.env', secrets_dir: 's', interpolate: true },
    );
    expect(Object.values(c.to_hash())).toEqual(Array(4).fill(value));
  },
);
