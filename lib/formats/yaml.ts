import { isAlias, isMap, isScalar, isSeq } from 'yaml';
import type { Alias, ParsedNode, Scalar, YAMLMap } from 'yaml';
import { isList, isMapping, literal, put, type Mapping } from '../data/value';
import type { Document, Surroundings } from './document';
import { composeYaml } from './yaml-syntax';

const UNFINISHED = Symbol('an anchored node that is still being read');

export function parseYaml(document: Document, surroundings: Surroundings): unknown {
  const roots = composeYaml(document, surroundings);
  const [root, second] = roots.filter((node) => !isScalar(node) || node.source !== '');
  if (second) {
    throw document.error(second.range[0], 'a second document', 'give each its own file');
  }
  return root && new YamlReader(document).value(root);
}

/** Turns the syntax tree into data. The package's own `toJS` loses how scalars were typed. */
class YamlReader {
  readonly #document: Document;
  readonly #anchors = new Map<string, unknown>();

  constructor(document: Document) {
    this.#document = document;
  }

  value(node: ParsedNode | null): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.#alias(node);
    if (node.anchor) this.#anchors.set(node.anchor, UNFINISHED);
    let value: unknown;
    if (isMap(node)) value = this.#mapping(node);
    else if (isSeq(node)) value = node.items.map((item) => this.value(item));
    else value = scalar(node);
    if (node.anchor && this.#anchors.get(node.anchor) === UNFINISHED) {
      this.#anchors.set(node.anchor, value);
    }
    return value;
  }

  #alias({ source, range: [offset] }: Alias.Parsed): unknown {
    const value = this.#anchors.get(source);
    if (value === undefined) {
      const fix = 'if this is text that starts with *, put it in quotes';
      throw this.#document.error(offset, 'an alias with no anchor before it', fix);
    }
    if (value === UNFINISHED) this.#document.checkDepth(offset, Infinity);
    return this.#document.repeat(offset, value);
  }

  #mapping({ items, flow }: YAMLMap.Parsed): Mapping {
    const mapping: Mapping = {};
    const written = new Set<string>();
    for (const pair of items) {
      const key = String(this.value(pair.key));
      const [offset] = pair.key.range;
      // YAML allows it, but in `{ password: a,b }` it would cut the value and make a key of the rest.
      if (flow && pair.value === null) {
        const fix = 'put a space after each colon, and a value with a comma in quotes';
        throw this.#document.error(offset, "a key in { } with no ': ' after it", fix);
      }
      const value = this.value(pair.value);
      if (key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        for (const base of isList(value) ? value : [value]) this.#merge(mapping, base, offset);
        continue;
      }
      if (written.has(key)) {
        throw this.#document.error(offset, 'a repeated key', 'keep one of the duplicates');
      }
      written.add(key);
      put(mapping, key, value);
      this.#document.mark(mapping, key, offset);
    }
    return mapping;
  }

  #merge(mapping: Mapping, base: unknown, offset: number): void {
    if (!isMapping(base)) throw this.#document.error(offset, "'<<' with no mapping to merge");
    for (const key of Object.keys(base)) {
      if (Object.hasOwn(mapping, key)) continue;
      put(mapping, key, base[key]);
      this.#document.mark(mapping, key, this.#document.offsetOf(base, key));
    }
  }
}

function scalar({ value, source }: Scalar.Parsed): unknown {
  if (value === null || typeof value === 'string') return value;
  // Under `%YAML 1.1` the package makes objects of timestamps and binary data.
  return typeof value === 'object' || typeof value === 'symbol' ? source : literal(value, source);
}
