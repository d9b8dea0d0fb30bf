/*
 * Decides whether a problem is the mistake of the script's author or of its user, and words it for
 * a user, who knows only the command line.
 */
import { holds } from '../data/value';
import { flagOf } from '../flags/spelling';
import { hasMember } from '../isa/type';
import type { Issue, IssueCode } from '../issues/issue';
import { asReference } from '../references/reference';
import { templateIn } from '../references/template';
import { follow } from '../structure/paths';
import type { Arguments } from './arguments';
import type { Script } from './options';

const AUTHOR_MISTAKES: readonly IssueCode[] = [
  'invalid_argument',
  'invalid_structure',
  'invalid_isa',
  'reserved_key',
  'unknown_path',
  'unmatched_hook',
];

const NO_VALUE = /^no value for type '.*?'(, as .*| \(.*)?; set it in the config( or through )?/;

/** Whether only the author can fix the issue, and no argument, variable or file of the user's. */
export function isAuthorMistake({ code, origin, path }: Issue, { root }: Script): boolean {
  if (code === 'env_conflict') return origin === undefined;
  if (code === 'unknown_key') return origin?.kind === 'default';
  if (code !== 'type_mismatch' || origin?.kind !== 'default') return AUTHOR_MISTAKES.includes(code);
  const defaultValue = follow(root, path!).declared.definition.default;
  if (defaultValue === undefined) return false;
  const dependsOnInput = holds(defaultValue, (part) => asReference(part) ?? templateIn(part));
  return !dependsOnInput;
}

/**
 * Starts the message with the argument instead of the path: `--db.port: …` for `/db/port: …`. The
 * path stays if the value came from a file or a variable.
 */
export function messageForUser(
  issue: Issue,
  script: Script,
  { flags, flagNames: typed, withoutKey }: Arguments,
): string {
  const { code, message, origin, path } = issue;
  if (path === undefined || !message.startsWith(`${path}: `)) return message;
  const text = message.slice(path.length + 2);
  const { declared, unmatched } = follow(script.root, path);
  if (unmatched || !declared.isa) return message;
  const positional = script.positionals.find((target) => target.path === path);
  const argument = positional ? `<${positional.flag}>` : `--${flagOf(path, script.root)}`;
  const noValueMatch = NO_VALUE.exec(text);
  if (code === 'missing_value' && noValueMatch) {
    const [matched, cause = '', hasVariables] = noValueMatch;
    const isSwitch = !positional && hasMember(declared.type, 'Bool');
    const ways = isSwitch
      ? [`pass it or --no-${argument.slice(2)}`, 'give it a default']
      : ['pass it'];
    // The rest of the message is the names of the variables.
    if (hasVariables) ways.push('set ');
    const fix = ways.length > 1 ? `; ${ways.join(', or ')}` : '';
    return `${argument} is required${cause}${fix}${text.slice(matched.length)}`;
  }
  if (code === 'type_mismatch' && origin?.kind === 'argv' && withoutKey.has(path))
    return `${origin.name} needs KEY=VALUE, or a JSON object`;
  if (!origin || origin.kind === 'default' || origin.kind === 'object')
    return `${argument}: ${text}`;
  // One argument may hold a whole section as JSON. Then only the path shows which field is wrong.
  const hasOwnArgument = origin.kind === 'argv' && (typed.has(path) || positional);
  if (!hasOwnArgument) return message;
  const keepsCommas = script.split_lists === false && hasMember(declared.type, 'ArrayRef');
  const hasComma = flags.some(
    ({ place, attached, next }) => place.name === origin.name && (attached ?? next)?.includes(','),
  );
  const hint =
    code === 'type_mismatch' && keepsCommas && hasComma ? '; repeat the flag for each value' : '';
  return `${origin.name}: ${text.replace(` (${origin.name})`, '')}${hint}`;
}
