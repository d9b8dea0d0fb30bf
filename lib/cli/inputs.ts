import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMapping, type Mapping } from '../data/value';
import { PARTS } from '../entries/parts';
import { optionProblems, throwIfAny, wrongCall } from '../inputs/options';
import { ConfigError, type Issue } from '../issues/issue';
import { describeThrown, toError } from '../issues/wording';
import { loadWith } from '../load/load';
import { LOAD_RULES, readOptions } from '../load/options';
import {
  readDeclarations,
  settingsOf,
  type Setting,
  type StructureOptions,
} from '../schema/declarations';
import type { Declaration } from '../structure/declaration';
import type { UntypedConfig } from '../tree/config-static';
import type { Flags } from './arguments';

/** A structure, with the options that its module and the flags give. */
interface Declared {
  structure: string | URL | Mapping;
  options: StructureOptions;
}

/** As much of the configuration as could be loaded, and all that is wrong with it. */
export async function loadLeniently(
  flags: Flags,
): Promise<{ config?: UntypedConfig; issues: readonly Issue[] }> {
  const issues: Issue[] = [];
  try {
    const { structure, options } = await readDeclared(flags);
    const missing = (flags.dotenv ?? []).filter((name) => !existsSync(name));
    throwIfAny(
      missing.map((name) => ({ code: 'file_not_found', text: `file not found: ${resolve(name)}` })),
    );
    const layers = (flags.config ?? []).map((name) => asFile(name, options));
    const lenient = {
      ...options,
      // Every problem is to be listed, and the rest shown, whatever the program does about them.
      defer: false,
      on_typecheck_error: 'warn',
      on_unknown_key: options.on_unknown_key === 'ignore' ? 'ignore' : 'warn',
      on_warning: (issue: Issue) => issues.push(issue),
    };
    const config = await loadWith({
      ...readOptions(PARTS, [structure, layers, lenient], 'async'),
      offline: flags['no-references'],
    });
    return { config: config as UntypedConfig, issues };
  } catch (thrown) {
    const hookFailed = {
      code: 'callback_failed',
      text: `a hook threw ${describeThrown(thrown, true)}`,
    } as const;
    return { issues: (thrown instanceof ConfigError ? thrown : toError(hookFailed)).issues };
  }
}

/** Whether all is well. Advice has no effect on the exit code. */
export function onlyAdvice(issues: readonly Issue[]): boolean {
  return issues.every(({ code }) => code === 'advice');
}

export async function readSettings(
  flags: Flags,
): Promise<{ root: Declaration; settings: Setting[]; options: StructureOptions }> {
  const { structure, options } = await readDeclared(flags);
  const root = readDeclarations(PARTS, structure, options);
  return { root, settings: settingsOf(root, options), options };
}

export async function readDeclared(flags: Flags): Promise<Declared> {
  const name = flags.structure;
  const isModule = /\.[cm]?[jt]s$/i.test(name) && existsSync(name);
  const { structure, options } = isModule
    ? await importModule(name)
    : { structure: asFile(name, {}), options: {} };
  const flagged = {
    env_prefix: flags['env-prefix'],
    dotenv: flags.dotenv?.map((file) => asFile(file, options)),
    strict: flags.strict,
    interpolate: flags['no-interpolate'] ? false : flags.interpolate,
  };
  return { structure, options: { ...options, ...defined(flagged) } };
}

async function importModule(name: string): Promise<Declared> {
  const place = { kind: 'file', name } as const;
  let module: Mapping;
  try {
    module = (await import(pathToFileURL(name).href)) as Mapping;
  } catch (thrown) {
    const needsLoader =
      /^ERR_(UNKNOWN_FILE_EXTENSION|UNSUPPORTED_\w*(TYPESCRIPT|TYPE_STRIPPING))/.test(
        String((thrown as Mapping | undefined)?.code),
      );
    throw toError({
      code: 'unreadable_file',
      text: needsLoader
        ? 'this Node cannot run that TypeScript module'
        : `importing the module threw ${describeThrown(thrown, false)}`,
      place,
      fix: needsLoader
        ? "install tsx and set NODE_OPTIONS='--import tsx', or name the compiled file"
        : undefined,
    });
  }
  // CommonJS that was compiled from an ES module has its exports one level further down.
  const compiled = module.default as Mapping | undefined;
  const exported = compiled?.__esModule ? compiled : module;
  const { default: structure, types, sources } = exported;
  if (!structure)
    throw toError({ code: 'invalid_structure', text: 'the module has no default export', place });
  // Plain CommonJS shows a key of the structure as an export too.
  const options =
    exported.options === undefined || exported.options === (structure as Mapping).options
      ? {}
      : exported.options;
  throwIfAny(optionProblems(options, LOAD_RULES));
  if (isMapping(options) && (options.structure ?? options.config) !== undefined)
    throw toError(
      wrongCall("a module's options cannot hold 'structure' or 'config'", 'pass --config FILE'),
    );
  return {
    structure: structure as Mapping,
    options: { ...defined({ types, sources }), ...defined(options as Mapping) },
  };
}

function defined(options: Mapping): Mapping {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** An argument is never inline text, and is relative to the shell's directory. As a URL it is both. */
function asFile(name: string, { cwd }: StructureOptions): string | URL {
  return existsSync(name) && cwd === undefined ? name : pathToFileURL(name);
}
