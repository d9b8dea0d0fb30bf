// What a store needs to know of the core, and nothing else of it.

/** `AbortSignal`, where the program has the DOM's or Node's types. */
export type FetchSignal = typeof globalThis extends {
  AbortSignal: { prototype: infer Known };
}
  ? Known
  : { readonly aborted: boolean };

/** A source that reads many refs at once. */
export interface SourceObject {
  /**
   * Gives one value for each ref, in order. An Error in a place fails that ref
   * alone; a rejection fails them all.
   */
  fetch(refs: string[], options: { signal: FetchSignal }): PromiseLike<readonly unknown[]>;
}

// Registered, since the command line has its own copy of this module.
const PLAIN: symbol = Symbol.for('config-structured.plain');

/** An Error with no value, token or key in it: shown even for a secret. */
export function plainError(message: string): Error {
  return Object.defineProperty(new Error(message), PLAIN, { value: true });
}

export function isPlainError(thrown: unknown): thrown is Error {
  return thrown instanceof Error && PLAIN in thrown;
}
