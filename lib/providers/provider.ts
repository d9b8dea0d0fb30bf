import type { Mapping } from '../data/value';
import type { Place } from '../issues/problem';
import type { Candidate } from '../layers/candidate';
import type { Position } from '../structure/position';

/**
 * Gives the resolver the candidates of one sort of input. Only `candidatesFor` is required, and each
 * other method adds one feature. A provider is made anew for each override and each `explain`.
 */
export interface Provider {
  /**
   * The candidates that name this very setting, highest precedence first. If one is a mapping for a
   * branch, the resolver hands its keys down to the children, so a whole document is simply a
   * candidate for the root. A candidate that comes with a verdict is recorded, but never used.
   */
  candidatesFor(position: Position): readonly Candidate[];

  /**
   * The candidates for single keys within a leaf's mapping, each with its `input.keys`. `base`
   * gives the mapping that they would go on top of, or `undefined` if the leaf's value is no
   * mapping.
   */
  keysWithin?(position: Position, base: () => Mapping | undefined): readonly Candidate[];

  /**
   * The place of an input for any setting within an optional section. Such an input turns the
   * section on.
   */
  placeBelow?(position: Position): Place | undefined;

  /**
   * The indexes or keys that its inputs name in a list or a map of sections. `known` are the items that
   * exist already. `removed` are those that `null` has deleted, and that an input may bring back.
   */
  itemsOf?(
    position: Position,
    known: readonly string[],
    removed: readonly string[],
  ): Iterable<readonly [key: string, place: Place]>;

  /** The names of the variables that would set a setting, the usual one first. */
  variablesOf?(position: Position): readonly string[];

  /** The inputs that no setting has used. `isRead` tells whether a place is in the record. */
  unreadInputs?(isRead: (place: Place) => boolean): readonly HeldInput[];

  /** Runs after resolving, to report the inputs that have found no setting. */
  reportUnused?(absences: readonly Absence[]): void;
}

/** One variable, file or flag. */
export interface HeldInput {
  place: Place;
  /** Its value, if that is known without reading a file. */
  text?: string | undefined;
  isFile?: boolean;
  /** Whether it needs no advice if it is unused: it has been reported, or is no mistake. */
  isSettled?: boolean | undefined;
}

/** Settings that the structure declares, but that this load does not have. */
export interface Absence {
  /**
   * A section that `null` or an override has closed, or a field of a variant that was not picked.
   */
  position: Position;
  /** For such a field, the precedence of the candidate that picked the variant. */
  tagPrecedence?: number;
}
