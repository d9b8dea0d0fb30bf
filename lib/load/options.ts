import type { Rules } from '../checks/rules';
import { isAbsent, isMapping, type Mapping } from '../data/value';
import type { FileUrl } from '../inputs/files';
import type { Reader } from '../inputs/input';
import * as rule from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { directoryOf, type ReadOptions } from '../inputs/reader';
import { isCustomType, type CustomTypes } from '../isa/custom';
import { SEVERITIES, type PolicyOptions } from '../issues/policy';
import { asReference } from '../references/reference';
import type { Sources } from '../references/sources';
import type { Inputs, ResolveOptions } from '../resolve/context';
import type { Hooks } from '../tree/hook';
import { hookProblems } from '../tree/hooks';

type Dotenv = string | FileUrl | { readonly source: string; readonly ref: string };

/** The options whose static types do not depend on the call. */
export interface CommonOptions extends ReadOptions {
  /** Functions to run when matching leaves are loaded or read. */
  hooks?: Hooks | null | undefined;
  /**
   * What to do about a config key that the structure does not declare. The default is `'warn'`, or
   * `'fail'` under `strict`.
   */
  on_unknown_key?: 'warn' | 'fail' | 'ignore' | undefined;
  /** Binds every leaf to a variable: with `'APP'`, `/db/maxConns` reads `APP_DB_MAX_CONNS`. */
  env_prefix?: string | undefined;
  /**
   * The separator between keys in a variable's name, such as the `'__'` of nconf and .NET. With a
   * separator, variables can also add keys that no config has.
   */
  env_separator?: string | undefined;
  /**
   * Dotenv files to read. A later file takes precedence over an earlier one, and real environment
   * variables take precedence over every file. An element may also be a reference, such as
   * `{ source: 'secrets', ref: 'prod/app' }`, that gives a mapping, JSON or dotenv text.
   */
  dotenv?: Dotenv | readonly Dotenv[] | undefined;
  /**
   * Folders that hold one variable in each file: the file's name is the variable's name. A later
   * folder takes precedence over an earlier one. Dotenv files take precedence over every folder.
   */
  secrets_dir?: string | FileUrl | readonly (string | FileUrl)[] | undefined;
  /** The arguments to read flags such as `--db.host=x` from, usually `process.argv.slice(2)`. */
  argv?: readonly string[] | undefined;
  /**
   * `true` expands `${NAME}`, `${/db/host}` and `${source:ref}` in values. `'shell'` also expands
   * `$NAME`, and reads `$$` as `$`. `false` states that such text is literal, which turns off the
   * warning about it.
   */
  interpolate?: boolean | 'shell' | undefined;
  /**
   * Reports a missing value, an unreadable reference or a broken rule by throwing when the setting
   * is read, instead of during the load.
   */
  defer?: boolean | undefined;
}

/** The part of an `AbortSignal` that is used here. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** The validated options of one call. */
export interface Options extends CommonOptions, ResolveOptions, PolicyOptions {
  parts: Parts;
  structure: unknown;
  config: unknown;
  cwd: string;
  types?: CustomTypes;
  rules?: Rules;
  signal?: Signal;
  sources?: Sources;
  /** Set by `loadScript`, which has its own way to read flags. It runs on every load and reload. */
  adaptInputs?: (inputs: Inputs, reader: Reader) => Inputs;
  /**
   * In a call `load(structure, config)`, the keys of `config` that are also names of options. The
   * caller may have meant them as options.
   */
  misplaced?: readonly string[];
  /** Set by the command-line tool. Nothing is fetched, and every reference is assumed valid. */
  offline?: boolean;
}

export const SIGNAL: rule.Rule = [isSignal, 'an AbortSignal'];

const BOOLEAN: rule.Rule = [(value) => typeof value === 'boolean', 'true or false'];
const SEVERITY: rule.Rule = [(value) => SEVERITIES.includes(value), "'warn', 'fail' or 'ignore'"];

const objectOf = (test: (value: unknown) => boolean, what: string): rule.Rule => [
  (value) => isMapping(value) && Object.values(value).every(test),
  `an object of ${what}`,
];

export const LOAD_RULES: Record<string, rule.Rule> = {
  ...rule.READ_RULES,
  structure: rule.ANYTHING,
  config: rule.ANYTHING,
  hooks: [(value) => value === null || isMapping(value), 'a plain object'],
  strict: BOOLEAN,
  interpolate: [
    (value) => typeof value === 'boolean' || value === 'shell',
    "true, false or 'shell'",
  ],
  defer: BOOLEAN,
  on_typecheck_error: rule.ANYTHING,
  on_unknown_key: SEVERITY,
  types: objectOf(isCustomType, 'type guards or Standard Schema validators'),
  sources: objectOf(isSource, 'functions, or of objects with a fetch method'),
  rules: objectOf(rule.FUNCTION[0], 'functions'),
  renamed: objectOf(rule.TEXT[0], 'paths'),
  merge: objectOf((value) => value === 'append' || value === 'replace', "'append' or 'replace'"),
  env_prefix: rule.TEXT,
  env_separator: [
    (value) => typeof value === 'string' && /^[^a-z\d*]+$/i.test(value),
    "punctuation, such as '__'",
  ],
  dotenv: rule.oneOrMany([
    (value) => rule.isFile(value) || asReference(value) !== undefined,
    'a file name, a file URL or { source, ref }',
  ]),
  secrets_dir: rule.oneOrMany(rule.FILE),
  argv: rule.listOf(rule.TEXT),
  signal: SIGNAL,
};

function isSource(value: unknown): boolean {
  return [value, (value as Mapping | undefined)?.fetch].some(rule.FUNCTION[0]);
}

function isSignal(value: unknown): boolean {
  const signal = Object(value) as Record<keyof Signal, unknown>;
  const listens = [signal.addEventListener, signal.removeEventListener].every(rule.FUNCTION[0]);
  return 'aborted' in signal && listens;
}

/** Accepts both `({ structure, config, ...options })` and `(structure, config, options?)`. */
export function readOptions(
  parts: Parts,
  args: readonly unknown[],
  call: 'sync' | 'async',
): Options {
  const [first, config, third = {}] = args;
  const positional = args.length > 1 || !isMapping(first);
  const named = positional ? third : first;
  const options = { ...(named as Options), parts, ...(positional && { structure: first, config }) };
  const missing = (['structure', 'config'] as const).filter((name) => isAbsent(options[name]));
  // Under `strict`, `config` is optional. Otherwise it is required, as in the Perl module.
  if (options.strict && options.config === undefined) missing.pop();
  const rules = { ...LOAD_RULES };
  if (call === 'sync') rules.signal = [() => false, 'given to loadAsync, not to load'];
  if (options.strict) rules.on_typecheck_error = SEVERITY;
  rule.throwIfAny([
    ...missing.map((name) => rule.wrongCall(`${name} is a required parameter`)),
    ...rule.optionProblems(named, rules),
    ...(options.hooks ? hookProblems(options.hooks) : []),
  ]);
  options.cwd = directoryOf(options);
  if (args.length === 2 && isMapping(config))
    options.misplaced = Object.keys(config).filter((key) => Object.hasOwn(rules, key));
  return options;
}
