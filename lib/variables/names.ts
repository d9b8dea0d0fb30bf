/* Which variables set which settings. */
import type { Declaration } from '../structure/declaration';
import { wordsOf } from '../structure/paths';

/** What the names of the variables below the root start with. Without a prefix there are none. */
export function rootStem(prefix: string | undefined): string | undefined {
  return prefix && `${prefix.replace(/_$/, '')}_`;
}

/** The same for a child, which is the child's own name and a `_`. `env: false` ends it. */
export function childStem(
  stem: string | undefined,
  words: string,
  { env }: Declaration,
): string | undefined {
  return stem === undefined || env?.length === 0 ? undefined : `${stem}${words}_`;
}

export function namesOf({ env, isa }: Declaration, stem: string | undefined): readonly string[] {
  return env ?? (isa && stem ? [stem.slice(0, -1)] : []);
}

/** The variables of each leaf and section that has any, with a `*` in place of an item's index or key. */
export function bindingsOf(
  root: Declaration,
  prefix: string | undefined,
): Map<Declaration, readonly string[]> {
  const bindings = new Map<Declaration, readonly string[]>();
  const bind = (declared: Declaration, stem: string | undefined): void => {
    const { isa, env, item, children } = declared;
    if (env ?? (isa && stem)) bindings.set(declared, namesOf(declared, stem));
    if (item) bind(item, childStem(stem, '*', item));
    children?.forEach((child, key) =>
      bind(child, childStem(stem, stem === undefined ? '' : wordsOf(key), child)),
    );
  };
  bind(root, rootStem(prefix));
  return bindings;
}
