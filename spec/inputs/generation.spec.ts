/* Folders that are updated by swapping a link, as Kubernetes does. */
import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadAsync, reload, watch } from 'config-structured';
import { folder, write } from '../support/folder';
import { STRICT, summary } from '../support/loading';

const structure = {
  user: { isa: 'Str' },
  between: { isa: 'Str', default: '' },
  password: { isa: 'Str', sensitive: true },
};
const pair = (number) => ({ user: `user${number}`, password: `password${number}` });

/** Makes `cwd/s`, and returns the function that swaps its files and deletes the old ones. */
function mount(cwd, link) {
  const home = join(cwd, link, '..');
  let count = 0;
  mkdirSync(home, { recursive: true });
  if (link !== 's')
    for (const name of ['user', 'password']) symlinkSync(`..data/${name}`, join(home, name));
  return (files) => {
    write(join(home, `..${++count}`), files);
    symlinkSync(`..${count}`, join(home, '..tmp'));
    renameSync(join(home, '..tmp'), join(cwd, link));
    rmSync(join(home, `..${count - 1}`), { recursive: true, force: true });
  };
}

const BY_FOLDER = { secrets_dir: 's', env_prefix: 'APP' };
const BY_FILES = {
  env: { APP_USER_FILE: 's/user', APP_PASSWORD_FILE: 's/password' },
  env_prefix: 'APP',
};

describe.each([
  ['a Kubernetes volume as secrets_dir', 's/..data', BY_FOLDER],
  ['a Kubernetes volume read file by file', 's/..data', BY_FILES],
  ['a link as secrets_dir', 's', BY_FOLDER],
])('%s', (_, link, options) => {
  /** With `swaps`, each load swaps the folder after it has read the user, and before the password. */
  async function start(swaps) {
    const cwd = folder();
    const swap = mount(cwd, link);
    let number = 1;
    swap(pair(number));
    const store = () => void (swaps && swap(pair(++number)));
    const config = { between: { source: 'store', ref: 'a' } };
    const c = await loadAsync({
      ...STRICT,
      structure,
      config,
      cwd,
      sources: { store },
      ...options,
    });
    return { c, swap, values: () => ({ user: c.user(), password: c.password(true) }) };
  }

  it('is loaded from one generation', async () => {
    const { values } = await start(true);
    expect(values()).toEqual(pair(1));
  });

  it('is reloaded from one generation', async () => {
    const { c, values } = await start(true);
    await reload(c);
    expect(values()).toEqual(pair(2));
  });

  describe('under watch', () => {
    beforeEach(() => jest.useFakeTimers());
    afterEach(() => jest.useRealTimers());

    async function eventsAfter(files) {
      const { c, swap, values } = await start(false);
      const events = [];
      watch(c, {
        on_change: () => events.push(values()),
        on_error: ({ issues }) => events.push(...summary(issues)),
      });
      swap(files);
      await jest.advanceTimersByTimeAsync(3000);
      return events;
    }

    it('changes both files in one reload', async () => {
      expect(await eventsAfter(pair(2))).toEqual([pair(2)]);
    });

    it('takes nothing of a swap that empties the password', async () => {
      expect(await eventsAfter({ user: 'user2', password: '' })).toEqual([
        'unreadable_reference /password',
      ]);
    });
  });
});
