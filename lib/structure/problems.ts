/* The messages for mistakes in a structure. */
import { describe } from '../data/describe';
import { isMapping, unwrap, type Mapping } from '../data/value';
import { isCustomType } from '../isa/custom';
import { nearest } from '../issues/suggest';

/** A problem without its path and place. The default `code` is `invalid_structure`. */
export interface Fault {
  code?: 'doubtful_input';
  text: string;
  fix?: string;
}

export const LEAF_KEYS = [
  'isa',
  'default',
  'sensitive',
  'env',
  'description',
  'notes',
  'examples',
  'url',
];

export function notAMapping(value: unknown, parent: string): Fault {
  return {
    text: `${describe(value).kind} stands where a leaf or a branch belongs`,
    fix:
      parent === '/'
        ? "declare a setting as { isa: 'Str' }"
        : `if ${parent} is a setting, give it a string 'isa'`,
  };
}

export function secondRest(first: string): Fault {
  return {
    text: `its branch has a Rest already, '${first}'`,
    fix: 'keep one, with a union as its type',
  };
}

/**
 * Detects a setting that is written for another library: convict's `{ format: 'port' }`, or a
 * validator as the `isa`. It is reported once, instead of once for each of its keys.
 */
export function foreignLeaf(node: Mapping): Fault | undefined {
  if (typeof node.isa === 'string') return undefined;
  if ('isa' in node) {
    const fix = "name it in the 'types' option, and write that name as the isa";
    return isCustomType(node.isa)
      ? { text: "a validator stands in place of a string 'isa'", fix }
      : undefined;
  }
  const convictKeys = ['format', 'doc', 'env', 'arg'].filter(
    (key) => key in node && !isMapping(node[key]),
  );
  if (convictKeys.length === 0 || Object.values(node).some(declaresLeaf)) return undefined;
  return {
    text: "this setting has no 'isa'",
    fix: "give it a string 'isa', which takes the place of 'format' as 'description' does of 'doc'",
  };
}

/**
 * Checks a key of a leaf's definition that is not one of `LEAF_KEYS`. It is the user's metadata,
 * and must start with `prefix`. Metadata that looks like a mistake, such as `defualt`, is reported
 * as doubtful.
 */
export function leafKeyFault(key: string, value: unknown, prefix: string): Fault | undefined {
  if (key.startsWith('x_')) return undefined;
  const likelyKey = /^secret$/i.test(key)
    ? 'sensitive'
    : (nearest(key, ['sensitive', 'default'], 2) ?? nearest(key, ['env'], 1));
  const hasLeaves =
    declaresLeaf(value) || (isMapping(value) && Object.values(value).some(declaresLeaf));
  const fix = hasLeaves
    ? "a leaf cannot hold leaves, so name Section in its isa and put them under 'fields'"
    : likelyKey && `did you mean '${likelyKey}'?`;
  if (!key.startsWith(prefix))
    return {
      text: `'${key}' is no key of a leaf`,
      fix:
        fix ??
        maybeAdvice({ [key]: value }) ??
        `use ${LEAF_KEYS.join(', ')}, or start your own with ${prefix}`,
    };
  return fix
    ? { code: 'doubtful_input', text: `'${key}' is only metadata, and has no effect`, fix }
    : undefined;
}

/**
 * Suggests `Maybe[…]` for `optional: true`, `nullable: true` or `required: false`. Other libraries
 * use those keys, but here only the `isa` makes a setting optional.
 */
export function maybeAdvice({ optional, required, nullable }: Mapping): string | undefined {
  const isOptional =
    unwrap(optional) === true || unwrap(nullable) === true || unwrap(required) === false;
  return isOptional
    ? 'for a setting that may be left out, write Maybe[…] around its isa'
    : undefined;
}

function declaresLeaf(value: unknown): boolean {
  return isMapping(value) && typeof value.isa === 'string';
}
