/*
 * Config files may still use the old names from the `renamed` option. So that the JSON Schema
 * accepts those files, this module copies each renamed setting to its old path.
 */
import type {
  AllVariants,
  Branch,
  Declaration,
  OneVariant,
  United,
} from '../structure/declaration';
import { dotted } from '../structure/paths';
import type { Rename } from '../structure/renames';

type Change = (declared: Declaration | undefined) => Declaration | undefined;

const EMPTY_BRANCH: Branch = {
  kind: 'branch',
  path: '/',
  definition: {},
  children: new Map(),
  sensitive: false,
  holdsSecret: false,
};

/**
 * Applies the renames in reverse order. A rename inside a branch is thereby applied before the
 * branch is copied, so the copy has the old names of its fields too.
 */
export function withOldNames(root: Declaration, renames: readonly Rename[]): Declaration {
  return renames.reduceRight(
    (structure, rename) => changeAt(structure, rename.at, (branch) => withOldName(branch, rename))!,
    root,
  );
}

function withOldName(
  branch: Declaration | undefined,
  { from, to }: Rename,
): Declaration | undefined {
  // Variants may declare the setting differently, or not at all, so each is handled separately.
  if (branch?.variants && branch.variant === undefined)
    return inEachVariant(branch, (variant) => withOldName(variant, { at: [], from, to }));
  const target = to.reduce<Declaration | undefined>(
    (parent, key) => parent?.children?.get(key),
    branch,
  );
  if (!target) return branch;
  const description = `Deprecated: write '${dotted(target.path)}' instead.`;
  return changeAt(branch, from, () => ({ ...target, definition: { description } }));
}

/**
 * Returns a copy of `given` with `change` applied to the declaration that `keys` lead to. Missing
 * branches along the way are created.
 */
function changeAt(
  given: Declaration | undefined,
  keys: readonly string[],
  change: Change,
): Declaration | undefined {
  const [key, ...remainingKeys] = keys;
  if (key === undefined) return change(given);
  const declared = given ?? EMPTY_BRANCH;
  if (declared.item) return { ...declared, item: changeAt(declared.item, remainingKeys, change)! };
  if (declared.variants && declared.variant === undefined)
    return inEachVariant(declared, (variant) => changeAt(variant, keys, change));
  const child = declared.children && changeAt(declared.children.get(key), remainingKeys, change);
  return child ? { ...declared, children: new Map(declared.children).set(key, child) } : given;
}

/** `change` may replace the children of a variant, but must return a variant. */
function inEachVariant(declared: AllVariants | United, change: Change): Declaration {
  const variants = Array.from(
    declared.variants!,
    ([tagValue, variant]) => [tagValue, change(variant) as OneVariant] as const,
  );
  return { ...declared, variants: new Map(variants) };
}
