import { folder } from '../support/folder';
import { failure, lenient, problems, strict, valueAs } from '../support/loading';

const bound = (isa, V, leaf = {}, options = {}) =>
  strict({ v: { isa, env: 'V', ...leaf } }, {}, { env: { V }, ...options }).v();

describe('precedence', () => {
  it('is argv, environment, dotenv, config, default', () => {
    const cwd = folder({ '.env': 'V=dotenv' });
    const levels = [
      [{ argv: ['--v=argv'] }, 'argv', { kind: 'argv', name: '--v' }],
      [{ env: { V: 'env' } }, 'env', { kind: 'env', name: 'V' }],
      [{ dotenv: '.env' }, 'dotenv', { kind: 'env', name: 'V' }],
      [{ config: { v: 'config' } }, 'config', { kind: 'object' }],
      [{}, 'default', { kind: 'default' }],
    ];
    for (const [index, [, value, origin]] of levels.entries()) {
      const options = Object.assign({ cwd }, ...levels.slice(index).map(([given]) => given));
      const c = strict({ v: { isa: 'Str', env: 'V', default: 'default' } }, {}, options);
      expect(c.get_node('v')).toMatchObject({ value, origin });
    }
  });
});

describe('a bound variable', () => {
  it('is converted strictly', () => {
    expect(['False', '0', ' ', 'on'].map((text) => bound('Bool', text))).toEqual([
      false,
      false,
      false,
      true,
    ]);
    expect(failure(() => bound('Int', '12abc')).message).toMatch(/"12abc" .* \(V\)/);
  });

  it.each(['', ' \t'])('counts as unset when it is %p', (blank) => {
    expect(bound('Bool', blank, { default: true })).toBe(true);
    expect(bound('Str', blank, { default: 'd' })).toBe('d');
  });

  it('replaces a configured mapping whole', () => {
    const options = { env: { V: '{"b": 2}' }, env_prefix: '' };
    expect(valueAs('HashRef', { v: { a: 1 } }, options)).toEqual({ b: 2 });
  });

  it('is not a reference, whatever it holds', () => {
    const text = '{"source": "env", "ref": "PATH"}';
    expect(bound('Str', text)).toBe(text);
  });

  it("may be a number or a boolean, as in an edge runtime's env", () => {
    expect([bound('Int', 5), bound('Bool', true), bound('Maybe[Str]', {})]).toEqual([
      5,
      true,
      undefined,
    ]);
  });
});

describe('env_prefix', () => {
  it.each([
    ['maxConns', 'APP_DB_MAX_CONNS'],
    ['max-conns', 'APP_DB_MAX_CONNS'],
    ['max_conns', 'APP_DB_MAX_CONNS'],
    ['baseURL', 'APP_DB_BASE_URL'],
    ['HTTPProxy', 'APP_DB_HTTP_PROXY'],
    ['s3Bucket', 'APP_DB_S3_BUCKET'],
    ['allowedIPs', 'APP_DB_ALLOWED_IPS'],
  ])('binds /db/%s to %s', (key, name) => {
    const structure = { db: { [key]: { isa: 'Int' } } };
    for (const env_prefix of ['APP', 'APP_']) {
      expect(strict(structure, {}, { env_prefix, env: { [name]: '1' } }).db[key]()).toBe(1);
    }
    expect(failure(() => strict(structure, {}, { env_prefix: 'APP' })).message).toContain(
      `or through ${name}`,
    );
  });

  it("gives way to a leaf's own env, and binds nothing when absent", () => {
    const env = { APP_V: 'derived', V: 'own' };
    expect(bound('Str', '', {}, { env, env_prefix: 'APP' })).toBe('own');
    expect(valueAs('Maybe[Str]', {}, { env })).toBeUndefined();
  });

  it('always refuses two leaves that derive one name', () => {
    const structure = { a: { b: { isa: 'Bool' } }, a_b: { isa: 'Bool' } };
    expect(failure(() => lenient(structure, {}, { env_prefix: 'X' })).issues).toMatchObject([
      {
        code: 'env_conflict',
        message: expect.stringContaining('/a_b: reads X_A_B, and so does /a/b'),
      },
    ]);
  });

  it('lets two leaves name the same variable', () => {
    const structure = { a: { isa: 'Int', env: 'N' }, b: { isa: 'Str', env: 'N' } };
    expect(strict(structure, {}, { env: { N: '1' } }).to_hash()).toEqual({ a: 1, b: '1' });
  });
});

