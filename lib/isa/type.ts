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
 * How far a check may change a value:
 *
 * - `unchanged`: the value must already have the type, as `8080` does for `Int`.
 * - `converted`: the usual conversions are allowed, such as `'8080'` to `8080`.
 * - `loose`: rarer spellings are allowed too, such as `'7 days'` for a `Duration`.
 *
 * A union tries all its members at one level before it tries the next level. So `Str|Int` keeps the
 * number `8080` as a number.
 */
export type Leeway = 'unchanged' | 'converted' | 'loose';

/** Returns the converted and frozen value, or a `Mismatch`. `leeway` defaults to `'loose'`. */
export type Check = (value: unknown, leeway?: Leeway) => unknown;

/** A parsed `isa`: a union of members, in the order written. Most types have one member. */
export interface Type {
  members: readonly Member[];
  check: Check;
  /** Whether it is a `Dict` field that may be left out. */
  optional?: boolean;
  /** Whether it is a `Rest`: a `HashRef` of the keys that its branch does not declare. */
  isRest?: boolean;
}

export type Member = { check: Check } & (
  | { kind: ScalarName | 'Any' | 'Defined' | 'Ref' | 'Json' }
  /** A `Variant` is a section with a tag. */
  | { kind: 'Section'; tag?: string }
  /** A duration that says what a bare number means, as `Duration[s]` does. */
  | { kind: 'Duration'; hasUnit: true }
  | { kind: 'Bytes'; base: number }
  | { kind: RangeName; least: number; most: number }
  | { kind: 'StrMatch'; pattern: RegExp }
  | { kind: 'ArrayRef' | 'HashRef'; of: Type }
  | { kind: 'Enum'; words: readonly string[] }
  | { kind: 'Dict'; fields: ReadonlyMap<string, Type> }
  /** `declares` says whether the validator has a field, or is `undefined` if that is unknown. */
  | { kind: 'custom'; declares: (field: string) => boolean | undefined }
);

/** Why a value does not fit a type. */
export class Mismatch {
  /** The keys and indexes that lead from the checked value to `found`. */
  readonly at: (string | number)[] = [];

  constructor(
    readonly found: unknown,
    /** A description of what would fit. It never quotes the value, so it is safe to show. */
    public expected?: string,
    /** Text that may reveal the value: a custom validator's message, or a "did you mean". */
    readonly verdict?: string,
  ) {}
}

export function prependStep(step: string | number, mismatch: Mismatch): Mismatch {
  mismatch.at.unshift(step);
  return mismatch;
}

export function hasMember(type: Type | undefined, ...kinds: Member['kind'][]): boolean {
  return type?.members.some(({ kind }) => kinds.includes(kind)) ?? false;
}

/** Whether a member passes the test, in the type itself or in the type of an element or a field. */
export function hasMemberWithin(
  type: Type | undefined,
  test: (member: Member) => boolean | undefined,
): boolean {
  return (type?.members ?? []).some((member) => {
    const inner = 'fields' in member ? member.fields.values() : 'of' in member ? [member.of] : [];
    return test(member) || [...inner].some((each) => hasMemberWithin(each, test));
  });
}

export function fits(
  type: Pick<Type, 'check'> | undefined,
  value: unknown,
  leeway?: Leeway,
): boolean {
  return !(type?.check(value, leeway) instanceof Mismatch);
}
