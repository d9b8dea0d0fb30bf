import type { Report } from '../issues/report';
import { toIssue } from '../issues/wording';
import { NOT_FETCHED } from '../references/tasks';
import { hasFailed, visit, type Choice } from '../resolve/choice';

/**
 * Reports the problems of the settings in declared order, whatever order the tasks ran in. A
 * problem that the policy defers is stored on its setting, and is thrown when that is read.
 */
export function reportProblems(root: Choice, report: Report): void {
  const reported = new Set([NOT_FETCHED]);
  visit(root, (choice) => {
    const { problem } = choice;
    if (!problem || (choice.isTrial && problem.code === 'missing_value')) return;
    const deferred = problem !== NOT_FETCHED && report.policy.deferred.includes(problem.code);
    if (deferred && (hasFailed(choice) || choice.declared.isList))
      choice.deferred = toIssue(problem);
    if (!reported.has(problem)) report.add(problem, deferred ? 'ignore' : undefined);
    reported.add(problem);
  });
}
