/* The signatures of `loadScript` and `loadScriptAsync`. */
import type { CustomTypes } from '../isa/custom';
import type { ParseIsa } from '../isa/parse-static';
import type { Inputs, NoConfig, OptionIn, Result, Timed, Whole } from '../load/load-static';
import type { Options, Suggestion, Timing } from '../load/options-static';
import type { Follow, IsList, NoSuchPath } from '../structure/paths-static';
import type { Declared, Held, Mistake } from '../structure/structure-static';

/** The options of a script whose static types do not depend on the call. */
export interface ScriptOptions {
  /** The name of a flag that adds a file on top of `config`: `'config'` gives `--config FILE`. */
  config_flag?: string | undefined;
  /**
   * With `false`, each use of a list's flag gives exactly one element. By default, a flag that is
   * used once is split at commas, or read as JSON.
   */
  split_lists?: boolean | undefined;
  /** The script's name in the help. */
  name?: string | undefined;
  /** The script's description in the help. */
  description?: string | undefined;
  /** What `--version` prints. */
  version?: string | undefined;
}

/** The options that say how arguments are written for settings. `Flag` is the `config_flag`. */
export interface Syntax<Structure, Own, Short, Counts, Positionals, Flag> {
  /** Maps one-letter flags to paths: `{ n: 'dryRun' }` adds `-n`. */
  short?:
    | Held<
        Short,
        { [Letter in keyof Short]: CheckedShort<Letter, Short[Letter], Structure, Own, Flag> },
        Record<string, Suggestion<Structure, Own>>
      >
    | undefined;
  /** The `Int` settings whose flag takes no value and counts its uses, so that `-vvv` is 3. */
  counts?:
    | Held<Counts, CheckedCounts<Counts, Structure, Own>, readonly Suggestion<Structure, Own>[]>
    | undefined;
  /**
   * The paths that positional arguments set, in order. The last path may be a list, which receives
   * all remaining arguments.
   */
  positionals?:
    | Held<
        Positionals,
        CheckedPositionals<Positionals, Structure, Own>,
        readonly Suggestion<Structure, Own>[]
      >
    | undefined;
}

type CheckedShort<Letter, Path, Structure, Own, Flag> =
  IsLonger<Letter> extends true
    ? Mistake<`'${Letter & string}' is more than one letter`>
    : Path extends Flag
      ? Path
      : Settable<Path, Structure, Own>;

type IsLonger<Letter> = Letter extends `${string}${infer More}`
  ? More extends ''
    ? false
    : true
  : false;

type CheckedCounts<Paths, Structure, Own> = {
  [Index in keyof Paths]: false extends IsCountable<Follow<Structure, Paths[Index], Own>, Own>
    ? Mistake<`'${Paths[Index] & string}' is not an Int, so it cannot count`>
    : Settable<Paths[Index], Structure, Own>;
};

/** `false` only for a leaf whose type is known, and has no whole number in it. */
type IsCountable<Node, Own> = Node extends Declared
  ? string extends Node['isa']
    ? true
    : [Extract<ParseIsa<Node['isa'], Own>, WholeNumber>] extends [never]
      ? false
      : true
  : true;

/** The type-level parser reads an `IntRange` as `Num`, so only the run-time check can refuse a `Num`. */
type WholeNumber = 'Int' | 'PositiveInt' | 'Num';

type CheckedPositionals<Paths, Structure, Own> = {
  [Index in keyof Paths]: [Index, IsList<Follow<Structure, Paths[Index], Own>, Own>] extends [
    NotLast<Paths>,
    true,
  ]
    ? Mistake<`'${Paths[Index] & string}' is a list, which takes all the rest. Put it last`>
    : Settable<Paths[Index], Structure, Own>;
};

type NotLast<Paths> = Paths extends readonly [...infer Others, unknown]
  ? keyof Others & `${number}`
  : never;

/** `Path` itself if an argument can set that node, and a `Mistake` otherwise. */
type Settable<Path, Structure, Own> = Path extends string
  ? [Follow<Structure, Path, Own>] extends [never]
    ? NoSuchPath<Path>
    : unknown extends Follow<Structure, Path, Own>
      ? Path
      : [Extract<Follow<Structure, Path, Own>, Declared | string>] extends [never]
        ? Mistake<`'${Path}' is a branch. Name a setting in it`>
        : Path
  : string;

/** For a script, `strict` defaults to `true`. */
export type DefaultTrue<Strict> = Strict extends undefined ? true : Strict;

export type AsLoad<Passed> = Passed extends unknown
  ? {
      strict: 0 extends 1 & Passed ? Passed : DefaultTrue<OptionIn<Passed, 'strict'>>;
      on_typecheck_error: OptionIn<Passed, 'on_typecheck_error'>;
      types: OptionIn<Passed, 'types'>;
    }
  : never;

type ScriptLoader<Async> = <
  const Structure extends object | string,
  Types extends CustomTypes,
  const Config extends object | string = NoConfig,
  Passed = unknown,
  Own extends string = never,
  Names extends string = never,
  Paths extends string = never,
  Strict extends boolean | undefined = undefined,
  const Renamed extends object = NoConfig,
  const Merge extends object = NoConfig,
  const Short extends object = object,
  const Positionals extends readonly string[] = [],
  const Counts extends readonly string[] = [],
  Flag extends string = never,
>(
  options: Inputs<Structure, Config, Types, Own, Names, DefaultTrue<Strict>, Renamed> &
    Options<Structure, Types, Own, Paths, Strict, Renamed, Merge> &
    Syntax<Structure, Own, Short, Counts, Positionals, NoInfer<Flag>> &
    ScriptOptions & { config_flag?: Flag | undefined } & Whole<Passed> &
    Timing<Async, Names>,
) => Timed<Result<Structure, AsLoad<Passed>, Types, Own>, Async>;

export type LoadScript = ScriptLoader<false>;
export type LoadScriptAsync = ScriptLoader<true>;
