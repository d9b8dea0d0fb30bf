/* The same as `index.ts`, with no code for YAML, TOML, Perl or glob patterns. */
import { openLayers } from '../layers/layers';
import { loadLater, loadNow } from '../load/load';
import type { Load, LoadAsync } from '../load/load-static';
import type { FromStructure } from '../schema/declarations';
import { writeJsonSchema } from '../schema/json-schema';
import { writeUsage } from '../schema/usage';

export * from './common';

/** Checks a config against a structure, and returns its settings as typed functions. */
export const load = /* @__PURE__ */ loadNow.bind(null, {}) as Load;
/** Like `load`, but also accepts `sources` that return promises. It calls them concurrently. */
export const loadAsync = /* @__PURE__ */ loadLater.bind(null, {}) as LoadAsync;
/** Reads config files and merges them by environment or mode. */
export const layers = /* @__PURE__ */ openLayers.bind(null, {});
/** Returns a JSON Schema (draft 7) that editors use to complete and check config files. */
export const toJsonSchema: FromStructure<Record<string, unknown>> =
  /* @__PURE__ */ writeJsonSchema.bind(null, {});
/** Returns the text for `--help`: each flag with its type, default, variable and description. */
export const toUsage: FromStructure<string> = /* @__PURE__ */ writeUsage.bind(null, {});
