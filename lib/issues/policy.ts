import type { Issue, IssueCode } from './issue';
import type { PlainProblem } from './problem';

export type Severity = 'fail' | 'warn' | 'ignore';

export const SEVERITIES: readonly unknown[] = ['fail', 'warn', 'ignore'];

/** The problems that `on_typecheck_error` controls. Each leaves a setting without a value. */
export const TYPECHECK: readonly IssueCode[] = [
  'type_mismatch',
  'missing_value',
  'not_a_mapping',
  'unreadable_reference',
  'invalid_isa',
  'invalid_interpolation',
];

export interface PolicyOptions {
  strict?: boolean | undefined;
  defer?: boolean | undefined;
  on_typecheck_error?: unknown;
  on_unknown_key?: Severity | undefined;
  on_warning?: ((issue: Issue) => void) | undefined;
}

/** How strictly one load treats problems. */
export interface Policy {
  /** The severity of each kind of problem. A kind that is not listed fails the load. */
  severities: Partial<Record<IssueCode, Severity>>;
  /**
   * The kinds of problem that are thrown when their setting is read, instead of during the load.
   */
  deferred: readonly IssueCode[];
  /** The prefix that the keys of a user's own metadata must have. */
  metadataPrefix: string;
  /** Whether a `Bool` leaf with no value is `false`, instead of being reported as missing. */
  absentBoolIsFalse: boolean;
  /** Whether reading a secret with no argument returns the mask. If not, such a read throws. */
  masksUnasked: boolean;
  /** Whether a default is checked against its type even when another value overrides it. */
  checksUnusedDefaults: boolean;
  warn: (issue: Issue) => void;
}

/** Builds the policy for one load. Later stages read the policy, and not the `strict` option. */
export function policyOf(options: PolicyOptions): Policy {
  const { strict = false, defer, on_warning } = options;
  const defaultSeverity: Severity = strict ? 'fail' : 'warn';
  const { on_typecheck_error: mode = defaultSeverity, on_unknown_key = defaultSeverity } = options;
  const severities: Policy['severities'] = {
    unknown_key: on_unknown_key,
    doubtful_input: defaultSeverity,
    reserved_key: defaultSeverity,
    unmatched_hook: defaultSeverity,
    advice: 'warn',
    unknown_variable: 'warn',
    file_not_found: 'warn',
  };
  for (const code of TYPECHECK)
    severities[code] = mode === 'fail' || mode === 'warn' ? mode : 'ignore';
  return {
    severities,
    deferred: defer ? ['missing_value', 'unreadable_reference', 'broken_rule'] : [],
    metadataPrefix: strict ? 'x_' : '',
    absentBoolIsFalse: !strict,
    masksUnasked: !strict,
    checksUnusedDefaults: strict,
    warn: on_warning ?? ((issue) => console.warn(issue.message)),
  };
}

/**
 * As in the Perl module, any `on_typecheck_error` other than 'fail' or 'warn' ignores problems.
 * Returns a problem for a value that was clearly meant to fail, such as 'throw' or `true`.
 */
export function doubtfulMode({
  on_typecheck_error: mode,
}: PolicyOptions): PlainProblem | undefined {
  const isWord = mode === true || (typeof mode === 'string' && mode !== 'fail');
  if (!isWord || !/^\s*(fail|throw|err|die|croak|fatal|raise|strict|true)/i.test(String(mode)))
    return undefined;
  const text = `on_typecheck_error: ${JSON.stringify(mode)} does not fail, but ignores every problem`;
  return { code: 'doubtful_input', text, fix: "write 'fail'" };
}
