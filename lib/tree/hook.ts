/** Called with a leaf's path and value. A sensitive value is passed unmasked. */
export type Hook = (path: string, value: unknown) => unknown;

/** Hooks by path pattern, as in `/db/user` or `/db/*`. */
export type Hooks = Readonly<
  Record<
    string,
    {
      /**
       * Runs once for each matching leaf after the whole configuration has loaded, and again when a
       * reload or an override changes that leaf.
       */
      on_load?: Hook | readonly Hook[];
      /** Runs each time the value of a matching leaf is read. */
      on_access?: Hook | readonly Hook[];
    }
  >
>;

/** Compiles a glob pattern into a function that tests a path. */
export type Matcher = (pattern: string) => (path: string) => boolean;

/**
 * The key under which `globs()` attaches its matcher to each hook entry. The symbol is global
 * because the `globs` entry point is bundled with its own copy of this file.
 */
export const MATCHER = Symbol.for('config-structured.matcher');
