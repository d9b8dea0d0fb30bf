/* When `watch` acts, on a clock that the test moves. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { override, refresh, reload, watch } from 'config-structured';
import { folder, write } from '../support/folder';
import { strict, summary } from '../support/loading';

const structure = { v: { isa: 'Int', default: 0 }, w: { isa: 'Int', default: 0 } };
const wait = (milliseconds) => jest.advanceTimersByTimeAsync(milliseconds);

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function watching(options = {}, callbacks = {}) {
  const cwd = folder({ 'a.yml': 'v: 1', 'b.yml': 'w: 1' });
  const c = strict(structure, ['a.yml', 'b.yml'], { cwd, ...options });
  const events = [];
  const on_change = (paths) => events.push(`${paths}: ${c.v()} ${c.w()}`);
  const on_error = ({ issues }) => events.push(...summary(issues));
  watch(c, { on_change, on_error, ...callbacks });
  return { c, cwd, events, save: (text, name = 'a.yml') => write(cwd, { [name]: text }) };
}

describe('watch', () => {
  it('does not act on a file that differs from one look to the next', async () => {
    const { events, save } = watching();
    save('v: 2');
    await wait(100);
    save('v: 23');
    await wait(300);
    expect(events).toEqual(['/v: 23 1']);
  });

  it('sees an edit to a file that had been at rest for long', async () => {
    const { events, save } = watching();
    await wait(5000);
    save('v: 22');
    await wait(300);
    expect(events).toEqual(['/v: 22 1']);
  });

  it('is not held up by a file that is rewritten all the time, and takes none of it', async () => {
    const { events, save } = watching();
    save('v: 2');
    for (let w = 2; w < 8; w++) {
      save(`w: ${w}`, 'b.yml');
      await wait(100);
    }
    expect(events).toEqual(['/v: 2 1']);
  });

  it.each([
    ['empty', ({ save }) => save(''), '/v: 0 2'],
    ['missing', ({ cwd }) => rmSync(join(cwd, 'a.yml')), 'file_not_found'],
  ])('takes a file for %s only after 2 s, whatever else changes', async (_, clear, outcome) => {
    const watched = watching();
    const { events, save } = watched;
    clear(watched);
    save('w: 2', 'b.yml');
    await wait(1900);
    expect(events).toEqual(['/w: 1 2']);
    await wait(400);
    expect(events).toEqual(['/w: 1 2', outcome]);
  });

  it('sees a quick revert after a reload by hand', async () => {
    const { c, events, save } = watching();
    await wait(200);
    save('v: 2');
    await reload(c);
    save('v: 1');
    await wait(300);
    expect(events).toEqual(['/v: 2 1', '/v: 1 1']);
  });

  it('hears once of a change that refresh has loaded first', async () => {
    const { c, events, save } = watching();
    save('v: 2');
    await refresh(c, { max_age: 0 });
    await wait(500);
    expect(events).toEqual(['/v: 2 1']);
  });

  it('tells each of several watchers once, except one that is closed', async () => {
    const { c, events, save } = watching();
    const [second, closed] = [jest.fn(), jest.fn()];
    watch(c, { on_change: second });
    watch(c, { on_change: closed }).close();
    save('v: 2');
    await wait(500);
    expect([events, second.mock.calls, closed.mock.calls]).toEqual([['/v: 2 1'], [[['/v']]], []]);
  });

  it("gives what on_change throws to on_error, and not to reload's caller", async () => {
    const { c, events, save } = watching({}, { on_change: () => new URL('no') });
    save('v: 2');
    expect(await reload(c)).toEqual(['/v']);
    await wait(0);
    expect(events).toEqual(['callback_failed']);
  });

  it('tries a reload again once the override that made it fail is restored', async () => {
    const rules = { '/': ({ v, w }) => v + w < 10 || 'too much' };
    const { c, events, save } = watching({ rules });
    const { restore } = override(c, { w: 5 });
    save('v: 7');
    await wait(5000);
    restore();
    await wait(300);
    expect(events).toEqual(['broken_rule /', '/v: 7 1']);
  });

  it('does not report the same error again after a restore', async () => {
    const { c, events, save } = watching();
    const { restore } = override(c, { w: 5 });
    save('v: x');
    await wait(300);
    restore();
    await wait(1000);
    expect(events).toEqual(['type_mismatch /v']);
  });

  it('tries an edit again while its source fails, ever less often, and tells of it once', async () => {
    const store = jest.fn(() => new URL('down'));
    const { events, save } = watching({ sources: { store } });
    save('v: { source: store, ref: a }');
    await wait(1300);
    expect(store).toHaveBeenCalledTimes(2);
    await wait(6000);
    expect(store).toHaveBeenCalledTimes(4);
    store.mockReturnValue(2);
    await wait(60_000);
    expect([events, store.mock.calls.length]).toEqual([['unreadable_reference /v', '/v: 2 1'], 5]);
  });

  it.each([() => new URL('no'), () => Promise.reject(new Error())])(
    'still gives the paths if a hook is %s',
    async (fail) => {
      const later = jest.fn();
      const { events, save } = watching({
        hooks: { '/v': { on_load: [(_, v) => v === 2 && fail(), later] } },
      });
      save('v: 2');
      await wait(300);
      expect(events.sort()).toEqual(['/v: 2 1', 'callback_failed']);
      expect(later).toHaveBeenLastCalledWith('/v', 2);
    },
  );

  it.each([() => new URL('no'), () => Promise.reject(new Error())])(
    'warns if on_error is %s',
    async (on_error) => {
      const on_warning = jest.fn();
      watching({ on_warning }, { on_error }).save('v: x');
      await wait(300);
      expect(summary(on_warning.mock.calls.flat())).toEqual(['callback_failed']);
    },
  );

  it('follows a file that ${file:…} reads', async () => {
    const { events, save } = watching({ interpolate: true });
    save('2', 'secret');
    save('v: 1${file:secret}');
    await wait(300);
    save('3', 'secret');
    await wait(300);
    expect(events).toEqual(['/v: 12 1', '/v: 13 1']);
  });
});
