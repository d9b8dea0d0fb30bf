import type { Mapping } from '../../data/value';
import { PARTS } from '../../entries/parts';
import { ConfigError, type Issue } from '../../issues/issue';
import { loadWith } from '../../load/load';
import { readOptions } from '../../load/options';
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
