import type { Parse } from './document';
import { parseJson } from './json';
import { parsePerl } from './perl/perl';
import { parseToml } from './toml';
import { parseYaml } from './yaml';

export const PARSERS = {
  JSON: parseJson,
  YAML: parseYaml,
  TOML: parseToml,
  Perl: parsePerl,
} satisfies Record<string, Parse>;

export type Format = keyof typeof PARSERS;

const EXTENSIONS = new Map<string, Format>([
  ['.json', 'JSON'],
  ['.yaml', 'YAML'],
  ['.yml', 'YAML'],
  ['.toml', 'TOML'],
  ['.pl', 'Perl'],
]);

export function formatOfName(name: string): Format | undefined {
  return EXTENSIONS.get(name.slice(name.lastIndexOf('.')).toLowerCase());
}
