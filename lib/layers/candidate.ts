/* A candidate is what one input gives for one setting. The resolver chooses among candidates. */
import type { Layer } from '../inputs/input';
import type { Place, Reference } from '../issues/problem';
import type { Variable } from '../variables/variable';

/** A list of candidates always has the highest precedence first. */
export interface Candidate {
  value: unknown;
  input: Input;
  /**
   * The mapping or list that has the value under `key`. Absent if the value is all of its input.
   */
  holder: object | undefined;
  key: string;
  /** What became of it. One that has no verdict was outranked. */
  verdict: Verdict | undefined;
  /** The candidate for each key, if the value was put together here and stands in no document. */
  entries?: ReadonlyMap<string, Candidate> | undefined;
}

/**
 * How the candidates of an input combine with others. A new input takes the kind that it acts like.
 *
 * - `override`: a mapping goes on top of whatever wins. Any other value is final.
 * - `flag` and `variable`: the value stands alone, and replaces all lower ones.
 * - `config`: the value merges with those of other layers.
 * - `default`: the value counts only if nothing else gives one.
 */
export type Kind = 'override' | 'flag' | 'variable' | 'config' | 'default';

export type Verdict =
  | 'used'
  /** Its reference or its `${…}` gave nothing. */
  | 'unset'
  /** It is `null`, which says "not set here" where the type has no place for it. */
  | 'null'
  // The rest are excluded before the walk begins.
  | 'blank'
  /** A later line of the same dotenv file, or a later use of the same flag, replaces it. */
  | 'repeated'
  | 'kubernetes link'
  | 'service binding'
  /** A shell variable such as `MAIL`, which only shares its name with a section. */
  | 'shell variable'
  | 'other variant';

/** The precedence of the highest config file or object, from which all others are measured. */
export const CONFIG_PRECEDENCE = 0;

/** Where candidates come from: one config file, one variable, one fetched secret and so on. */
export interface Input extends Partial<Pick<Layer, 'placeOf' | 'isBare'>> {
  kind: Kind;
  /** The higher one wins. */
  precedence: number;
  /** Where it stands. A document has `placeOf` instead, which also gives the line of each key. */
  place?: Place;
  /** The variable that it is. */
  variable?: Variable;
  /** The keys that it sets within a leaf's mapping: `tls` and `ca` for `APP_MAIL__TLS__CA`. */
  keys?: readonly string[];
  /** Whether its text comes from outside the config, and so is never expanded or followed. */
  isOutside?: boolean;

  // The rest are for the data that a branch has taken from a reference, a flag, a variable or a
  // default.

  /** The input of the candidate that first gave the data. */
  original?: Input;
  /** The reference that gave the data, if it was fetched. */
  reference?: Reference | undefined;
  /** Whether any of the data may be a secret, so that no message shows it. */
  isHidden?: boolean | undefined;
  /**
   * Whether the data is all that a source or a variable holds, which may be more than the branch
   * declares.
   */
  isForeign?: boolean | undefined;
}

export const NO_CANDIDATES: readonly Candidate[] = [];

/** A candidate whose value is all of its input. */
export function candidateOf(value: unknown, input: Input, verdict?: Verdict): Candidate {
  return { value, input, holder: undefined, key: '', verdict };
}

export function placeOf({ input, holder = input, key }: Candidate): Place {
  return input.place ?? input.placeOf!(holder, key);
}

export function isOverride({ input }: Candidate): boolean {
  return input.kind === 'override';
}

/** Whether it is a flag or a variable that names this very setting. */
export function isBound({ input: { kind } }: Candidate): boolean {
  return kind === 'flag' || kind === 'variable';
}
