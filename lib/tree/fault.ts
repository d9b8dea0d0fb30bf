import type { Issue } from '../issues/issue';
import { toIssue } from '../issues/wording';
import { NOT_FETCHED } from '../references/tasks';
import { hasFailed } from '../resolve/choice';
import type { Node } from './node';

/** Why a node has no value, or throws when it is read. */
export function faultOf({ choice }: Node): Issue | undefined {
  const isFault = hasFailed(choice) && choice.problem !== NOT_FETCHED;
  return choice.deferred ?? (isFault ? toIssue(choice.problem) : undefined);
}
