import { isList, isMapping, put, type Mapping } from '../../data/value';
import type { Document, Surroundings } from '../document';
import { Names, SelfReference, type Key } from './names';
import { Operators } from './operators';
import { pathFunction } from './paths';
import { SHORT_CIRCUITS, fromBoolean, isTrue, Numeral } from './scalars';
import { constant, type ConstantLine, type Expression, type Statement, type Step } from './syntax';

/** One element of a flattened list, and where it was written. */
interface Item {
  at: number;
  value: unknown;
}

type Kind<Name extends Expression['kind']> = Expression & { kind: Name };

/** Evaluates statements in Perl's two contexts: scalar and list. */
export class Evaluator {
  readonly #document: Document;
  readonly #warn: Surroundings['warn'];
  readonly #names: Names;
  readonly #operators: Operators;
  readonly #constants = new Map<string, { values?: unknown[]; error?: unknown }>();

  constructor(document: Document, surroundings: Surroundings) {
    this.#document = document;
    this.#warn = surroundings.warn;
    this.#names = new Names(document, surroundings);
    this.#operators = new Operators(document, surroundings);
  }

  /** Runs a `use constant` line. As in Perl, these lines run before any other statement. */
  define(line: ConstantLine): void {
    if ('error' in line) return void this.#constants.set(line.name, { error: line.error });
    const [first, ...values] = line.items;
    let name = '';
    try {
      if (first?.kind === 'hash') {
        for (const [key, value] of Object.entries(this.#scalar(first) as Mapping))
          this.#constants.set(key, { values: [value] });
      } else if (first) {
        name = this.#text(first);
        this.#constants.set(name, { values: this.#list(values).map(({ value }) => value) });
      }
    } catch (error) {
      this.#constants.set(name, { error });
    }
  }

  run({ target, value: expression }: Statement): unknown {
    let value: unknown;
    const isHash = target ? target.startsWith('%') : isPairs(expression);
    if (isHash) value = this.#hash([expression], expression.at);
    else if (target?.startsWith('@')) value = this.#array([expression]);
    else value = this.#scalar(expression);
    this.#names.finishStatement(target, value);
    return value;
  }

  #scalar(node: Expression): unknown {
    const { at } = node;
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'text':
        this.#document.reserve(50 * node.parts.length);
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
        return this.#call(node);
      case 'unary':
        if (node.operator === '!') return fromBoolean(!isTrue(this.#scalar(node.operand)));
        return this.#negate(node);
      case 'chain':
      case 'conditional':
        return this.#scalar(this.#resultOperand(node));
    }
  }

  #negate({ at, operand }: Kind<'unary'>): unknown {
    // `-name` is text, unless it is a constant or a file test such as `-e`.
    const bare =
      operand.kind === 'call' &&
      !operand.args &&
      operand.name.length > 1 &&
      !this.#constants.has(operand.name);
    return this.#operators.negate(
      bare ? operand.name : this.#scalar(operand),
      operand.kind === 'constant',
      at,
    );
  }

  #call(node: Kind<'call'>): unknown {
    const { at, name, args } = node;
    const items = this.#constant(node);
    if (items) return this.#scalar({ kind: 'list', at, items });
    const given = args && this.#list(args);
    const path = given && !this.#names.isParam(name) && pathFunction(name);
    if (!path)
      return this.#names.call(
        name,
        given?.map(({ value }) => value),
        at,
      );
    if (name.endsWith('dirname') && given.length > 1) {
      this.#warn({
        code: 'advice',
        text: 'as in Perl, dirname takes all the values after it, and drops all but the first',
        place: this.#document.placeAt(at),
        fix: 'put parentheses around its one argument',
      });
    }
    const texts = given.map((item) => this.#operators.text(item.value, item.at));
    return path(texts, (relative) => this.#names.absolute(relative));
  }

  /** The values of the constant with this name, if any. A `param` of that name takes precedence. */
  #constant({ at, name }: Kind<'call'>): Expression[] | undefined {
    const known = this.#names.isParam(name) ? undefined : this.#constants.get(name);
    if (known && !known.values) throw known.error;
    return known?.values?.map((value) => constant(at, this.#document.repeat(at, value)));
  }

  #list(nodes: readonly Expression[], items: Item[] = []): Item[] {
    for (const node of nodes) {
      this.#document.reserve(100);
      const inner =
        node.kind === 'list' ? node.items : node.kind === 'call' && this.#constant(node);
      if (inner) this.#list(inner, items);
      else if (node.kind === 'spread') for (const item of this.#spread(node)) items.push(item);
      else if (node.kind === 'chain' || node.kind === 'conditional')
        this.#list([this.#resultOperand(node)], items);
      else items.push({ at: node.at, value: this.#scalar(node) });
    }
    return items;
  }

  /**
   * Picks the operand that gives the result. It is returned unevaluated, because the caller knows
   * whether the context is scalar or list.
   */
  #resultOperand(node: Kind<'chain' | 'conditional'>): Expression {
    if (node.kind === 'conditional') return isTrue(this.#scalar(node.test)) ? node.yes : node.no;
    let result = node.first;
    for (const { at, operator, operand } of node.links) {
      let value = this.#scalar(result);
      const shortCircuits = SHORT_CIRCUITS[operator];
      if (!shortCircuits)
        value = this.#operators.binary(operator, value, this.#scalar(operand), at);
      result =
        shortCircuits && !shortCircuits(value) ? operand : { kind: 'constant', at: node.at, value };
    }
    return result;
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
      if (value instanceof SelfReference)
        value.fill = (found) => mapping[key] === value && put(mapping, key, found);
    }
    return mapping;
  }

  #array(nodes: readonly Expression[]): unknown[] {
    const list: unknown[] = [];
    for (const { at, value } of this.#list(nodes)) {
      const index = list.push(value) - 1;
      this.#document.mark(list, index, at);
      if (value instanceof SelfReference) value.fill = (found) => (list[index] = found);
    }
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

/** Whether a file's last value is a list such as `( a => 1 )` or `%config`, which makes a hash. */
function isPairs(node: Expression): boolean {
  if (node.kind !== 'list') return node.kind === 'spread' && node.sigil === '%';
  return node.items.length !== 1 || isPairs(node.items[0]!);
}
