import { ConfigError, type Issue } from './issue';
import { TYPECHECK, type Policy, type Severity } from './policy';
import type { Problem } from './problem';
import { toIssue } from './wording';

/** Collects the problems of one load, so that they can be thrown together. */
export class Report {
  /**
   * The identity (code and path, or code and message) of each problem so far, even an ignored one.
   */
  readonly seen = new Set<string>();
  /** The variables that an issue is about. */
  readonly variables = new Set<string | undefined>();
  /** Whether a type problem has been reported. A deferred problem does not count. */
  mistyped = false;
  private readonly knownProblems: ReadonlySet<string> | undefined;
  private readonly entries: { issue: Issue; severity: Severity }[] = [];

  /**
   * A reload passes the problems that the running configuration already has. Those are not reported
   * again, so only new problems can fail the reload.
   */
  constructor(
    readonly policy: Policy,
    knownProblems?: ReadonlySet<string>,
  ) {
    this.knownProblems = knownProblems;
  }

  /** Records a problem. The policy decides its severity, unless `severity` is given. */
  add(problem: Problem, severity?: Severity): void {
    const { code, place } = problem;
    const alwaysFails = place?.demanding && (code === 'unknown_key' || TYPECHECK.includes(code));
    this.addIssue(toIssue(problem), alwaysFails ? 'fail' : severity);
  }

  addIssue(issue: Issue, severity?: Severity): void {
    const { code } = issue;
    const isTypeProblem = TYPECHECK.includes(code);
    this.mistyped ||= isTypeProblem && severity !== 'ignore';
    // One setting may get several kinds of advice. An edit that only moves a line makes none of
    // them new.
    const subject =
      code === 'advice' ? issue.message.replace(/:\d+\)/, ')') : (issue.path ?? issue.message);
    const identity = `${code} ${subject}`;
    this.seen.add(identity);
    if (issue.origin?.kind === 'env') this.variables.add(issue.origin.name);
    if (this.knownProblems?.has(identity) && severity !== 'fail') return;
    // A reload must not make a running configuration worse, however lenient the policy is.
    const worsens = this.knownProblems && (isTypeProblem || code === 'broken_rule');
    const usualSeverity = severity ?? this.policy.severities[code] ?? 'fail';
    this.#push(issue, worsens ? 'fail' : usualSeverity);
  }

  /**
   * Runs a step. If the step throws a `ConfigError`, records its issues and returns `undefined`, so
   * that later steps can add their issues too.
   */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      for (const issue of error.issues) this.#push(issue, 'fail');
      return undefined;
    }
  }

  /**
   * Throws now if a failure means that loading cannot continue. Loading can continue after a
   * doubtful input or a reserved key, and may then find more problems to report.
   */
  stopIfFailed(): void {
    const canContinue = ({ code }: Issue): boolean =>
      code === 'doubtful_input' || code === 'reserved_key';
    if (this.entries.some(({ issue, severity }) => severity === 'fail' && !canContinue(issue)))
      this.close();
  }

  /**
   * Sends the warnings and returns them. If any issue is a failure, throws every issue, warnings
   * included, because a warning often explains a failure.
   *
   * `losses` are the issues of settings that lose their value in a reload. They always fail, even
   * if the running configuration already has a problem with the same identity.
   */
  close(losses: readonly Issue[] = []): Issue[] {
    const reported = new Set(this.entries.map(({ issue }) => issue.message));
    for (const issue of losses) if (!reported.has(issue.message)) this.#push(issue, 'fail');
    const entries = this.entries.splice(0);
    for (const { issue, severity } of entries) if (severity === 'warn') this.policy.warn(issue);
    const issues = entries.map(({ issue }) => issue);
    if (entries.some(({ severity }) => severity === 'fail')) throw new ConfigError(issues);
    return issues;
  }

  #push(issue: Issue, severity: Severity): void {
    if (severity !== 'ignore') this.entries.push({ issue, severity });
  }
}
