import type { Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { Type } from '../isa/type';

/** One node of a structure. A leaf has neither `children` nor `item`. */
export interface Declaration {
  /** A `*` stands for any item. */
  path: string;
  /** Every key as it was declared. A plain branch has none, and no `isa`. */
  definition: Mapping;
  isa?: string;
  /** Absent also if `isa` is invalid, which has been reported. */
  type?: Type;
  /** A branch's, or the fields of a section that does not repeat. */
  children?: Map<string, Declaration>;
  /** The key of the leaf that takes all keys which a branch does not declare. */
  rest?: string | undefined;
  /** The keys that were declared but cannot be used. */
  dropped?: Set<string>;
  /** For a list or a map, the branch that each of its items is. */
  item?: Declaration;
  isList?: boolean;
  /** Tells which keys of a section's default have nothing after them. */
  isBare?: Layer['isBare'];
  /** Whether it is a section that may be absent. */
  optional?: boolean;
  /** For a branch with variants, the key that picks one. Its `children` are then those of all. */
  tag?: string;
  /** By their words. Each is this same node, with the children that it has under that word. */
  variants?: Map<string, Declaration>;
  /** Which of them this is, if it is one. */
  variant?: string;
  /** Whether it is the leaf that is such a key. */
  isTag?: boolean;
  sensitive: boolean;
  /** Whether it, or anything below it, is sensitive. */
  holdsSecret: boolean;
  /** The variables that it names itself. */
  env?: readonly string[];
}

export function isLeaf({ children, item }: Declaration): boolean {
  return !children && !item;
}

/** Whether it is a section that has to be called, as what it holds depends on the data. */
export function isCalled({ isa, item, tag, optional }: Declaration): boolean {
  return isa !== undefined && Boolean(item ?? tag ?? optional);
}

/** Its children as they were declared. Where there are variants, a key may come once for each. */
export function childrenOf({
  children,
  variants,
  variant,
}: Declaration): Iterable<[string, Declaration]> {
  if (!variants || variant !== undefined) return children ?? [];
  const all = [...variants.values()].flatMap((each) => [...each.children!]);
  return Array.from(new Map(all.map(([key, child]) => [child, key])), ([child, key]) => [
    key,
    child,
  ]);
}

/** It and all below it, in declared order. */
export function declarationsIn(declared: Declaration, found: Declaration[] = []): Declaration[] {
  found.push(declared);
  if (declared.item) declarationsIn(declared.item, found);
  for (const [, child] of childrenOf(declared)) declarationsIn(child, found);
  return found;
}

/** Whether a key of the data is for a child of that name. The name of a `Rest` is not. */
export function declares({ children, rest }: Declaration, key: string): boolean {
  return key !== rest && children!.has(key);
}
