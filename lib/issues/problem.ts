import type { IssueCode, Origin } from './issue';

/** An origin, with the detail that only a message shows. */
export interface Place extends Origin {
  column?: number;
  /** The dotenv file that set a variable. */
  within?: string;
  /** Whether a bad value or an unknown key from there fails, whatever the policy. */
  demanding?: boolean;
}

/** A value that is kept elsewhere: `ref` says what to ask `source` for. */
export interface Reference {
  source: string;
  ref: string;
}

/** All that a message may say of a value. */
export interface Found {
  /** As in "a list". */
  kind: string;
  /** A scalar as it was typed. */
  text?: string;
}

/** What went wrong, as data. Only `wording.ts` decides which parts of it may be shown. */
export type Problem = PlainProblem | TypeMismatch | UnreadableReference;

interface Located {
  path?: string;
  place?: Place;
  /** The likely way out. Never holds a configured value. */
  fix?: string;
  /** Whether its setting is a secret, or was made from one. */
  sensitive?: boolean;
  /** What is then said in place of words that quote a part of the written value. */
  withheld?: string;
}

export interface PlainProblem extends Located {
  code: IssueCode;
  /** Never holds a configured value or source text. */
  text: string;
  /** The reference that gave nothing, if that is the cause. */
  unset?: Reference;
}

export type Warn = (problem: PlainProblem) => void;

export interface TypeMismatch extends Located {
  code: 'type_mismatch';
  isa: string;
  found: Found;
  /** The way from the leaf's value to the element that failed. */
  at: readonly (string | number)[];
  /** A custom validator's own words, which may quote the value. */
  verdict?: string;
  reference?: Reference;
}

export interface UnreadableReference extends Located {
  code: 'unreadable_reference' | 'limit_exceeded';
  reference: Reference;
  thrown: unknown;
  /** Whether one of our own sources or stores threw it, whose words never hold what was fetched. */
  ours: boolean;
}
