import type { IssueCode, Origin } from './issue';

/** An origin, plus details that are not part of the public `Origin`. */
export interface Place extends Origin {
  column?: number;
  /** The dotenv file that set a variable. */
  within?: string;
  /**
   * Whether a bad value or an unknown key from this place always fails, whatever the policy says.
   */
  demanding?: boolean;
}

/** Points to a value that is stored elsewhere. `ref` is what to ask `source` for. */
export interface Reference {
  source: string;
  ref: string;
}

/** Everything that a message is allowed to say about a value. */
export interface Found {
  /** The kind of value in words, such as "a list". */
  kind: string;
  /** The text of a scalar, as the user wrote it. */
  text?: string;
}

/** What went wrong, as data. Only `wording.ts` decides which parts of a problem may be shown. */
export type Problem = PlainProblem | TypeMismatch | UnreadableReference;

interface Located {
  path?: string;
  place?: Place;
  /** The likely fix. It never contains a configured value. */
  fix?: string;
  /** Whether the setting is sensitive, or was derived from a sensitive value. */
  sensitive?: boolean;
  /**
   * Set when `text` or `fix` quotes part of the value. If the setting is sensitive, the message
   * shows this instead of both.
   */
  withheld?: string;
}

export interface PlainProblem extends Located {
  code: IssueCode;
  /** The description. It never contains a configured value or text from an input. */
  text: string;
  /** The reference that returned no value, if that caused the problem. */
  unset?: Reference;
}

export type Warn = (problem: PlainProblem) => void;

export interface TypeMismatch extends Located {
  code: 'type_mismatch';
  isa: string;
  found: Found;
  /** The keys and indexes that lead from the leaf's value to the element that failed. */
  at: readonly (string | number)[];
  /** The message of a custom validator. It may quote the value. */
  verdict?: string;
  reference?: Reference;
}

export interface UnreadableReference extends Located {
  code: 'unreadable_reference' | 'limit_exceeded';
  reference: Reference;
  thrown: unknown;
  /**
   * Whether a built-in source or store threw the error. Their messages never contain fetched data.
   */
  ours: boolean;
}
