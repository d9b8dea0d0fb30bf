import { isMapping } from '../data/value';
import type { FileUrl } from '../inputs/files';
import * as rule from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { directoryOf, type ReadOptions } from '../inputs/reader';
import { isCustomType, type CustomTypes } from '../isa/custom';
import type { ResolveOptions } from '../resolve/resolve';
import type { Hooks } from '../tree/hook';
import { hookProblems } from '../tree/hooks';

/** The options whose static types do not depend on the call. */
export interface CommonOptions extends ReadOptions {
  /** Functions to run when matching leaves are loaded or read. */
  hooks?: Hooks;
  /** What to do about a config key that the structure lacks. By default `'warn'`. */
  on_unknown_key?: 'warn' | 'fail' | 'ignore';
  /** Binds every leaf to a variable: with `'APP'`, `/db/maxConns` reads `APP_DB_MAX_CONNS`. */
  env_prefix?: string;
  /** Dotenv files to read. A later one wins, and real variables win over all. */
  dotenv?: string | FileUrl | readonly (string | FileUrl)[];
  /** Arguments to take flags like `--db.host=x` from, usually `process.argv.slice(2)`. */
  argv?: readonly string[];
}

/** The part of an `AbortSignal` that is used here. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** One call's options, checked. */
export interface Options extends CommonOptions, ResolveOptions {
  parts: Parts;
  structure: unknown;
  config: unknown;
  cwd: string;
  on_typecheck_error?: unknown;
  types?: CustomTypes;
  signal?: Signal;
}

export const TYPES: rule.Rule = [
  (value) => isMapping(value) && Object.values(value).every(isCustomType),
  'an object of type guards or Standard Schema validators',
];

const RULES: Record<string, rule.Rule> = {
  ...rule.READ_RULES,
  structure: rule.ANYTHING,
  config: rule.ANYTHING,
  hooks: rule.MAPPING,
  on_typecheck_error: rule.ANYTHING,
  on_unknown_key: [
    (value) => value === 'warn' || value === 'fail' || value === 'ignore',
    "'warn', 'fail' or 'ignore'",
  ],
  types: TYPES,
  sources: [
    (value) => isMapping(value) && Object.values(value).every(rule.FUNCTION[0]),
    'an object of functions',
  ],
  env_prefix: rule.TEXT,
  dotenv: rule.oneOrMany(rule.FILE),
  argv: rule.listOf(rule.TEXT),
  signal: [() => false, 'given to loadAsync, not to load'],
};

const ASYNC_RULES: Record<string, rule.Rule> = {
  ...RULES,
  signal: [(value) => 'aborted' in Object(value), 'an AbortSignal'],
};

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
  const missing = (['structure', 'config'] as const).filter(
    (name) => options[name] === undefined || options[name] === null,
  );
  rule.throwIfAny([
    ...missing.map((name) => rule.wrongCall(`${name} is a required parameter`)),
    ...rule.optionProblems(named, call === 'async' ? ASYNC_RULES : RULES),
    ...(options.hooks ? hookProblems(options.hooks) : []),
  ]);
  options.cwd = directoryOf(options);
  return options;
}
