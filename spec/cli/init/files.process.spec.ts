import { join } from 'node:path';
import fc from 'fast-check';
import { compile } from '../../support/compiler';
import { folder, PROJECT, write } from '../../support/folder';
import { cli, expectLeaves, initialized } from '../../support/init';
import { run } from '../../support/process';

describe('init', () => {
  it('prints a module that says how to load it, and that check takes', () => {
    const cwd = folder({ 'app.yml': 'db:\n  max-age: 5\n  url: ${URL}', '.env': 'APP_DEBUG=true' });
    const flags = ['--dotenv', '.env', '--env-prefix', 'APP'];
    const { stdout } = cli(cwd, 'init', 'app.yml', ...flags);
    expect(stdout).toContain("//     env_prefix: 'APP',\n//     interpolate: false,\n");
    expect(stdout.slice(stdout.indexOf('export default'))).toBe(`export default defineStructure({
  db: {
    'max-age': { isa: 'Int' },
    url: { isa: 'Str' },
  },
  debug: { isa: 'Bool' },
});
`);
    const library = JSON.stringify(join(PROJECT, 'dist', 'index.js'));
    write(cwd, { 's.mjs': stdout.replace("'config-structured'", library) });
    expect(
      cli(cwd, 'check', '--strict', '--structure', 's.mjs', '--config', 'app.yml', ...flags),
    ).toMatchObject({ status: 0, stderr: '' });
  });

  it('exports the prefix for the other commands', () =>
    expect(initialized({ 'a.yml': 'a: 1' }, 'APP').toModule()).toContain(
      "export const options = { env_prefix: 'APP' };",
    ));

  it('picks the type that keeps each value as it was written', () => {
    const { values } = expectLeaves({
      zip: ['02110', 'Str'],
      version: ['1.10', 'Str'],
      wait: ['10s', 'Str'],
      id: ['12345678901234567890', 'Str'],
      count: ['80', 'Int'],
      quoted: ['"80"', 'Str'],
      ratio: ['[0.5, 1]', 'ArrayRef[Num]'],
      zips: ['[02110, 10001, true]', 'ArrayRef[Str|Bool]'],
      versions: ['[18, 1.10]', 'ArrayRef[Str|Int]'],
      releases: ['[1.5, 1.10]', 'ArrayRef[Str]'],
      debug: ['True', 'Bool'],
      cache: ['', 'Maybe[Any]'],
      none: ['[]', 'ArrayRef'],
      empty: ['{}', 'HashRef'],
      mixed: [
        '[a, { b: 1 }, { b: 2, c: ~ }]',
        'ArrayRef[Str|Dict[b => Int, c => Optional[Maybe[Any]]]]',
      ],
      $schema: ['./s.json', 'Str'],
      port: ['80', 'Port'],
      bindPort: ['-1', 'Int'],
      report: ['80', 'Int'],
      baseUrl: ['https://a.example', 'Url'],
      url: ['/a', 'Str'],
      hosts: ['[a.example, 192.0.2.1]', 'ArrayRef[Host]'],
      host: ['a.example:80', 'Str'],
      admin_email: ['a@b.example', 'Email'],
    });
    expect(values).toMatchObject({ zip: '02110', version: '1.10', zips: ['02110', '10001', true] });
    expect(values).toMatchObject({ versions: [18, '1.10'], releases: ['1.5', '1.10'] });
  });

  it("takes TOML's numbers as numbers", () => {
    const { values } = initialized({ 'a.toml': 'a = 1.0\nb = 1_000\nc = inf\nd = [1.5, "x"]' });
    expect(values).toEqual({ a: 1, b: 1000, c: Infinity, d: [1.5, 'x'] });
  });

  it('makes sections of lists, and maps or a Rest of keys that cannot be names', () => {
    const Int = { isa: 'Int' };
    const section = (isa, fields) => ({ isa, fields });
    expectLeaves({
      items: [
        '[{ a: 1, b: { c: 1 } }, { a: 2, d: 1 }]',
        section('ArrayRef[Section]', {
          a: Int,
          b: section('Maybe[Section]', { c: Int }),
          d: { isa: 'Maybe[Int]' },
        }),
      ],
      sites: [
        '{ a.example: { n: 1 }, b.example: { n: 2 } }',
        section('HashRef[Section]', { n: Int }),
      ],
      labels: ['{ a.b: 1, c d: 2 }', 'HashRef[Int]'],
      some: ['{ level: 1, org.app: 2, then: 3 }', { level: Int, others: { isa: 'Rest[Int]' } }],
      near: [
        '{ size: 1, log: { a: 1 }, log.b: 2 }',
        { size: Int, others: { isa: 'Rest[Int|Dict[a => Int]]' } },
      ],
      inner: [
        '{ size: 1, auth: { user: 1 }, auth|user: 2 }',
        { size: Int, others: { isa: 'Rest[Int|Dict[user => Int]]' } },
      ],
      sparse: [
        `[${Array.from({ length: 101 }, (_, n) => `{ k${n}: 1 }`)}]`,
        'ArrayRef[HashRef[Int]]',
      ],
      proto: ['{ a: 1, __proto__: 2 }', 'HashRef[Int]'],
      words: ['{ isa: 1, format: 1, env: 1 }', { isa: Int, format: Int, env: Int }],
    });
  });

  it('keeps { source, ref } as data, and says so', () => {
    const reference = { source: 'env', ref: 'A' };
    const data = {
      a: reference,
      b: [{ c: 'x' }, { c: reference }],
      d: [[{ 'e.f': 1 }, reference]],
    };
    const { values, text } = initialized({ 'a.json': JSON.stringify(data) });
    expect(values).toEqual(data);
    expect(text).toContain('To fetch it');
  });

  it('layers its files, and gives a union where they disagree', () => {
    const { structure, values } = initialized({
      'a.yml': 'db: { host: a, size: 1 }\ntls: { on: true }\nlevel: 1',
      'b.json': '{ "db": { "size": "all" }, "tls": null, "level": null }',
    });
    expect(structure).toEqual({
      db: { host: { isa: 'Host' }, size: { isa: 'Str|Int' } },
      tls: { isa: 'Maybe[Section]', fields: { on: { isa: 'Bool' } } },
      level: { isa: 'Maybe[Int]' },
    });
    expect(values).toEqual({ db: { host: 'a', size: 'all' } });
  });

  it('gives each variable one leaf', () => {
    const { structure, values } = initialized(
      {
        'a.yml':
          'db: { port: 1, pass: a }\nmaxAge: 1\nmax_age: 2\nq: [{ n: 1 }]\nr: [{ n: 1 }]\ntags: [a]',
        '.env': `APP_DB_PORT=80\nAPP_DB_PROT=x\nAPP_DB_PASS_FILE=/no/such\nAPP_MAX_AGE=007\nAPP_Q_0_N=2
          APP_R_3_N=2\nAPP_TAGS=b,c\nAPP_DB=true\nAPP_BLANK=\nSMTP_PORT=25\nZIP=02110`,
      },
      'APP',
    );
    expect(structure).toMatchObject({
      max_age: { isa: 'Int', env: false },
      blank: { isa: 'Maybe[Str]' },
      smtpPort: { isa: 'Port', env: 'SMTP_PORT' },
    });
    expect(values).toEqual({
      db: { port: 80, pass: 'a', prot: 'x', passFile: '/no/such' },
      maxAge: '007',
      max_age: 2,
      q: [{ n: 2 }],
      r: [{ n: 1 }],
      tags: ['b', 'c'],
      r_3_n: 2,
      dbVariable: true,
      smtpPort: 25,
      zip: '02110',
    });
  });

  it('adds an optional field for a variable that points into an item', () => {
    const dotenv = 'APP_SERVERS_0_HOST=c\nAPP_SERVERS_1_API_TOKEN=1234';
    const { structure, values } = initialized(
      { 'a.yml': 'servers: [{ host: a }, { host: b }]', '.env': dotenv },
      'APP',
    );
    expect(structure.servers.fields.apiToken).toEqual({ isa: 'Maybe[Str]', sensitive: true });
    expect(values).toEqual({ servers: [{ host: 'c' }, { host: 'b', apiToken: '1234' }] });
  });

  it('marks such a field by its name, if its variable is blank', () => {
    const { structure } = initialized(
      { 'a.yml': 'l: [{ n: 1 }]', '.env': 'APP_L_0_TOKEN=' },
      'APP',
    );
    expect(structure.l.fields.token).toEqual({ isa: 'Maybe[Str]', sensitive: true });
  });

  it('adds such a field to a map of sections, under a separator', () => {
    const files = {
      'a.yml': 'all: { a: { n: 1 }, b: { n: 1 }, c: { n: 1 } }',
      '.env': 'all__b__maxAge=5',
    };
    expect(initialized(files, undefined, { env_separator: '__' }).values).toEqual({
      all: { a: { n: 1 }, b: { n: 1, maxAge: 5 }, c: { n: 1 } },
    });
  });

  it("says how to have a setting read from its variable's file", () => {
    const files = { 'a.yml': 'db: { pass: a }', '.env': 'APP_DB_PASS_FILE=pw' };
    expect(initialized(files, 'APP').text).toContain('value of APP_DB_PASS, remove this leaf');
  });

  it('adds no field where a variable could mean either of two items', () => {
    const yaml = 'm: { eu: { n: a }, eu_west: { n: a }, us: { n: a } }';
    const { structure } = initialized({ 'a.yml': yaml, '.env': 'APP_M_EU_WEST_N_FILE=x' }, 'APP');
    expect(structure.m.fields).toEqual({ n: { isa: 'Str' } });
  });

  it('says why no variable sets a section', () => {
    const files = { 'a.yml': 'list: [{ n: 1 }]', '.env': 'APP_LIST_0_M=1\nAPP_LIST_3_N=2' };
    const { text, structure } = initialized(files, 'APP');
    expect(text).toContain('# No variable sets this section, since APP_LIST_3_N');
    expect(structure.list.fields).toEqual({ n: { isa: 'Int' } });
  });

  it('reads a Perl file, and several dotenv files', () => {
    const { structure, values } = initialized({
      'a.conf': "{ port => 80, db => { password => 'hunter2' } };",
      'a.env': 'A=1\nB=1',
      'b.env': 'B=x',
    });
    expect(structure).toMatchObject({
      port: { isa: 'Port' },
      db: { password: { sensitive: true } },
    });
    expect(values).toEqual({ port: 80, db: { password: 'hunter2' }, a: 1, b: 'x' });
  });

  it('puts no variable where a key of a Rest would be a near miss of it', () => {
    const files = { 'a.yml': 'db: { port: 1 }\ndb|user: a', '.env': 'APP_DB_USER=b' };
    expect(initialized(files, 'APP').values).toEqual({
      db: { port: 1 },
      'db|user': 'a',
      dbUserVariable: 'b',
    });
  });

  it('masks what looks like a secret, and prints no value', () => {
    const { c, text } = initialized(
      {
        'a.yml': `
          password: hunter2
          apiKey: hunter2
          passwd: hunter2
          jwt: hunter2
          ldap: { bindpw: hunter2, rootpw: hunter2 }
          redis: redis-server --requirepass hunter2
          blob: https://a.example/c?sv=1&sig=hunter2
          RABBITMQ_ERLANG_COOKIE: hunter2
          secrets: { github: hunter2 }
          database: postgres://app:hunter2@db/main
          environment: [A=1, WEBPASSWORD=hunter2]
          connect: ['dbi:Pg:host=db', app, hunter2]
          command: [run, --token, hunter2]
          pairs: [{ name: DB_PW, value: hunter2 }]
          labels: { db.password: hunter2 }
          mixed: [1, { secret: hunter2 }]
          hook: https://a.example/T0a1b2c3d4hunter2e5f6g7h8
          cache: redis://cache
          open: { token_ttl: 1, password_file: a, useToken: true, bypass: a, primary_key: id }`,
        '.env': 'APP_CACHE=redis://:hunter2@cache\nJWT_SECRET=hunter2',
      },
      'APP',
    );
    expect(JSON.stringify(c) + text).not.toContain('hunter2');
    expect(JSON.stringify(c.open)).not.toContain('*');
  });

  it("keeps a file's name inside its comment", () => {
    const name = "a\n'\u2028\x1b.json";
    const { stdout } = cli(folder({ [name]: '{ "a": 1 }' }), 'init', name);
    expect(stdout).toContain(String.raw`config: ['a\u000a\'\u2028\u001b.json']`);
  });

  it.each([
    [['none.yml'], 1, 'file not found'],
    [['--dotenv', 'none.env'], 1, 'file not found'],
    [['broken.yml'], 1, 'cannot read YAML'],
    [[], 2, 'init needs a FILE'],
    [['proto.json', '--format', 'xml'], 2, '--format takes ts or yaml'],
  ])('prints nothing for %j', (args, status, words) => {
    const cwd = folder({ 'broken.yml': 'a: b: c' });
    expect(cli(cwd, 'init', ...args)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  });

  it('names a key that no structure can take', () => {
    const result = cli(folder({ 'a.json': '{ "a": 1, "__proto__": 2 }' }), 'init', 'a.json');
    expect(result).toEqual({
      status: 1,
      stdout: expect.stringContaining("a: { isa: 'Int' }"),
      stderr: expect.stringContaining('/__proto__'),
    });
  });
});

describe('init on random data', () => {
  const names = [
    'a',
    'b',
    'a_b',
    'aB',
    'port',
    'url',
    'isa',
    'env',
    'fields',
    'source',
    'ref',
    'others',
  ];
  const odd = [
    '0',
    '1e3',
    'größe',
    'constructor',
    'no',
    '$',
    'then',
    'a.b',
    'p ort',
    '',
    `'"\n]`,
    '__proto__',
  ];
  const key = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...names) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  );
  // Text that starts with # stands for a numeral, and loses its quotes in the file.
  const scalar = fc.constantFrom(
    ...[null, true, false, 0, 1, 80, -1.5, '', 'env', 'true', '80', '${A}', 'https://a.example'],
    ...['#02110', '#01.10', '#0x1F', '#12345678901234567890'],
  );
  const mapping = (value, maxLength) =>
    fc.array(fc.tuple(key, value), { maxLength }).map((pairs) => Object.fromEntries(pairs));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      scalar,
      fc.constant({ source: 'env', ref: 'A' }),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(mapping(tie('value'), 3), { maxLength: 3 }),
      mapping(tie('value'), 4),
    ),
  }));
  const layers = fc.array(
    mapping(value, 10).filter((data) => !Object.hasOwn(data, '__proto__')),
    { minLength: 1, maxLength: 2 },
  );
  const filesOf = (given) =>
    Object.fromEntries(
      given.map((data, n) => [`${n}.yml`, JSON.stringify(data).replace(/"#(.*?)"/g, '$1')]),
    );

  const isMapping = (part) => !Array.isArray(part) && Object(part) === part;
  const at = (holder, name) => (Object.hasOwn(holder, name) ? holder[name] : undefined);
  const merged = (low, high) =>
    isMapping(low) && isMapping(high)
      ? Object.fromEntries(
          Object.keys({ ...low, ...high }).map((name) => [
            name,
            merged(at(low, name), at(high, name)),
          ]),
        )
      : high === undefined
        ? low
        : high;
  /** A number may be read as its text, where it stands among numerals. */
  const asWritten = (part) => {
    if (Array.isArray(part)) return part.map(asWritten);
    if (!isMapping(part))
      return typeof part === 'boolean' ? part : part?.toString().replace('#', '');
    const pairs = Object.entries(part).filter(([, inner]) => inner !== null && inner !== undefined);
    return new Map(pairs.map(([name, inner]) => [name, asWritten(inner)]));
  };

  it('gives a structure that loads it strictly, with each value as it was written', () => {
    const property = fc.property(layers, (given) => {
      expect(asWritten(initialized(filesOf(given)).values)).toEqual(
        asWritten(given.reduce(merged)),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('masks a password at any depth, and prints no value', () => {
    const secret = fc.constantFrom({ password: 'hunter2' }, { a: 'pg://u:hunter2@h' });
    const steps = fc.array(fc.tuple(fc.option(key), value), { maxLength: 4 });
    const property = fc.property(secret, steps, (inner, around) => {
      const a = around.reduce(
        (held, [name, other]) => (name === null ? [held, other] : { other, [name]: held }),
        inner,
      );
      const { c, text } = initialized(filesOf([{ a }]));
      expect(JSON.stringify(c.to_hash(true))).toContain('hunter2');
      expect(JSON.stringify(c) + text).not.toContain('hunter2');
    });
    fc.assert(property, { seed: 23, numRuns: 40 });
  });

  it('gives a structure that reads each variable', () => {
    const word = fc.constantFrom('A', 'B', 'PORT', 'URL', 'OTHERS', 'THEN', '0', '1', 'FILE', 'a');
    const name = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join('_'));
    const prefix = fc.constantFrom(undefined, '', 'A');
    const property = fc.property(layers, fc.uniqueArray(name), prefix, (given, set, env_prefix) => {
      const dotenv = set.map((variable, n) => `${variable}=<${n}>`).join('\n');
      const { values } = initialized({ ...filesOf(given), '.env': dotenv }, env_prefix);
      const read = JSON.stringify(values).match(/<\d+>/g) ?? [];
      expect(read.sort()).toEqual(set.map((_, n) => `<${n}>`).sort());
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it('gives modules that compile, and that Prettier leaves as they are', () => {
    const deep = (wrap) => Array.from({ length: 45 }).reduce(wrap, 1);
    const extremes = {
      sections: deep((inner) => [{ a: inner }, {}]),
      lists: deep((inner) => [inner, 'a']),
      dicts: deep((inner) => [{ a: inner, b: ['#01.10'] }, true, null]),
    };
    const samples = [[extremes], ...fc.sample(layers, { seed: 3, numRuns: 8 })];
    const modules = Object.fromEntries(
      samples.map((given, n) => [`init${n}.ts`, initialized(filesOf(given)).toModule()]),
    );
    const used = Object.keys(modules).map(
      (name, n) => `import s${n} from './${name.replace('.ts', '.js')}';
        load({ structure: s${n}, config: 'a.yml', strict: true }).to_hash(true);`,
    );
    const main = `import { load } from 'config-structured';\n${used.join('\n')}`;
    expect(compile({ ...modules, 'main.ts': main })).toEqual([]);
    const prettier = join(PROJECT, 'node_modules', '.bin', 'prettier');
    const flags = ['--single-quote', '--print-width', '100', '--list-different', '.'];
    expect(run(prettier, flags, { cwd: folder(modules) })).toMatchObject({ status: 0, stdout: '' });
  });
});
