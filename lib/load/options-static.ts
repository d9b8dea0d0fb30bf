/* The options of `load` whose static types depend on the call. */
import type { SourceObject } from '../references/source';
import type { Mistake } from '../structure/structure-static';
import type { Loaded } from '../tree/loaded-static';
import type { At, Values } from '../tree/reading-static';
import type { CommonOptions, Signal } from './options';

type Mode = 'fail' | 'warn' | 'ignore' | null | undefined;

/** `Own`, `Names` and `Paths` are inferred from keys alone, so they are known before any callback is typed. */
export interface Options<
  Structure,
  Types,
  Own extends string,
  Paths extends string,
  Strict,
> extends CommonOptions {
  /** Fails on every problem and doubt, and hands out no mask unasked. This is for services. */
  strict?: Strict | undefined;
  /**
   * What to do about a value that is missing or does not fit. `'fail'` throws, so that no leaf is
   * `undefined` unless its type says so. By default `'warn'`, and under `strict` `'fail'`.
   */
  on_typecheck_error?: Mode;
  /** Names for use in `isa`, each a type guard or a Standard Schema validator. */
  types?: (Types & Partial<Record<Own, unknown>>) | undefined;
  /** Checks that span settings, by the path to blame. Each gives `true`, or a sentence. */
  rules?:
    | (Record<Paths, Rule<NoInfer<Checking<Structure, Types, Own>>>> &
        NoInfer<KnownPaths<Checking<Structure, Types, Own>, Paths>>)
    | undefined;
}

export type Checking<Structure, Types, Own> = Loaded<
  Structure,
  { types: Types; own: Own; failed: never; strict: false }
>;

type Rule<Loaded> = (
  values: string extends keyof Loaded ? Readonly<Record<string, unknown>> : Values<Loaded>,
) => true | string;

type KnownPaths<Loaded, Paths extends string> = {
  [
    Path in Paths as string extends keyof Loaded
      ? never
      : [At<Loaded, Path>] extends [never]
        ? Path
        : never
  ]: Mistake<`There is no setting or branch '${Path}'`>;
};

/** The options in which `load` and `loadAsync` differ. */
export type Timing<Async, Names extends string> = Async extends true ? Later<Names> : Now<Names>;

interface Now<Names extends string> {
  /** Sources for references, besides `env` and `file`. Only `loadAsync` takes promises and stores. */
  sources?:
    | Record<Names, Lookup | { fetch: Mistake<'Only loadAsync can wait for this source'> }>
    | undefined;
}

interface Later<Names extends string> {
  /** Sources for references, besides `env` and `file`: functions, or stores that fetch many refs at once. */
  sources?: Record<Names, Lookup | SourceObject> | undefined;
  /** Rejects the load at once when it aborts. */
  signal?: Signal | undefined;
}

type Lookup = (ref: string) => unknown;
