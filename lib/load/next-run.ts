import type { Snapshot } from '../inputs/files';
import { isEmpty } from '../references/answer';
import type { Run } from './pipeline';
import { newRun } from './running';

/** The run for a reload. It refuses a file or a reference that had a value and is empty now. */
export function nextRun({ options, report, files, fetcher }: Run, pinned?: Snapshot): Run {
  const filledRefs = new Set<string>();
  for (const [key, { value }] of fetcher.answers)
    if (value !== undefined && !isEmpty(value)) filledRefs.add(key);
  const filledFiles = new Set<string>();
  for (const [path, content] of files.seen) if (content?.text.trim()) filledFiles.add(path);
  return newRun(options, { problems: report.seen, filledRefs, filledFiles, pinned });
}
