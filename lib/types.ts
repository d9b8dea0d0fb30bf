/* The public types, which both main entry points export. */
export type { Format } from './formats/formats';
export type { Issue, IssueCode, Origin } from './issues/issue';
export type { Layers, LayersOptions } from './layers/layers';
export type { ConfigOf, InputOf } from './load/load-static';
export type { Watcher, WatchOptions } from './load/watch';
export type {
  BranchMethods,
  Config,
  Getter,
  Leaf,
  LeafInfo,
  NodeInfo,
  Section,
  SensitiveLeaf,
  StrictLeaf,
  UntypedConfig,
  UntypedNode,
} from './tree/config-static';
export type { Hook, Hooks } from './tree/hook';
export type { Registry } from './tree/registry';
