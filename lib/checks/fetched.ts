/* Keeps the values of a `dotenv` reference out of messages, whichever setting they end up in. */
import { append } from '../data/value';
import { MASK } from '../issues/issue';
import { FileReference } from '../references/reference';
import { visit, type Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { flowsOf, type Holder } from './flows';

export function hideFetched(context: Context): void {
  const { root, steps } = context;
  const identify = (holder: Holder): unknown =>
    holder.kind === 'ref' ? holder.reference : holder.name;
  const receivers = new Map<unknown, Holder[]>();
  for (const { from, to } of flowsOf([], context)) append(receivers, identify(from), to);

  const reached = new Set<unknown>(
    steps.flatMap((step) =>
      step.kind === 'variable' && step.variable.isFetched ? step.variable.name : [],
    ),
  );
  // The loop also reaches the entries that it adds.
  for (const holder of reached) {
    for (const receiver of receivers.get(holder) ?? []) {
      if (receiver.kind === 'ref') receiver.reference.ref = MASK;
      reached.add(identify(receiver));
    }
  }
  visit(root, (choice) => {
    if (choice.parent && reached.has(choice.parent.path)) reached.add(choice.path);
    if (choice.problem && reached.has(choice.path)) choice.problem.sensitive = true;
    if (choice.reference && readsFetchedFileName(choice)) choice.reference.ref = MASK;
  });
}

function readsFetchedFileName({ candidates }: Choice): boolean {
  return candidates.some(
    ({ value, input, verdict }) =>
      verdict === 'used' && value instanceof FileReference && input.variable?.isFetched,
  );
}
