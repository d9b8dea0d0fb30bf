import type { Mapping } from '../../data/value';
import { PARTS } from '../../entries/parts';
import { ConfigError, type Issue } from '../../issues/issue';
import { loadWith } from '../../load/load';
import { readOptions } from '../../load/options';
import { leafAt, type Draft } from './draft';
import { guessStructure } from './guess';
import type { LoadOptions } from './print';
import type { StructureTree } from './tree';

/**
 * Loads the files strictly with the new structure, and returns the issues that remain, such as a
 * key that no structure can accept.
 */
export async function trialLoad(
  structure: StructureTree,
  config: Mapping[],
  loadOptions: LoadOptions,
): Promise<Issue[]> {
  const issues: Issue[] = [];
  const options = {
    ...loadOptions,
    structure: structure.toData(),
    config,
    strict: true,
    env: {},
    on_warning: (issue: Issue) => issues.push(issue),
  };
  try {
    await loadWith({ ...readOptions(PARTS, [options], 'async'), offline: true });
    return issues;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // The variable of a `${NAME}` may be set only where the program runs.
    const isExcused = ({ code }: Issue): boolean =>
      Boolean(loadOptions.interpolate) && code === 'missing_value';
    return error.issues.map((issue) => (isExcused(issue) ? { ...issue, code: 'advice' } : issue));
  }
}

/**
 * `load` refuses a leaf that interpolates a secret and is not sensitive. Marking that leaf makes it
 * a secret in turn, so this repeats until `load` names no further leaf.
 */
export async function markLeavesThatShowSecrets(
  root: Draft,
  config: Mapping[],
  loadOptions: LoadOptions,
): Promise<void> {
  const issues = await trialLoad(guessStructure(root), config, loadOptions);
  const leaves = issues
    .filter(({ message }) => message.endsWith('mark it sensitive too'))
    .flatMap(({ path = '/' }) => leafAt(root, path.split('/').slice(1)) ?? [])
    .filter((leaf) => !leaf.showsSecret);
  for (const leaf of leaves) leaf.showsSecret = true;
  if (leaves.length > 0) await markLeavesThatShowSecrets(root, config, loadOptions);
}
