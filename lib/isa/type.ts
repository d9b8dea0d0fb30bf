export type ScalarName =
  | 'Undef'
  | 'Str'
  | 'NonEmptyStr'
  | 'Url'
  | 'Email'
  | 'Host'
  | 'ClassName'
  | 'RoleName'
  | 'Value'
  | 'Num'
  | 'Int'
  | 'PositiveInt'
  | 'Port'
  | 'Duration'
  | 'Bytes'
  | 'Bool'
  | 'CodeRef'
  | 'RegexpRef'
  | 'Object';

export type RangeName = 'IntRange' | 'NumRange' | 'StrLength';

/**
 * What a check may do to a value. A union tries these in turn, so that a member which takes the
 * value as it is comes first, and one which has only a looser spelling for it comes last.
 */
export type Leeway = 'unchanged' | 'converted' | 'loose';

/** Gives the frozen value that a type makes of `value`, or a `Mismatch`. By default it is loose. */
export type Check = (value: unknown, leeway?: Leeway) => unknown;

/** A parsed `isa`: a union, in the order written. Most have one member. */
export interface Type {
  members: readonly Member[];
  check: Check;
  /** Whether it is a `Dict` field that may be left out. */
  optional?: boolean;
  /** Whether it is a `Rest`: a `HashRef` of the keys that its branch does not declare. */
  isRest?: boolean;
}

export type Member = { check: Check } & (
  | { kind: ScalarName | 'Any' | 'Defined' | 'Ref' }
  /** A `Variant` is a section with a tag. */
  | { kind: 'Section'; tag?: string }
  | { kind: 'Bytes'; base: number }
  | { kind: RangeName; least: number; most: number }
  | { kind: 'StrMatch'; pattern: RegExp }
  | { kind: 'ArrayRef' | 'HashRef'; of: Type }
  | { kind: 'Enum'; words: readonly string[] }
  | { kind: 'Dict'; fields: ReadonlyMap<string, Type> }
  /** `declares` tells whether it has such a field, if it has fields at all and will say. */
  | { kind: 'custom'; declares: (field: string) => boolean | undefined }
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

export function fits(
  type: Pick<Type, 'check'> | undefined,
  value: unknown,
  leeway?: Leeway,
): boolean {
  return !(type?.check(value, leeway) instanceof Mismatch);
}
