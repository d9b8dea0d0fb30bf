/* What `refresh` does about a source that never answers. */
import { loadAsync, refresh, reload } from 'config-structured';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** A configuration whose source hangs for one `refresh`, and then gives a new value. */
async function hungOnce() {
  const store = jest.fn().mockResolvedValueOnce('first');
  store.mockReturnValueOnce(new Promise(() => {})).mockResolvedValue('second');
  const on_warning = jest.fn();
  const c = await loadAsync({
    structure: { a: { isa: 'Str' } },
    config: { a: { source: 'store', ref: 'a' } },
    sources: { store },
    on_warning,
  });
  return { c, store, on_warning, hung: refresh(c, { max_age: 0 }) };
}

describe('a refresh whose source hangs', () => {
  it('ends without a warning once a newer reload has taken effect', async () => {
    const { c, hung, on_warning } = await hungOnce();
    await reload(c);
    expect(await hung).toEqual([]);
    expect(on_warning).not.toHaveBeenCalled();
  });

  it('does not hold up a refresh after that reload', async () => {
    const { c, store } = await hungOnce();
    await reload(c);
    store.mockResolvedValue('third');
    expect(await refresh(c, { max_age: 0 })).toEqual(['/a']);
  });

  it('is shared for 10 s, and then overtaken by the next refresh', async () => {
    const { c, hung } = await hungOnce();
    jest.advanceTimersByTime(9999);
    const sharing = refresh(c, { max_age: 0 });
    jest.advanceTimersByTime(1);
    const later = refresh(c, { max_age: 0 });
    expect(await Promise.all([hung, sharing, later])).toEqual([[], [], ['/a']]);
  });

  it('is reported if it had taken that long', async () => {
    const { c, on_warning } = await hungOnce();
    jest.advanceTimersByTime(10_000);
    await refresh(c, { max_age: 0 });
    expect(on_warning.mock.calls).toEqual([[expect.objectContaining({ code: 'aborted' })]]);
  });
});
