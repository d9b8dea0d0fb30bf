/* What each member of a parsed type gives, and takes, for the compiler. */
import type { Simplify, UnknownRecord } from 'type-fest' with { 'resolution-mode': 'import' };
import type { StandardSchema } from './custom';

interface Outputs {
  Any: unknown;
  Item: unknown;
  Defined: NonNullable<unknown>;
  Undef: undefined;
  Str: string;
  NonEmptyStr: string;
  Url: string;
  ClassName: string;
  RoleName: string;
  Value: string | number | boolean;
  Num: number;
  Int: number;
  PositiveInt: number;
  Port: number;
  Duration: number;
  Bool: boolean;
  Ref: object;
  CodeRef: (...args: unknown[]) => unknown;
  RegexpRef: RegExp;
  Object: object;
}

interface Inputs extends Omit<Outputs, 'Undef' | 'Duration' | 'CodeRef'> {
  Undef: null | undefined;
  Duration: number | `${number}${'ms' | 's' | 'm' | 'h' | 'd'}`;
  CodeRef: (...args: never) => unknown;
}

/** The value that a setting of this type has. */
export type Output<Member, Types> = Member extends keyof Outputs
  ? Outputs[Member]
  : Member extends { kind: 'ArrayRef'; of: infer Of }
    ? readonly Output<Of, Types>[]
    : Member extends { kind: 'HashRef'; of: infer Of }
      ? { readonly [key: string]: Output<Of, Types> }
      : Member extends { words: infer Word }
        ? Word
        : Member extends { fields: infer Fields }
          ? { readonly [Name in keyof Fields]: Output<Fields[Name], Types> }
          : Member extends { custom: infer Name extends keyof Types }
            ? Frozen<Custom<Types[Name]>['output']>
            : unknown;

/** What may be written as the default of a setting of this type. */
export type Input<Member, Types> = Member extends keyof Inputs
  ? Inputs[Member]
  : Member extends { kind: 'ArrayRef'; of: infer Of }
    ? readonly Input<Of, Types>[]
    : Member extends { kind: 'HashRef'; of: infer Of }
      ? { readonly [key: string]: Input<Of, Types> }
      : Member extends { words: infer Word }
        ? Word
        : Member extends { fields: infer Fields }
          ? DictInput<Fields, Types>
          : Member extends { custom: infer Name extends keyof Types }
            ? Frozen<Custom<Types[Name]>['input']>
            : unknown;

type DictInput<Fields, Types> = Simplify<
  { readonly [Name in keyof Fields]?: Input<Fields[Name], Types> } & {
    readonly [
      Name in keyof Fields as [Fields[Name] & TakesAbsent] extends [never] ? Name : never
    ]: Input<Fields[Name], Types>;
  }
>;

type TakesAbsent = 'Undef' | 'Bool' | 'Any' | 'Item';

type Custom<Validator> =
  Validator extends StandardSchema<infer Taken, infer Given>
    ? { input: Taken; output: Given }
    : Validator extends (value: unknown) => value is infer Guarded
      ? { input: Guarded; output: Guarded }
      : { input: unknown; output: unknown };

/** Lists and mappings are handed out frozen. Class instances stay as they are. */
type Frozen<Value> = Value extends readonly unknown[] | UnknownRecord
  ? { readonly [Key in keyof Value]: Frozen<Value[Key]> }
  : Value;

/** The reverse, for the copy that `to_hash` makes. */
export type Thawed<Value> = Value extends readonly unknown[] | UnknownRecord
  ? { -readonly [Key in keyof Value]: Thawed<Value[Key]> }
  : Value;
