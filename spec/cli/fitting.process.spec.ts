/* The command line on variants, a Rest, old names, separators and folders of secrets. */
import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { run } from '../support/process';

const cwd = folder({
  's.mjs': `
    export default {
      store: { isa: 'Variant[driver]', variants: { s3: { at: { isa: 'Url' } }, local: { at: { isa: 'Str' } } } },
      web: { wait: { isa: 'Duration[s]', default: 30 }, others: { isa: 'Rest[Int]' } },
      keys: { all: { isa: 'Rest[Str]', sensitive: true } },
      tags: { isa: 'ArrayRef[Str]', default: [] },
    };
    export const options = { renamed: { 'web.delay': 'web.wait' }, merge: { tags: 'append' } };`,
  'a.yml': 'store: { driver: local, at: /a }\nweb: { x: 1 }\nkeys: { k: hunter2 }\ntags: [a]',
  'b.yml': 'web: { delay: 2 }\ntags: [b]',
  'bad.yml': 'store: { driver: gcs }\nweb: { x: y }',
  'one/store__at': '/one\n',
  'two/store__at': '/two\n',
});

const cli = (line, env = {}) =>
  run(join(PROJECT, 'dist', 'cli.js'), `${line} --structure s.mjs`.split(' '), { cwd, env });
const lines = ({ stdout }) =>
  stdout
    .trimEnd()
    .replace(/(?<=\S) +/g, ' ')
    .split('\n');

describe('dump', () => {
  it("shows a variant's fields, and the keys of a Rest beside the declared ones", () => {
    expect(lines(cli('dump --config a.yml'))).toEqual([
      ...['store', '  driver "local"', '  at "/a"', 'web', '  wait 30000', '  x 1'],
      ...['keys', '  k ************', 'tags ["a"]'],
    ]);
  });

  it('follows renamed and merge, with advice', () => {
    const { status, stdout, stderr } = cli('dump --json --config a.yml --config b.yml');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^Advice\n.*write 'web.wait'/)]);
    expect(JSON.parse(stdout)).toMatchObject({ web: { wait: 2000, x: 1 }, tags: ['a', 'b'] });
  });

  it.each(['', ' --json', ' --verbose', ' --path keys.all'])('masks a Rest under%s', (flags) => {
    expect(cli(`dump --config a.yml${flags}`).stdout).not.toContain('hunter2');
    expect(cli(`dump --config a.yml --reveal-sensitive${flags}`).stdout).toContain('hunter2');
  });

  it('marks a bad tag and a bad Rest', () => {
    expect(lines(cli('dump --config bad.yml'))).toEqual(
      expect.arrayContaining(['store (invalid)', '  others (invalid)']),
    );
  });

  it('takes a separator and folders of secrets', () => {
    const flags = '--env-prefix A --env-separator __ --secrets-dir one --secrets-dir two';
    const { stdout } = cli(`dump --json --config a.yml ${flags}`, { A__WEB__Y: '2' });
    expect(JSON.parse(stdout)).toMatchObject({ store: { at: '/two' }, web: { x: 1, y: 2 } });
  });
});

it.each([
  ['--config a.yml --secrets-dir gone', 0, 'folder not found'],
  ['--config a.yml --env-separator x', 2, '--env-separator takes punctuation'],
  ['--defer', 0, 'valid'],
  ['--defer --config bad.yml', 1, '2 problems'],
])('check %s exits with %i', (flags, code, words) => {
  const { status, stdout, stderr } = cli(`check ${flags}`);
  expect([status, stdout + stderr]).toEqual([code, expect.stringContaining(words)]);
});

it('docs tells variants, a Rest, old names and how layers merge', () => {
  expect(lines(cli('docs')).slice(6)).toEqual([
    '| `store.at` | `Url` | | | Only if driver is s3.<br>**Required.** |',
    '| `store.at` | `Str` | | | Only if driver is local.<br>**Required.** |',
    '| `web.wait` | `Duration[s]` | `30` | | Formerly `web.delay`. |',
    '| `web.others` | `Rest[Int]` | | | Stands for all keys that are not declared beside it. |',
    expect.stringContaining('**Sensitive.**'),
    '| `tags` | `ArrayRef[Str]` | `[]` | | Each config layer adds to it. |',
  ]);
});

it("env comments out a variant's variables, and tells those for single keys", () => {
  expect(cli('env --env-prefix A --env-separator __').stdout.split('\n\n').slice(1, 6)).toEqual([
    '# Enum[s3, local], required\nA__STORE__DRIVER=',
    '# Url, only if driver is s3, required\n# A__STORE__AT=',
    '# Str, only if driver is local, required\n# A__STORE__AT=',
    '# Duration[s], formerly web.delay\n# A__WEB__WAIT=30',
    '# Rest[Int], the whole as JSON, or set A__WEB__<KEY>\n# A__WEB__OTHERS=',
  ]);
});
