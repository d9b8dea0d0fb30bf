import { EventEmitter, once } from 'node:events';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { layers, watch } from 'config-structured';
import { folder, write } from '../support/folder';
import { failure, strict, summary } from '../support/loading';
import { runScript } from '../support/process';

const structure = { v: { isa: 'Int' } };
const watchers = [];
afterEach(() => watchers.splice(0).forEach((watcher) => watcher.close()));

/** Watches, and gives a function that makes an edit and tells what came of it. */
function watching(c) {
  const events = new EventEmitter();
  const on_change = (paths) => events.emit('outcome', `${paths} is ${c.v()}`);
  const on_error = ({ issues }) => events.emit('outcome', `${summary(issues)}, still ${c.v()}`);
  watchers.push(watch(c, { on_change, on_error }));
  return async (edit) => {
    edit();
    return (await once(events, 'outcome'))[0];
  };
}

function watchFile(options = {}) {
  const cwd = folder({ 'a.yml': 'v: 1' });
  const c = strict(structure, 'a.yml', { cwd, ...options });
  return { c, cwd, save: (text) => () => write(cwd, { 'a.yml': text }) };
}

describe('watch', () => {
  it('sees writes in place', async () => {
    const { c, save } = watchFile();
    const after = watching(c);
    expect(await after(save('v: 2'))).toBe('/v is 2');
    expect(await after(save('v: 3'))).toBe('/v is 3');
  });

  it('sees a write between load and watch', async () => {
    const { c, save } = watchFile();
    save('v: 2')();
    expect(await watching(c)(() => {})).toBe('/v is 2');
  });

  it("survives an editor's rename-over", async () => {
    const { c, cwd } = watchFile();
    const after = watching(c);
    for (const v of [2, 3]) {
      write(cwd, { 'a.yml~': `v: ${v}` });
      expect(await after(() => renameSync(join(cwd, 'a.yml~'), join(cwd, 'a.yml')))).toBe(
        `/v is ${v}`,
      );
    }
  });

  it("survives two of Kubernetes' symlink swaps in a row", async () => {
    const cwd = folder();
    const publish = (v) => {
      write(cwd, { [`..${v}/secret`]: `${v}` });
      symlinkSync(`..${v}`, join(cwd, '..data_tmp'));
      renameSync(join(cwd, '..data_tmp'), join(cwd, '..data'));
      rmSync(join(cwd, `..${v - 1}`), { recursive: true, force: true });
    };
    publish(1);
    symlinkSync('..data/secret', join(cwd, 'secret'));
    const after = watching(strict(structure, { v: { source: 'file', ref: 'secret' } }, { cwd }));
    expect(await after(() => publish(2))).toBe('/v is 2');
    expect(await after(() => publish(3))).toBe('/v is 3');
  });

  it('keeps the last good config through a broken edit, and takes the next good one', async () => {
    const { c, cwd, save } = watchFile();
    const after = watching(c);
    expect(await after(save('v: ['))).toBe('syntax_error, still 1');
    expect(await after(save('v: { source: file, ref: new }'))).toBe(
      'unreadable_reference /v, still 1',
    );
    expect(await after(() => write(cwd, { new: '2' }))).toBe('/v is 2');
  });

  it('sees a layer and a dotenv file appear, and go again', async () => {
    const cwd = folder();
    const config = layers({ filename: 'later/a.yml', data: { v: 1 }, cwd, on_warning() {} });
    const after = watching(
      strict(structure, config, { cwd, dotenv: '.env', env_prefix: '', on_warning() {} }),
    );
    expect(await after(() => write(cwd, { 'later/a.yml': 'v: 2' }))).toBe('/v is 2');
    expect(await after(() => write(cwd, { '.env': 'V=3' }))).toBe('/v is 3');
    expect(await after(() => rmSync(join(cwd, '.env')))).toBe('/v is 2');
  });

  it('sends a bad edit to on_warning if there is no on_error', async () => {
    const { promise, resolve } = deferred();
    const { c, save } = watchFile({ on_warning: resolve });
    watchers.push(watch(c));
    save('v: x')();
    expect(await promise).toMatchObject({ code: 'type_mismatch' });
  });

  it('sends what on_change throws to on_error', async () => {
    const [{ promise, resolve }, cause] = [deferred(), new Error()];
    const { c, save } = watchFile();
    watchers.push(watch(c, { on_change: () => Promise.reject(cause), on_error: resolve }));
    save('v: 2')();
    expect(await promise).toMatchObject({ issues: [{ code: 'callback_failed' }], cause });
  });

  it('stops at close', async () => {
    const { c, cwd, save } = watchFile();
    watch(c).close();
    // A second configuration on the same file shows that the edit has had time to be seen.
    await watching(strict(structure, 'a.yml', { cwd }))(save('v: 2'));
    await setTimeout(200);
    expect(c.v()).toBe(1);
  });

  it('names the right option', () => {
    expect(failure(() => watch(watchFile().c, { onChange() {} })).message).toContain("'on_change'");
  });

  it('lets the process exit', () => {
    const script = "lib.watch(lib.load({ v: { isa: 'Int' } }, 'a.yml')); console.log('watching')";
    expect(runScript(script, { cwd: watchFile().cwd })).toEqual({
      status: 0,
      stdout: 'watching\n',
      stderr: '',
    });
  });
});

function deferred() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}
