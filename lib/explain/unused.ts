/* Lists the inputs that no setting has read, by name. */
import { unusedInputs } from '../checks/unused-inputs';
import { MASK } from '../issues/issue';
import type { Place } from '../issues/problem';
import { withoutValue } from '../issues/wording';
import { placeOf, type Input } from '../layers/candidate';
import { placeOfKey } from '../layers/merge';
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
export function unusedIn(roots: readonly Choice[], { providers, variables }: Context): Unused[] {
  const unused = unusedInputs(roots, providers, variables).map(({ place }): Unused => {
    const name = place.within && mayBeValue(place.name!) ? MASK : place.name!;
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
