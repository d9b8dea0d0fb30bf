import { ConfigError, MASK, type Issue, type Origin } from './issue';
import type { Place, Problem, Reference, TypeMismatch, UnreadableReference } from './problem';

const LONGEST_QUOTE = 60;

/** Turns a problem into an issue. Only here can a configured value enter a message. */
export function toIssue(problem: Problem): Issue {
  const { code, path, place } = problem;
  const withheld = problem.sensitive ? problem.withheld : undefined;
  const fix = withheld ? undefined : problem.fix;
  // A `reserved_key` message has no path in front, so that it starts like the Perl module's.
  const prefix = path === undefined || code === 'reserved_key' ? '' : `${path}: `;
  const body = withheld ?? describeProblem(problem);
  const message = `${prefix}${body}${describePlace(place)}${fix ? `; ${fix}` : ''}`;
  const issue: Issue = { code, message: printable(message) };
  if (path !== undefined) issue.path = path;
  if (place) issue.origin = toOrigin(place);
  return issue;
}

/** Creates the error for a problem that must be thrown immediately. */
export function toError(problem: Problem, options?: { cause: unknown }): ConfigError {
  return new ConfigError([toIssue(problem)], options);
}

export function toOrigin({ kind, name, line }: Place): Origin {
  return { kind, ...(name !== undefined && { name }), ...(line !== undefined && { line }) };
}

/** Escapes characters that could move a terminal's cursor, reorder text or forge a log line. */
export function printable(text: string): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex
    /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * Shortens an undeclared key that may contain a value because of a typo. For example,
 * `db.password:hunter2` becomes `db.password:…`.
 */
export function withoutValue(key: string): string {
  const end = key.search(/(?:\s|[^\w$./\u00c0-\uffff-])(?=.)/s);
  return end < 0 ? key : `${key.slice(0, end + 1)}…`;
}

export function describeReference({ source, ref }: Reference): string {
  return `${source} '${withoutPassword(ref)}'`;
}

/**
 * Masks the password of any URL in the text. The mask extends to the last `@`, because the password
 * of a malformed URL may contain any character.
 */
export function withoutPassword(text: string): string {
  const end = Math.max(0, text.lastIndexOf('@'));
  const user = /(?::|^\/)(?:\\?\/)+[^:/]*:|^[\w.+-]+:(?![/\\\s])/.exec(text.slice(0, end));
  const shown = user ? text.slice(0, user.index + user[0].length) + MASK + text.slice(end) : text;
  return shown.replace(/([?&;](?:password|pwd)=)[^&;]*/gi, `$1${MASK}`);
}

/**
 * Describes an error that other code threw. The error's message is left out if the setting is
 * sensitive, and for a `SyntaxError`, because parsers quote their input.
 */
export function describeThrown(thrown: unknown, sensitive: boolean): string {
  const { name, code, message } = Object(thrown) as Record<string, unknown>;
  const labels = [name, code].filter((label) => typeof label === 'string');
  const label = labels.join(' ') || 'an error';
  const thrownMessage = typeof thrown === 'string' ? thrown : message;
  const quotable = typeof thrownMessage === 'string' && !sensitive && name !== 'SyntaxError';
  return quotable
    ? `${label}: ${withoutPassword(thrownMessage)}`
    : `${label} (its message is withheld)`;
}

function describeProblem(problem: Problem): string {
  if ('text' in problem) {
    const cause = problem.unset ? `, as ${describeReference(problem.unset)} is not set` : '';
    return problem.text.replace(/\S+/g, withoutPassword) + cause;
  }
  return problem.code === 'type_mismatch' ? describeMismatch(problem) : describeUnreadable(problem);
}

function describeMismatch({ isa, sensitive, found, at, verdict, reference }: TypeMismatch): string {
  const from = reference ? ` from ${describeReference(reference)}` : '';
  const fails = `${from} does not conform to type '${isa}'`;
  // For a secret, name only the fields that a Dict declares in its `isa`. Any other key comes from
  // the value, and is part of the secret.
  const words = isa.split(/[\s[\],'"]+|=>/);
  const fields = isa.includes('=>') ? at.filter((step) => words.includes(step as string)) : [];
  const atField = fields.length > 0 ? ` at the field '${fields.join('.')}'` : '';
  if (sensitive) return `${MASK}${atField}${fails}`;
  const value = found.text === undefined ? found.kind : quote(withoutPassword(found.text));
  const inside = at.map((step) => `[${withoutPassword(JSON.stringify(step))}]`).join('');
  const reason = verdict ? `: ${withoutPassword(verdict)}` : '';
  return `${value}${inside && ` at ${inside}`}${fails}${reason}`;
}

function describeUnreadable({ reference, sensitive, thrown, ours }: UnreadableReference): string {
  const cause = ours
    ? builtInMessage(thrown as Error, reference)
    : describeThrown(thrown, Boolean(sensitive));
  return `cannot read ${describeReference(reference)}: ${cause}`;
}

/**
 * The message of a built-in source. That message names the file, so if the ref is masked, the
 * issue's code is shown instead.
 */
function builtInMessage(
  { message, issues }: Error & Partial<Pick<ConfigError, 'issues'>>,
  { ref }: Reference,
): string {
  const code = issues?.[0]!.code ?? 'invalid_argument';
  const namesFile = code !== 'invalid_argument';
  return namesFile && ref === MASK ? code.replaceAll('_', ' ') : withoutPassword(message);
}

function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

function describePlace(place: Place | undefined): string {
  if (!place || (place.kind === 'object' && !place.name)) return '';
  const { kind, name, line, column, within } = place;
  if (kind === 'default') return ' (its default)';
  if (within) return ` (${name} in ${within})`;
  const parts = [name ?? 'inline text', line, column].filter((part) => part !== undefined);
  return ` (${parts.join(':')})`;
}
