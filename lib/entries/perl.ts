import { builtInFormat, type Format } from '../formats/formats';
import { parsePerl } from '../formats/perl/perl';

/** Perl, for the `formats` option under `config-structured/lite`. */
export const perl: Format = builtInFormat('Perl', parsePerl);
