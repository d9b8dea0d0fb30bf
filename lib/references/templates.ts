import { textOf } from '../data/value';
import type { Reference } from '../issues/problem';
import type { Variables } from '../variables/lookup';
import { PLACEHOLDER, type Allowance } from './allowance';
import type { Fetcher } from './sources';
import {
  lonePlaceholder,
  parseTemplate,
  templateIn,
  type Names,
  type Part,
  type Placeholder,
} from './template';

/** Tells which texts of one load have a `${…}` to expand, and reads them. */
export class Templates implements Names {
  constructor(
    private readonly interpolate: boolean | undefined,
    private readonly variables: Variables,
    private readonly fetcher: Fetcher,
    private readonly allowance: Allowance,
  ) {}

  isSource(name: string): boolean {
    return this.fetcher.has(name);
  }

  isWholeRef(ref: string): boolean {
    const dashed = /^[\w.-]+$/.test(ref) && (!/^[^-]*[A-Z]/.test(ref) || this.variables.has(ref));
    return dashed || this.fetcher.isCustom('env');
  }

  takesOperators(source: string): boolean {
    return this.fetcher.isObject(source);
  }

  expands(value: unknown): boolean {
    return this.interpolate === true && templateIn(value) !== undefined;
  }

  /** Whether all of a text is one `${source:ref}`, which makes it a reference. */
  refers(value: unknown): boolean {
    if (!this.expands(value) || !/^\$\{[\w.-]+:/.test(textOf(value)!)) return false;
    const [part, more] = this.parse(value) as Placeholder[];
    return !more && part!.ref !== undefined && !part!.operator && !this.encodes(part!);
  }

  /** Whether a text is one placeholder, but for blanks. */
  isPlaceholder(value: unknown): boolean {
    return this.expands(value) && lonePlaceholder(this.parse(value)) !== undefined;
  }

  /** What a text stands for, if it is plainly one `${NAME}` or `${source:ref}`. It never fails, as `parse` may. */
  plainReference(value: unknown): Reference | undefined {
    if (!this.expands(value)) return undefined;
    const text = textOf(value)!.trim();
    const name = /^\$\{(?:env:)?(\w+)(?::?[-?][^}]*)?\}$/.exec(text)?.[1];
    if (name) return { source: 'env', ref: name };
    const [, source, ref] = /^\$\{([\w.-]+):([^}]+)\}$/.exec(text) ?? [];
    return source ? { source, ref: ref! } : undefined;
  }

  parse(value: unknown): readonly Part[] {
    const text = textOf(value)!;
    // Reading them is charged beforehand, as that alone could fill the heap.
    for (let at = text.indexOf('${'); at >= 0; at = text.indexOf('${', at + 2))
      this.allowance.charge(PLACEHOLDER);
    return parseTemplate(text, this);
  }

  encodes({ name, ref }: Placeholder): boolean {
    return name === 'urlencode' && ref !== undefined && !this.isSource(name);
  }
}
