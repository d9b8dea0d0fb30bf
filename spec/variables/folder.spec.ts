import { reload, watch } from 'config-structured';
import { folder, write } from '../support/folder';
import { failure, lenient, problems, rejection, strict, summary } from '../support/loading';

const secret = { isa: 'Str', sensitive: true };
const structure = { db: { password: secret } };
const options = (files, more = {}) => ({
  cwd: folder(files),
  secrets_dir: ['a', 'b', 'none'],
  env_prefix: 'APP',
  ...more,
});

describe('secrets_dir', () => {
  it.each([
    [{ 'a/db_password': 'p\n' }, {}],
    [{ 'a/APP_DB_PASSWORD': 'p' }, {}],
    [{ 'a/db-password': 'p', 'a/db/x': '', 'a/.hidden': '' }, {}],
    [{ 'a/db_password': 'low', 'b/Db_Password': 'p' }, {}],
    [{ 'a/db_password': 'p', 'b/db_password': '\n' }, {}],
    [{ 'a/db_password': 'low', '.env': 'APP_DB_PASSWORD=p' }, { dotenv: '.env' }],
  ])('gives the variable of each name in %j', (files, more) => {
    expect(
      strict(structure, { db: { password: 'config' } }, options(files, more)).db.password(true),
    ).toBe('p');
  });

  it('serves placeholders and items, and reads no other file', () => {
    const files = {
      'a/token': 't',
      'a/q_0_key': 'k',
      'a/huge': Buffer.alloc(2e6),
      'a/db_passwrod': Buffer.alloc(2e6),
    };
    const given = {
      url: secret,
      q: { isa: 'ArrayRef[Section]', fields: { key: secret } },
      others: { isa: 'Rest' },
    };
    const c = strict(
      given,
      { url: 'x${TOKEN}' },
      options(files, { interpolate: true, env_separator: '_' }),
    );
    expect(c.to_hash(true)).toEqual({ url: 'xt', q: [{ key: 'k' }] });
  });

  it.each([
    [{ 'a/db_password': '1', 'a/APP_DB_PASSWORD': '1' }, 'env_conflict /db/password'],
    [{ 'a/db_password': Buffer.alloc(2e6) }, 'limit_exceeded /db/password'],
    [{ a: 'a file' }, 'unreadable_file'],
  ])('refuses what is no one value', (files, problem) => {
    expect(problems(() => strict(structure, {}, options(files)))).toEqual([problem]);
  });

  it.each(['${APP_DB_PASSWORD}', '${db_password}', '${file:a/db_password}'])(
    'keeps its secret from %s',
    (url) => {
      const given = options({ 'a/db_password': 'p' }, { interpolate: true });
      expect(
        failure(() => lenient({ ...structure, url: { isa: 'Str' } }, { url }, given)).message,
      ).toContain('mark it sensitive');
    },
  );

  it.each([
    ['_', false, {}, {}, []],
    ['_', false, { root_pw: 'dev' }, { root_pw: 'r' }, ['advice /db/more']],
    ['_', true, {}, { root_pw: 'r' }, []],
    ['__', false, {}, { root_pw: 'r' }, ['advice /db/more']],
    ['__', true, {}, { root_pw: 'r' }, []],
  ])(
    'under %s, with a Rest whose sensitive is %s and the keys %j, gives it %j',
    (env_separator, sensitive, db, keys, issues) => {
      const { c, warnings } = lenient(
        { db: { more: { isa: 'Rest[Str]', sensitive } } },
        { db },
        options({ [`a/db${env_separator}root_pw`]: 'r' }, { env_separator }),
      );
      expect([c.db.more(true), summary(warnings)]).toEqual([keys, issues]);
    },
  );

  it('may not become empty on a reload', async () => {
    const given = options({ 'a/db_password': 'first' });
    const c = strict(structure, { db: { password: 'dev' } }, given);
    write(given.cwd, { 'a/db_password': '' });
    expect([(await rejection(reload(c))).message, c.db.password(true)]).toEqual([
      expect.stringContaining('empty now'),
      'first',
    ]);
  });

  it('is followed by watch', async () => {
    const given = options({ 'a/db_password': 'first' });
    const c = strict(structure, {}, given);
    let watcher, alive;
    const changed = new Promise((on_change) => (watcher = watch(c, { on_change })));
    write(given.cwd, { 'b/db_password': 'second' });
    await Promise.race([changed, new Promise((end) => (alive = setTimeout(end, 20_000)))]);
    clearTimeout(alive);
    watcher.close();
    expect(c.db.password(true)).toBe('second');
  });
});
