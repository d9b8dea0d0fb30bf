import type { Format } from '../formats/formats';

/** What an entry point brings along, by the name of the import that has it. */
export interface Parts {
  yaml?: () => Format;
  toml?: () => Format;
  perl?: () => Format;
  globs?: () => (hooks: Record<string, object>) => Record<string, object>;
}
