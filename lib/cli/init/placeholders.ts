/* For `--interpolate`: finds what each `${…}` gives, so that the result decides the leaf's type. */
import { MAX_DEPTH, MAX_REFERENCE_BYTES } from '../../data/limits';
import { isList, isMapping, mapScalars, OutsideText, own, textOf } from '../../data/value';
import { urlEncode } from '../../interpolation/url';
import { Unresolved } from '../../references/tasks';
import {
  lonePlaceholder,
  parseTemplate,
  templateIn,
  type Names,
  type Segment,
  type Placeholder,
} from '../../references/template';
import type { LoadOptions } from './print';
import type { VariableValues } from './variables';

/** The text that a value with `${…}` gives. */
export class Expanded extends OutsideText {
  constructor(
    text: string,
    /** Whether a secret goes into it, directly or by way of other values. */
    readonly isFromSecret: boolean,
  ) {
    super(text);
  }
}

/** A value that is one `${…}`, whose result is known only where the program runs. */
export class Unknown extends Expanded {}

const NAMES: Omit<Names, 'isShell'> = {
  isSource: (name) => name === 'env' || name === 'file',
  isWholeRef: () => false,
  takesOperators: () => false,
};

/** Reads only the given files. It does not read the environment, and fetches nothing. */
export class Expander {
  /** The variables that some placeholder reads. */
  readonly used = new Set<string>();
  /** The result of each text. It is `undefined` meanwhile, which ends a loop. */
  readonly #results = new Map<string, string | undefined>();
  /** With a separator, case is ignored. This has each name as it is written, by its capitals. */
  readonly #spellings = new Map<string, string>();
  private readonly isShell: boolean;
  /** The texts that are being expanded, from the outermost to the innermost. */
  readonly #pending: string[] = [];
  readonly #fromSecret = new Set<string>();

  constructor(
    private readonly data: unknown,
    private readonly variables: VariableValues,
    { interpolate, env_separator }: LoadOptions,
    private readonly containsSecret: (text: string) => boolean,
  ) {
    this.isShell = interpolate === 'shell';
    if (env_separator !== undefined)
      for (const name of variables.keys()) this.#spellings.set(name.toUpperCase(), name);
  }

  expand(value: unknown): unknown {
    return mapScalars(value, (scalar) => {
      const written = templateIn(scalar, this.isShell);
      if (written === undefined) return scalar;
      const text = this.#textOf(scalar);
      const isSecret = this.#fromSecret.has(written);
      if (text !== undefined) return new Expanded(text, isSecret);
      if (lonePlaceholder(parse(written, this.isShell) ?? []))
        return new Unknown(written, isSecret);
      return isSecret ? new Expanded(written, true) : scalar;
    });
  }

  #textOf(value: unknown): string | undefined {
    const written = templateIn(value, this.isShell);
    if (written === undefined) return textOf(value);
    if (!this.#results.has(written) && this.#pending.length < MAX_DEPTH) {
      this.#results.set(written, undefined);
      const segments = parse(written, this.isShell);
      if (this.containsSecret(written)) this.#fromSecret.add(written);
      this.#pending.push(written);
      this.#results.set(written, segments && this.#join(segments));
      this.#pending.pop();
    }
    const reader = this.#pending.at(-1);
    if (reader !== undefined && this.#fromSecret.has(written)) this.#fromSecret.add(reader);
    return this.#results.get(written);
  }

  #join(segments: readonly Segment[]): string | undefined {
    const texts = segments.map((segment) =>
      typeof segment === 'string' ? segment : this.#result(segment),
    );
    const length = texts.reduce((sum, text) => sum + (text?.length ?? Infinity), 0);
    return length <= MAX_REFERENCE_BYTES ? texts.join('') : undefined;
  }

  #result(placeholder: Placeholder): string | undefined {
    const { operator, operand } = placeholder;
    const text = this.#read(placeholder);
    const isSet = text !== undefined && !(operator[0] === ':' && !text.trim());
    const alternative = this.#join(operand);
    if (operator.endsWith('+')) return isSet ? alternative : '';
    if (isSet) return text;
    return operator.endsWith('-') ? alternative : undefined;
  }

  #read({ name, ref }: Placeholder): string | undefined {
    if (name[0] === '/') return this.#textOf(name.split('/').slice(1).reduce(childOf, this.data));
    if (!ref) return this.#variable(name);
    const argument = this.#join(ref);
    if (argument === undefined) return undefined;
    if (name === 'urlencode') return urlEncode(argument);
    return name === 'env' ? this.#variable(argument) : undefined;
  }

  #variable(asked: string): string | undefined {
    const name = this.#spellings.get(asked.toUpperCase()) ?? asked;
    this.used.add(name);
    return this.#textOf(this.variables.get(name)?.at(-1));
  }
}

function childOf(parent: unknown, key: string): unknown {
  if (isList(parent)) return parent[Number(key)];
  return isMapping(parent) ? own(parent, key) : undefined;
}

/** Returns `undefined` for a malformed `${`. The trial load reports it. */
function parse(text: string, isShell: boolean): readonly Segment[] | undefined {
  try {
    return parseTemplate(text, { ...NAMES, isShell });
  } catch (error) {
    if (error instanceof Unresolved) return undefined;
    throw error;
  }
}
