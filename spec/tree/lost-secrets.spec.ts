import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { layers, reload } from 'config-structured';
import { folder, write } from '../support/folder';
import { lenient, rejection, summary } from '../support/loading';

const SECRET = { isa: 'Str', sensitive: true };
const WITH_DEFAULT = { pw: { ...SECRET, default: 'dev' } };
const OPTIONAL = { isa: 'Maybe[Str]', sensitive: true };
const LIST = { q: { isa: 'ArrayRef[Section]', fields: { name: { isa: 'Str' }, pw: OPTIONAL } } };
const REST = { db: { host: { isa: 'Str' }, others: { isa: 'Rest[Str]', sensitive: true } } };
const KEYS = { keys: { isa: 'HashRef[Str]', sensitive: true } };
const FETCHED = { source: 'store', ref: 'a' };

/** A loaded program. `change` writes or removes files, sets what the store gives, and reloads. */
function running({
  structure = WITH_DEFAULT,
  config = {},
  files = {},
  stored = undefined,
  ...options
}) {
  const cwd = folder(files);
  const { c, warnings } = lenient(structure, typeof config === 'function' ? config(cwd) : config, {
    cwd,
    env_prefix: 'APP',
    env_separator: options.env_separator,
    secrets_dir: ['low', 'high'],
    dotenv: '.env',
    interpolate: true,
    sources: { store: () => stored },
  });
  warnings.length = 0;
  function change(next) {
    for (const [name, text] of Object.entries(next.files ?? {})) {
      if (text === null) rmSync(join(cwd, name));
      else write(cwd, { [name]: text as string });
    }
    if ('stored' in next) stored = next.stored;
    return reload(c);
  }
  return { c, warnings, change };
}

const stack = (cwd) => layers({ filenames: ['high.yml', 'low.yml'], cwd });
const items = (...all) => ({ 'a.json': JSON.stringify({ q: all }) });

