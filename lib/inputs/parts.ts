import type { Format } from '../formats/formats';

/** What an entry point brings along, by the name of the import that has it. */
export interface Parts {
  yaml?: () => Format;
  toml?: () => Format;
  perl?: () => Format;
  globs?: () => (hooks: Record<string, object>) => Record<string, object>;
  /** From the command line: fetches nothing, and takes every reference as good. */
  offline?: boolean;
}
