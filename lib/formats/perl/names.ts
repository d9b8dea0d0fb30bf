import { isList, isMapping, own, plain } from '../../data/value';
import { describeThrown } from '../../issues/wording';
import type { Document, Surroundings } from '../document';

/** One evaluated subscript: text for a hash, a number for an array. */
export interface Key {
  at: number;
  key: string | number;
}

/**
 * A placeholder for Data::Dumper's `$VAR1->{a}` inside `$VAR1` itself. It can be looked up only
 * after `$VAR1` is complete.
 */
export class SelfReference {
  /** Replaces the placeholder. Set when the placeholder is put into a hash or an array. */
  fill: ((value: unknown) => void) | undefined;

  constructor(
    readonly at: number,
    readonly keys: readonly Key[],
  ) {}
}

/** Resolves the names in a Perl file: its variables, the environment, and `param`. */
export class Names {
  readonly #document: Document;
  readonly #surroundings: Surroundings;
  readonly #variables = new Map<string, unknown>();
  readonly #selfReferences: SelfReference[] = [];

  constructor(document: Document, surroundings: Surroundings) {
    this.#document = document;
    this.#surroundings = surroundings;
  }

  /** Finishes a statement: fills in its placeholders, and assigns `value` to `target`. */
  finishStatement(target: string | undefined, value: unknown): void {
    for (const { at, keys, fill } of this.#selfReferences.splice(0)) {
      const found = fill && this.follow(value, keys);
      if (!found) throw this.#document.error(at, 'a $VAR that points at nothing');
      fill(this.#document.repeat(at, found));
    }
    if (target) this.#variables.set(target, value);
  }

  variable(name: string, keys: readonly Key[], at: number): unknown {
    if (this.#variables.has(name))
      return this.#document.repeat(at, this.follow(this.#variables.get(name), keys));
    if (name === '%ENV' && keys[0]) {
      const value = this.#surroundings.variable(String(keys[0].key)) ?? null;
      return this.#document.repeat(at, this.follow(value, keys.slice(1)));
    }
    // The name is not shown: in "pa$sword" it is part of a secret.
    if (!/^\$VAR\d+$/.test(name))
      throw this.#document.error(
        at,
        'an unknown variable',
        'declare it with my, or use single quotes for text',
      );
    const placeholder = new SelfReference(at, keys);
    this.#selfReferences.push(placeholder);
    return placeholder;
  }

  follow(start: unknown, keys: readonly Key[]): unknown {
    return keys.reduce((value, { at, key }) => {
      if (value === null) return null;
      if (typeof key === 'string' && isMapping(value)) return own(value, key) ?? null;
      if (typeof key === 'number' && isList(value)) return value.at(key) ?? null;
      throw this.#document.error(
        at,
        `a subscript on what is not ${typeof key === 'string' ? 'a hash' : 'an array'}`,
      );
    }, start);
  }

  isParam(name: string): boolean {
    return Object.hasOwn(this.#surroundings.param ?? {}, name);
  }

  absolute(name: string): string {
    const path = this.#surroundings.absolute?.(name) ?? name;
    // The path functions only understand `/`, which Windows also accepts.
    return /^([A-Za-z]:|\\)\\/.test(path) ? path.replaceAll('\\', '/') : path;
  }

  /**
   * Evaluates `name(args)` or a bare `name`. An unknown bare name is not shown in the error,
   * because it may be a secret that lacks its quotes.
   */
  call(name: string, args: unknown[] | undefined, at: number): unknown {
    const { param = {} } = this.#surroundings;
    if (!this.isParam(name)) {
      if (name === '__FILE__') return this.#ownFile(at);
      if (!args && /^v\d+$/.test(name))
        throw this.#document.error(at, 'a version string is not supported', 'put it in quotes');
      if (!args)
        throw this.#document.error(
          at,
          'an unknown bareword',
          "put text in quotes, or give it in the 'param' option",
        );
      throw this.#document.error(
        at,
        `an unknown function ${name}()`,
        `give '${name}' in the 'param' option`,
      );
    }
    let value = param[name];
    if (typeof value === 'function') {
      const given = (args ?? []).map((arg) => plain(arg));
      try {
        value = Reflect.apply(value, param, given);
      } catch (thrown) {
        throw this.#document.error(at, `the param '${name}' threw ${describeThrown(thrown, true)}`);
      }
    }
    return this.#document.repeat(at, value ?? null);
  }

  #ownFile(at: number): string {
    const { name } = this.#document.origin;
    if (name === undefined) throw this.#document.error(at, '__FILE__ in text that is no file');
    return this.#document.repeat(at, this.absolute(name));
  }
}
