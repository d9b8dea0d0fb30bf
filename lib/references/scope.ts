/* Where a reference or a `${…}` stands, and what its value goes into. */
import { Template } from '../data/value';
import type { Type } from '../isa/type';
import type { Reference } from '../issues/problem';
import type { Candidate } from '../layers/candidate';
import { isLeaf, type Declaration } from '../structure/declaration';
import type { Task } from './tasks';

/** The setting or the dotenv variable whose value is being worked out. */
export interface Owner extends Task {
  /** Absent for a dotenv variable. */
  declared?: Declaration;
  winners?: readonly Candidate[];
  value?: unknown;
  reference?: Reference;
  isTrial?: boolean;
}

/**
 * What receives a value. In `{ source: 'vault', ref: 'db/${STAGE}' }`, the ref receives `STAGE`.
 */
export type Receiver =
  { kind: 'setting' | 'variable'; name: string } | { kind: 'ref'; reference: Reference };

export interface Scope {
  owner: Owner;
  /** The candidate that the owner was reading, for the place in a message. */
  candidate: Candidate | undefined;
  /** Absent where the value goes nowhere: `${NAME:+text}` only tests whether `NAME` is set. */
  receiver: Receiver | undefined;
  /** Whether the value is all that the receiver gets, and not a part of a text or a mapping. */
  isWhole: boolean;
  /** The type that has to take the value, if the value is whole. */
  type: Type | undefined;
  /**
   * Whether the value comes through `${…}`, and not through a reference or a setting's own
   * variable.
   */
  isInterpolated: boolean;
  /**
   * Whether a `${…}` is all of its text. Any other may be part of a password, so no message names
   * it.
   */
  isAlone: boolean;
  /** Whether it stands in the fallback of a `${…}`, as `B` does in `${A:-${B}}`. */
  isFallback?: boolean;
  /** The text, if it is a dotenv value. */
  template: Template | undefined;
}

/** Spread this into a scope for a `${…}` that gives only a part of a value. */
export const PART = { isWhole: false, type: undefined };

export function typeOf({ declared }: Owner): Type | undefined {
  return declared && isLeaf(declared) ? declared.type : undefined;
}

/** The scope of a whole value. If `text` is a dotenv value, its variable is the receiver. */
export function scopeOf(owner: Owner, text?: unknown, type = typeOf(owner)): Scope {
  const template = text instanceof Template ? text : undefined;
  return {
    owner,
    candidate: owner.winners?.[0],
    receiver: template
      ? { kind: 'variable', name: template.name }
      : { kind: 'setting', name: owner.path },
    isWhole: true,
    type,
    isInterpolated: false,
    isAlone: true,
    template,
  };
}
