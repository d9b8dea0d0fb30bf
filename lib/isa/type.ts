export type ScalarName =
  | 'Undef'
  | 'Str'
  | 'NonEmptyStr'
  | 'Url'
  | 'ClassName'
  | 'RoleName'
  | 'Value'
  | 'Num'
  | 'Int'
  | 'PositiveInt'
  | 'Port'
  | 'Duration'
  | 'Bool'
  | 'CodeRef'
  | 'RegexpRef'
  | 'Object';

/**
 * Gives the frozen value that a type makes of `value`, or a `Mismatch`. With `unchanged`, nothing
 * is converted; that is how the member of a union that takes a value as it is comes first.
 */
export type Check = (value: unknown, unchanged?: boolean) => unknown;

/** A parsed `isa`: a union, in the order written. Most have one member. */
export interface Type {
  members: readonly Member[];
  check: Check;
}

export type Member = { check: Check } & (
  | { kind: ScalarName | 'Any' | 'Defined' | 'Ref' | 'custom' }
  | { kind: 'ArrayRef' | 'HashRef'; of: Type }
  | { kind: 'Enum'; words: readonly string[] }
  | { kind: 'Dict'; fields: ReadonlyMap<string, Type> }
);

/** Why a value does not fit a type. */
export class Mismatch {
  /** The way from the checked value to `found`. */
  readonly at: (string | number)[] = [];

  constructor(
    readonly found: unknown,
    /** What would fit there, in our own words. */
    public expected?: string,
    /** Words that can give the value away: a custom validator's, or a near miss. */
    readonly verdict?: string,
  ) {}
}

export function hasMember(type: Type | undefined, ...kinds: Member['kind'][]): boolean {
  return type?.members.some(({ kind }) => kinds.includes(kind)) ?? false;
}
