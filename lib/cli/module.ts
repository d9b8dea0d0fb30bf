/* Imports a structure module: its default export, and its `types`, `sources` and `options`. */
import { pathToFileURL } from 'node:url';
import { isMapping, type Mapping } from '../data/value';
import { optionProblems, throwIfAny, wrongCall } from '../inputs/options';
import type { Issue } from '../issues/issue';
import type { Place, PlainProblem } from '../issues/problem';
import { nearest } from '../issues/suggest';
import { describeThrown, toError, toIssue } from '../issues/wording';
import { LOAD_RULES } from '../load/options';
import { isPlainError } from '../references/source';
import type { StructureOptions } from '../schema/declarations';
import { hookProblems } from '../tree/hooks';
import { withTimeout } from './timeouts';

interface StructureModule {
  structure: Mapping;
  types?: unknown;
  sources?: unknown;
  options: StructureOptions;
}

export function isModuleName(name: string): boolean {
  return /\.[cm]?[jt]s$/i.test(name);
}

export async function importStructure(
  name: string,
  timeout: number,
  advise: (issue: Issue) => void,
): Promise<StructureModule> {
  const place = { kind: 'file', name } as const;
  const exported = await importModule(name, timeout);
  const { types, sources, options } = exported;
  const structure = exported.default as Mapping | undefined;
  if (!structure)
    throw toError({ code: 'invalid_structure', text: 'the module has no default export', place });
  // With `module.exports = structure`, a setting named `options` also appears as a named export.
  const hasOptions = options !== undefined && options !== structure.options;
  return {
    structure,
    types,
    sources,
    options: hasOptions ? optionsForLoad(options, place, advise) : {},
  };
}

/** Runs a module, and returns its exports. */
export async function importModule(name: string, timeout: number): Promise<Mapping> {
  const place = { kind: 'file', name } as const;
  let module: Mapping;
  try {
    module = (await withTimeout(import(pathToFileURL(name).href), timeout)) as Mapping;
  } catch (thrown) {
    throw toError({ code: 'unreadable_file', place, ...whyNotImported(thrown) });
  }
  // For CommonJS that was compiled from an ES module, the exports are inside `default`.
  const compiled = module.default as Mapping | undefined;
  return compiled?.__esModule ? compiled : module;
}

function whyNotImported(thrown: unknown): Pick<PlainProblem, 'text' | 'fix'> {
  if (isPlainError(thrown)) return { text: `the module is stuck in an await: ${thrown.message}` };
  const code = String((thrown as Mapping | undefined)?.code);
  if (!/^ERR_(UNKNOWN_FILE_EXTENSION|UNSUPPORTED_\w*(TYPESCRIPT|TYPE_STRIPPING))/.test(code))
    return { text: `importing the module threw ${describeThrown(thrown, false)}` };
  return {
    text: 'this Node cannot run that TypeScript module',
    fix: "install tsx and set NODE_OPTIONS='--import tsx', or name the compiled file",
  };
}

/**
 * Checks the module's `options` export. A module may export that name for an unrelated purpose, so
 * invalid options throw only if they are clearly meant for `load`. Otherwise they are ignored, with
 * advice.
 */
function optionsForLoad(
  options: unknown,
  place: Place,
  advise: (issue: Issue) => void,
): StructureOptions {
  const { hooks, structure, config } = Object(options) as Mapping;
  const problems = [...optionProblems(options, LOAD_RULES), ...hookProblems(hooks)];
  if (isClearlyForLoad(options)) throwIfAny(problems);
  if ((structure ?? config) !== undefined)
    problems.push(wrongCall("they cannot hold 'structure' or 'config'", 'pass --config FILE'));
  const [first] = problems;
  if (!first) return options as StructureOptions;
  const text = `the module's export 'options' is not used, since it is not for load: ${first.text}`;
  const fix = first.fix?.startsWith('use ') ? undefined : first.fix;
  advise(toIssue({ code: 'advice', text, place, fix }));
  return {};
}

/**
 * Whether every key is an option of `load` or a typo of one, and at least one of those options has
 * an underscore, like `env_prefix`. A name such as `strict` or `cwd` could belong to any library.
 */
function isClearlyForLoad(options: unknown): boolean {
  const keys = isMapping(options) ? Object.keys(options) : [];
  const nearestOptions = keys.map((key) => nearest(key, Object.keys(LOAD_RULES), 1));
  return nearestOptions.every(Boolean) && nearestOptions.some((name) => name!.includes('_'));
}
