import { builtInFormat } from './core.js';
import type { Format } from './formats/formats';
import { parseYaml } from './formats/yaml';

/** YAML, for the `formats` option under `config-structured/lite`. */
export const yaml: Format = builtInFormat('YAML', parseYaml);
