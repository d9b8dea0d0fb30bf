/* Reads the option `merge`, which changes how the layers of some settings are combined. */
import { hasMember } from '../isa/type';
import type { Report } from '../issues/report';
import { isLeaf, type Declaration } from '../structure/declaration';
import type { PatternIndex } from '../structure/pattern-index';
import { followPattern, namesNothing, patternPath } from '../structure/patterns';
import type { Position } from '../structure/position';

export type MergeMode = 'append' | 'replace';
export type Merges = readonly (readonly [pattern: string[], mode: MergeMode])[];

export function readMerges(
  root: Declaration,
  given: Readonly<Record<string, MergeMode>>,
  report: Report,
): Merges {
  return Object.entries(given).map(([name, mode]) => {
    const trail = followPattern(root, name);
    const { declared, keys, unmatched } = trail;
    const path = patternPath(trail);
    const isList = isLeaf(declared) ? hasMember(declared.type, 'ArrayRef') : declared.isList;
    if (unmatched) report.add({ ...namesNothing(root, name, `'${name}' in 'merge'`), path });
    else if (mode === 'append' && !isList)
      report.add({
        code: 'invalid_argument',
        path,
        text: "'append' is only for a list",
        fix: 'mappings merge by default',
      });
    return [keys, mode];
  });
}

export function modeAt(
  position: Position,
  merges: PatternIndex<MergeMode> | undefined,
): MergeMode | undefined {
  return merges?.at(position).entries.at(-1);
}
