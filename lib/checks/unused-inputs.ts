/* Finds the inputs that no setting has read. `explain` lists them, and `unused.ts` advises on some. */
import type { Place } from '../issues/problem';
import type { Provider } from '../providers/provider';
import { visit, type Choice } from '../resolve/choice';
import type { Variables } from '../variables/lookup';

/** The variables, files and flags that the providers have, and that are in none of these records. */
export function unusedPlaces(
  roots: readonly Choice[],
  providers: readonly Provider[],
  variables: Variables,
): Place[] {
  const given = providers.flatMap((provider) => provider.places?.() ?? []);
  if (given.length === 0) return given;
  const read = new Set<string>();
  for (const root of roots) {
    visit(root, ({ candidates, excluded }) => {
      for (const { input } of excluded ? candidates.concat(excluded) : candidates)
        if (input.place?.name) read.add(identify(input.place));
    });
    for (const name of [...(root.referencedVariables ?? []), ...(variables.readByPerl ?? [])])
      for (const place of variables.placesOf(name)) read.add(identify(place));
  }
  return given.filter((place) => !read.has(identify(place)));
}

export function identify({ kind, name, within }: Place): string {
  return `${kind} ${within} ${name}`;
}

/** Whether a key is made of words, as `max_conns` and `s3Bucket` are. Any other key of a secret may be a value. */
export function looksLikeName(key: string): boolean {
  const words = key.split(/[_.-]|(?<=[a-z\d])(?=[A-Z][a-z]+)/);
  const isWord = (word: string): boolean => /^([A-Z]?[a-z]*|[A-Z]+|[A-Za-z]{0,2}\d)$/.test(word);
  return key.length <= 40 && words.length <= 6 && words.every(isWord);
}
