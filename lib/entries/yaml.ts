import { builtInFormat, type Format } from '../formats/formats';
import { parseYaml } from '../formats/yaml';

/** YAML, for the `formats` option under `config-structured/lite`. */
export const yaml: Format = builtInFormat('YAML', parseYaml);
