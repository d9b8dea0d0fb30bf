import { toJson } from '../schema/json-text';
import type { Flags } from './arguments';
import { loadLeniently } from './load';
import { forCommandLine, isAdvice, paint, writeIssues, writeLine } from './terminal';

export async function check(flags: Flags): Promise<boolean> {
  const { issues } = await loadLeniently(flags, { runsHooks: true });
  const ok = flags['fail-on-advice'] ? issues.length === 0 : issues.every(isAdvice);
  if (flags.json) writeLine(toJson({ ok, issues: issues.map(forCommandLine) }, 2));
  else {
    writeIssues(issues, process.stdout);
    if (ok) writeLine(paint('green', 'The configuration is valid.'));
  }
  return ok;
}
