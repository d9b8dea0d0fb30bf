/*
 * The modules that entry points share. They are built once, into `core.js`, so that each class and
 * the registry exist once. The build points every other file's imports of them there.
 */
export * from '../data/host';
export * from '../data/value';
export * from '../formats/formats';
export * from '../inputs/options';
export * from '../isa/numbers';
export * from '../isa/outside';
export * from '../issues/issue';
export * from '../layers/layers';
export * from '../load/load';
export * from '../load/override';
export * from '../load/refresh';
export * from '../load/reload';
export * from '../load/watch';
export * from '../references/source';
export * from '../schema/json-schema';
export * from '../schema/usage';
export * from '../structure/define';
export * from '../tree/registry';
