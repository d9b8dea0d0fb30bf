import { NOT_FETCHED, Unresolved, type Work } from '../references/tasks';
import { hasFailed, type Choice } from './choice';

/** Waits for the final value of the setting that a `${/path}` names. */
export function* valueAt(root: Choice, keys: readonly string[], path: string): Work<unknown> {
  let choice: Choice | undefined = root;
  for (let depth = 0; choice; choice = choice.children?.get(keys[depth++]!)) {
    while (choice.work) yield choice;
    if (hasFailed(choice)) {
      const { problem } = choice;
      if (problem === NOT_FETCHED || problem.code === 'limit_exceeded')
        throw new Unresolved(problem);
      throw new Unresolved({ code: 'missing_value', text: `no value, as ${path} has none` });
    }
    if (depth === keys.length) return choice.value ?? undefined;
  }
  return undefined;
}
