/* The names of the variables that a structure has, whatever is set. */
import { childrenOf, type Declaration } from '../structure/declaration';
import { wordsOf } from '../structure/paths';

/** What the names of the variables below the root start with. Without a prefix there are none. */
export function rootStem(prefix: string | undefined): string | undefined {
  return prefix && `${prefix.replace(/_$/, '')}_`;
}

/** The variables of each leaf and section that has any, with a `*` in place of an item's index or key. */
export function bindingsOf(
  root: Declaration,
  prefix: string | undefined,
  spell = wordsOf,
): Map<Declaration, readonly string[]> {
  const bindings = new Map<Declaration, readonly string[]>();
  const bind = (declared: Declaration, given: string | undefined): void => {
    const { isa, env, item } = declared;
    // `env: false` ends the names for all below it.
    const stem = env?.length === 0 ? undefined : given;
    if (env ?? (isa && stem)) bindings.set(declared, env ?? [stem!.slice(0, -1)]);
    if (item) bind(item, stem && `${stem}*_`);
    for (const [key, child] of childrenOf(declared))
      bind(child, stem === undefined ? undefined : `${stem}${spell(key)}_`);
  };
  bind(root, rootStem(prefix));
  return bindings;
}
