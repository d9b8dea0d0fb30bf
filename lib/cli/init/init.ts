import { append, holds, put, textOf, type Mapping } from '../../data/value';
import { hostDirectory } from '../../data/host';
import { PARTS } from '../../entries/parts';
import { Files } from '../../inputs/files';
import { readFile, type Layer } from '../../inputs/input';
import { openReader } from '../../inputs/reader';
import { ConfigError, type Issue } from '../../issues/issue';
import { policyOf } from '../../issues/policy';
import { Report } from '../../issues/report';
import { merge, rootCandidates } from '../../layers/merge';
import { loadWith } from '../../load/load';
import { readOptions } from '../../load/options';
import { Variables } from '../../variables/lookup';
import { dotenvSets } from '../../variables/sets';
import { isAdvice, writeIssues, writeLine } from '../terminal';
import { draftRoot } from './draft';
import {
  headerComment,
  toTypeScript,
  toYaml,
  toStructureTree,
  type LoadOptions,
  type StructureTree,
} from './print';
import { addVariables, type VariableValues } from './variables';

export interface InitFlags {
  config?: string[];
  dotenv?: string[];
  'env-prefix'?: string;
  format?: string;
}

/** Prints a structure for the given files. Resolves to `true` if the files load with it. */
export async function init(flags: InitFlags): Promise<boolean> {
  const { config = [], dotenv = [], 'env-prefix': env_prefix, format } = flags;
  const { layers, variables, warnings } = readFiles(config, dotenv);
  const layerData = layers.map(({ data }) => data);
  const data = merge(rootCandidates(layers.toReversed())) ?? {};
  const partials = layerData.length > 1 ? layerData.map((value) => ({ value, partial: true })) : [];
  const root = draftRoot({ name: '', samples: [...partials, { value: data }] });
  addVariables(root, data, variables, env_prefix);

  const hasTemplate = holds([layerData, [...variables.values()]], (part) =>
    textOf(part)?.includes('${'),
  );
  const loadOptions: LoadOptions = {
    config,
    dotenv,
    env_prefix,
    interpolate: hasTemplate ? false : undefined,
  };
  const structure = toStructureTree(root);
  const header = headerComment(root, loadOptions);
  writeLine(
    format === 'yaml' ? toYaml(structure, header) : toTypeScript(structure, header, loadOptions),
  );

  const found = [...warnings, ...(await trialLoad(structure, layerData, loadOptions))];
  const issues = [...new Map(found.map((issue) => [issue.message, issue])).values()];
  if (issues.length > 0) writeIssues(issues, process.stderr);
  return issues.every(isAdvice);
}

function readFiles(
  config: readonly string[],
  dotenv: readonly string[],
): { layers: Layer[]; variables: VariableValues; warnings: Issue[] } {
  const report = new Report(policyOf({ on_warning() {} }));
  const files = new Files(hostDirectory(), report);
  for (const name of [...config, ...dotenv])
    if (!files.exists(name)) report.add(files.notFound(name), 'fail');
  const sets = dotenvSets(dotenv, files);
  const reader = openReader(PARTS, {}, files, new Variables(undefined, sets).textOf);
  const layers = config.flatMap((name) => report.attempt(() => readFile(name, reader)) ?? []);
  const variables = new Map<string, string[]>();
  for (const set of sets.toReversed())
    for (const name of set.names()) append(variables, name, textOf(set.valuesOf(name)[0])!);
  return { layers, variables, warnings: report.close() };
}

/**
 * Loads the files strictly with the new structure, and returns the issues that remain, such as a
 * key that no structure can accept.
 */
async function trialLoad(
  structure: StructureTree,
  config: Mapping[],
  loadOptions: LoadOptions,
): Promise<readonly Issue[]> {
  const issues: Issue[] = [];
  const options = {
    ...loadOptions,
    structure: toData(structure),
    config,
    strict: true,
    env: {},
    on_warning: (issue: Issue) => issues.push(issue),
  };
  try {
    await loadWith({ ...readOptions(PARTS, [options], 'async'), offline: true });
    return issues;
  } catch (error) {
    if (error instanceof ConfigError) return error.issues;
    throw error;
  }
}

function toData(node: StructureTree): Mapping {
  const data: Mapping = {};
  for (const [key, value] of node)
    put(data, key, typeof value === 'object' ? toData(value) : value);
  return data;
}
