import { toJson } from '../schema/json-text';
import type { Flags } from './arguments';
import { loadLeniently, onlyAdvice } from './inputs';
import { forCommandLine, paint, writeIssues, writeLine } from './terminal';

export async function check(flags: Flags): Promise<boolean> {
  const { issues } = await loadLeniently(flags);
  const ok = onlyAdvice(issues);
  if (flags.json) writeLine(toJson({ ok, issues: issues.map(forCommandLine) }, 2));
  else if (!ok) writeIssues(issues, process.stdout);
  else {
    if (issues.length > 0) writeIssues(issues, process.stderr);
    writeLine(paint('green', 'The configuration is valid.'));
  }
  return ok;
}
