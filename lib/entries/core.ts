/*
 * The modules that entry points share. They are built once, into `core.js`, so that each class and
 * the registry exist once. The build points every other file's imports of them there.
 */
export * from '../data/host';
export * from '../data/value';
export * from '../explain/explain';
export * from '../flags/flags';
export * from '../flags/spelling';
export * from '../formats/formats';
export * from '../inputs/input';
export * from '../inputs/options';
export * from '../isa/numbers';
export * from '../isa/outside';
export * from '../isa/type';
export * from '../issues/issue';
export * from '../issues/policy';
export * from '../issues/report';
export * from '../issues/suggest';
export * from '../issues/wording';
export * from '../layers/layers';
export * from '../load/load';
export * from '../load/options';
export * from '../load/override';
export * from '../load/pipeline';
export * from '../load/refresh';
export * from '../load/reload';
export * from '../load/run-async';
export * from '../load/running';
export * from '../load/watch';
export * from '../references/reference';
export * from '../references/source';
export * from '../references/template';
export * from '../resolve/choice';
export * from '../resolve/merge-modes';
export * from '../schema/declarations';
export * from '../schema/json-schema';
export * from '../schema/json-text';
export * from '../schema/usage';
export * from '../structure/declaration';
export * from '../structure/define';
export * from '../structure/paths';
export * from '../structure/renames';
export * from '../structure/structure';
export * from '../tree/hooks';
export * from '../tree/registry';
