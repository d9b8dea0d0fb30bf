export { ConfigError, type Issue, type IssueCode, type Origin } from './issues/issue';
export { layers, type Layers, type LayersOptions } from './layers/layers';
export { load, loadAsync } from './load/load';
export { reload } from './load/reload';
export { watch, type Watcher, type WatchOptions } from './load/watch';
export { toJsonSchema } from './schema/json-schema';
export { defineStructure } from './structure/define';
export type {
  BranchMethods,
  Config,
  Getter,
  Leaf,
  LeafInfo,
  NodeInfo,
  SensitiveLeaf,
  UntypedConfig,
  UntypedNode,
} from './tree/config-static';
export type { Hook, Hooks } from './tree/hooks';
export { registered, type Registry } from './tree/registry';
