import type { Format } from '../formats/formats';

/**
 * The optional parts that an entry point includes. Each key is also the name of an entry point,
 * such as `config-structured/yaml`, from which users of `lite` can import that part.
 */
export interface Parts {
  yaml?: () => Format;
  toml?: () => Format;
  perl?: () => Format;
  globs?: () => (hooks: Record<string, object>) => Record<string, object>;
}