describe('NAME_FILE', () => {
  const cwd = folder({ port: '80\n', map: '{"a": 1}', '.env': 'V=1' });
  const from = (isa, env, options) => bound(isa, '', {}, { env, cwd, ...options });

  it('names the file that holds the value, for any type', () => {
    expect(from('Port', { V_FILE: 'port' })).toBe(80);
    expect(from('Port', { V_FILE: 'port', V: '' })).toBe(80);
    expect(from('HashRef', { V_FILE: 'map' })).toEqual({ a: 1 });
    expect(from('Port', { V_FILE: 'port' }, { dotenv: '.env' })).toBe(80);
  });

  it('is an error beside NAME, or when the file is missing', () => {
    expect(problems(() => from('Port', { V_FILE: 'port', V: '1' }))).toEqual(['env_conflict /v']);
    expect(failure(() => from('Port', { V_FILE: 'gone' })).message).toMatch(/gone \(V_FILE\)/);
  });

  it('is left to the leaf whose own variable it is', () => {
    const structure = { log: { isa: 'Bool' }, log_file: { isa: 'Str' } };
    const c = strict(structure, {}, { env_prefix: 'A', env: { A_LOG: 'on', A_LOG_FILE: 'x.log' } });
    expect(c.to_hash()).toEqual({ log: true, log_file: 'x.log' });
  });
});

describe('the env option', () => {
  it('replaces process.env for bindings, references and Perl', () => {
    const structure = {
      a: { isa: 'Any', env: 'PATH' },
      b: { isa: 'Maybe[Str]' },
      c: { isa: 'Maybe[Str]' },
    };
    const config = "{ b => { source => 'env', ref => 'PATH' }, c => $ENV{PATH} }";
    const all = (value) => ({ a: value, b: value, c: value });
    const read = (env) => strict(structure, config, { env }).to_hash();
    expect(read(undefined)).toEqual(all(process.env.PATH));
    expect(read({ PATH: 'x' })).toEqual(all('x'));
    expect(read({})).toEqual(all(undefined));
  });
});

describe('dotenv', () => {
  const read = (content) =>
    bound('Any', '', {}, { cwd: folder({ '.env': content }), dotenv: '.env' });

  it('takes several files, the later winning, and skips a missing one', () => {
    const cwd = folder({ a: 'APP_X=a\nAPP_Y=a', b: 'APP_Y=b' });
    const options = { cwd, dotenv: ['a', 'gone', 'b'], env_prefix: 'APP' };
    const c = strict({ x: { isa: 'Str' }, y: { isa: 'Str' } }, {}, options);
    expect(c.to_hash()).toEqual({ x: 'a', y: 'b' });
    expect(process.env.APP_X).toBeUndefined();
  });

  it('serves references too, and is named in errors', () => {
    const options = { cwd: folder({ '.env': 'V=x' }), dotenv: '.env' };
    expect(valueAs('Str', { v: { source: 'env', ref: 'V' } }, options)).toBe('x');
    expect(failure(() => bound('Int', '', {}, options)).message).toContain('(V in .env)');
  });

  it.each([
    ['export V = a b  # note', 'a b'],
    ['V=a#b', 'a#b'],
    ['V=#fff', '#fff'],
    ['V=a=b$HOME', 'a=b$HOME'],
    ["V=' a\\n#b ' # note", ' a\\n#b '],
    ['V="a\\nb \\"c\\""', 'a\nb "c"'],
    ['V="a\nb"', 'a\nb'],
    ['A=1\n  \n\tV=a', 'a'],
    ['\ufeffV=a\r\n', 'a'],
    [Buffer.from('\ufeffV=a\r\n', 'utf16le'), 'a'],
    ['V=a\nV=b', 'b'],
    ['V= # note', undefined],
  ])('reads %p as %p', (content, value) => {
    expect(read(content)).toBe(value);
  });

  it.each(['A=1\nhunter2', 'A=1\nV="hunter2', 'A=1\nV="a"hunter2'])('refuses %p', (content) => {
    const { message } = failure(() => read(content));
    expect(message).toMatch(/^cannot read dotenv: .*\(\.env:2:\d+\)/);
    expect(message).not.toContain('hunter2');
  });
});
