import { listIssues } from './list';

/** The kind of an issue. Test this code rather than the wording of the message. */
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
  /** The name of the file, variable or flag. */
  name?: string;
  line?: number;
}

/** One problem with a configuration. It never contains a sensitive value. */
export interface Issue {
  code: IssueCode;
  /**
   * A sentence that says where the problem is, what was found, what was expected, and the likely
   * fix.
   */
  message: string;
  /** The path of the setting, such as `/db/host`. */
  path?: string;
  origin?: Origin;
}

/** The text that is shown in place of a sensitive value. */
export const MASK = '************';

const LISTED_ISSUES = 50;

/** The only class of error that this library throws. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  /** Every problem that was found, not only the first. */
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], options?: { cause?: unknown }) {
    super(issues.length === 1 ? issues[0]?.message : listIssues(issues, LISTED_ISSUES), options);
    // `issues` is not enumerable, because an uncaught error would then print each problem twice.
    Object.defineProperty(this, 'issues', { value: issues });
    // Loggers print the name of the class, which the minifier has changed.
    Object.defineProperty(ConfigError, 'name', { value: this.name });
  }
}
