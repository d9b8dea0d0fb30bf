/* The syntax tree of the supported subset of Perl. `at` is an offset into the text. */

export type Expression = { at: number } & (
  | { kind: 'constant'; value: unknown }
  | { kind: 'text'; parts: (Expression | CaseEscape)[] }
  | { kind: 'list' | 'array' | 'hash'; items: Expression[] }
  /** `name` includes the sigil. For `@a` and `%h`, the value is the whole array or hash. */
  | { kind: 'variable'; name: string; steps: Step[] }
  | { kind: 'element'; of: Expression; steps: Step[] }
  | { kind: 'spread'; sigil: string; of: Expression }
  /** A bare name has no `args`. */
  | { kind: 'call'; name: string; args?: Expression[] }
  | { kind: 'unary'; operator: '-' | '!'; operand: Expression }
  /**
   * Left-associative operators. They are kept flat, so that a long chain needs no deep recursion.
   */
  | { kind: 'chain'; first: Expression; links: Link[] }
  | { kind: 'conditional'; test: Expression; yes: Expression; no: Expression }
);

/** The letter of `\U`, `\L`, `\Q`, `\E`, `\u` or `\l`. */
export type CaseEscape = string;

export interface Step {
  at: number;
  bracket: '{' | '[';
  key: Expression;
}

export interface Link {
  at: number;
  operator: string;
  operand: Expression;
}

export interface Statement {
  /** The variable that it assigns to, with its sigil. */
  target?: string;
  returns?: boolean;
  value: Expression;
}

/**
 * A `use constant` line: its items, or a parse error that is thrown only if the constant is used.
 */
export type ConstantLine = { items: Expression[] } | { name: string; error: unknown };

export interface Program {
  constants: ConstantLine[];
  statements: Statement[];
}

export function constant(at: number, value: unknown): Expression {
  return { kind: 'constant', at, value };
}

/** `$x` and `$x->{k}` start from a scalar, `$x{k}` from `%x`, and `$x[0]` from `@x`. */
export function variableName(name: string, next: string | undefined): string {
  if (next === '{') return `%${name}`;
  return next === '[' ? `@${name}` : `$${name}`;
}
