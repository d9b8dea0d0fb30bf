import type { Files } from '../inputs/files';
import { readInput, type Layer, type Reader } from '../inputs/input';
import { toList } from '../inputs/options';
import { openReader } from '../inputs/reader';
import type { Report } from '../issues/report';
import { describeReference, toError } from '../issues/wording';
import { STACKS } from '../layers/stack';
import type { Pausing } from '../resolve/choice';
import { resolve } from '../resolve/resolve';
import { readStructure } from '../structure/structure';
import { matchHooks } from '../tree/hooks';
import { Node } from '../tree/node';
import type { Options } from './options';

/** One run of the pipeline: what it has read, and what it has found wrong. */
export interface Run {
  options: Options;
  files: Files;
  report: Report;
  isReload: boolean;
}

/** From the inputs to the tree. It leaves the report for the caller to close. */
export function* pipeline(run: Run): Pausing<Node> {
  const { options, files, report } = run;
  const reader = openReader(options.parts, options, files, toList(options.dotenv));
  const structure = report.attempt(() =>
    readStructure(readInput(options.structure, 'structure', reader), options.types, report),
  );
  const layers = toList(options.config)
    .toReversed()
    .flatMap((input) => readLayers(input, reader, run));
  report.stopIfFailed();
  const choices = yield* resolve(structure!, layers, options, reader, report);
  const hooks =
    options.hooks && matchHooks(options.hooks, structure!.leaves, report, options.parts);
  return Node.build(structure!.root, choices, hooks);
}

function readLayers(input: unknown, reader: Reader, { files, report, isReload }: Run): Layer[] {
  if (input === undefined) return [];
  const stack = STACKS.get(input as object)?.(isReload ? report : undefined);
  if (!stack) return report.attempt(() => [readInput(input, 'config', reader)]) ?? [];
  for (const [path, text] of stack.files.seen) files.seen.set(path, text);
  return stack.layers;
}

export function runNow<Result>(work: Pausing<Result>): Result {
  const step = work.next();
  if (step.done) return step.value;
  const { leaf, reference } = step.value[0]!;
  const text = `${describeReference(reference!)} gave a promise`;
  throw toError({
    code: 'async_source',
    path: leaf.path,
    text,
    fix: 'use loadAsync instead of load',
  });
}
