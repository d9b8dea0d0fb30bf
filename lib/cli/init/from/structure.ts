/* Converts one of our own structures. Only its notation changes. */
import { isAbsent, isList, isMapping, textOf, unwrap, type Mapping } from '../../../data/value';
import { StructureTree } from '../tree';
import { addChild } from './setting';

const TEXT_KEYS = ['description', 'notes', 'url'];

export function fromStructure(node: Mapping): StructureTree {
  const branch = new StructureTree();
  for (const [key, child] of Object.entries(node)) addChild(branch, key, () => nodeOf(child));
  return branch;
}

/** A variant's tag may have no `isa`. It is then copied as a branch whose values are plain data. */
function nodeOf(node: unknown): unknown {
  if (!isMapping(node)) return node;
  if (typeof node.isa !== 'string') return fromStructure(node);
  const tree = new StructureTree();
  for (const [key, value] of Object.entries(node)) {
    const isUnset = isAbsent(value) && (key === 'env' || TEXT_KEYS.includes(key));
    if (!isUnset) tree.set(key, leafValue(key, value));
  }
  return tree;
}

function leafValue(key: string, value: unknown): unknown {
  if (key === 'sensitive') return Boolean(unwrap(value));
  if (key === 'fields') return nodeOf(value);
  if (key === 'variants' && isMapping(value))
    return new StructureTree(Object.entries(value).map(([name, each]) => [name, nodeOf(each)]));
  if (!TEXT_KEYS.includes(key)) return value;
  const asText = (part: unknown): unknown => textOf(part) ?? part;
  return isList(value) ? value.map(asText) : asText(value);
}
