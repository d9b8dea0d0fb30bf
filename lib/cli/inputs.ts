import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { ConfigError, loadAsync, type Issue, type UntypedConfig } from '../index';
import type { CustomTypes } from '../isa/custom';
import { describeThrown, toError } from '../issues/wording';
import type { Source } from '../resolve/sources';
import type { Flags } from './arguments';

/** A structure, with what a module may export beside it. */
export interface Declared {
  structure: string | URL | Record<string, unknown>;
  types?: CustomTypes;
  sources?: Record<string, Source>;
}

interface StructureModule extends Omit<Declared, 'structure'> {
  default?: Record<string, unknown>;
}

/** As much of the configuration as could be loaded, and all that is wrong with it. */
export async function loadLeniently(
  flags: Flags,
): Promise<{ config?: UntypedConfig; issues: readonly Issue[] }> {
  const issues: Issue[] = [];
  try {
    const config = await loadAsync({
      ...(await readDeclared(flags.structure)),
      config: (flags.config ?? []).map(asFile),
      env_prefix: flags['env-prefix'],
      dotenv: flags.dotenv,
      on_warning: (issue) => issues.push(issue),
    });
    return { config, issues };
  } catch (error) {
    if (error instanceof ConfigError) return { issues: error.issues };
    throw error;
  }
}

export async function readDeclared(name: string): Promise<Declared> {
  if (!/\.[cm]?[jt]s$/i.test(name) || !existsSync(name)) return { structure: asFile(name) };
  const place = { kind: 'file', name } as const;
  let module: StructureModule;
  try {
    module = (await import(pathToFileURL(name).href)) as StructureModule;
  } catch (thrown) {
    throw toError({
      code: 'unreadable_file',
      text: `importing the module threw ${describeThrown(thrown, false)}`,
      place,
    });
  }
  // CommonJS that was compiled from an ES module has its exports one level further down.
  const {
    default: structure,
    types,
    sources,
  }: StructureModule = module.default?.__esModule ? module.default : module;
  if (!structure)
    throw toError({ code: 'invalid_structure', text: 'the module has no default export', place });
  return { structure, types, sources };
}

/** An argument is never inline text. As a URL, a name that is not there is a missing file. */
function asFile(name: string): string | URL {
  return existsSync(name) ? name : pathToFileURL(name);
}
