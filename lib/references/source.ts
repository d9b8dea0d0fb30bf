// All that a store needs from the core. This file imports nothing, so that stores stay small.

/** `AbortSignal`, where the program has the DOM's or Node's types. */
export type FetchSignal = typeof globalThis extends {
  AbortSignal: { prototype: infer Known };
}
  ? Known
  : { readonly aborted: boolean };

/** A source that reads many refs at once. */
export interface SourceObject {
  /**
   * Gives one value for each ref, in order. An Error in place of a value fails only that ref. A
   * rejection fails them all.
   */
  fetch(refs: string[], options: { signal: FetchSignal }): PromiseLike<readonly unknown[]>;
}

// A global symbol, since the command has its own copy of this module.
const PLAIN: symbol = Symbol.for('config-structured.plain');

/** An Error whose message has no value, token or key in it. It is shown even for a secret. */
export function plainError(message: string): Error {
  return Object.defineProperty(new Error(message), PLAIN, { value: true });
}

export function isPlainError(thrown: unknown): thrown is Error {
  return thrown instanceof Error && PLAIN in thrown;
}
