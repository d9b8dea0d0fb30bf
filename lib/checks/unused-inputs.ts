/*
 * Finds the inputs that no setting has read. `explain` lists them, and `unused.ts` advises on some.
 */
import type { Place } from '../issues/problem';
import type { HeldInput, Provider } from '../providers/provider';
import { visit, type Choice } from '../resolve/choice';
import type { Variables } from '../variables/lookup';

/**
 * The variables, files and flags that the providers have, and that are in none of these records.
 */
export function unusedInputs(
  roots: readonly Choice[],
  providers: readonly Pick<Provider, 'unreadInputs'>[],
  variables: Variables,
): HeldInput[] {
  let read: Set<string> | undefined;
  const isRead = (place: Place): boolean =>
    (read ??= placesRead(roots, variables)).has(identify(place));
  return providers.flatMap((provider) => provider.unreadInputs?.(isRead) ?? []);
}

function placesRead(roots: readonly Choice[], variables: Variables): Set<string> {
  const read = new Set<string>();
  for (const root of roots) {
    visit(root, ({ candidates, excluded }) => {
      for (const { input } of excluded ? candidates.concat(excluded) : candidates)
        if (input.place?.name) read.add(identify(input.place));
    });
    for (const name of [...(root.referencedVariables ?? []), ...(variables.readByPerl ?? [])])
      for (const place of variables.placesOf(name)) read.add(identify(place));
  }
  return read;
}

export function identify({ kind, name, within }: Place): string {
  return `${kind} ${within} ${name}`;
}
