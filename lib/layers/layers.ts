import { describe } from '../data/describe';
import { isAbsent, isMapping, isRegExp, own, plain, type Mapping } from '../data/value';
import { Files } from '../inputs/files';
import { readFile, readInput } from '../inputs/input';
import * as rule from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { directoryOf, openReader, type ReadOptions } from '../inputs/reader';
import { policyOf } from '../issues/policy';
import { Report } from '../issues/report';
import { didYouMean } from '../issues/suggest';
import { toError } from '../issues/wording';
import { Variables } from '../variables/lookup';
import { layerFileNames, type FileNameOptions } from './file-names';
import { merge, rootCandidates } from './merge';
import { STACKS, type Stack } from './stack';

export interface LayersOptions extends FileNameOptions, ReadOptions {
  /** The layer below all files. */
  data?: object | undefined;
  /** Throw for a missing file instead of skipping it. */
  require_all_files?: boolean | undefined;
  /** Splits the paths of `get`. By default `/` if the path holds one, otherwise `.`. */
  separator?: string | RegExp | undefined;
  /** Short for `separator`. */
  sep?: string | RegExp | undefined;
}

/** Merged config files. Read them as they are, or pass them to `load` as `config`. */
export interface Layers {
  /** A copy of the value at `path`, or `undefined` if its last key is missing. */
  get(path: string): unknown;
  /** A copy of all the merged data. */
  data(): Record<string, unknown>;
  /** The files that were read, highest priority first. */
  config_files(): string[];
}

const EXCLUSIVE_OPTIONS = [
  ['filename', 'filenames'],
  ['environment', 'environments'],
  ['mode', 'environment'],
  ['mode', 'environments'],
  ['separator', 'sep'],
] as const;

function optionRules(): Record<string, rule.Rule> {
  const names = rule.oneOrMany(rule.FILE);
  const environments = rule.oneOrMany([
    (value) => isAbsent(value) || typeof value === 'string',
    'a string, null or undefined',
  ]);
  const separator: rule.Rule = [
    (value) => (typeof value === 'string' ? value !== '' : isRegExp(value)),
    'a RegExp or a string that is not empty',
  ];
  return {
    ...rule.READ_RULES,
    filename: names,
    filenames: names,
    environment: environments,
    environments,
    mode: rule.oneOrMany(rule.TEXT),
    data: rule.MAPPING,
    require_all_files: rule.ANYTHING,
    separator,
    sep: separator,
  };
}

/** Implements `layers`. Each entry point supplies its own `parts`. */
export function openLayers(parts: Parts, given: LayersOptions): Layers {
  rule.throwIfAny(rule.optionProblems(given, optionRules()));
  const options = { ...given };
  const clashes = EXCLUSIVE_OPTIONS.filter((pair) =>
    pair.every((name) => options[name] !== undefined),
  );
  rule.throwIfAny(clashes.map(([a, b]) => rule.wrongCall(`give '${a}' or '${b}', not both`)));

  const cwd = directoryOf(options);
  const report = new Report(policyOf({ on_warning: options.on_warning }));
  const first = readStack(parts, options, new Files(cwd, report));
  first.warned = report.close();
  const data = plain(merge(rootCandidates(first.layers)) ?? {}) as Mapping;
  const result: Layers = {
    get: (path) => plain(lookUp(data, path, options.separator ?? options.sep)),
    data: () => plain(data) as Mapping,
    config_files: () => [...first.found],
  };
  STACKS.set(result, (reload) =>
    reload ? readStack(parts, options, new Files(cwd, reload.report, reload.pinned)) : first,
  );
  return result;
}

function readStack(parts: Parts, options: LayersOptions, files: Files): Stack {
  const { report } = files;
  const reader = openReader(parts, options, files, new Variables(options.env).textOf);
  const names = layerFileNames(options);
  const stack: Stack = { layers: [], found: [], files, warned: [] };
  const missing: string[] = [];
  for (const name of names) {
    report.attempt(() => {
      const layer = readFile(name, reader);
      if (!layer) return missing.push(name);
      stack.layers.push(layer);
      return stack.found.push(name);
    });
  }
  if (options.require_all_files)
    for (const name of missing) report.add(files.notFound(name), 'fail');
  else if (missing.length > 0 && missing.length === names.length) {
    const paths = names.map((name) => files.absolute(name)).join(', ');
    report.add({ code: 'file_not_found', text: `no config file was found; looked for ${paths}` });
  }
  if (options.data)
    report.attempt(() => stack.layers.push(readInput(options.data, 'data', reader)));
  return stack;
}

function lookUp(data: Mapping, path: unknown, separator?: string | RegExp): unknown {
  if (path === undefined || path === null || path === '') return undefined;
  if (typeof path !== 'string') throw toError(rule.wrongCall('a path must be a string'));
  const keys = path.split(separator ?? (path.includes('/') ? '/' : '.'));
  if (keys[0] === '') keys.shift();
  let holder = data;
  for (const key of keys.slice(0, -1)) {
    const value = own(holder, key);
    if (!isMapping(value)) {
      const found = value === undefined ? 'missing' : `${describe(value).kind}, not a mapping`;
      const fix = value === undefined ? didYouMean(key, Object.keys(holder)) : undefined;
      throw toError({
        code: 'unknown_path',
        text: `cannot get '${path}': '${key}' is ${found}`,
        fix,
      });
    }
    holder = value;
  }
  return own(holder, keys.at(-1) ?? '');
}
