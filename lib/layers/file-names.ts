import { fileName, type FileUrl } from '../inputs/files';
import { toList } from '../inputs/options';

type Environment = string | null | undefined;
type OneOrMany<Value> = Value | readonly Value[] | undefined;

/** The options that say which files to read as layers. */
export interface FileNameOptions {
  filename?: OneOrMany<string | FileUrl>;
  /** The first has priority. */
  filenames?: OneOrMany<string | FileUrl>;
  /** Turns `app.yml` into `app.production.yml`. */
  environment?: OneOrMany<Environment>;
  /** The first has priority. The plain name is read only if `undefined` or `null` is listed. */
  environments?: OneOrMany<Environment>;
  /** `'dev, local'` reads `app.yml`, `app_dev.yml` and `app_local.yml`. The last has priority. */
  mode?: OneOrMany<string>;
}

/** Highest priority first. */
export function layerFileNames(options: FileNameOptions): string[] {
  const names = toList(options.filenames ?? options.filename).map(fileName);
  const variants = suffixes(options).flatMap((suffix) => names.map((name) => insert(name, suffix)));
  return [...new Set(variants)];
}

function suffixes({ environment, environments = environment, mode }: FileNameOptions): string[] {
  if (mode === undefined)
    return Array.from(toList(environments ?? null), (name) => (name ? `.${name}` : ''));
  const modes = toList(mode).flatMap((list) => list.match(/[^\s,]+/g) ?? []);
  return [...modes.reverse().map((name) => `_${name}`), ''];
}

/** Puts the suffix before the extension, or at the end of a name that has none. */
function insert(name: string, suffix: string): string {
  const dot = name.search(/(?<=[^\\/])\.[^.\\/]*$/);
  return dot < 0 ? name + suffix : name.slice(0, dot) + suffix + name.slice(dot);
}
