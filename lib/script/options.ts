/*
 * Reads the options of `loadScript`. A mistake in them is the script author's, so it is thrown and
 * not printed as a usage error.
 */
import { hostVariables } from '../data/host';
import { isMapping } from '../data/value';
import { listOf, optionProblems, TEXT, throwIfAny, wrongCall, type Rule } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { printable } from '../issues/wording';
import { LOAD_RULES, readOptions, type Options } from '../load/options';
import { readDeclarations, type Outline, type StructureOptions } from '../schema/declarations';
import { probe } from './probe';
import type { ScriptOptions } from './script-static';
import {
  countProblems,
  positionalProblems,
  targetOf,
  targetProblems,
  type Target,
} from './targets';

/** The options that hold for a whole program, whichever command it runs. */
export interface Program extends ScriptOptions {
  name: string;
  /** The options that are passed on to `load`. */
  options: Options;
  /** The variables that came with the arguments. They show whether a package manager passed them. */
  callerVariables: object;
}

/** The options that say how arguments are written for settings. */
export interface Syntax {
  short?: Record<string, string> | undefined;
  counts?: string[] | undefined;
  positionals?: string[] | undefined;
}

/** A script with one action, or one command of a program together with the shared settings. */
export interface Script extends Program, Outline {
  short: ReadonlyMap<string, Target>;
  /** The letters in `short` that stand for the `config_flag`. */
  configLetters: readonly string[];
  counts: readonly Target[];
  positionals: readonly Target[];
  /** The command's words, such as `migrate up`. */
  command?: string;
  /** For a command, the top-level keys that it shares with the other commands. */
  sharedKeys?: readonly string[];
  /** The program's other commands. */
  others: readonly Script[];
}

export const SYNTAX_RULES: Record<string, Rule> = {
  short: [isShorts, "a path for each single letter, as in { n: 'dryRun' }"],
  counts: listOf(TEXT),
  positionals: listOf(TEXT),
};

export const SCRIPT_RULES: Record<string, Rule> = {
  ...LOAD_RULES,
  ...SYNTAX_RULES,
  split_lists: [(value) => typeof value === 'boolean', 'true or false'],
  config_flag: [isFlagName, "a flag's name without its dashes, such as 'config'"],
  name: TEXT,
  description: TEXT,
  version: TEXT,
};

function isShorts(value: unknown): boolean {
  const isShort = ([letter, path]: [string, unknown]): boolean =>
    /^[!-~]$/.test(letter) && !'-=.'.includes(letter) && typeof path === 'string';
  return isMapping(value) && Object.entries(value).every(isShort);
}

function isFlagName(value: unknown): boolean {
  return typeof value === 'string' && /^\w[\w.-]*$/.test(value);
}

export function readScript(parts: Parts, given: unknown, call: 'sync' | 'async'): Script {
  throwIfAny(optionProblems(given, SCRIPT_RULES));
  const { short, counts, positionals, ...others } = given as Syntax;
  const program = readProgram(parts, others, call);
  const { options } = program;
  return scriptOf(program, readOutline(options), { short, counts, positionals });
}

export function readProgram(
  parts: Parts,
  given: ScriptOptions & StructureOptions,
  call: 'sync' | 'async',
): Program {
  const { name = defaultScriptName(), description, version, ...others } = given;
  const { config_flag, split_lists, ...loadOptions } = others;
  const { strict = true, config = [], argv = process.argv.slice(2) } = loadOptions;
  return {
    name: printable(name),
    description,
    version,
    config_flag,
    split_lists,
    options: readOptions(parts, [{ ...loadOptions, strict, config, argv }], call),
    callerVariables: (loadOptions.argv && loadOptions.env) ?? hostVariables(),
  };
}

/** Reads only the structure, so that `--help` works even if a config file is broken. */
export function readOutline({ parts, ...options }: Options): Outline {
  return readDeclarations(parts, options.structure, {
    ...options,
    rules: undefined,
    on_warning() {},
  });
}

export function scriptOf(program: Program, outline: Outline, syntax: Syntax): Script {
  const { config_flag } = program;
  const { root } = outline;
  const { short = {}, counts = [], positionals = [] } = syntax;
  const configLetters = Object.keys(short).filter((letter) => short[letter] === config_flag);
  const shorts = Object.entries(short).filter(([letter]) => !configLetters.includes(letter));
  throwIfAny([
    ...shorts.flatMap(([, path]) => targetProblems('short', path, root)),
    ...counts.flatMap((path) => targetProblems('counts', path, root)),
    ...positionals.flatMap((path) => targetProblems('positionals', path, root)),
  ]);
  const script: Script = {
    ...program,
    ...outline,
    short: new Map(shorts.map(([letter, path]) => [letter, targetOf(path, root)])),
    configLetters,
    counts: counts.map((path) => targetOf(path, root)),
    positionals: positionals.map((path) => targetOf(path, root)),
    others: [],
  };
  const problems = [...countProblems(script.counts), ...positionalProblems(script.positionals)];
  if (config_flag && probe(script, { name: config_flag, next: 'value' }))
    problems.push(wrongCall(`--${config_flag} is a setting's flag`, "give another 'config_flag'"));
  throwIfAny(problems);
  return script;
}

/** What a user types to run the script, such as `dbtool migrate up`. */
export function invocationOf({ name, command }: Script): string {
  return command === undefined ? name : `${name} ${command}`;
}

function defaultScriptName(): string {
  return process.argv[1]?.split(/[\\/]/).at(-1) || 'script';
}
