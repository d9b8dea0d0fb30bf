/*
 * Finds fields that a `Dict` does not declare. The compiler's own check for excess properties does
 * not apply to an inferred type.
 */
import type { ParseIsa } from '../isa/parse-static';
import type { Spelled } from './section-static';
import type { Custom, IsNever, Mistake } from './structure-static';

/** `Given` itself, or a `Mistake` if it has a field that its `Dict` does not declare. */
export type WithoutStrays<
  Given,
  Isa extends string,
  Call extends Custom,
> = Isa extends `${string}Dict${string}`
  ? Given extends { ref: string }
    ? Given
    : RejectStrays<Given, Strays<Given, ParseIsa<Isa, Call['own']>>, Isa>
  : Given;

type RejectStrays<Given, Stray, Isa extends string> = [Stray] extends [never]
  ? Given
  : Mistake<`There is no field '${Stray & string}' in type '${Isa}'`>;

/** The undeclared fields. There are none if any member of the union accepts every field. */
type Strays<Given, Members> = Given extends object
  ? true extends (
      Members extends Compound
        ? IsNever<StraysFor<Given, Members>>
        : Members extends AcceptsAnyField
          ? true
          : never
    )
    ? never
    : StraysFor<Given, Members>
  : never;

type Compound = { fields: unknown } | { of: unknown };
type AcceptsAnyField =
  | 'Any'
  | 'Item'
  | 'Defined'
  | 'Ref'
  | 'Json'
  | 'Object'
  | 'RegexpRef'
  | 'CodeRef'
  | { custom: unknown };

type StraysFor<Given, Member> = Member extends { fields: infer Fields }
  ? Given extends readonly unknown[]
    ? never
    : string extends keyof Given
      ? never
      : {
          [Key in keyof Given]-?: Spelled<Key> extends keyof Fields
            ? Strays<Given[Key], Fields[Spelled<Key>]>
            : Given[Key] extends undefined
              ? never
              : Spelled<Key>;
        }[keyof Given]
  : Member extends { of: infer Of }
    ? Strays<Given extends readonly (infer Element)[] ? Element : Given[keyof Given], Of>
    : never;
