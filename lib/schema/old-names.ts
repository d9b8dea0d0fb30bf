/* A structure as a file may still write it: with a copy of each renamed setting at its old path. */
import type { Declaration } from '../structure/declaration';
import { dotted } from '../structure/paths';
import type { Rename } from '../structure/renames';

type Change = (declared: Declaration | undefined) => Declaration | undefined;

const EMPTY: Declaration = {
  path: '/',
  definition: {},
  children: new Map(),
  sensitive: false,
  holdsSecret: false,
};

/** The last rename first, so that the copy of a branch has the old names within it too. */
export function withOldNames(root: Declaration, renames: readonly Rename[]): Declaration {
  return renames.reduceRight(
    (structure, rename) => changed(structure, rename.at, (branch) => withOld(branch, rename))!,
    root,
  );
}

function withOld(branch: Declaration | undefined, { from, to }: Rename): Declaration | undefined {
  // Each variant has its own, if it has the setting at all.
  if (branch?.variants && branch.variant === undefined)
    return inEachVariant(branch, (variant) => withOld(variant, { at: [], from, to }));
  const target = to.reduce((parent, key) => parent?.children?.get(key), branch);
  if (!target) return branch;
  const description = `Deprecated: write '${dotted(target.path)}' instead.`;
  return changed(branch, from, () => ({ ...target, definition: { description } }));
}

/** A copy in which what the keys lead to is changed. Branches on the way are made if they are needed. */
function changed(
  given: Declaration | undefined,
  keys: readonly string[],
  change: Change,
): Declaration | undefined {
  const [key, ...more] = keys;
  if (key === undefined) return change(given);
  const declared = given ?? EMPTY;
  if (declared.item) return { ...declared, item: changed(declared.item, more, change) };
  if (declared.variants && declared.variant === undefined)
    return inEachVariant(declared, (variant) => changed(variant, keys, change));
  const child = declared.children && changed(declared.children.get(key), more, change);
  return child ? { ...declared, children: new Map(declared.children).set(key, child) } : given;
}

function inEachVariant(declared: Declaration, change: Change): Declaration {
  const variants = Array.from(declared.variants!, ([word, each]) => [word, change(each)!] as const);
  return { ...declared, variants: new Map(variants) };
}
