import { isLiteral } from '../data/value';
import type { Layer } from '../inputs/input';
import type { OpenReader } from '../inputs/reader';
import { Mismatch } from '../isa/type';
import type { Report } from '../issues/report';
import type { Structure } from '../structure/structure';
import { argvEntries } from './argv';
import { choose, type Choice, type Pausing } from './choice';
import { configEntries } from './config';
import { environmentEntries } from './environment';
import { misfit, reportThrown } from './problems';
import { followReferences } from './references';
import type { Source } from './sources';

export interface ResolveOptions {
  env_prefix?: string;
  argv?: readonly string[];
  sources?: Readonly<Record<string, Source>>;
}

/**
 * Gives every leaf its value, in declared order. Sync and async loads both run this. A step that
 * has nothing to do is not called, so that its code is never loaded.
 */
export function* resolve(
  structure: Structure,
  layers: readonly Layer[],
  { env_prefix, argv, sources }: ResolveOptions,
  reader: OpenReader,
  report: Report,
): Pausing<Choice[]> {
  const { root, leaves } = structure;
  const fromConfig = configEntries(structure, layers, report);
  const bound = env_prefix !== undefined || leaves.some((leaf) => leaf.env);
  const fromEnvironment = bound
    ? environmentEntries(leaves, env_prefix, reader.variables, report)
    : undefined;
  const fromArgv = argv && argvEntries(root, argv, report);

  const choices = leaves.map((leaf) => {
    const override = fromArgv?.get(leaf) ?? fromEnvironment?.get(leaf);
    return choose(leaf, override ? [override] : fromConfig[leaf.index]!);
  });
  const objects = choices.filter(({ value }) => typeof value === 'object' && !isLiteral(value));
  if (objects.length > 0) yield* followReferences(objects, reader, sources);
  for (const choice of choices) choice.value = settle(choice, env_prefix, report);
  return choices;
}

/** Checks a choice against its leaf's type. Gives the value, or reports why there is none. */
function settle(choice: Choice, prefix: string | undefined, report: Report): unknown {
  const failure = choice.fetched?.failure;
  if (failure) return reportThrown(choice, failure.thrown, report);
  try {
    const result = choice.leaf.type?.check(choice.value);
    return result instanceof Mismatch ? report.add(misfit(choice, result, prefix)) : result;
  } catch (thrown) {
    return reportThrown(choice, thrown, report);
  }
}
