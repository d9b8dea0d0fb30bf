import { hostDirectory } from '../../data/host';
import { append, type OutsideText } from '../../data/value';
import { PARTS } from '../../entries/parts';
import { Files } from '../../inputs/files';
import { readFile, type Layer } from '../../inputs/input';
import { openReader } from '../../inputs/reader';
import type { Issue } from '../../issues/issue';
import { policyOf } from '../../issues/policy';
import { Report } from '../../issues/report';
import { Variables } from '../../variables/lookup';
import { dotenvSets } from '../../variables/sets';
import type { VariableValues } from './variables';

/** Reads files without a structure. Throws if one is missing or cannot be parsed. */
export function readFiles(
  config: readonly string[],
  dotenv: readonly string[] = [],
): { layers: Layer[]; variables: VariableValues; warnings: Issue[] } {
  const report = new Report(policyOf({ on_warning() {} }));
  const files = new Files(hostDirectory(), report);
  for (const name of [...config, ...dotenv])
    if (!files.exists(name)) report.add(files.notFound(name), 'fail');
  const sets = dotenvSets(dotenv, files);
  const reader = openReader(PARTS, {}, files, new Variables(undefined, sets).textOf);
  const layers = config.flatMap((name) => report.attempt(() => readFile(name, reader)) ?? []);
  const variables = new Map<string, OutsideText[]>();
  for (const set of sets.toReversed())
    for (const name of set.names()) append(variables, name, set.valuesOf(name)[0] as OutsideText);
  return { layers, variables, warnings: report.close() };
}
