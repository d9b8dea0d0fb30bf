/* Lists the inputs that no setting has read, by name. */
import { identify, unusedInputs } from '../checks/unused-inputs';
import { MASK } from '../issues/issue';
import type { Place } from '../issues/problem';
import { squash } from '../issues/suggest';
import { withoutValue } from '../issues/wording';
import { placeOf, type Input } from '../layers/candidate';
import { placeOfKey } from '../layers/merge';
import type { HeldInput } from '../providers/provider';
import { visit, type Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { goesToRest, undeclaredKeys } from '../resolve/rest';
import { declares } from '../structure/declaration';
import { childPath } from '../structure/paths';

export interface Unused {
  /** A variable, a file, a flag, or the path of a key. */
  name: string;
  place: Place;
}

/** `roots` are the record that is shown, and the one without overrides. */
export function unusedIn(
  roots: readonly Choice[],
  context: Context,
  argv: readonly string[] = [],
): Unused[] {
  const { providers, variables } = context;
  const inputs = unusedInputs(
    roots,
    [
      ...providers,
      { unreadInputs: (isRead) => nestedNames(context).filter(({ place }) => !isRead(place)) },
    ],
    variables,
  );
  const places = new Map(inputs.map(({ place }) => [identify(place), place]));
  const suspects = new Set([...oddFetchedNames(context), ...flagsAfterSecrets(roots[0]!, argv)]);
  const unused = [...places.values()].map((place): Unused => {
    const isSuspect = suspects.has(place.name!) || (place.within && mayBeValue(place.name!));
    const name = isSuspect ? MASK : place.name!;
    return { name, place: { ...place, name } };
  });
  visit(roots[0]!, (branch) => {
    const { declared, winners, leftOut } = branch;
    if (!declared.children) return;
    for (const winner of winners) {
      for (const key of undeclaredKeys(branch, winner))
        if (!goesToRest(declared, key))
          unused.push({ name: pathTo(branch, key, winner.input), place: placeOfKey(winner, key) });
    }
    leftOut?.forEach((candidates, key) => {
      for (const part of declares(declared, key) ? [] : candidates)
        unused.push({ name: pathTo(branch, key, part.input), place: placeOf(part) });
    });
  });
  return unused;
}

/**
 * With a separator and no prefix, `privacy__on` may be meant for a branch that was never declared.
 * It may also be another program's, so it is listed here and gets no advice.
 */
function nestedNames({ variables, naming }: Context): HeldInput[] {
  if (!naming.hasSeparator || naming.stems[0]) return [];
  const isNested = (name: string): boolean =>
    /^[a-z]/i.test(name) && naming.ownPart(name) !== undefined && !variables.isForeign?.(name);
  return variables.all(isNested).map(({ place }) => ({ place }));
}

/** The names from a reference in `dotenv` that have no prefix, and are not made of words. */
function oddFetchedNames({ variables, naming }: Context): string[] {
  const hasPrefix = (name: string): boolean => (naming.ownPart(name) ?? name) !== name;
  return variables
    .all(() => false)
    .filter(({ name, isFetched }) => isFetched && !hasPrefix(name) && !looksLikeName(name))
    .map(({ name }) => name);
}

/** In `--password --x9f`, a password that starts with dashes reads as a flag. */
function flagsAfterSecrets(root: Choice, argv: readonly string[]): string[] {
  const secrets = new Set<string>();
  visit(root, ({ declared, path }) => {
    if (declared.sensitive) secrets.add(squash(path));
  });
  return argv
    .filter((_, index) => index > 0 && secrets.has(squash(argv[index - 1]!)))
    .map((argument) => withoutValue(argument.split('=', 1)[0]!));
}

function pathTo({ path }: Choice, key: string, { isHidden }: Input): string {
  return childPath(path, isHidden && !looksLikeName(key) ? MASK : withoutValue(key));
}

/** A line of an unquoted key in Base64 ends in `=`, and so reads as the name of a variable. */
function mayBeValue(name: string): boolean {
  return name.split(/[_./-]/).some((word) => word.length > 15 && !looksLikeName(word));
}

/**
 * Whether a key is made of words, as `max_conns` and `s3Bucket` are. Any other key of a secret may
 * be a value.
 */
function looksLikeName(key: string): boolean {
  const words = key.split(/[_.-]|(?<=[a-z\d])(?=[A-Z][a-z]+)/);
  const isWord = (word: string): boolean => /^([A-Z]?[a-z]*|[A-Z]+|[A-Za-z]{0,2}\d)$/.test(word);
  return key.length <= 40 && words.length <= 6 && words.every(isWord);
}
