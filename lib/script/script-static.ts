/* The signatures of `loadScript` and `loadScriptAsync`. */
import type { CustomTypes } from '../isa/custom';
import type { Inputs, NoConfig, OptionIn, Result, Timed, Whole } from '../load/load-static';
import type { Options, Suggestion, Timing } from '../load/options-static';
import type { Follow, IsList, NoSuchPath } from '../structure/paths-static';
import type { Declared, Held, Mistake } from '../structure/structure-static';

/** The options of a script whose static types do not depend on the call. */
export interface ScriptOptions {
  /** The name of a flag that adds a file on top of `config`: `'config'` gives `--config FILE`. */
  config_flag?: string | undefined;
  /** The script's name in the help. */
  name?: string | undefined;
  /** The script's description in the help. */
  description?: string | undefined;
  /** What `--version` prints. */
  version?: string | undefined;
}

interface Arguments<
  Structure,
  Own,
  Short,
  Positionals extends readonly string[],
> extends ScriptOptions {
  /** Maps one-letter flags to paths: `{ n: 'dryRun' }` adds `-n`. */
  short?:
    | Held<
        Short,
        { [Letter in keyof Short]: CheckedShort<Letter, Short[Letter], Structure, Own> },
        Record<string, Suggestion<Structure, Own>>
      >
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

type CheckedShort<Letter, Path, Structure, Own> = Letter extends `${string}${infer More}`
  ? More extends ''
    ? Settable<Path, Structure, Own>
    : Mistake<`'${Letter}' is more than one letter`>
  : Settable<Path, Structure, Own>;

type CheckedPositionals<Paths extends readonly string[], Structure, Own> = {
  [Index in keyof Paths]: [Index, IsList<Follow<Structure, Paths[Index], Own>, Own>] extends [
    NotLast<Paths>,
    true,
  ]
    ? Mistake<`'${Paths[Index]}' is a list, which takes all the rest. Put it last`>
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
type DefaultTrue<Strict> = Strict extends undefined ? true : Strict;

type AsLoad<Passed> = Passed extends unknown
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
>(
  options: Inputs<Structure, Config, Types, Own, Names, DefaultTrue<Strict>, Renamed> &
    Options<Structure, Types, Own, Paths, Strict, Renamed, Merge> &
    Arguments<Structure, Own, Short, Positionals> &
    Whole<Passed> &
    Timing<Async, Names>,
) => Timed<Result<Structure, AsLoad<Passed>, Types, Own>, Async>;

export type LoadScript = ScriptLoader<false>;
export type LoadScriptAsync = ScriptLoader<true>;
