/* What the entry points share. It is built once, so that each class and the registry exist once. */
export { builtInFormat } from './formats/formats';
export { ConfigError } from './issues/issue';
export { openLayers } from './layers/layers';
export { loadLater, loadNow } from './load/load';
export { reload } from './load/reload';
export { watch } from './load/watch';
export { writeJsonSchema } from './schema/json-schema';
export { writeUsage } from './schema/usage';
export { defineStructure } from './structure/define';
export { registered } from './tree/registry';
