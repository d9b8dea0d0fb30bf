/* Reads the options of `loadCommand`, and makes a script of each command. */
import { isMapping, own, type Mapping } from '../data/value';
import type { Rules } from '../checks/rules';
import {
  ANYTHING,
  optionProblems,
  TEXT,
  throwIfAny,
  wrongCall,
  type Rule,
} from '../inputs/options';
import { readInput } from '../inputs/input';
import type { Parts } from '../inputs/parts';
import type { PlainProblem } from '../issues/problem';
import { printable } from '../issues/wording';
import { LOAD_RULES, type Options } from '../load/options';
import type { Outline } from '../schema/declarations';
import { declarationsIn, type Declaration } from '../structure/declaration';
import { readStructure } from '../structure/structure';
import {
  readOutline,
  readProgram,
  SCRIPT_RULES,
  scriptOf,
  SYNTAX_RULES,
  type Script,
  type Syntax,
} from './options';

/** A program with commands. */
export interface Tool {
  /** The script with only the shared settings. It reads the arguments up to the command. */
  shared: Script;
  commands: readonly Script[];
}

interface Command extends Syntax {
  description?: string;
  structure?: unknown;
  rules?: Rules;
}

interface ToolOptions extends Syntax {
  structure?: unknown;
  commands?: Record<string, Command>;
}

const COMMAND_RULES: Record<string, Rule> = {
  description: TEXT,
  structure: ANYTHING,
  ...SYNTAX_RULES,
  rules: LOAD_RULES.rules!,
};

const COMMANDS: Rule = [
  (value) => isMapping(value) && Object.keys(value).length > 0,
  'an object with at least one command',
];

/** One or more words with a single space between them. No word starts with a dash. */
const COMMAND_NAME = /^[^\s-]\S*( [^\s-]\S*)*$/;

export function readTool(parts: Parts, given: unknown, call: 'sync' | 'async'): Tool {
  throwIfAny(optionProblems(given, { ...SCRIPT_RULES, commands: COMMANDS }));
  const { commands, short, counts, positionals, structure = {}, ...others } = given as ToolOptions;
  if (!commands) throwIfAny([wrongCall('commands is a required parameter')]);
  const entries = Object.entries(commands!);
  throwIfAny(entries.flatMap(([name, command]) => commandProblems(name, command)));
  const program = readProgram(parts, { ...others, structure }, call);
  const syntax = { short, counts, positionals };
  const shared = scriptOf(program, outlineOf(structure, program.options), syntax);
  return {
    shared,
    commands: entries.map(([name, command]) => commandOf(name, command, shared, syntax)),
  };
}

function commandProblems(name: string, command: unknown): PlainProblem[] {
  const problems = optionProblems(command, COMMAND_RULES);
  if (!COMMAND_NAME.test(name) || printable(name) !== name)
    problems.push(wrongCall('its name is not valid', "write words such as 'migrate up'"));
  return problems.map((problem) => inCommand(name, problem));
}

function inCommand(name: string, problem: PlainProblem): PlainProblem {
  return { ...problem, text: `the command '${name}': ${problem.text}` };
}

/** `renamed` and `merge` may name the settings of any command, so they are read once it is picked. */
function outlineOf(structure: unknown, options: Options): Outline {
  return readOutline({ ...options, structure, renamed: undefined, merge: undefined });
}

function commandOf(name: string, command: Command, shared: Script, syntax: Syntax): Script {
  const { description, structure = {}, short = {}, counts = [], positionals = [] } = command;
  const { root, ...outline } = outlineOf(structure, shared.options);
  const clashes = clashesBetween(shared.root, root, syntax.short ?? {}, short);
  throwIfAny(clashes.map((problem) => inCommand(name, problem)));
  const options: Options = {
    ...shared.options,
    rules: bothRules(shared.options.rules ?? {}, command.rules ?? {}),
    adaptInputs(inputs, reader) {
      const layer = readInput(structure, 'structure', reader);
      const added = readStructure(layer, options.types, reader.files.report);
      const bindsVariables = inputs.bindsVariables || declarationsIn(added).some(({ env }) => env);
      return { ...inputs, structure: joined(inputs.structure, added), bindsVariables };
    },
  };
  const script = scriptOf(
    { ...shared, description, options },
    { ...outline, root: joined(shared.root, root) },
    {
      short: { ...syntax.short, ...short },
      counts: [...(syntax.counts ?? []), ...counts],
      positionals: [...(syntax.positionals ?? []), ...positionals],
    },
  );
  return { ...script, command: name, sharedKeys: [...shared.root.children!.keys()] };
}

function clashesBetween(
  shared: Declaration,
  added: Declaration,
  sharedShort: Mapping,
  short: Mapping,
): PlainProblem[] {
  const keys = [...added.children!.keys()].filter((key) => shared.children!.has(key));
  const letters = Object.keys(short).filter((letter) => Object.hasOwn(sharedShort, letter));
  const texts = keys.map((key) => `'${key}' is also in the shared structure`);
  if (shared.restKey && added.restKey)
    texts.push('it has a Rest, and so does the shared structure');
  const fix = 'keep only one of them';
  return [
    ...texts.map((text): PlainProblem => ({ code: 'invalid_structure', text, fix })),
    ...letters.map((letter) => wrongCall(`-${letter} is also a shared short flag`, fix)),
  ];
}

/** A root with the shared settings, followed by those of a command. */
function joined(shared: Declaration, added: Declaration): Declaration {
  return {
    ...shared,
    children: new Map([...shared.children!, ...added.children!]),
    restKey: shared.restKey ?? added.restKey,
    dropped: new Set([...(shared.dropped ?? []), ...(added.dropped ?? [])]),
    holdsSecret: shared.holdsSecret || added.holdsSecret,
  } as Declaration;
}

/** Where both have a rule for the same path, the command's runs after the shared one has passed. */
function bothRules(shared: Rules, added: Rules): Rules {
  const rules = { ...shared, ...added };
  for (const [path, first] of Object.entries(shared)) {
    if (!own(added, path)) continue;
    rules[path] = (...values) => {
      const verdict = first(...values);
      return verdict === true ? added[path]!(...values) : verdict;
    };
  }
  return rules;
}
