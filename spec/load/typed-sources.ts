/* Compiled by `load-static.spec.ts`, and never run. */
import { load, loadAsync, toUsage, type SourceObject } from 'config-structured';
import { exactly } from '../support/exactly';

const structure = { token: { isa: 'Str' } } as const;
declare const store: SourceObject;

export async function sourceObjects() {
  const c = await loadAsync({
    structure,
    config: { token: { source: 'inline', ref: 'a' } },
    strict: true,
    sources: {
      store,
      plain: (ref) => exactly<string>()(ref),
      inline: {
        fetch(refs, { signal }) {
          exactly<string[]>()(refs);
          return Promise.all(refs.map((ref) => fetch(ref, { signal })));
        },
      },
    },
  });
  exactly<string>()(c.token());
  toUsage(structure, { sources: { store } });
  // @ts-expect-error Did you mean '"store"'?
  await loadAsync(structure, { token: { source: 'stroe', ref: 'a' } }, { sources: { store } });
  // @ts-expect-error 'PromiseLike<readonly unknown[]>'
  await loadAsync(structure, {}, { sources: { one: { fetch: async () => 'a' } } });
  // @ts-expect-error Only loadAsync can wait for this source
  load({ structure, config: {}, sources: { store } });
}