describe('a reload gives advice', () => {
  it.each<[string, object, object, string]>([
    [
      'when a removed file turns a section off',
      {
        structure: { db: { isa: 'Maybe[Section]', fields: { pw: SECRET } } },
        files: { 'high/db_pw': 'hunter2' },
      },
      { files: { 'high/db_pw': null } },
      '/db/pw: db_pw in high no longer gives this secret, and it has no value now',
    ],
    [
      'when a store gives nothing and the variant falls back',
      {
        structure: {
          auth: {
            isa: 'Variant[kind]',
            variants: { none: {}, basic: { pw: SECRET } },
            default: { kind: 'none' },
          },
        },
        config: { auth: FETCHED },
        stored: { kind: 'basic', pw: 'hunter2' },
      },
      { stored: undefined },
      "/auth/pw: source 'store' no longer gives this secret, and it has no value now",
    ],
    [
      'when the file of the upper folder is removed',
      { files: { 'low/pw': 'old', 'high/pw': 'hunter2' } },
      { files: { 'high/pw': null } },
      '/pw: pw in high no longer gives this secret, so the value from pw in low counts',
    ],
    [
      "when the upper folder's file for a whole branch is removed",
      {
        structure: { db: { isa: 'Section', fields: { pw: SECRET } } },
        files: { 'low/db': '{"pw":"old"}', 'high/db': '{"pw":"hunter2"}' },
      },
      { files: { 'high/db': null } },
      '/db/pw: db in high no longer gives',
    ],
    [
      'when a file of layers is removed',
      { config: stack, files: { 'low.yml': 'pw: old', 'high.yml': 'pw: hunter2' } },
      { files: { 'high.yml': null } },
      '/pw: high.yml no longer gives this secret, so the value from low.yml counts',
    ],
    [
      'when a config file is truncated',
      { config: [{ pw: 'old' }, 'a.yml'], files: { 'a.yml': 'pw: hunter2' } },
      { files: { 'a.yml': '' } },
      '/pw: a.yml no longer gives',
    ],
    [
      'when a fallback counts beside a variable that has stayed',
      {
        config: 'a.yml',
        files: { 'a.yml': 'pw: pg://u:${PW:-dev}@${HOST}', '.env': 'PW=hunter2\nHOST=h' },
      },
      { files: { '.env': 'HOST=h' } },
      '/pw: PW in .env no longer gives this secret, so the value from a.yml counts',
    ],
    [
      'when a dotenv file is truncated',
      { files: { '.env': 'APP_PW=hunter2' } },
      { files: { '.env': '' } },
      '/pw: APP_PW in .env no longer gives this secret, so the value from the default counts',
    ],
    ...[
      '${PW:-dev}',
      'pg://${USER}:${PW:-dev}@h',
      '${PW:-${USER}}',
      '${DSN}',
      { source: 'env', ref: 'PW' },
    ].map((pw): [string, object, object, string] => [
      `when the variable behind ${JSON.stringify(pw)} is removed`,
      { config: { pw }, files: { '.env': 'USER=u\nDSN=x${PW:-dev}', 'high/PW': 'hunter2' } },
      { files: { 'high/PW': null } },
      '/pw: PW in high no longer gives',
    ]),
    [
      'when a placeholder finds its variable in a lower folder',
      { config: { pw: '${PW}' }, files: { 'low/PW': 'old', 'high/PW': 'hunter2' } },
      { files: { 'high/PW': null } },
      '/pw: PW in high no longer gives',
    ],
    [
      'when a fetched branch loses the key',
      {
        structure: { db: { host: { isa: 'Str' }, pw: SECRET } },
        config: [{ db: { pw: 'dev' } }, { db: FETCHED }],
        stored: { host: 'h', pw: 'hunter2' },
      },
      { stored: { host: 'h' } },
      "/db/pw: source 'store' no longer gives",
    ],
    [
      'when a sensitive Rest loses a key',
      { structure: REST, config: { db: FETCHED }, stored: { host: 'h', a: 'hunter2', b: 'x' } },
      { stored: { host: 'h', b: 'x' } },
      "/db/others: source 'store' no longer gives a key of this secret",
    ],
    [
      "when one key's file is removed",
      {
        structure: KEYS,
        env_separator: '__',
        config: { keys: { a: 'dev' } },
        files: { 'high/keys__a': 'hunter2', 'high/keys__b': 'x' },
      },
      { files: { 'high/keys__a': null } },
      '/keys: keys__a in high no longer gives a key of this secret',
    ],
    [
      'when an item that holds a secret is removed from the start of a list',
      {
        structure: LIST,
        config: 'a.json',
        files: items({ name: 'a', pw: 'hunter2' }, { name: 'b', pw: 'x' }),
      },
      { files: items({ name: 'b', pw: 'x' }) },
      '/q/0/pw: a.json no longer gives',
    ],
  ])('%s', async (_, program, next, message) => {
    const { warnings, change } = running(program);
    await change(next);
    expect(warnings).toEqual([
      expect.objectContaining({ code: 'advice', message: expect.stringContaining(message) }),
    ]);
    expect(warnings[0].message).not.toContain('hunter2');
  });

  it('each time that a secret falls further', async () => {
    const { warnings, change } = running({ files: { 'low/pw': 'a', 'high/pw': 'b' } });
    await change({ files: { 'high/pw': null } });
    await change({ files: { 'low/pw': null } });
    await change({});
    expect(summary(warnings)).toEqual(['advice /pw', 'advice /pw']);
  });

  it('for five secrets, and counts the others', async () => {
    const all = Array.from({ length: 50 }, (_, n) => ({ name: 'a', pw: `pw${n}` }));
    const { warnings, change } = running({
      structure: LIST,
      config: 'a.json',
      files: items(...all),
    });
    await change({ files: items() });
    expect(warnings.slice(5).map(({ message }) => message)).toEqual([
      '45 more secrets are lost, from /q/5/pw on',
    ]);
  });

  it('before the new values go live, so an on_warning that throws keeps the old ones', async () => {
    let stored = 'hunter2';
    const on_warning = () => {
      throw new Error('refused');
    };
    const { c } = lenient(
      WITH_DEFAULT,
      { pw: FETCHED },
      { sources: { store: () => stored }, on_warning },
    );
    stored = undefined;
    await expect(reload(c)).rejects.toThrow('refused');
    expect(c.pw(true)).toBe('hunter2');
  });
});

