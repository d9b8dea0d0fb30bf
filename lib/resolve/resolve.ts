import type { Layer } from '../inputs/input';
import type { OpenReader } from '../inputs/reader';
import type { Report } from '../issues/report';
import type { Structure } from '../structure/structure';
import { choose, receive, type Choice } from './choice';
import { configEntries } from './config';
import { environmentEntries } from './environment';
import { Fetcher, type Source } from './references';
import { settle } from './settle';
import { UnknownKeys } from './unknown-keys';

export interface ResolveOptions {
  env_prefix?: string;
  argv?: readonly string[];
  sources?: Readonly<Record<string, Source>>;
}

/** Work that pauses for the choices whose sources have yet to answer. */
export type Pausing<Result> = Generator<Choice[], Result, void>;

/** Gives every leaf its value, in declared order. Sync and async loads both run this. */
export function* resolve(
  structure: Structure,
  layers: readonly Layer[],
  options: ResolveOptions,
  reader: OpenReader,
  report: Report,
): Pausing<Choice[]> {
  const unknown = new UnknownKeys(report);
  const fromConfig = configEntries(structure, layers, unknown, report);
  const fromEnvironment = environmentEntries(
    structure.leaves,
    options.env_prefix,
    reader.variables,
    report,
  );
  const fromArgv =
    options.argv && lazyArgv().argvEntries(structure.root, options.argv, unknown, report);

  const fetcher = new Fetcher(reader, options.sources);
  const choices = structure.leaves.map((leaf) => {
    const override = fromArgv?.get(leaf) ?? fromEnvironment.get(leaf);
    return choose(leaf, override ? [override] : fromConfig[leaf.index]!, fetcher);
  });

  let waiting = choices.filter((choice) => choice.fetch);
  while (waiting.length > 0) {
    const pending = waiting.filter((choice) => choice.fetch?.pending !== undefined);
    if (pending.length > 0) yield pending;
    waiting = waiting.filter((choice) => receive(choice, fetcher));
  }

  for (const choice of choices) choice.value = settle(choice, options.env_prefix, report);
  return choices;
}

function lazyArgv(): typeof import('./argv') {
  return require('./argv') as typeof import('./argv');
}
