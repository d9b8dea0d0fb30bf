/* A structure that is a module's default export, and what the module exports beside it. */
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

export async function importStructure(
  name: string,
  timeout: number,
  advise: (issue: Issue) => void,
): Promise<StructureModule> {
  const place = { kind: 'file', name } as const;
  let module: Mapping;
  try {
    module = (await withTimeout(import(pathToFileURL(name).href), timeout)) as Mapping;
  } catch (thrown) {
    throw toError({ code: 'unreadable_file', place, ...whyNotImported(thrown) });
  }
  // CommonJS that was compiled from an ES module has its exports one level further down.
  const compiled = module.default as Mapping | undefined;
  const exported = compiled?.__esModule ? compiled : module;
  const { types, sources, options } = exported;
  const structure = exported.default as Mapping | undefined;
  if (!structure)
    throw toError({ code: 'invalid_structure', text: 'the module has no default export', place });
  // Plain CommonJS shows a key of the structure as an export too.
  const hasOptions = options !== undefined && options !== structure.options;
  return {
    structure,
    types,
    sources,
    options: hasOptions ? optionsForLoad(options, place, advise) : {},
  };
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

/** A module may export `options` for a purpose of its own. Those are passed over. */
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

/** Whether each key is an option or a slip for one, and some name is this library's alone. */
function isClearlyForLoad(options: unknown): boolean {
  const keys = isMapping(options) ? Object.keys(options) : [];
  const nearestOptions = keys.map((key) => nearest(key, Object.keys(LOAD_RULES), 1));
  return nearestOptions.every(Boolean) && nearestOptions.some((name) => name!.includes('_'));
}
