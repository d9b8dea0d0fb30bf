import { isList, isMapping, put, type Mapping } from '../../data/value';
import type { Document, Surroundings } from '../document';
import { Names, Repeat, type Key } from './names';
import { Operators } from './operators';
import { DECIDES, fromBoolean, isTrue, Numeral } from './scalars';
import type { Expression, Statement, Step } from './syntax';

/** One element of a flattened list, and where it was written. */
interface Item {
  at: number;
  value: unknown;
}

type Kind<Name extends Expression['kind']> = Expression & { kind: Name };

/** Works out the value of statements, in Perl's two contexts: scalar and list. */
export class Evaluator {
  readonly #document: Document;
  readonly #names: Names;
  readonly #operators: Operators;

  constructor(document: Document, surroundings: Surroundings) {
    this.#document = document;
    this.#names = new Names(document, surroundings);
    this.#operators = new Operators(document, surroundings);
  }

  run({ target, value: expression }: Statement): unknown {
    let value: unknown;
    if (target?.startsWith('%')) value = this.#hash([expression], expression.at);
    else value = target?.startsWith('@') ? this.#array([expression]) : this.#scalar(expression);
    this.#names.settle(target, value);
    return value;
  }

  #scalar(node: Expression): unknown {
    const { at } = node;
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'text':
        return this.#operators.join(
          node.parts.map((part) => (typeof part === 'string' ? part : { text: this.#text(part) })),
          at,
        );
      case 'hash':
        return this.#hash(node.items, at);
      case 'array':
        return this.#array(node.items);
      case 'list':
        // Perl would keep the last element and drop the others.
        if (node.items.length > 1)
          throw this.#document.error(at, 'a list where one value belongs', 'use [ ] or { }');
        return node.items[0] ? this.#scalar(node.items[0]) : null;
      case 'spread':
        return new Numeral(BigInt(this.#spread(node).length / (node.sigil === '%' ? 2 : 1)));
      case 'variable':
        return this.#names.variable(node.name, this.#keys(node.steps), at);
      case 'element':
        return this.#names.follow(this.#scalar(node.of), this.#keys(node.steps));
      case 'call':
        return this.#names.call(
          node.name,
          node.args && this.#list(node.args).map(({ value }) => value),
          at,
        );
      case 'unary':
        if (node.operator === '!') return fromBoolean(!isTrue(this.#scalar(node.operand)));
        return this.#operators.negate(
          this.#scalar(node.operand),
          node.operand.kind === 'constant',
          at,
        );
      case 'chain':
      case 'conditional':
        return this.#scalar(this.#outcome(node));
    }
  }

  #list(nodes: readonly Expression[], items: Item[] = []): Item[] {
    for (const node of nodes) {
      if (node.kind === 'list') this.#list(node.items, items);
      else if (node.kind === 'spread') for (const item of this.#spread(node)) items.push(item);
      else if (node.kind === 'chain' || node.kind === 'conditional')
        this.#list([this.#outcome(node)], items);
      else items.push({ at: node.at, value: this.#scalar(node) });
    }
    return items;
  }

  /** The operand that gives the result, not yet evaluated: it takes the context of the whole. */
  #outcome(node: Kind<'chain' | 'conditional'>): Expression {
    if (node.kind === 'conditional') return isTrue(this.#scalar(node.test)) ? node.yes : node.no;
    let outcome = node.first;
    for (const { at, operator, operand } of node.links) {
      let value = this.#scalar(outcome);
      const decides = DECIDES[operator];
      if (!decides) value = this.#operators.binary(operator, value, this.#scalar(operand), at);
      outcome = decides && !decides(value) ? operand : { kind: 'constant', at: node.at, value };
    }
    return outcome;
  }

  #hash(nodes: readonly Expression[], at: number): Mapping {
    const items = this.#list(nodes);
    if (items.length % 2 === 1)
      throw this.#document.error(
        at,
        'a hash with an odd number of elements',
        'check for a key with no value, or a list that needs [ ]',
      );
    const mapping: Mapping = {};
    for (let index = 0; index < items.length; index += 2) {
      const { at: keyAt, value: keyValue } = items[index]!;
      const { value } = items[index + 1]!;
      const key = this.#operators.text(keyValue, keyAt);
      put(mapping, key, value);
      this.#document.mark(mapping, key, keyAt);
      if (value instanceof Repeat)
        value.fill = (found) => mapping[key] === value && put(mapping, key, found);
    }
    return mapping;
  }

  #array(nodes: readonly Expression[]): unknown[] {
    const list = this.#list(nodes).map(({ value }) => value);
    for (const [index, value] of list.entries())
      if (value instanceof Repeat) value.fill = (found) => (list[index] = found);
    return list;
  }

  #spread({ at, sigil, of }: Kind<'spread'>): Item[] {
    const whole = this.#scalar(of);
    if (sigil === '@' && isList(whole)) return whole.map((value) => ({ at, value }));
    if (sigil === '@' || !isMapping(whole))
      throw this.#document.error(
        at,
        `${sigil} on what is not ${sigil === '@' ? 'an array' : 'a hash'}`,
      );
    return Object.entries(whole).flatMap(([key, value]) => [
      { at: this.#document.offsetOf(whole, key) ?? at, value: key },
      { at, value },
    ]);
  }

  #keys(steps: readonly Step[]): Key[] {
    return steps.map(({ at, bracket, key }) => ({
      at,
      key:
        bracket === '{' ? this.#text(key) : Number(this.#operators.number(this.#scalar(key), at)),
    }));
  }

  #text(node: Expression): string {
    return this.#operators.text(this.#scalar(node), node.at);
  }
}
