import { isAlias, isMap, isScalar } from 'yaml';
import type { Alias, ParsedNode, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { isList, isMapping, literal, put, textOf, type Mapping } from '../data/value';
import type { Document, Surroundings } from './document';
import { composeYaml } from './yaml-syntax';

const UNFINISHED = Symbol('an anchored node that is still being read');
/** A JSON5 or JavaScript comment, which YAML reads as text. */
const SLASH_COMMENT = /(^|\s)\/\/([\s'"]|$)|(^|\s)\/\*\s|^\/\*.*\*\/\s/;
/** Signs that a key is really a line of another format that happens to contain `: `. */
const OTHER_FORMAT_KEY = /=|[\s)]\{|^;|^<[^<]|^\/[/*]/;

export function parseYaml(document: Document, surroundings: Surroundings): unknown {
  const roots = composeYaml(document, surroundings);
  const [root, second] = roots.filter((node) => !isScalar(node) || node.source !== '');
  if (second) {
    throw document.error(second.range[0], 'a second document', 'give each its own file');
  }
  return root && new YamlReader(document, surroundings, root).value(root);
}

/** Turns the syntax tree into data. The package's own `toJS` would lose the text of scalars. */
class YamlReader {
  readonly #document: Document;
  readonly #anchors = new Map<string, unknown>();

  readonly #surroundings: Surroundings;
  readonly #root: ParsedNode;
  #bracketDepth = 0;

  constructor(document: Document, surroundings: Surroundings, root: ParsedNode) {
    this.#document = document;
    this.#surroundings = surroundings;
    this.#root = root;
  }

  value(node: ParsedNode | null): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.#alias(node);
    if (node.anchor) this.#anchors.set(node.anchor, UNFINISHED);
    const value = isScalar(node) ? this.#scalar(node) : this.#collection(node);
    if (node.anchor && this.#anchors.get(node.anchor) === UNFINISHED) {
      this.#anchors.set(node.anchor, value);
    }
    return value;
  }

  #scalar(node: Scalar.Parsed): unknown {
    const { value, source, type } = node;
    if (this.#bracketDepth > 0 && type === 'PLAIN' && SLASH_COMMENT.test(source)) {
      const fix = "YAML's comments start with #, and JSON5 goes in a .json5 file";
      const certain = source[0] === '/' || (this.#root as YAMLMap).flow === true;
      this.#reportOtherFormat(node, 'what looks like a // or /* comment is text', fix, certain);
    }
    if (value === null || typeof value === 'string') return value;
    // Under `%YAML 1.1` the package makes objects of timestamps and binary data.
    return typeof value === 'object' || typeof value === 'symbol' ? source : literal(value, source);
  }

  #collection(node: YAMLMap.Parsed | YAMLSeq.Parsed): unknown {
    if (node.flow) this.#bracketDepth++;
    const value = isMap(node) ? this.#mapping(node) : this.#list(node);
    if (node.flow) this.#bracketDepth--;
    return value;
  }

  /**
   * Reports valid YAML that was probably meant as another format. This is an error only if the sign
   * is `certain` and the format was guessed. Otherwise it is a `doubtful_input`.
   */
  #reportOtherFormat(
    { range: [offset] }: ParsedNode,
    cause: string,
    fix: string,
    certain: boolean,
  ): void {
    if (certain && this.#document.guessed) throw this.#document.error(offset, cause, fix);
    const place = this.#document.placeAt(offset);
    this.#surroundings.warn({ code: 'doubtful_input', text: `in YAML, ${cause}`, place, fix });
  }

  #list({ items }: YAMLSeq.Parsed): unknown[] {
    const list = items.map((item) => this.value(item));
    for (const [index, item] of items.entries()) this.#document.mark(list, index, item?.range[0]);
    return list;
  }

  #alias({ source, range: [offset] }: Alias.Parsed): unknown {
    const value = this.#anchors.get(source);
    if (value === undefined) {
      const fix = 'if this is text that starts with *, put it in quotes';
      throw this.#document.error(offset, 'an alias with no anchor before it', fix);
    }
    // An alias inside its own anchor would nest for ever.
    if (value === UNFINISHED) this.#document.checkDepth(offset, Infinity);
    return this.#document.repeat(offset, value);
  }

  #mapping(node: YAMLMap.Parsed): Mapping {
    const { items, flow } = node;
    const mayBeOtherFormat = this.#document.guessed && node === this.#root;
    const mapping: Mapping = {};
    const written = new Set<string>();
    for (const pair of items) {
      const key = textOf(this.value(pair.key));
      const [offset] = pair.key.range;
      if (key === undefined)
        throw this.#document.error(offset, 'a key that is not plain text', 'put it in quotes');
      const isUnquoted = isScalar(pair.key) && pair.key.type === 'PLAIN';
      if (mayBeOtherFormat && isUnquoted && OTHER_FORMAT_KEY.test(key)) {
        const fix = 'if it is YAML, put the key in quotes or name the file .yml';
        this.#reportOtherFormat(
          pair.key,
          "a key looks like another format's line",
          fix,
          pair === items[0],
        );
      }
      // YAML allows a key with no value here, but `{ password: a,b }` would then silently give the
      // password `a` and a key `b`.
      if (flow && pair.value === null) {
        const fix = 'put a space after each colon, and a value with a comma in quotes';
        throw this.#document.error(offset, "a key in { } with no ': ' after it", fix);
      }
      const value = this.value(pair.value);
      if (key === '<<' && isUnquoted) {
        for (const base of isList(value) ? value : [value]) this.#merge(mapping, base, offset);
        continue;
      }
      if (written.has(key)) throw this.#document.repeatedKey(offset);
      written.add(key);
      put(mapping, key, value);
      this.#document.mark(mapping, key, offset);
      this.#document.markBare(mapping, key, value === null && isUnwritten(pair.value));
    }
    return mapping;
  }

  #merge(mapping: Mapping, base: unknown, offset: number): void {
    if (!isMapping(base)) throw this.#document.error(offset, "'<<' with no mapping to merge");
    for (const key of Object.keys(base)) {
      if (Object.hasOwn(mapping, key)) continue;
      put(mapping, key, base[key]);
      this.#document.mark(mapping, key, this.#document.offsetOf(base, key));
      this.#document.markBare(mapping, key, this.#document.isBare(base, key));
    }
  }
}

function isUnwritten(node: ParsedNode | null): boolean {
  return node === null || (isScalar(node) && node.source === '' && !node.tag);
}
