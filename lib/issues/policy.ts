import type { Issue, IssueCode } from './issue';
import type { PlainProblem } from './problem';

export type Severity = 'fail' | 'warn' | 'ignore';

export const SEVERITIES: readonly unknown[] = ['fail', 'warn', 'ignore'];

/** The problems that `on_typecheck_error` governs: each leaves a setting without its value. */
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

/** How demanding one load is. */
export interface Policy {
  /** What becomes of each kind of problem. One that is not listed fails the load. */
  severities: Partial<Record<IssueCode, Severity>>;
  /** The problems that wait until their setting is read. */
  deferred: readonly IssueCode[];
  /** How the keys of a user's own metadata have to start. */
  metadataPrefix: string;
  absentBoolIsFalse: boolean;
  masksUnasked: boolean;
  checksUnusedDefaults: boolean;
  warn: (issue: Issue) => void;
}

/** This is the one place that knows what `strict` means. */
export function policyOf(options: PolicyOptions): Policy {
  const { strict = false, defer, on_warning } = options;
  const usual: Severity = strict ? 'fail' : 'warn';
  const { on_typecheck_error: mode = usual, on_unknown_key = usual } = options;
  const severities: Policy['severities'] = {
    unknown_key: on_unknown_key,
    doubtful_input: usual,
    reserved_key: usual,
    unmatched_hook: usual,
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

/** As in Perl, any other word for the mode ignores problems. Some were surely meant to fail. */
export function doubtfulMode({
  on_typecheck_error: mode,
}: PolicyOptions): PlainProblem | undefined {
  const isWord = mode === true || (typeof mode === 'string' && mode !== 'fail');
  if (!isWord || !/^\s*(fail|throw|err|die|croak|fatal|raise|strict|true)/i.test(String(mode)))
    return undefined;
  const text = `on_typecheck_error: ${JSON.stringify(mode)} does not fail, but ignores every problem`;
  return { code: 'doubtful_input', text, fix: "write 'fail'" };
}
