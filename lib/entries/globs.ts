import picomatch from 'picomatch/posix';
import { isMapping } from '../data/value';
import { MATCHER, type Hooks, type Matcher } from '../tree/hook';

/** A map's key may be empty, only dots, or hold a line break. No wildcard would match those. */
const UNMATCHABLE = /(?<=\/)\.{0,2}(?=\/)|[\n\r\u2028\u2029]/g;

const matcher: Matcher = (pattern) => {
  const matches = picomatch(pattern, { dot: true });
  return (path) => matches(path.replace(UNMATCHABLE, '_'));
};

/** Lets the paths of these hooks be glob patterns under `config-structured/lite`. */
export function globs(hooks: Hooks): Hooks {
  if (!isMapping(hooks)) return hooks;
  // Each hook carries the matcher, so that the result can be spread among others.
  return Object.fromEntries(
    Object.entries(hooks).map(([pattern, given]) => [
      pattern,
      isMapping(given) ? { ...given, [MATCHER]: matcher } : given,
    ]),
  );
}
