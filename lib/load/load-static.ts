/* The signatures of `load` and `loadAsync`, and the types that name their inputs and result. */
import type { CustomTypes } from '../isa/custom';
import type { Layers } from '../layers/layers';
import type { CheckedBranch, LeafInput, OpenInput } from '../structure/input-static';
import type { Dotted } from '../structure/paths-static';
import type { Spelled } from '../structure/section-static';
import type {
  Custom,
  CustomOf,
  Declared,
  Demanding,
  MayBe,
  Unseen,
  Valid,
} from '../structure/structure-static';
import type { Loaded } from '../tree/loaded-static';
import type { Options, Timing } from './options-static';

/**
 * The type that `load` returns for a structure and options, as in `ConfigOf<typeof structure, {
 * strict: true }>`.
 */
export type ConfigOf<Structure, Passed = unknown> = Result<
  Structure,
  Passed,
  TypesIn<Passed>,
  keyof TypesIn<Passed>
>;

/**
 * A config for a structure, with every key optional. If the structure uses custom types, pass them
 * too, as in `InputOf<typeof structure, { types: typeof types }>`.
 */
export type InputOf<Structure, Passed = unknown> =
  Unseen<Structure> extends true
    ? Record<string, unknown>
    : OpenInput<Structure, CustomOf<TypesIn<Passed>, keyof TypesIn<Passed>, false>>;

export interface Inputs<
  Structure,
  Given,
  Types,
  Own,
  Names,
  Strict,
  Renamed = NoConfig,
  Call extends Custom = CustomOf<Types, Own, Strict, Names>,
  Old = Dotted<Spelled<keyof Renamed>>,
> {
  /** The declared settings: an object, text, a file name or a file URL. */
  structure: Valid<Structure, Call>;
  /**
   * The values: an object, text, a file name, a file URL, or a result of `layers`. In an array of
   * these, a later element takes precedence.
   */
  config?:
    | Demanding<
        Given,
        Wanted<Given, Structure, Call, Strict, Old>,
        Verdict<Structure, Given, Call, Strict, Old>,
        Offered<Structure, Call> | readonly Offered<Structure, Call>[]
      >
    | undefined;
}

export type NoConfig = Record<never, never>;

/**
 * Whether the call is certainly strict, so that `config` may be left out. `Passed` is unknown until
 * the compiler has typed the callbacks. Until then `Strict` is used, although it does not show
 * whether the option may be absent.
 */
type IsStrict<Passed, Strict> = [
  unknown extends Passed ? Strict : OptionIn<Passed, 'strict'>,
] extends [true]
  ? true
  : false;

type NeedsConfig<Passed, Strict> =
  IsStrict<Passed, Strict> extends true ? unknown : { config: NonNullable<unknown> };

type Verdict<Structure, Given, Call extends Custom, Strict, Old> = Structure extends unknown
  ? Unseen<Structure> extends true
    ? 'sound'
    : [Given] extends [Wanted<Given, Structure, Call, Strict, Old>]
      ? 'sound'
      : 'faulty'
  : never;

type Wanted<Given, Structure, Call extends Custom, Strict, Old> =
  MayBe<Strict> extends true
    ? [Given] extends [CheckedConfig<Given, Structure, Call, Old>]
      ? CheckedSources<Given, Structure, Call>
      : CheckedConfig<Given, Structure, Call, Old>
    : CheckedSources<Given, Structure, Call>;

type CheckedConfig<Given, Structure, Call extends Custom, Old> = Given extends
  string | undefined | Layers | { href: string; protocol: string; pathname: string }
  ? Given
  : Given extends readonly unknown[]
    ? { [Index in keyof Given]: CheckedConfig<Given[Index], Structure, Call, Old> }
    : CheckedBranch<Given, Structure, Call, Old | '$schema'>;

type Offered<Structure, Call extends Custom> =
  Unseen<Structure> extends true ? never : OpenInput<Structure, Call>;

/** Adds no constraint. It is only the site at which the whole options object is inferred. */
export type Whole<Passed> = [Passed] extends [never] ? Passed : unknown;

