import { listIssues } from './list';

/** Every kind of issue that is ever reported. */
export type IssueCode =
  | 'invalid_argument'
  | 'invalid_structure'
  | 'invalid_isa'
  | 'reserved_key'
  | 'file_not_found'
  | 'unreadable_file'
  | 'syntax_error'
  | 'doubtful_input'
  | 'advice'
  | 'limit_exceeded'
  | 'not_a_mapping'
  | 'type_mismatch'
  | 'missing_value'
  | 'unknown_key'
  | 'unknown_variable'
  | 'invalid_interpolation'
  | 'broken_rule'
  | 'unreadable_reference'
  | 'async_source'
  | 'env_conflict'
  | 'unmatched_hook'
  | 'unknown_path'
  | 'read_only'
  | 'masked_read'
  | 'aborted'
  | 'callback_failed';

/** Where a value, or a problem, came from. */
export interface Origin {
  kind: 'default' | 'object' | 'text' | 'file' | 'env' | 'argv';
  /** The file, variable or flag. */
  name?: string;
  line?: number;
}

/** One problem with a configuration. It never holds a secret. */
export interface Issue {
  code: IssueCode;
  /** Where, what was found, what was expected, and the likely fix. */
  message: string;
  /** The setting, as in `/db/host`. */
  path?: string;
  origin?: Origin;
}

/** What stands in for a sensitive value. */
export const MASK = '************';

const LISTED_ISSUES = 50;

/** The one error that this library throws. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  /** Every problem that was found, not only the first. */
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], options?: { cause?: unknown }) {
    super(issues.length === 1 ? issues[0]?.message : listIssues(issues, LISTED_ISSUES), options);
    // Not enumerable, or an uncaught error would print each problem twice.
    Object.defineProperty(this, 'issues', { value: issues });
    // A minifier has renamed the class, and loggers print its name.
    Object.defineProperty(ConfigError, 'name', { value: this.name });
  }
}
