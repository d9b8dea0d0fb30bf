import { textOf } from '../data/value';
import type { Reference } from '../issues/problem';
import { PLACEHOLDER, type Allowance } from '../references/allowance';
import type { Fetcher } from '../references/sources';
import {
  lonePlaceholder,
  parseTemplate,
  templateIn,
  type Names,
  type Segment,
  type Placeholder,
} from '../references/template';
import type { Variables } from '../variables/lookup';

/**
 * Parses texts with `${…}`. How some of them are read depends on the load's sources and variables.
 */
export class Templates implements Names {
  constructor(
    private readonly variables: Variables,
    private readonly fetcher: Fetcher,
    private readonly allowance: Allowance,
    readonly isShell: boolean,
  ) {}

  /** Whether a value is text in which something has to be expanded. */
  isTemplate(value: unknown): boolean {
    return templateIn(value, this.isShell) !== undefined;
  }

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

  /** Whether all of a text is one `${source:ref}`, which makes the text a reference. */
  isReference(value: unknown): boolean {
    if (!/^\$\{[\w.-]+:/.test(templateIn(value) ?? '')) return false;
    const [first, second] = this.parse(value) as Placeholder[];
    return !second && first!.ref !== undefined && !first!.operator && !this.encodes(first!);
  }

  /** Whether a text is one `${…}`, apart from blanks around it. */
  isPlaceholder(value: unknown): boolean {
    return this.isTemplate(value) && lonePlaceholder(this.parse(value)) !== undefined;
  }

  parse(value: unknown): readonly Segment[] {
    const text = textOf(value)!;
    // The placeholders are charged before they are parsed, since parsing alone could fill the heap.
    const start = this.isShell ? '$' : '${';
    for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 2))
      this.allowance.charge(PLACEHOLDER);
    return parseTemplate(text, this);
  }

  /** Whether it is `${urlencode:…}`. A source of that name takes precedence. */
  encodes({ name, ref }: Placeholder): boolean {
    return name === 'urlencode' && ref !== undefined && !this.isSource(name);
  }

  /**
   * What a text stands for, if it is plainly one `${NAME}` or `${source:ref}`. Unlike parsing, this
   * never fails.
   */
  plainReference(value: unknown): Reference | undefined {
    const text = templateIn(value, this.isShell)?.trim() ?? '';
    const name = (/^\$\{(?:env:)?(\w+)(?::?[-?][^}]*)?\}$/.exec(text) ??
      /^\$(\w+)$/.exec(text))?.[1];
    if (name) return { source: 'env', ref: name };
    const [, source, ref] = /^\$\{([\w.-]+):([^}]+)\}$/.exec(text) ?? [];
    return source ? { source, ref: ref! } : undefined;
  }
}
