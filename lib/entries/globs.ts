import picomatch from 'picomatch/posix';
import { isMapping } from '../data/value';
import { MATCHER, type Hooks, type Matcher } from '../tree/hook';

/**
 * Matches what no wildcard of picomatch would match: a map key that is empty, `.` or `..`, and line
 * breaks. These are replaced before a path is tested.
 */
const UNMATCHABLE = /(?<=\/)\.{0,2}(?=\/)|[\n\r\u2028\u2029]/g;

const matcher: Matcher = (pattern) => {
  const matches = picomatch(pattern, { dot: true });
  return (path) => matches(path.replace(UNMATCHABLE, '_'));
};

/** Enables glob patterns in the paths of these hooks. Only `config-structured/lite` needs this. */
export function globs(hooks: Hooks): Hooks {
  if (!isMapping(hooks)) return hooks;
  // Attach the matcher to each entry, so that it survives `{ ...globs(hooks), ...otherHooks }`.
  return Object.fromEntries(
    Object.entries(hooks).map(([pattern, given]) => [
      pattern,
      isMapping(given) ? { ...given, [MATCHER]: matcher } : given,
    ]),
  );
}