describe('a reload gives no advice', () => {
  it.each<[string, object, object]>([
    ['for a rotated file', { files: { 'high/pw': 'a' } }, { files: { 'high/pw': 'b' } }],
    ['for a rotation in a store', { config: { pw: FETCHED }, stored: 'a' }, { stored: 'b' }],
    [
      'for an edited config file',
      { config: 'a.yml', files: { 'a.yml': 'pw: a' } },
      { files: { 'a.yml': '\npw: b' } },
    ],
    ['for a higher folder', { files: { 'low/pw': 'a' } }, { files: { 'high/pw': 'b' } }],
    [
      'for a secret that moves to a new, higher layer',
      { config: stack, files: { 'low.yml': 'pw: a' } },
      { files: { 'low.yml': '{}', 'high.yml': 'pw: b' } },
    ],
    [
      'for a rotation while a layer without the secret appears above it',
      { config: stack, files: { 'low.yml': 'pw: a' } },
      { files: { 'low.yml': 'pw: b', 'high.yml': '{}' } },
    ],
    [
      'when a fallback is no longer needed',
      { config: { pw: '${A:-${B}}' }, files: { '.env': 'B=b' } },
      { files: { '.env': 'A=a' } },
    ],
    [
      'when a placeholder is edited to name another variable',
      { config: 'a.yml', files: { 'a.yml': 'pw: ${A}', '.env': 'A=a' } },
      { files: { 'a.yml': 'pw: ${B}', '.env': 'B=b' } },
    ],
    [
      'when a HashRef drops an old key in a rotation',
      { structure: KEYS, config: { keys: '${store:a}' }, stored: { v1: 'a', v2: 'b' } },
      { stored: { v2: 'b', v3: 'c' } },
    ],
    [
      'when an item without a secret is removed, though the secrets after it move up',
      {
        structure: LIST,
        config: 'a.json',
        files: items({ name: 'a' }, { name: 'b', pw: 'x' }, { name: 'c', pw: 'y' }),
      },
      { files: items({ name: 'b', pw: 'x' }, { name: 'c', pw: 'y' }) },
    ],
    [
      'when a setting that is not sensitive falls back',
      { structure: { host: { isa: 'Str', default: 'h' } }, files: { '.env': 'APP_HOST=a' } },
      { files: { '.env': '' } },
    ],
  ])('%s', async (_, program, next) => {
    const { warnings, change } = running(program);
    expect(await change(next)).not.toEqual([]);
    expect(warnings).toEqual([]);
  });
});

describe('an emptied secret', () => {
  const structure = { db: { pw: { ...SECRET, default: '' } } };

  it.each<[string, object, object]>([
    ['a file of secrets_dir', { files: { 'high/db_pw': 'a' } }, { files: { 'high/db_pw': '' } }],
    [
      'a _FILE variable',
      { files: { '.env': 'APP_DB_PW_FILE=pw.txt', 'pw.txt': 'a' } },
      { files: { 'pw.txt': '\n' } },
    ],
    [
      'a placeholder',
      { config: { db: { pw: '${PW}' } }, files: { 'high/PW': 'a' } },
      { files: { 'high/PW': '' } },
    ],
    ['a source', { config: { db: { pw: FETCHED } }, stored: 'a' }, { stored: '' }],
    ['a fetched branch', { config: { db: FETCHED }, stored: { pw: 'a' } }, { stored: { pw: '' } }],
  ])("with default: '' is accepted from %s, with advice", async (_, program, next) => {
    const { c, warnings, change } = running({ structure, ...program });
    await change(next);
    expect(c.db.pw(true)).toBe('');
    expect(summary(warnings)).toEqual(['advice /db/pw']);
  });

  it("is refused if a secret without default: '' reads the same file", async () => {
    const { change } = running({
      structure: { ...structure, ...WITH_DEFAULT },
      config: { pw: '${APP_DB_PW}' },
      files: { 'high/db_pw': 'a' },
    });
    const { issues } = await rejection(change({ files: { 'high/db_pw': '' } }));
    expect(summary(issues)).toContain('unreadable_reference /pw');
  });

  it.each<[string, object, object]>([
    [
      'a fetched branch',
      { config: { db: FETCHED }, stored: { host: 'h', a: 'x' } },
      { stored: { host: 'h', a: '' } },
    ],
    [
      'secrets_dir',
      { env_separator: '__', config: { db: { host: 'h' } }, files: { 'high/db__a': 'x' } },
      { files: { 'high/db__a': '' } },
    ],
  ])('in a sensitive Rest is refused from %s', async (_, program, next) => {
    const { c, change } = running({ structure: REST, ...program });
    const { issues } = await rejection(change(next));
    expect(summary(issues)).toEqual(['unreadable_reference /db/others']);
    expect(c.db.others(true)).toEqual({ a: 'x' });
  });
});
