import { openLayers } from '../layers/layers';
import { loadLater, loadNow } from '../load/load';
import type { Load, LoadAsync } from '../load/load-static';
import type { FromStructure } from '../schema/declarations';
import { writeJsonSchema } from '../schema/json-schema';
import { writeUsage } from '../schema/usage';
import { PARTS } from './parts';

export * from './common';

/** Checks a config against a structure, and returns its settings as typed functions. */
export const load = /* @__PURE__ */ loadNow.bind(null, PARTS) as Load;
/** Like `load`, but also accepts `sources` that return promises. It calls them concurrently. */
export const loadAsync = /* @__PURE__ */ loadLater.bind(null, PARTS) as LoadAsync;
/** Reads config files and merges them by environment or mode. */
export const layers = /* @__PURE__ */ openLayers.bind(null, PARTS);
/** Returns a JSON Schema (draft 7) that editors use to complete and check config files. */
export const toJsonSchema: FromStructure<Record<string, unknown>> =
  /* @__PURE__ */ writeJsonSchema.bind(null, PARTS);
/** Returns the text for `--help`: each flag with its type, default, variable and description. */
export const toUsage: FromStructure<string> = /* @__PURE__ */ writeUsage.bind(null, PARTS);
