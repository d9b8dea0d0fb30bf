import type { Files } from '../inputs/files';
import { readInput, type Layer, type Reader } from '../inputs/input';
import { toList } from '../inputs/options';
import { openReader } from '../inputs/reader';
import type { Report } from '../issues/report';
import { describeReference, toError } from '../issues/wording';
import { stackOf } from '../layers/layers';
import { resolve, type Pausing } from '../resolve/resolve';
import { readStructure } from '../structure/structure';
import { matchHooks } from '../tree/hooks';
import { Node } from '../tree/node';
import type { Options, Signal } from './options';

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
  const reader = openReader(options, files, report, toList(options.dotenv));
  const structure = report.attempt(() =>
    readStructure(readInput(options.structure, 'structure', reader), options.types, report),
  );
  const layers = toList(options.config)
    .toReversed()
    .flatMap((input) => readLayers(input, reader, run));
  report.stopIfFailed();
  const choices = yield* resolve(structure!, layers, options, reader, report);
  const hooks = options.hooks && matchHooks(options.hooks, structure!.leaves, report);
  return Node.build(structure!.root, choices, hooks);
}

function readLayers(input: unknown, reader: Reader, { files, report, isReload }: Run): Layer[] {
  if (input === undefined) return [];
  const stack = stackOf(input, isReload ? report : undefined);
  if (!stack) return report.attempt(() => [readInput(input, 'config', reader)]) ?? [];
  for (const [path, bytes] of stack.files.seen) files.seen.set(path, bytes);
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

export async function runAsync<Result>(work: Pausing<Result>, signal?: Signal): Promise<Result> {
  let wake = (): void => {};
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  signal?.addEventListener('abort', wake);
  try {
    while (!signal?.aborted) {
      const step = work.next();
      if (step.done) return step.value;
      const answers = Promise.all(step.value.map(async ({ fetch }) => fetch?.pending));
      if (!signal?.aborted) await Promise.race([answers, aborted]);
    }
    throw toError({ code: 'aborted', text: 'loading was aborted' }, { cause: signal.reason });
  } finally {
    signal?.removeEventListener('abort', wake);
  }
}
