import type { Mapping } from '../data/value';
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
  /** The keys that were declared but cannot be used. */
  dropped?: Set<string>;
  /** For a list or a map, the branch that each of its items is. */
  item?: Declaration;
  isList?: boolean;
  /** Whether it is a section that may be absent. */
  optional?: boolean;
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
export function isCalled({ item, optional }: Declaration): boolean {
  return Boolean(item ?? optional);
}

/** It and all below it, in declared order. */
export function declarationsIn(declared: Declaration, found: Declaration[] = []): Declaration[] {
  found.push(declared);
  if (declared.item) declarationsIn(declared.item, found);
  declared.children?.forEach((child) => declarationsIn(child, found));
  return found;
}
