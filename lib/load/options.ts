import type { Rules } from '../checks/rules';
import { isAbsent, isMapping, type Mapping } from '../data/value';
import type { Flags } from '../flags/flags';
import type { FileUrl } from '../inputs/files';
import * as rule from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { directoryOf, type ReadOptions } from '../inputs/reader';
import { isCustomType, type CustomTypes } from '../isa/custom';
import { SEVERITIES, type PolicyOptions } from '../issues/policy';
import type { Sources } from '../references/sources';
import type { ResolveOptions } from '../resolve/context';
import type { Declaration } from '../structure/declaration';
import type { Hooks } from '../tree/hook';
import { hookProblems } from '../tree/hooks';

/** The options whose static types do not depend on the call. */
export interface CommonOptions extends ReadOptions {
  /** Functions to run when matching leaves are loaded or read. */
  hooks?: Hooks | null | undefined;
  /** What to do about a config key that the structure lacks. By default `'warn'`. */
  on_unknown_key?: 'warn' | 'fail' | 'ignore' | undefined;
  /** Binds every leaf to a variable: with `'APP'`, `/db/maxConns` reads `APP_DB_MAX_CONNS`. */
  env_prefix?: string | undefined;
  /** Joins a path's keys in a variable's name, as `'__'` does for nconf and .NET. Variables may then add keys. */
  env_separator?: string | undefined;
  /** Dotenv files to read. A later one wins, and real variables win over all. */
  dotenv?: string | FileUrl | readonly (string | FileUrl)[] | undefined;
  /** Folders in which each file is the variable of its name, below dotenv files. A later one wins. */
  secrets_dir?: string | FileUrl | readonly (string | FileUrl)[] | undefined;
  /** Arguments to take flags like `--db.host=x` from, usually `process.argv.slice(2)`. */
  argv?: readonly string[] | undefined;
  /** Expands `${NAME}`, `${/db/host}` and `${source:ref}`. `false` says that such text is meant. */
  interpolate?: boolean | undefined;
  /** Lets a missing value, an unreadable reference or a broken rule throw only when it is read. */
  defer?: boolean | undefined;
}

/** The part of an `AbortSignal` that is used here. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** What a script's arguments say. */
export interface CommandLine {
  /** The inputs that go on top of `config`. */
  config: readonly unknown[];
  /** Takes the place of reading `argv`. */
  setFlags(flags: Flags): void;
}

/** One call's options, checked. */
export interface Options extends CommonOptions, ResolveOptions, PolicyOptions {
  parts: Parts;
  structure: unknown;
  config: unknown;
  cwd: string;
  types?: CustomTypes;
  rules?: Rules;
  signal?: Signal;
  sources?: Sources;
  /** From `loadScript`: reads the whole command line, as soon as the structure is known. */
  commandLine?: (structure: Declaration) => CommandLine;
  /** The keys of a second and last argument that have the names of options. */
  misplaced?: readonly string[];
  /** From the command line: fetches nothing, and takes every reference as good. */
  offline?: boolean;
}

export const SIGNAL: rule.Rule = [isSignal, 'an AbortSignal'];

const SWITCH: rule.Rule = [(value) => typeof value === 'boolean', 'true or false'];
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
  strict: SWITCH,
  interpolate: SWITCH,
  defer: SWITCH,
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
  dotenv: rule.oneOrMany(rule.FILE),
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

/** Takes `({ structure, config, ...options })` and `(structure, config, options?)` alike. */
export function readOptions(
  parts: Parts,
  args: readonly unknown[],
  call: 'sync' | 'async',
): Options {
  const [first, config, rest = {}] = args;
  const positional = args.length > 1 || !isMapping(first);
  const named = positional ? rest : first;
  const options = { ...(named as Options), parts, ...(positional && { structure: first, config }) };
  const missing = (['structure', 'config'] as const).filter((name) => isAbsent(options[name]));
  // Perl's module requires a config, and so does a call that keeps to its ways.
  if (options.strict && options.config === undefined) missing.pop();
  const rules = { ...LOAD_RULES };
  if (call === 'sync') rules.signal = [() => false, 'given to loadAsync, not to load'];
  if (options.strict) rules.on_typecheck_error = SEVERITY;
  rule.throwIfAny([
    ...missing.map((name) => rule.wrongCall(`${name} is a required parameter`)),
    ...rule.optionProblems(named, rules),
    ...hookProblems(options.hooks),
  ]);
  options.cwd = directoryOf(options);
  if (args.length === 2 && isMapping(config))
    options.misplaced = Object.keys(config).filter((key) => Object.hasOwn(rules, key));
  return options;
}
