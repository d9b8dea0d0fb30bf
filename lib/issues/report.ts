import { ConfigError, type Issue, type IssueCode } from './issue';
import { TYPECHECK, type Policy, type Severity } from './policy';
import type { Problem } from './problem';
import { toIssue } from './wording';

/** Collects the problems of one load, so that they can be thrown together. */
export class Report {
  /** Which problems there have been, the ignored ones included. */
  readonly seen = new Set<string>();
  /** Whether a value has failed its type. One that is deferred has not, as yet. */
  mistyped = false;
  private readonly running: ReadonlySet<string> | undefined;
  private readonly entries: { issue: Issue; severity: Severity }[] = [];

  /** A reload passes what the `running` config has seen, and is judged by what it adds to that. */
  constructor(
    readonly policy: Policy,
    running?: ReadonlySet<string>,
  ) {
    this.running = running;
  }

  /** Records a problem, as severe as the policy has it unless `severity` says otherwise. */
  add(problem: Problem, severity?: Severity): void {
    const { code, place } = problem;
    const fails = place?.demanding && (code === 'unknown_key' || TYPECHECK.includes(code));
    this.addIssue(toIssue(problem), fails ? 'fail' : severity);
  }

  addIssue(issue: Issue, severity?: Severity): void {
    const { code } = issue;
    const typecheck = TYPECHECK.includes(code);
    this.mistyped ||= typecheck && severity !== 'ignore';
    const identity = `${code} ${issue.path ?? issue.message}`;
    this.seen.add(identity);
    if (this.running?.has(identity) && severity !== 'fail') return;
    const worsens = this.running && (typecheck || code === 'broken_rule');
    this.#push(issue, worsens ? 'fail' : (severity ?? this.policy.severities[code] ?? 'fail'));
  }

  hasSeen(code: IssueCode): boolean {
    return [...this.seen].some((identity) => identity.startsWith(`${code} `));
  }

  /** Runs a step that may throw, and records its issues instead, so that later steps add theirs. */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      for (const issue of error.issues) this.#push(issue, 'fail');
      return undefined;
    }
  }

  /** Closes the report early if the work cannot go on. After a doubt it can, to find more. */
  stopIfFailed(): void {
    const isDoubt = ({ code }: Issue): boolean =>
      code === 'doubtful_input' || code === 'reserved_key';
    if (this.entries.some(({ issue, severity }) => severity === 'fail' && !isDoubt(issue)))
      this.close();
  }

  /**
   * Sends the warnings, and gives them. If anything failed, throws all: a warning often explains it.
   * `losses` fail too, though they be no new problems.
   */
  close(losses: readonly Issue[] = []): Issue[] {
    const told = new Set(this.entries.map(({ issue }) => issue.message));
    for (const issue of losses) if (!told.has(issue.message)) this.#push(issue, 'fail');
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
