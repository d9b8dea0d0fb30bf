import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { didYouMean } from '../issues/suggest';
import { childPath, isWellFormedKey, type Branch } from '../structure/structure';

/** A suggestion costs a look at every sibling, so only this many keys of a load get one. */
const MOST_SUGGESTIONS = 20;

/** Reports the keys of one load that the structure lacks. */
export class UnknownKeys {
  readonly #report: Report;
  #count = 0;

  constructor(report: Report) {
    this.#report = report;
  }

  report(branch: Branch, key: string, place: Place): void {
    const fix = this.#count++ < MOST_SUGGESTIONS ? suggestion(branch, key) : undefined;
    const path = childPath(branch.path, withoutValue(key));
    this.#report.add({ code: 'unknown_key', path, place, text: 'unknown key', fix });
  }
}

function suggestion({ children }: Branch, key: string): string | undefined {
  const [head = '', rest] = key.split(/[./]/, 2);
  if (rest && children.get(head)?.children)
    return `write '${head}' as a mapping with the rest inside`;
  return didYouMean(key, children.keys());
}

/** A slip such as YAML's `{ password:hunter2 }` makes the value part of the key. */
function withoutValue(key: string): string {
  const end = isWellFormedKey(key) ? -1 : key.search(/[\s:='"]/);
  return end < 0 ? key : `${key.slice(0, end + 1)}…`;
}
