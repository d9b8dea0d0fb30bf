/* The signatures of `load` and `loadAsync`. */
import type { FileUrl } from '../inputs/files';
import type { CustomTypes } from '../isa/custom';
import type { Demanding, Valid } from '../structure/structure-static';
import type { Loaded } from '../tree/config-static';
import type { CommonOptions, Signal } from './options';

type Mode = 'fail' | 'warn' | 'ignore' | null | undefined;
type StructureInput = object | string | FileUrl;
type ConfigInput = object | string | FileUrl;

/** `Own` and `Names` are inferred from keys alone, so they are known before any callback is typed. */
interface Options<Types, Own extends string, Names extends string> extends CommonOptions {
  /**
   * What to do about a value that is missing or does not fit. `'fail'` throws, so that no leaf is
   * `undefined` unless its type says so. By default `'warn'`.
   */
  on_typecheck_error?: Mode;
  /** Names for use in `isa`, each a type guard or a Standard Schema validator. */
  types?: Types & Record<Own, unknown>;
  /** Sources for references, besides `env` and `file`. Only `loadAsync` takes promises. */
  sources?: Record<Names, (ref: string) => unknown>;
}

interface Inputs<Structure, Given, Types, Own, Names> {
  /** The declared settings: an object, text, a file name or a file URL. */
  structure: Valid<Structure, Types, Own>;
  /** The values: the same, or a result of `layers`, or an array of these in which the later wins. */
  config: Demanding<Given, Sourced<Given, Structure, Names>>;
}

interface Abortable {
  /** Rejects the load at once when it aborts. */
  signal?: Signal;
}

/**
 * Asks for nothing; it is only where the options are inferred as a whole. The one property alone
 * would hide that `'fail'` may be absent, and the leaves' types would then promise too much.
 */
type Whole<Passed> = [Passed] extends [never] ? Passed : unknown;

type Failed<Passed> = [Passed] extends [{ on_typecheck_error: 'fail' }] ? never : undefined;

type Result<Structure, Passed, Types, Own, Async> = Async extends true
  ? Promise<Loaded<Structure, { types: Types; own: Own; failed: Failed<Passed> }>>
  : Loaded<Structure, { types: Types; own: Own; failed: Failed<Passed> }>;

interface Loader<Async, Extra> {
  <
    const Structure extends StructureInput,
    const Given extends ConfigInput,
    Types extends CustomTypes,
    Passed = unknown,
    Own extends string = never,
    Names extends string = never,
  >(
    options: Inputs<Structure, Given, Types, Own, Names> &
      Options<Types, Own, Names> &
      Whole<Passed> &
      Extra,
  ): Result<Structure, Passed, Types, Own, Async>;
  <
    const Structure extends StructureInput,
    const Given extends ConfigInput,
    Types extends CustomTypes,
    Passed = unknown,
    Own extends string = never,
    Names extends string = never,
  >(
    structure: Inputs<Structure, Given, Types, Own, Names>['structure'],
    config: Inputs<Structure, Given, Types, Own, Names>['config'],
    options?: Options<Types, Own, Names> & Whole<Passed> & Extra,
  ): Result<Structure, Passed, Types, Own, Async>;
}

export type Load = Loader<false, unknown>;
export type LoadAsync = Loader<true, Abortable>;

/** A config as it is, unless an inline reference names a source that the call does not have. */
type Sourced<Given, Node, Names> = Node extends { isa: infer Isa }
  ? Given extends { source: infer Name extends string; ref: string }
    ? Isa extends MayBeData
      ? Given
      : string extends Name
        ? Given
        : { source: Names | 'env' | 'file'; ref: string }
    : Given
  : Given extends readonly unknown[]
    ? { [Index in keyof Given]: Sourced<Given[Index], Node, Names> }
    : {
        [Key in keyof Given]: Key extends keyof Node
          ? unknown extends Given[Key]
            ? unknown
            : Sourced<Given[Key], Node[Key], Names>
          : Given[Key];
      };

type MayBeData = `${string}${'HashRef' | 'Dict' | 'Any' | 'Item' | 'Defined'}${string}` | 'Ref';
