/*
 * The record of what references and `${…}` have read. Nothing here judges a step: the checks for
 * secrets and for doubtful text read the record once all settings are resolved.
 */
import type { OutsideText } from '../data/value';
import type { Reference } from '../issues/problem';
import type { Variable } from '../variables/variable';
import type { Receiver, Scope } from './scope';
import type { Segment } from './template';

export type Step = { scope: Scope } & (
  | /** A variable was read: the setting's own, or one that a reference or a `${…}` names. */
    { kind: 'variable'; variable: Variable; isOwn: boolean }
    /** A variable was looked for, and is not set. */
  | { kind: 'unset'; name: string }
  /** A `${/path}` read another setting. */
  | { kind: 'setting'; path: string }
  /** A source was named. `fetched` is absent for `env`, where a `variable` step follows. */
  | { kind: 'reference'; ref: Receiver; fetched: Reference | undefined }
  /** A value was taken that may hold a `$` which was meant to be expanded. */
  | { kind: 'text'; value: unknown }
  /**
   * A leaf took a value as data, in which a reference or a `${…}` may have been meant to be
   * followed.
   */
  | { kind: 'data'; value: unknown }
  /** A leaf took text from outside that has quotes in it. */
  | { kind: 'quoted'; text: OutsideText }
  /** A text was put together. `texts` has what each of its `segments` gave. */
  | { kind: 'joined'; segments: readonly Segment[]; texts: readonly string[] }
);
