/** Called with a leaf's path and its value, unmasked. */
export type Hook = (path: string, value: unknown) => unknown;

/** Hooks by path pattern, as in `/db/user` or `/db/*`. */
export type Hooks = Readonly<
  Record<
    string,
    {
      /** Runs once for each leaf when the whole tree has resolved, and again if a reload changes it. */
      on_load?: Hook | readonly Hook[];
      /** Runs each time the value is handed out. */
      on_access?: Hook | readonly Hook[];
    }
  >
>;

/** Turns a glob pattern into its test. */
export type Matcher = (pattern: string) => (path: string) => boolean;

/** Where `globs` leaves its matcher. That has its own copy of this file, so the symbol is global. */
export const MATCHER = Symbol.for('config-structured.matcher');
