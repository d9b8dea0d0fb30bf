/* The options of `load` whose static types depend on the call. */
import type { LiteralUnion } from 'type-fest' with { 'resolution-mode': 'import' };
import type { SourceObject } from '../references/source';
import type { Dotted, Follow, IsList, NoSuchPath } from '../structure/paths-static';
import type { Spelled } from '../structure/section-static';
import type { Held, Mistake } from '../structure/structure-static';
import type { Loaded } from '../tree/loaded-static';
import type { At, DottedPaths, SettingsOf, Values } from '../tree/reading-static';
import type { CommonOptions, Signal } from './options';

type Mode = 'fail' | 'warn' | 'ignore' | null | undefined;

/**
 * `Own` and `Paths` are inferred from keys alone, so they are known before any callback is typed.
 */
export interface Options<
  Structure,
  Types,
  Own extends string,
  Paths extends string,
  Strict,
  Renamed,
  Merge,
> extends CommonOptions {
  /**
   * Recommended for services. Type problems, unknown keys and doubtful input fail the load instead
   * of giving a warning. A secret must be read with `true` for its value or `false` for the mask.
   */
  strict?: Strict | undefined;
  /**
   * What to do about a value that is missing or has the wrong type. `'fail'` throws, so no leaf is
   * `undefined` unless its type allows that. The default is `'warn'`, or `'fail'` under `strict`.
   */
  on_typecheck_error?: Mode;
  /** Custom type names for `isa`. Each is a type guard or a Standard Schema validator. */
  types?: (Types & Partial<Record<Own, unknown>>) | undefined;
  /**
   * Checks that involve several settings. Each key is the path at which a failure is reported. A
   * rule receives all values, and returns `true` or a sentence that says what is wrong. If its path
   * has a `*`, the rule runs for each item and also receives that item's values.
   */
  rules?:
    | ({ [Path in Paths]: Rule<NoInfer<ConfigForRules<Structure, Types, Own>>, Path> } & NoInfer<
        KnownPaths<Structure, Paths, Own>
      >)
    | undefined;
  /**
   * Maps each old path to its new path, so that the old one still works. `*` stands for any item.
   */
  renamed?:
    | Held<
        Renamed,
        CheckedRenames<Renamed, Structure, Own>,
        Record<string, Suggestion<Structure, Own>>
      >
    | undefined;
  /**
   * How layers combine at a path. `'append'` adds a list's items after those of the lower layers.
   * `'replace'` uses the highest layer's value without merging.
   */
  merge?:
    | Held<
        Merge,
        CheckedMerges<Merge, Structure, Own>,
        Partial<Record<Suggestion<Structure, Own>, Merging>>
      >
    | undefined;
}

/** Accepts any string, and lets an editor suggest the structure's paths. */
export type Suggestion<Structure, Own> = LiteralUnion<
  DottedPaths<SettingsOf<ConfigForRules<Structure, unknown, Own>>>,
  string
>;

export type ConfigForRules<Structure, Types, Own> = Loaded<
  Structure,
  { types: Types; own: Own; failed: never; strict: false }
>;

export type Rule<Loaded, Path> = string extends Path
  ? (values: ValuesOf<Loaded>, item: never) => true | string
  : Path extends `${string}*${string}`
    ? (values: ValuesOf<Loaded>, item: ValuesOf<Loaded, ItemPath<Path>>) => true | string
    : (values: ValuesOf<Loaded>) => true | string;

type ValuesOf<Loaded, Path = never> = string extends keyof Loaded
  ? Readonly<Record<string, unknown>>
  : Values<[Path] extends [never] ? Loaded : Exclude<At<Loaded, Path>, undefined>>;

/** The path up to the last `*`, with each `*` replaced by `0`: `'a.*.b'` gives `'a.0'`. */
type ItemPath<Path> = Path extends `${infer Before}*${infer After}`
  ? `${Before}0${ItemPath<After>}`
  : '';

type KnownPaths<Structure, Paths extends string, Own> = {
  [
    Path in Paths as [Follow<Structure, Path, Own>] extends [never] ? Path : never
  ]: NoSuchPath<Path>;
};

type CheckedRenames<Renamed, Structure, Own> = {
  [Old in keyof Renamed]: IsDeclared<Follow<Structure, Spelled<Old>, Own>> extends true
    ? Mistake<`'${Spelled<Old>}' is still declared, so it is no old path`>
    : CheckedTarget<Renamed[Old], Dotted<Spelled<Old>>, DottedRenames<Renamed>, Structure, Own>;
};

type IsDeclared<Found> = [Found] extends [never] ? false : unknown extends Found ? false : true;

type DottedRenames<Renamed> = {
  [Old in keyof Renamed as Dotted<Spelled<Old>>]: Dotted<Renamed[Old]>;
};

type CheckedTarget<Path, Old, Next, Structure, Own> = Path extends string
  ? string extends Path | Old
    ? Path
    : Dotted<Path> extends keyof Next
      ? true extends Loops<Dotted<Path>, Next, Old>
        ? Mistake<`'${Old & string}' is renamed to itself, or in a loop`>
        : Path
      : Dotted<Path> extends `${keyof Next & string}.${string}`
        ? Path
        : [Follow<Structure, Path, Own>] extends [never]
          ? NoSuchPath<Path>
          : Path
  : string;

type Loops<Path, Next, Seen> = Path extends Seen
  ? true
  : Path extends keyof Next
    ? Loops<Next[Path], Next, Seen | Path>
    : false;

type Merging = 'append' | 'replace';

type CheckedMerges<Merge, Structure, Own> = {
  [Path in keyof Merge]: [Follow<Structure, Spelled<Path>, Own>] extends [never]
    ? NoSuchPath<Spelled<Path>>
    : true extends IsList<Follow<Structure, Spelled<Path>, Own>, Own>
      ? Merging
      : 'replace' | Mistake<`'${Spelled<Path>}' is no list, so nothing can be appended to it`>;
};

/** The options in which `load` and `loadAsync` differ. */
export type Timing<Async, Names extends string> = Async extends true
  ? AsyncOptions<Names>
  : SyncOptions<Names>;

interface SyncOptions<Names extends string> {
  /** Sources for references, besides `env` and `file`. For promises and stores, use `loadAsync`. */
  sources?:
    | Record<Names, Lookup | { fetch: Mistake<'Only loadAsync can wait for this source'> }>
    | undefined;
}

interface AsyncOptions<Names extends string> {
  /**
   * Sources for references, besides `env` and `file`: functions, or stores that fetch many refs at
   * once.
   */
  sources?: Record<Names, Lookup | SourceObject> | undefined;
  /** When this signal aborts, the load rejects immediately. */
  signal?: Signal | undefined;
}

type Lookup = (ref: string) => unknown;
