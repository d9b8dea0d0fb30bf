import type { Origin } from '../issues/issue';

/**
 * Why each setting has its value, and which inputs no setting has read. It never holds a secret.
 */
export interface Explanation {
  /** Each leaf at or below the path that was asked for, in declared order. */
  settings: {
    /** As in `/db/host`. */
    path: string;
    /** The current value, with secrets masked. */
    value: unknown;
    /** Everything that was given for the leaf, highest precedence first. */
    candidates: Candidate[];
    /** The names of the variables that would set it. */
    variables: string[];
  }[];
  /** The variables, files, keys and flags that no setting has read, whatever path was asked for. */
  unused: { name: string; origin: Origin }[];
  /** The same as text for a terminal. */
  toString(): string;
}

/** What one input gives for a setting, and what became of it. */
export interface Candidate {
  origin: Origin;
  /** For a variable, its dotenv file or secrets folder. */
  file?: string;
  /** Several are `used` where mappings merge or lists are appended. */
  status: 'used' | 'outranked' | 'skipped';
  /** As it was written: a reference or a `${…}` is shown, and not followed. Secrets are masked. */
  value: unknown;
  /** Why it was skipped. */
  reason?: string;
}
