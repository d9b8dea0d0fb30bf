/* The exports that the main entry point and `lite` share. The others depend on `Parts`. */
export { explain } from '../explain/explain';
export { ConfigError } from '../issues/issue';
export { override } from '../load/override';
export { refresh } from '../load/refresh';
export { reload } from '../load/reload';
export { watch } from '../load/watch';
export { defineStructure } from '../structure/define';
export { registered } from '../tree/registry';

export type { Candidate, Explanation } from '../explain/explanation';
export type { Format } from '../formats/formats';
export type { Issue, IssueCode, Origin } from '../issues/issue';
export type { Layers, LayersOptions } from '../layers/layers';
export type { ConfigOf, InputOf } from '../load/load-static';
export type { RefreshOptions } from '../load/refresh';
export type { Overridden } from '../load/override-static';
export type { Watcher, WatchOptions } from '../load/watch';
export type { SourceObject } from '../references/source';
export type {
  BranchMethods,
  Config,
  Getter,
  Leaf,
  LeafInfo,
  NodeInfo,
  Rest,
  Section,
  SensitiveLeaf,
  StrictLeaf,
  UntypedConfig,
  UntypedNode,
  Variant,
} from '../tree/config-static';
export type { Hook, Hooks } from '../tree/hook';
export type { Registry } from '../tree/registry';
