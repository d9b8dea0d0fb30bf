import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Mapping } from '../data/value';
import { PARTS } from '../entries/parts';
import type { Issue } from '../issues/issue';
import {
  readDeclarations,
  settingsOf,
  type Setting,
  type StructureOptions,
} from '../schema/declarations';
import type { Declaration } from '../structure/declaration';
import type { Flags } from './arguments';
import { importStructure, isModuleName } from './module';
import { writeIssues } from './terminal';

/** A structure, with the options from its module and from the command's flags. */
interface StructureInput {
  structure: string | URL | Mapping;
  options: StructureOptions;
}

export async function readSettings(
  flags: Flags,
): Promise<{ root: Declaration; settings: Setting[]; options: StructureOptions }> {
  const { structure, options } = await readStructureInput(flags);
  const outline = readDeclarations(PARTS, structure, options);
  return { root: outline.root, settings: settingsOf(outline, options), options };
}

export async function readStructureInput(
  flags: Flags,
  advise = (issue: Issue): void => writeIssues([issue], process.stderr),
): Promise<StructureInput> {
  const name = flags.structure;
  const isModule = isModuleName(name) && existsSync(name);
  const { structure, types, sources, options } = isModule
    ? await importStructure(name, flags.timeout, advise)
    : { structure: asFile(name, {}), options: {} };
  const fromFlags = {
    env_prefix: flags['env-prefix'],
    dotenv: flags.dotenv?.map((file) => asFile(file, options)),
    env_separator: flags['env-separator'],
    secrets_dir: flags['secrets-dir']?.map((folder) => asFile(folder, options)),
    strict: flags.strict,
    interpolate: flags['no-interpolate'] ? false : flags.interpolate,
  };
  const given = [{ types, sources }, options, fromFlags].flatMap((group) => Object.entries(group));
  return {
    structure,
    options: Object.fromEntries(given.filter(([, value]) => value !== undefined)),
  };
}

/**
 * Makes sure that `load` treats a command-line argument as a file relative to the shell's
 * directory. Given a plain string, `load` might parse it as inline text, or resolve it against the
 * `cwd` option. A file URL rules out both.
 */
export function asFile(name: string, { cwd }: StructureOptions): string | URL {
  return existsSync(name) && cwd === undefined ? name : pathToFileURL(name);
}
