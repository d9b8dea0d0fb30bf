/*
 * YAML's bare `b:` in a map of sections may mean "an item with its defaults" or "no such item". It
 * is an item unless it would lack a required value. A variable may give that value, so this is
 * decided after resolving.
 */
import type { Report } from '../issues/report';
import { placeOf, type Candidate } from '../layers/candidate';
import { visit, type Choice } from './choice';

export interface BareItem {
  map: Choice;
  /** The key with nothing after it. */
  candidate: Candidate;
}

export function leaveOutIncomplete(bareItems: readonly BareItem[], report: Report): void {
  for (const { map, candidate } of bareItems.toReversed()) {
    const item = map.children?.get(candidate.key);
    const lacking = item && lackingIn(item);
    if (!lacking) continue;
    map.children!.delete(item.key);
    candidate.verdict = 'null';
    report.add({
      code: 'advice',
      path: item.path,
      place: placeOf(candidate),
      text: `this key has nothing after it, and is left out because ${lacking} has no value`,
      fix: 'give the item its values, or write null',
    });
  }
}

/**
 * The path of the first setting in the item that is missing. A failure of the whole map does not
 * count.
 */
function lackingIn(item: Choice): string | undefined {
  let lacking: string | undefined;
  visit(item, ({ problem, path }) => {
    if (problem?.code === 'missing_value' && problem.path === path) lacking ??= path;
  });
  return lacking;
}
