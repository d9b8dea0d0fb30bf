/* The flags that set one key of a `HashRef` leaf: `--label team=web` and `--label.team web`. */
import { OutsideText } from '../data/value';
import { fits, hasMember, type Type } from '../isa/type';
import type { Outline } from '../schema/declarations';
import { isLeaf } from '../structure/declaration';
import { follow } from '../structure/paths';
import { probe } from './probe';

export interface MappingLeaf {
  path: string;
  type: Type;
  /** The type of the mapping's values. */
  valueType: Type;
}

/** One use of such a flag. */
export interface KeyUse {
  leaf: MappingLeaf;
  key: string;
  text: string;
  /** The flag as the user typed it, without the key. */
  flagName: string;
}

/** The parts of a flag's name such as `label.team`. */
interface KeyFlag {
  leaf: MappingLeaf;
  leafFlag: string;
  key: string;
}

/** Each dot in a name costs a lookup, so a very long name is not searched to its end. */
const LONGEST_LEAF_FLAG = 500;

/** The type of the values, if single keys of this type can be set. */
export function valueTypeOf(type: Type | undefined): Type | undefined {
  if (type?.isRest) return undefined;
  const member = type?.members.find(({ kind }) => kind === 'HashRef');
  return member && 'of' in member && !hasMember(member.of, 'Section') ? member.of : undefined;
}

export function mappingLeafAt({ root }: Outline, path: string): MappingLeaf | undefined {
  const { declared } = follow(root, path);
  const valueType = isLeaf(declared) ? valueTypeOf(declared.type) : undefined;
  return valueType && { path, type: declared.type!, valueType };
}

/** Splits a flag's name such as `label.team`. All that follows the leaf is one key, dots included. */
export function keyFlagOf(outline: Outline, name: string): KeyFlag | undefined {
  for (const { index } of name.matchAll(/\.(?=.)/gs)) {
    const leafFlag = name.slice(0, index);
    const [path] = probe(outline, { name: leafFlag, next: 'value' })?.paths ?? [];
    const leaf = path === undefined ? undefined : mappingLeafAt(outline, path);
    if (leaf) return { leaf, leafFlag, key: name.slice(index + 1) };
    if (index > LONGEST_LEAF_FLAG) break;
  }
  return undefined;
}

/** Splits a name such as `no-feature.cache`, if the mapping's keys are switches. */
export function negatedKeyFlagOf(outline: Outline, name: string): KeyFlag | undefined {
  const keyFlag = name.startsWith('no-') ? keyFlagOf(outline, name.slice(3)) : undefined;
  return hasMember(keyFlag?.leaf.valueType, 'Bool') ? keyFlag : undefined;
}

/** Whether text is meant as all of the leaf's value: JSON, or text for `Str|HashRef`. */
export function isWholeValue({ type }: MappingLeaf, text: string): boolean {
  return /^\s*[[{]/.test(text) || fits(type, new OutsideText(text));
}