/** The type of one option, including `undefined` if the option may be absent. */
export type OptionIn<Passed, Name> = Passed extends unknown
  ? Name extends keyof Passed
    ? Passed[Name]
    : undefined
  : never;

type TypesIn<Passed> = [OptionIn<Passed, 'types'>] extends [undefined]
  ? Record<never, never>
  : NonNullable<OptionIn<Passed, 'types'>>;

/** What a leaf returns after a problem: `undefined`, or `never` if problems fail the load. */
type Failed<Passed> = Passed extends unknown
  ? OptionIn<Passed, 'on_typecheck_error'> extends
      'fail' | (OptionIn<Passed, 'strict'> extends true ? undefined : never)
    ? never
    : undefined
  : never;

export type Result<Structure, Passed, Types, Own> = Loaded<
  Structure,
  {
    types: [Own] extends [never]
      ? unknown
      : undefined extends OptionIn<Passed, 'types'>
        ? Partial<Types>
        : Types;
    own: Own;
    failed: Failed<Passed>;
    strict: MayBe<OptionIn<Passed, 'strict'>>;
  }
>;

export type Timed<Config, Async> = Async extends true ? Promise<Config> : Config;

/**
 * `Passed` is the whole options object, because the type that is inferred from one property does
 * not show whether that property may be absent.
 */
interface Loader<Async> {
  <
    const Structure extends object | string,
    const Config extends object | string,
    Types extends CustomTypes,
    Passed = unknown,
    Own extends string = never,
    Names extends string = never,
    Paths extends string = never,
    Strict extends boolean | undefined = undefined,
    const Renamed extends object = NoConfig,
    const Merge extends object = NoConfig,
  >(
    options: Inputs<Structure, Config, Types, Own, Names, Strict, Renamed> &
      Options<Structure, Types, Own, Paths, Strict, Renamed, Merge> &
      Whole<Passed> &
      NoInfer<NeedsConfig<Passed, Strict>> &
      Timing<Async, Names>,
  ): Timed<Result<Structure, Passed, Types, Own>, Async>;
  <const Structure extends object | string, const Config extends object | string>(
    structure: Inputs<Structure, Config, unknown, never, never, false>['structure'],
    config: Inputs<Structure, Config, unknown, never, never, false>['config'] & {},
  ): Timed<ConfigOf<Structure>, Async>;
  <
    const Structure extends object | string,
    const Config extends object | string,
    Types extends CustomTypes,
    Passed = unknown,
    Own extends string = never,
    Names extends string = never,
    Paths extends string = never,
    Strict extends boolean | undefined = undefined,
    const Renamed extends object = NoConfig,
    const Merge extends object = NoConfig,
  >(
    structure: Inputs<Structure, Config, Types, Own, Names, Strict, Renamed>['structure'],
    config: Inputs<Structure, Config, Types, Own, Names, Strict, Renamed>['config'] &
      NoInfer<IsStrict<Passed, Strict> extends true ? unknown : NonNullable<unknown>>,
    options: (
      | (Options<Structure, Types, Own, Paths, Strict, Renamed, Merge> & Timing<Async, Names>)
      | undefined
    ) &
      Whole<Passed>,
  ): Timed<Result<Structure, Passed, Types, Own>, Async>;
}

export type Load = Loader<false>;
export type LoadAsync = Loader<true>;

/** `Given` itself, unless an inline reference names a source that the call does not have. */
type CheckedSources<Given, Node, Call extends Custom> = Node extends Declared
  ? Given extends { source: infer Name extends string; ref: string }
    ? Node['isa'] extends MayBeData
      ? Given
      : string extends Name
        ? Given
        : Given extends LeafInput<Node, Call>
          ? Given
          : { source: Call['sources']; ref: string }
    : Given
  : Given extends readonly unknown[]
    ? { [Index in keyof Given]: CheckedSources<Given[Index], Node, Call> }
    : {
        [Key in keyof Given]: Key extends keyof Node
          ? unknown extends Given[Key]
            ? unknown
            : CheckedSources<Given[Key], Node[Key], Call>
          : Given[Key];
      };

type MayBeData = `${string}${'HashRef' | 'Dict' | 'Section' | 'Variant' | 'Rest'}${string}`;
