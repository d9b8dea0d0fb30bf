/* Prepares the defaults, examples and metadata of a converted structure for printing. */
import { equal } from '../../../data/equal';
import {
  holds,
  isAbsent,
  isList,
  isLiteral,
  isMapping,
  isRegExp,
  mapScalars,
  plain,
  textOf,
  unwrap,
  type Mapping,
} from '../../../data/value';
import { fits, hasMemberWithin, Mismatch, type Type } from '../../../isa/type';
import { asReference } from '../../../references/reference';
import { declares, isLeaf, type Declaration } from '../../../structure/declaration';
import { LEAF_KEYS } from '../../../structure/problems';
import { StructureTree } from '../tree';
import { isEmptyValue } from './setting';

/** `${NAME}` or `${source:ref}`. With a fallback, as in `${NAME:-text}`, it could hold the secret. */
const PLAIN_PLACEHOLDER = /^\$\{(\w+|\/[\w/-]+|env:\w+|[\w.-]+:(?![-+?])[^:{}]+)\}$/;

/** `declared` is what `readStructure` made of `tree`. */
export function prepareValues(tree: StructureTree, declared: Declaration): void {
  if (declared.isa === undefined) return prepareChildren(tree, declared);
  for (const [key, value] of tree)
    if (!(value instanceof StructureTree)) prepareValue(tree, key, declared);
  const inner = declared.item ?? declared;
  prepareChildren(tree.get('fields'), inner);
  const variants = tree.get('variants') as StructureTree | undefined;
  for (const [name, variant] of inner.variants ?? []) prepareChildren(variants?.get(name), variant);
}

function prepareChildren(branch: unknown, { children }: Declaration): void {
  if (!(branch instanceof StructureTree)) return;
  for (const [key, child] of branch) {
    const declared = children?.get(key);
    if (declared && child instanceof StructureTree) prepareValues(child, declared);
  }
}

function prepareValue(tree: StructureTree, key: string, declared: Declaration): void {
  const value = tree.get(key);
  const leaveOut = (comment?: string): void => {
    tree.delete(key);
    if (comment) tree.comments.add(comment);
  };
  if (holds(value, isUnprintable)) return leaveOut(`Its '${key}' is not data, and is left out.`);
  if (key === 'examples' && declared.holdsSecret)
    return leaveOut('The examples of a secret are not printed.');
  if (isLeaf(declared) && !LEAF_KEYS.includes(key) && !key.startsWith('x_'))
    tree.comments.add(
      `'${key}' has no effect, and strict refuses it. Remove it, or name it x_${key}.`,
    );
  if (key !== 'default') return void tree.set(key, mapScalars(value, asWritten));
  if (showsSecret(value, declared))
    return leaveOut('The default of a secret is not printed. Set it in a variable or a file.');
  // Under most types `null` means that there is no default, and the compiler refuses it.
  if (isAbsent(value) && !fits(declared.type, null, 'unchanged')) return leaveOut();
  if (isMisfit(value, declared)) tree.comments.add('The default does not fit the type.');
  tree.set(key, typedFor(value, declared));
}

/** What a reference or a `${…}` gives is known only at load. */
function isMisfit(value: unknown, declared: Declaration): boolean {
  const isDeferred = holds(value, (part) => asReference(part) ?? textOf(part)?.includes('$'));
  return isLeaf(declared) && !isDeferred && declared.type?.check(value) instanceof Mismatch;
}

function isUnprintable(value: unknown): boolean {
  const bare = unwrap(value);
  const isData = isList(bare) || isMapping(bare) || isRegExp(bare);
  return typeof bare === 'symbol' || (Object(bare) === bare && !isData);
}

function showsSecret(value: unknown, declared: Declaration): boolean {
  if (!declared.holdsSecret || isEmptyValue(value) || asReference(value)) return false;
  if (typeof value === 'string' && PLAIN_PLACEHOLDER.test(value)) return false;
  if (isLeaf(declared) || (!isList(value) && !isMapping(value))) return true;
  return Object.entries(value).some(([key, part]) => {
    const child = childFor(declared, value, key);
    return !child || showsSecret(part, child);
  });
}

/** The declaration of one part of a section's default. */
function childFor(declared: Declaration, value: object, key: string): Declaration | undefined {
  if (declared.item) return declared.item;
  const tag = declared.tag && textOf((value as Mapping)[declared.tag]);
  const branch = (tag && declared.variants?.get(tag)) || declared;
  return branch.children?.get(declares(branch, key) ? key : branch.restKey!);
}

/**
 * Writes a default as the compiler wants it. A file may have `1` for a `Bool`, `'80'` for an `Int`
 * or `1.10` for a `Str`, and the result is `true`, `80` or `'1.10'`.
 */
function typedFor(value: unknown, declared: Declaration): unknown {
  if (isLeaf(declared) || asReference(value)) return typed(value, declared.type);
  return mapParts(value, (part, key) => {
    const child = childFor(declared, value as object, key);
    if (!child) return typed(part);
    if (child.type?.isRest) return typed(part, partType(child.type, key));
    // In YAML, a map's `name:` with nothing after it is an item of defaults.
    return declared.item && declared.isBare?.(value as object, key) ? {} : typedFor(part, child);
  });
}

function typed(value: unknown, type?: Type): unknown {
  if (!type || asReference(value)) return mapScalars(value, asWritten);
  const checked = type.check(value);
  if (checked instanceof Mismatch || holds(value, asReference))
    return mapParts(value, (part, key) => typed(part, partType(type, key)));
  // `30s` says more than 30000, which `Duration[s]` would also read as seconds.
  const hasUnits = hasMemberWithin(type, ({ kind }) => kind === 'Duration' || kind === 'Bytes');
  const withNumbers = mapScalars(plain(value), (scalar) =>
    typeof scalar === 'string' && String(Number(scalar)) === scalar ? Number(scalar) : scalar,
  );
  const forms = [...(hasUnits ? [withNumbers] : [checked]), mapScalars(value, asWritten)];
  const keepsNull = (form: unknown): boolean => !holds(value, isAbsent) || holds(form, isAbsent);
  if (hasUnits && !isScalar(value))
    forms.unshift(mapParts(value, (part, key) => typed(part, partType(type, key))));
  const same = forms.find((form) => keepsNull(form) && equal(type.check(form), checked));
  return same === undefined ? plain(value) : same;
}

function partType({ members }: Type, key: string): Type | undefined {
  const containers = members.filter((member) => 'of' in member || 'fields' in member);
  const [only] = containers;
  if (!only || containers.length > 1) return undefined;
  return 'of' in only ? only.of : only.fields.get(key);
}

function mapParts(value: unknown, map: (part: unknown, key: string) => unknown): unknown {
  if (isList(value)) return value.map((part, index) => map(part, String(index)));
  if (!isMapping(value)) return asWritten(value);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, map(part, key)]));
}

function isScalar(value: unknown): boolean {
  return !isList(value) && !isMapping(value);
}

/** Where no type decides, a number that would lose digits, such as `1.10` or `007`, becomes text. */
function asWritten(scalar: unknown): unknown {
  if (!isLiteral(scalar)) return scalar;
  return typeof scalar.value === 'number' ? (scalar.text ?? scalar.value) : scalar.value;
}
