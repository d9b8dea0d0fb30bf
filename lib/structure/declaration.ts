import type { Mapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { Type } from '../isa/type';

/**
 * One node of a structure. Each kind declares the fields that it lacks as absent, so you can read
 * any field without checking `kind` first.
 */
export type Declaration = Leaf | Branch | AllVariants | OneVariant | Collection | United;

/** A setting that holds one value, such as `{ isa: 'Int' }` or `{ isa: 'ArrayRef[Str]' }`. */
export interface Leaf extends Base, Absent<Section & Children & Variants & Items> {
  kind: 'leaf';
  isa: string;
}

/** A plain branch, a single `Section`, or the item of a list or map of such sections. */
export interface Branch extends Base, Section, Children, Absent<Variants & Items> {
  kind: 'branch';
}

/** A section with variants, before one is picked. It has the `children` of all its variants. */
export interface AllVariants extends Base, Section, Children, Variants, Absent<Items> {
  kind: 'allVariants';
  variant?: undefined;
}

/** A section with variants, after one is picked. It has the common fields and its own. */
export interface OneVariant extends Base, Section, Children, Variants, Absent<Items> {
  kind: 'oneVariant';
  variant: string;
}

/** A list or a map of sections, such as `ArrayRef[Section]` or `HashRef[Variant[driver]]`. */
export interface Collection extends Base, Section, Items, Absent<Children & Variants> {
  kind: 'collection';
  isa: string;
  type: Type;
  optional: boolean;
}

/**
 * Stands for a key that several variants declare, so that a path can be followed before a variant
 * is picked. It has `children`, an `item` or both, since one variant may declare a branch where
 * another declares a list. If all of them declare a leaf, the result is a `Leaf` instead.
 */
export interface United extends Base, Section, Partial<Children & Variants & Items> {
  kind: 'united';
  variant?: undefined;
}

/** Where a declaration stands in the structure, and what it inherits from there. */
export interface Site {
  /** A `*` stands for any item, as in `/servers/*`. */
  path: string;
  /** Whether it is the item of a list or map: `/servers/*`, but not a field of that item. */
  isItem?: true;
  /** Whether it is an item, or lies at any depth within one. */
  inItem?: true;
  /** Whether it, or a section around it, is marked as sensitive. */
  sensitive: boolean;
}

type Absent<Fields> = { [Key in keyof Fields]?: undefined };

interface Base extends Site {
  /** The keys as the user wrote them. It is empty for a plain branch and for an item. */
  definition: Mapping;
  /** A plain branch and an item have none. */
  isa?: string;
  /** The parsed `isa`. It is also absent if `isa` is invalid, which has already been reported. */
  type?: Type;
  /** The variable names from its own `env` key. It is empty for `env: false`. */
  env?: readonly string[];
  /** Whether it is the key that picks a variant. In a valid structure, that is always a leaf. */
  isTag?: boolean;
  /** Whether it, or anything below it, is sensitive. */
  holdsSecret: boolean;
}

/** Only a declaration with an `isa` has these fields. */
interface Section {
  /** Whether the section may be absent, as with `Maybe[Section]`. */
  optional?: boolean;
  /** Tells which keys of the section's default were written without a value, as in YAML's `a:`. */
  isBare?: Layer['isBare'];
}

interface Children {
  children: Map<string, Declaration>;
  /** The key of the `Rest` leaf, which collects the keys that the branch does not declare. */
  restKey?: string | undefined;
  /** The keys that were declared but left out, because they are reserved or malformed. */
  dropped?: Set<string>;
}

interface Variants {
  /** The key whose value picks the variant: `driver` for `Variant[driver]`. */
  tag: string;
  /** Every variant of the section, by the tag value that picks it. */
  variants: Map<string, OneVariant>;
  /** The tag value of the variant that was picked. */
  variant?: string;
}

interface Items {
  /** The declaration that all items share. */
  item: Declaration;
  /** True for a list, and false for a map. */
  isList: boolean;
}

export function isLeaf(declared: Declaration): declared is Leaf {
  return declared.kind === 'leaf';
}

/**
 * Whether the section is read by calling it, as in `config.servers()`. That is so when its shape
 * depends on the data: it is a list, a map, optional, or has variants.
 */
export function isCalled({ isa, item, tag, optional }: Declaration): boolean {
  return isa !== undefined && Boolean(item ?? tag ?? optional);
}

/**
 * The children as the user declared them. Before a variant is picked, a key that several variants
 * declare comes once for each of them, while a common field comes only once.
 */
export function childrenOf({
  children,
  variants,
  variant,
}: Declaration): Iterable<[string, Declaration]> {
  if (!variants || variant !== undefined) return children ?? [];
  const all = [...variants.values()].flatMap((each) => [...each.children]);
  const keyByChild = new Map(all.map(([key, child]) => [child, key]));
  return Array.from(keyByChild, ([child, key]) => [key, child]);
}

/** The declaration and all of its descendants, in declared order. */
export function declarationsIn(declared: Declaration, found: Declaration[] = []): Declaration[] {
  found.push(declared);
  if (declared.item) declarationsIn(declared.item, found);
  for (const [, child] of childrenOf(declared)) declarationsIn(child, found);
  return found;
}

/**
 * Whether a key in the data belongs to a declared child. The name of a `Rest` leaf does not count:
 * if that leaf is named `extra`, a key `extra` in the data is collected like any undeclared key.
 */
export function declares({ children, restKey }: Declaration, key: string): boolean {
  return key !== restKey && children!.has(key);
}
