/*
 * Reads the options of `loadScript`. A mistake in them is the script author's, so it is thrown and
 * not printed as a usage error.
 */
import { isMapping } from '../data/value';
import { flagOf } from '../flags/spelling';
import { listOf, optionProblems, TEXT, throwIfAny, wrongCall, type Rule } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { hasMember } from '../isa/type';
import type { PlainProblem } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { printable } from '../issues/wording';
import { LOAD_RULES, readOptions, type Options } from '../load/options';
import { readDeclarations, type Outline, type StructureOptions } from '../schema/declarations';
import { declarationsIn, type Declaration } from '../structure/declaration';
import { dotted, follow, pathOf } from '../structure/paths';
import { probe } from './probe';
import type { ScriptOptions } from './script-static';

export interface Script extends ScriptOptions, Outline {
  name: string;
  /** The options that are passed on to `load`. */
  options: Options;
  short: ReadonlyMap<string, Target>;
  positionals: readonly Target[];
}

/** The setting that a short flag or a positional argument sets. */
export interface Target {
  path: string;
  declared: Declaration;
  /** The setting's long flag, without the leading dashes. */
  flag: string;
  isList: boolean;
}

interface GivenOptions extends ScriptOptions, StructureOptions {
  short?: Record<string, string>;
  positionals?: string[];
}

const SCRIPT_RULES: Record<string, Rule> = {
  short: [isShorts, "a path for each single letter, as in { n: 'dryRun' }"],
  positionals: listOf(TEXT),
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
  throwIfAny(optionProblems(given, { ...LOAD_RULES, ...SCRIPT_RULES }));
  const { short = {}, positionals = [], config_flag, ...others } = given as GivenOptions;
  const { name = defaultScriptName(), description, version, ...loadOptions } = others;
  const { strict = true, config = [], argv = process.argv.slice(2) } = loadOptions;
  const options = readOptions(parts, [{ ...loadOptions, strict, config, argv }], call);
  // Read only the structure at first, so that `--help` works even if a config file is broken.
  const outline = readDeclarations(parts, options.structure, {
    ...loadOptions,
    strict,
    on_warning() {},
  });
  const { root } = outline;
  const targetOf = (path: string): Target => {
    const { declared, keys } = follow(root, path);
    const isList = hasMember(declared.type, 'ArrayRef');
    return { path: pathOf(keys), declared, flag: flagOf(pathOf(keys), root), isList };
  };
  throwIfAny([
    ...Object.values(short).flatMap((path) => targetProblems('short', path, root)),
    ...positionals.flatMap((path) => targetProblems('positionals', path, root)),
  ]);
  const script = {
    name: printable(name),
    description,
    version,
    config_flag,
    options,
    ...outline,
    short: new Map(Object.entries(short).map(([letter, path]) => [letter, targetOf(path)])),
    positionals: positionals.map(targetOf),
  };
  throwIfAny(clashesIn(script));
  return script;
}

function defaultScriptName(): string {
  return process.argv[1]?.split(/[\\/]/).at(-1) || 'script';
}

function targetProblems(option: string, path: string, root: Declaration): PlainProblem[] {
  const { declared, rest } = follow(root, path);
  if (!rest && declared.isa) return [];
  const known = declarationsIn(root).flatMap((each) => (each.isa ? dotted(each.path) : []));
  const text = `'${path}' in the option '${option}' is ${rest ? 'no setting' : 'a branch'}`;
  const fix = rest ? didYouMean(path, known) : 'name a setting in it';
  return [{ code: 'unknown_path', text, fix }];
}

function clashesIn(script: Script): PlainProblem[] {
  const { positionals, config_flag } = script;
  const problems = positionals.flatMap(({ path, isList }, index) => {
    const later = positionals.slice(index + 1);
    const subject = `'${dotted(path)}' in the option 'positionals'`;
    if (later.some((other) => other.path === path)) return wrongCall(`${subject} is there twice`);
    return isList && later.length > 0
      ? wrongCall(`${subject} is a list, which takes all the rest`, 'put it last')
      : [];
  });
  if (config_flag && probe(script, { name: config_flag, next: 'value' }))
    problems.push(wrongCall(`--${config_flag} is a setting's flag`, "give another 'config_flag'"));
  return problems;
}
