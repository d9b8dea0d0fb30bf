import { ConfigError, type Issue, type IssueCode } from './issue';
import type { Problem } from './problem';
import { toIssue } from './wording';

type Severity = 'fail' | 'warn' | 'ignore';

/** The options that say what becomes of a problem. */
export interface Policy {
  on_typecheck_error?: unknown;
  on_unknown_key?: Severity;
  on_warning?: (issue: Issue) => void;
}

/** The problems that `on_typecheck_error` governs: each leaves a setting without its value. */
const TYPECHECK: readonly IssueCode[] = [
  'type_mismatch',
  'missing_value',
  'not_a_mapping',
  'unreadable_reference',
  'invalid_isa',
];

/** Collects the problems of one load, so that they can be thrown together. */
export class Report {
  readonly #policy: Policy;
  readonly #running: Report | undefined;
  readonly #entries: { issue: Issue; severity: Severity }[] = [];
  readonly #seen = new Set<string>();
  #failed = false;
  /** How many problems have been added, the ignored ones included. */
  count = 0;

  /** A reload passes the report of the `running` config, and is judged by what it adds to that. */
  constructor(policy: Policy, running?: Report) {
    this.#policy = policy;
    this.#running = running;
  }

  /** Records a problem that one of the options governs, or else a warning. */
  add(problem: Problem): void {
    this.count++;
    const typecheck = TYPECHECK.includes(problem.code);
    const issue = toIssue(problem);
    const identity = `${issue.code} ${issue.path ?? issue.message}`;
    this.#seen.add(identity);
    if (this.#running && this.#running.#seen.has(identity)) return;
    if (typecheck) this.#push(issue, this.#running ? 'fail' : this.#typecheckSeverity());
    else if (issue.code === 'unknown_key') this.#push(issue, this.#policy.on_unknown_key ?? 'warn');
    else this.#push(issue, 'warn');
  }

  /** Records a problem that fails the load whatever the options say. */
  fail(problem: Problem): void {
    this.#push(toIssue(problem), 'fail');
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

  /** Closes the report early if the work cannot go on. */
  stopIfFailed(): void {
    if (this.#failed) this.close();
  }

  /** Sends the warnings. If anything failed, throws all issues: a warning often explains another. */
  close(): void {
    const entries = this.#entries.splice(0);
    for (const { issue, severity } of entries) if (severity === 'warn') warn(this.#policy, issue);
    if (this.#failed) throw new ConfigError(entries.map(({ issue }) => issue));
  }

  #push(issue: Issue, severity: Severity): void {
    if (severity !== 'ignore') this.#entries.push({ issue, severity });
    if (severity === 'fail') this.#failed = true;
  }

  #typecheckSeverity(): Severity {
    const { on_typecheck_error: mode = 'warn' } = this.#policy;
    return mode === 'fail' || mode === 'warn' ? mode : 'ignore';
  }
}

export function warn({ on_warning }: Policy, issue: Issue): void {
  if (on_warning) on_warning(issue);
  else console.warn(issue.message);
}
