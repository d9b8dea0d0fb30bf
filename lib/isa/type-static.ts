/* The TypeScript types that each member of a parsed `isa` returns and accepts. */
import type { Simplify, UnknownRecord } from 'type-fest' with { 'resolution-mode': 'import' };
import type { StandardSchema } from './custom';
import type { InvalidIsa, ParseIsa } from './parse-static';

/** Any JSON data, read-only at every depth. */
export type JsonValue =
  string | number | boolean | null | readonly JsonValue[] | { readonly [key: string]: JsonValue };

interface Outputs {
  Any: unknown;
  Item: unknown;
  Defined: NonNullable<unknown>;
  Undef: undefined;
  Str: string;
  NonEmptyStr: string;
  Url: string;
  Email: string;
  Host: string;
  ClassName: string;
  RoleName: string;
  Value: string | number | boolean;
  Num: number;
  Int: number;
  PositiveInt: number;
  Port: number;
  Duration: number;
  Bytes: number;
  BytesInBase: number;
  Bool: boolean;
  Ref: object;
  Json: JsonValue;
  CodeRef: (...args: unknown[]) => unknown;
  RegexpRef: RegExp;
  Object: object;
  LeftOut: never;
}

interface Inputs extends Omit<
  Outputs,
  'Undef' | 'Duration' | 'Bytes' | 'BytesInBase' | 'CodeRef' | 'RegexpRef'
> {
  Undef: null | undefined;
  Duration:
    | number
    | `${number}${string}${DurationEnd | Uppercase<DurationEnd>}`
    | `${number}${'ms' | DurationEnd}`
    | `P${string}`;
  Bytes: number | `${number}${string}${'b' | 'B' | 'i' | 'I' | 'byte' | 'bytes'}`;
  BytesInBase: Inputs['Bytes'] | `${number}${'' | ' '}${Prefix | Uppercase<Prefix>}`;
  CodeRef: (...args: never) => unknown;
  RegexpRef: RegExp | string;
}

type Prefix = 'k' | 'm' | 'g' | 't' | 'p';

/** The last letters of the units. */
type DurationEnd = 's' | 'm' | 'h' | 'd' | 'w' | 'c' | 'n' | 'e' | 'r' | 'y' | 'k';

/** Text with `${…}` or `$NAME` in it, whose value is known only at run time. */
export type Template = `${string}$${string}`;

/**
 * The value of a setting of this type. The most common members are tested first, because each test
 * costs compile time.
 */
export type Output<Member, Types> = Member extends keyof Outputs
  ? Outputs[Member]
  : Member extends Words
    ? Member['words']
    : Member extends { kind: 'ArrayRef'; of: infer Of }
      ? readonly Output<Of, Types>[]
      : Member extends { kind: 'HashRef'; of: infer Of }
        ? { readonly [key: string]: Output<Of, Types> }
        : Member extends { fields: infer Fields }
          ? DictOutput<Fields, Types>
          : Member extends { custom: infer Name extends keyof Types }
            ? | Frozen<ValidatorTypes<NonNullable<Types[Name]>>['output']>
              | Output<BuiltInFallback<Name, Types>, never>
            : unknown;

/** What may be written as the default of a setting of this type. */
export type Input<Member, Types> = Member extends keyof Inputs
  ? Inputs[Member]
  : Member extends Words
    ? Member['words']
    : Member extends { kind: 'ArrayRef'; of: infer Of }
      ? readonly (Input<Of, Types> | Template)[]
      : Member extends { kind: 'HashRef'; of: infer Of }
        ? { readonly [key: string]: Input<Of, Types> | Template | null }
        : Member extends { fields: infer Fields }
          ? DictInput<Fields, Types>
          : Member extends { custom: infer Name extends keyof Types }
            ? | Frozen<ValidatorTypes<NonNullable<Types[Name]>>['input']>
              | Input<BuiltInFallback<Name, Types>, never>
            : unknown;

type Words = { words: unknown };

/** The built-in type of the same name, if the custom type may be absent at run time. */
type BuiltInFallback<Name extends keyof Types, Types> = true extends (
  string extends keyof Types ? true : undefined extends Types[Name] ? true : false
)
  ? Exclude<ParseIsa<Name & string, never>, InvalidIsa>
  : never;

type DictOutput<Fields, Types, Loose = OptionalKeys<Fields>> = Simplify<
  { readonly [Name in keyof Fields as Exclude<Name, Loose>]: Output<Fields[Name], Types> } & {
    readonly [Name in Loose & keyof Fields]?: Output<Fields[Name], Types>;
  }
>;

type OptionalKeys<Fields> = {
  [Name in keyof Fields]: 'LeftOut' extends Fields[Name] ? Name : never;
}[keyof Fields];

type DictInput<Fields, Types> = Simplify<
  { readonly [Name in keyof Fields]?: Input<Fields[Name], Types> | Template } & {
    readonly [Name in keyof Fields as [Fields[Name] & TakesAbsent] extends [never] ? Name : never]:
      Input<Fields[Name], Types> | Template;
  }
>;

type TakesAbsent = 'Undef' | 'Bool' | 'Any' | 'Item' | 'LeftOut';

type ValidatorTypes<Validator> =
  Validator extends StandardSchema<infer Taken, infer Given>
    ? { input: Taken; output: Given }
    : Validator extends (value: unknown) => value is infer Guarded
      ? { input: Guarded; output: Guarded }
      : { input: unknown; output: unknown };

/** Lists and mappings are returned frozen. Class instances are left unchanged. */
type Frozen<Value> =
  Value extends IfPlainData<Value> ? { readonly [Key in keyof Value]: Frozen<Value[Key]> } : Value;

/** Removes `readonly` at every depth, for the mutable copy that `to_hash` returns. */
export type Thawed<Value> =
  Value extends IfPlainData<Value>
    ? Value extends readonly (infer Element)[]
      ? ThawedList<Value, Element>
      : { -readonly [Key in keyof Value]: Thawed<Value[Key]> }
    : Value;

/** The compiler maps a list's elements at once, which never ends for a recursive type. `T[]` is lazy. */
type ThawedList<List, Element> = '0' extends keyof List
  ? { -readonly [Key in keyof List]: Thawed<List[Key]> }
  : Element[] extends List
    ? Thawed<Element>[]
    : { -readonly [Key in keyof List]: Thawed<List[Key]> };

/**
 * `unknown` for plain data, and `never` otherwise. A type with methods is assumed to be a class,
 * because TypeScript has no other way to tell a class from an interface.
 */
type IfPlainData<Value> = Value extends readonly unknown[]
  ? keyof Value extends keyof unknown[] | `${number}`
    ? unknown
    : never
  : Value extends UnknownRecord
    ? unknown
    : Value extends Method | string | number | boolean | bigint | symbol | null | undefined
      ? never
      : [keyof Value] extends [never]
        ? never
        : [Extract<Value[keyof Value], Method>] extends [never]
          ? unknown
          : never;

type Method = (...args: never) => unknown;
