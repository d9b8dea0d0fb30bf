/*
 * The signatures of `loadCommand` and `loadCommandAsync`.
 *
 * Each option of a command is inferred by itself, as a type that maps the names of the commands to
 * that option: `Structures`, `Shorts` and so on. So every structure is known before the compiler
 * types the callbacks in `rules`.
 */
import type { CustomTypes } from '../isa/custom';
import type { Inputs, NoConfig, Result, Timed, Whole } from '../load/load-static';
import type { ConfigForRules, Options, Rule, Timing } from '../load/options-static';
import type { Follow, NoSuchPath } from '../structure/paths-static';
import type { KeyOfAny } from '../structure/section-static';
import type {
  Custom,
  CustomOf,
  Inferring,
  Mistake,
  Unseen,
  Valid,
} from '../structure/structure-static';
import type { AsLoad, DefaultTrue, ScriptOptions, Syntax } from './script-static';

/**
 * A copy of a command's structure. TypeScript 5 infers the original as a fresh object literal, and
 * then refuses to match a leaf such as `{ isa, default }` with `{ isa }`, for its excess property.
 */
type Settled<Node> = Node extends (...args: never) => unknown
  ? Node
  : { [Key in keyof Node]: Settled<Node[Key]> };

/** Whether a structure was left out, or is `{}`. */
type IsEmpty<Structure> = unknown extends Structure
  ? true
  : Structure extends string
    ? false
    : [keyof Structure] extends [never]
      ? true
      : false;

/** The structure that a command runs with: the shared settings and its own. */
type Joined<Shared, Added> =
  IsEmpty<Added> extends true
    ? Shared
    : IsEmpty<Shared> extends true
      ? Added
      : true extends Unseen<Shared> | Unseen<Added>
        ? string
        : Shared & Added;

/** A union with the structure of each command. */
type AnyJoined<Shared, Structures> = {
  [Name in keyof Structures]: Joined<Shared, Settled<Structures[Name]>>;
}[keyof Structures];

/** One structure with the settings of all commands, which a config may mix. */
type Merged<Each> =
  true extends Unseen<Each> ? string : { [Key in KeyOfAny<Each>]: NodeAt<Each, Key> };

type NodeAt<Each, Key> = Each extends unknown ? Each[Key & keyof Each] : never;

/** A union, in which `command` tells the members apart. */
type Picked<Shared, Structures, Passed, Types, Own> = {
  [Name in keyof Structures]: {
    command: `${Name & (string | number)}`;
    config: Result<Joined<Shared, Settled<Structures[Name]>>, AsLoad<Passed>, Types, Own>;
  };
}[keyof Structures];

type WithStructures<Structures, Shared, Call extends Custom> = {
  [Name in keyof Structures]: {
    /** What the command does. The list of commands shows the first line. */
    description?: string | undefined;
    /** The command's own settings. They stand beside the shared ones. */
    structure?:
      | (Inferring<Structures[Name]> &
          NoInfer<Valid<Settled<Structures[Name]>, Call> & Unshared<Structures[Name], Shared>>)
      | undefined;
  };
};

type Unshared<Added, Shared> = true extends Unseen<Shared> | Unseen<Added>
  ? unknown
  : {
      [
        Key in keyof Added & keyof Shared
      ]?: Mistake<`'${Key & string}' is also in the shared structure`>;
    };

/** The structure of the command `Name`, for checking its other options. */
type Of<Name, Shared, Structures> = NoInfer<
  Joined<Shared, Settled<Structures[Name & keyof Structures]>>
>;

type WithShorts<Shorts, Shared, Structures, Own, Flag> = {
  [Name in keyof Shorts]: Pick<
    Syntax<Of<Name, Shared, Structures>, Own, Shorts[Name], [], [], Flag>,
    'short'
  >;
};

type WithCounts<Counts, Shared, Structures, Own> = {
  [Name in keyof Counts]: Pick<
    Syntax<Of<Name, Shared, Structures>, Own, object, Counts[Name], [], never>,
    'counts'
  >;
};

type WithPositionals<Positionals, Shared, Structures, Own> = {
  [Name in keyof Positionals]: Pick<
    Syntax<Of<Name, Shared, Structures>, Own, object, [], Positionals[Name], never>,
    'positionals'
  >;
};

type WithRules<Rules, Shared, Structures, Types, Own> = {
  [Name in keyof Rules]: {
    /** Checks that involve several settings. They receive the shared values too. */
    rules?: CheckedRules<Rules[Name], Of<Name, Shared, Structures>, Types, Own> | undefined;
  };
};

type CheckedRules<Rules, Structure, Types, Own> = {
  [Path in keyof Rules]: [Follow<Structure, Path, Own>] extends [never]
    ? NoSuchPath<Path>
    : Rule<NoInfer<ConfigForRules<Structure, Types, Own>>, Path>;
};

type CommandLoader<Async> = <
  const Structures,
  Types extends CustomTypes,
  const Shared extends object | string = NoConfig,
  const Config extends object | string = NoConfig,
  Passed = unknown,
  Own extends string = never,
  Names extends string = never,
  Paths extends string = never,
  Strict extends boolean | undefined = undefined,
  const Renamed extends object = NoConfig,
  const Merge extends object = NoConfig,
  const Short extends object = object,
  const Counts extends readonly string[] = [],
  const Positionals extends readonly string[] = [],
  Flag extends string = never,
  const Shorts = unknown,
  const CountsByName = unknown,
  const PositionalsByName = unknown,
  Rules = unknown,
>(
  options: {
    /** The settings that all commands share. */
    structure?: Valid<Shared, CustomOf<Types, Own, DefaultTrue<Strict>, Names>> | undefined;
    /** The commands, by their words, such as `backup` or `'migrate up'`. */
    commands: WithStructures<
      Structures,
      NoInfer<Shared>,
      CustomOf<Types, Own, DefaultTrue<Strict>, Names>
    > &
      WithShorts<Shorts, Shared, Structures, Own, NoInfer<Flag>> &
      WithCounts<CountsByName, Shared, Structures, Own> &
      WithPositionals<PositionalsByName, Shared, Structures, Own> &
      WithRules<Rules, Shared, Structures, Types, Own>;
    config_flag?: Flag | undefined;
  } & Pick<
    Inputs<
      Merged<AnyJoined<Shared, Structures>>,
      Config,
      Types,
      Own,
      Names,
      DefaultTrue<Strict>,
      Renamed
    >,
    'config'
  > &
    Omit<
      Options<NoInfer<Shared>, Types, Own, Paths, Strict, NoConfig, NoConfig>,
      'renamed' | 'merge'
    > &
    Pick<
      Options<Merged<AnyJoined<Shared, Structures>>, Types, Own, never, Strict, Renamed, Merge>,
      'renamed' | 'merge'
    > &
    Syntax<NoInfer<Shared>, Own, Short, Counts, Positionals, NoInfer<Flag>> &
    ScriptOptions &
    Whole<Passed> &
    Timing<Async, Names>,
) => Timed<Picked<Shared, Structures, Passed, Types, Own>, Async>;

export type LoadCommand = CommandLoader<false>;
export type LoadCommandAsync = CommandLoader<true>;
