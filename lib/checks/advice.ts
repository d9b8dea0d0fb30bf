import { append } from '../data/value';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { placeOf } from '../layers/candidate';
import type { Choice } from '../resolve/choice';

/** All advice of one kind has the same `text`. What differs goes into `fix`. */
export type Advice = Pick<PlainProblem, 'path' | 'place' | 'text' | 'fix'>;

const GIVEN_SINGLY = 5;
const NAMED_IN_SUMMARY = 30;

/** Advice on a setting, at the place of the candidate that has won. */
export function adviceOn({ path, winners: [winner] }: Choice, text: string, fix: string): Advice {
  return { path, place: winner && placeOf(winner), text, fix };
}

/** Reports the first few of each kind, and sums up the others in one more. */
export function giveAdvice(all: readonly Advice[], report: Report): void {
  const byKind = new Map<string, Advice[]>();
  for (const advice of all) append(byKind, advice.text, advice);
  for (const [text, list] of byKind) {
    const others = list.length > GIVEN_SINGLY + 1 ? list.splice(GIVEN_SINGLY) : [];
    for (const advice of list) report.add({ code: 'advice', ...advice });
    if (others.length === 0) continue;
    const names = others
      .slice(0, NAMED_IN_SUMMARY)
      .map(({ path, place }) => (place?.kind === 'env' ? place.name : path));
    const more = others.length > names.length ? ', …' : '';
    report.add({
      code: 'advice',
      text: `${others.length} more times, ${text}: ${names.join(', ')}${more}`,
      fix: 'explain() shows them all',
    });
  }
}
