import { toJson } from '../schema/json-text';
import type { Flags } from './arguments';
import { loadLeniently } from './inputs';
import { forCommandLine, paint, writeIssues, writeLine } from './terminal';

export async function check(flags: Flags): Promise<boolean> {
  const { issues } = await loadLeniently(flags);
  const ok = issues.length === 0;
  if (flags.json) writeLine(toJson({ ok, issues: issues.map(forCommandLine) }, 2));
  else if (ok) writeLine(paint('green', 'The configuration is valid.'));
  else writeIssues(issues, process.stdout);
  return ok;
}
