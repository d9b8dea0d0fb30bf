import type { Snapshot } from '../inputs/content';
import { isEmpty } from '../references/answer';
import { keyOfAnswer } from '../references/sources';
import type { Step } from '../references/steps';
import { mayBeEmptied } from '../tree/emptied';
import type { Run } from './pipeline';
import { newRun, type Running } from './running';

/** The run for a reload. It refuses a file or a reference that had a value and is empty now. */
export function nextRun({ run, base }: Running, pinned?: Snapshot): Run {
  const exempt = inputsThatMayBeEmptied(base.choice.steps ?? [], run);
  const filledRefs = new Set<string>();
  for (const [key, { value }] of run.fetcher.answers)
    if (value !== undefined && !isEmpty(value) && !exempt.has(key)) filledRefs.add(key);
  const filledFiles = new Set<string>();
  for (const [path, content] of run.files.seen)
    if (content?.text.trim() && !exempt.has(path)) filledFiles.add(path);
  return newRun(run.options, { problems: run.report.seen, filledRefs, filledFiles, pinned });
}

/** The secret files and the references that only leaves with `default: ''` have read. */
function inputsThatMayBeEmptied(steps: readonly Step[], run: Run): Set<string> {
  const [exempt, needed] = [new Set<string>(), new Set<string>()];
  for (const step of steps) {
    const input = inputOf(step, run);
    if (input) (mayBeEmptied(step.scope.owner.declared) ? exempt : needed).add(input);
  }
  for (const input of needed) exempt.delete(input);
  return exempt;
}

function inputOf(step: Step, { files }: Run): string | undefined {
  if (step.kind === 'variable') return step.variable.file && files.absolute(step.variable.file);
  return step.kind === 'reference' ? step.fetched && keyOfAnswer(step.fetched) : undefined;
}
