import { load, loadAsync, refresh, reload } from 'config-structured';
import { failure, rejection, STRICT, summary } from '../support/loading';

const text = { isa: 'Str' };
const at = (ref) => ({ source: 'store', ref });
const echo = () => ({ fetch: jest.fn(async (refs) => refs.map((ref) => `<${ref}>`)) });
const open = (structure, config, store, options = {}) =>
  loadAsync(structure, config, { ...STRICT, interpolate: true, sources: { store }, ...options });

describe('a source object', () => {
  it('gets at once all distinct refs that can be asked for', async () => {
    const store = echo();
    const config = {
      a: at('a'),
      b: '${store:a}${store:${STAGE}/b}${urlencode:${store:c}}${NO:-${store:d}}',
      c: at('${/a}'),
      d: at('overridden'),
    };
    const c = await open({ a: text, b: text, c: text, d: text }, [config, { d: 'd' }], store, {
      env: { STAGE: 'p' },
    });
    expect(c.to_hash()).toEqual({ a: '<a>', b: '<a><p/b>%3Cc%3E<d>', c: '<<a>>', d: 'd' });
    expect(store.fetch.mock.calls.map(([refs]) => refs)).toEqual([['a', 'p/b', 'c', 'd'], ['<a>']]);
  });

  it.each([
    [async () => ['a', new Error('no')], ['/b']],
    [() => [Promise.resolve('a'), Promise.reject(new Error('no'))], ['/b']],
    [async () => ['a'], ['/a', '/b']],
    [() => Promise.reject(new Error('no')), ['/a', '/b']],
    [() => JSON.parse('{'), ['/a', '/b']],
  ])('fails each ref that it gives no value for', async (fetch, paths) => {
    const { issues } = await rejection(
      open({ a: text, b: text }, { a: at('a'), b: at('b') }, { fetch }),
    );
    expect(summary(issues)).toEqual(paths.map((path) => `unreadable_reference ${path}`));
  });

  it('is told when the load or a reload aborts', async () => {
    const signals = [];
    const fetch = (refs, { signal }) =>
      signals.push(signal) > 1 ? new Promise(() => {}) : Promise.resolve(refs);
    const c = await open({ a: text }, { a: at('a') }, { fetch });
    await rejection(reload(c, { signal: AbortSignal.timeout(1) }));
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]);
  });

  it('takes a fallback after its ref', async () => {
    const fetch = async (refs) => refs.map((ref) => (ref === 'a-b:3' ? 'found' : undefined));
    const c = await open(
      { a: text },
      { a: '${store:a-b:3:-no} ${store:gone:-fallback}' },
      { fetch },
    );
    expect(c.a()).toBe('found fallback');
  });

  it('is not asked by load', () => {
    const store = echo();
    const { issues } = failure(() => load({ a: text }, { a: at('a') }, { sources: { store } }));
    expect([summary(issues), store.fetch.mock.calls]).toEqual([['async_source /a'], []]);
  });
});

describe('refresh', () => {
  let now;
  beforeEach(() => {
    now = 1e12;
    jest.spyOn(Date, 'now').mockImplementation(() => now);
  });

  async function start(options = {}) {
    const state = { calls: 0, answer: async () => 'first', warnings: [] };
    const store = () => (state.calls++, state.answer());
    const on_warning = (issue) => state.warnings.push(issue);
    return [await open({ a: text }, { a: at('a') }, store, { on_warning, ...options }), state];
  }

  it('reloads only when the values are old, and once for calls at the same time', async () => {
    const [c, state] = await start();
    state.answer = async () => 'second';
    now += 299_999;
    expect([await refresh(c, { max_age: '5m' }), state.calls]).toEqual([[], 1]);
    now += 1;
    const calls = [refresh(c, { max_age: '5m' }), refresh(c, { max_age: 300_000 })];
    expect([await Promise.all(calls), c.a(), state.calls]).toEqual([[['/a'], ['/a']], 'second', 2]);
    expect([await refresh(c, { max_age: '5m' }), state.calls]).toEqual([[], 2]);
  });

  it('keeps the last values after a failure, and pauses ever longer', async () => {
    const [c, state] = await start();
    state.answer = () => Promise.reject(new Error('down'));
    const callsAfter = async (ms) => {
      now += ms;
      expect(await refresh(c, { max_age: 0 })).toEqual([]);
      return state.calls;
    };
    const calls = [];
    for (const ms of [0, 999, 1, 1999, 1]) calls.push(await callsAfter(ms));
    expect([calls, c.a()]).toEqual([[2, 2, 3, 3, 4], 'first']);
    expect(summary(state.warnings)).toEqual(Array(3).fill('unreadable_reference /a'));
  });

  it('ends with its signal, and does not reject', async () => {
    const [c, state] = await start();
    state.answer = () => new Promise(() => {});
    const calls = [50, 1].map((ms) => refresh(c, { max_age: 0, signal: AbortSignal.timeout(ms) }));
    expect([await calls[1], summary(state.warnings)]).toEqual([[], ['aborted']]);
    state.answer = async () => 'second';
    expect(await refresh(c, { max_age: 0 })).toEqual(['/a']);
    expect([await calls[0], summary(state.warnings)]).toEqual([[], ['aborted', 'aborted']]);
  });

  it('goes on for the other calls when the one that began it is aborted', async () => {
    const [c, state] = await start();
    let answer;
    state.answer = () => new Promise((resolve) => (answer = resolve));
    const first = new AbortController();
    const calls = [first.signal, undefined].map((signal) => refresh(c, { max_age: 0, signal }));
    first.abort();
    expect(await calls[0]).toEqual([]);
    answer('second');
    expect([await calls[1], c.a(), state.calls]).toEqual([['/a'], 'second', 2]);
  });

  it('asks nothing if its signal has aborted already', async () => {
    const [c, state] = await start();
    const paths = await refresh(c, { max_age: 0, signal: AbortSignal.abort() });
    expect([paths, state.calls, summary(state.warnings)]).toEqual([[], 1, ['aborted']]);
  });

  it('leaves no timer behind after a failure', async () => {
    const [c, state] = await start();
    state.answer = () => Promise.reject(new Error('down'));
    const timers = ['setTimeout', 'setInterval'].map((name) => jest.spyOn(globalThis, name));
    await refresh(c, { max_age: 0 });
    expect([state.warnings.length, ...timers.map(({ mock }) => mock.calls)]).toEqual([1, [], []]);
  });

  it('soon asks again a source that was down at the start', async () => {
    const answers = [() => JSON.parse('{'), () => 'up'];
    const c = await open({ a: text }, { a: at('a') }, () => answers.shift()(), { defer: true });
    expect(await refresh(c, { max_age: '5m' })).toEqual([]);
    now += 1000;
    expect(await refresh(c, { max_age: '5m' })).toEqual(['/a']);
  });

  it('gives the paths though a hook throws', async () => {
    const on_load = (_, value) => value === 'first' || JSON.parse('{');
    const [c, state] = await start({ hooks: { '/a': { on_load } } });
    state.answer = async () => 'second';
    expect([await refresh(c, { max_age: 0 }), summary(state.warnings)]).toEqual([
      ['/a'],
      ['callback_failed'],
    ]);
  });

  it.each([undefined, {}, { max_age: 'soon' }, { maxAge: 1 }])(
    'rejects the options %j',
    async (options) => {
      const [c] = await start();
      expect((await rejection(refresh(c, options))).issues[0].code).toBe('invalid_argument');
    },
  );
});
