import { builtInFormat, type Format } from '../formats/formats';
import { parseToml } from '../formats/toml';

/** TOML, for the `formats` option under `config-structured/lite`. */
export const toml: Format = builtInFormat('TOML', parseToml);
