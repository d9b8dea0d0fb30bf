import type { Flags } from '../arguments';
import { isAdvice, writeIssues, writeLine } from '../terminal';
import { fromFiles } from './files';
import { fromSchema } from './from/from';
import { toTypeScript, toYaml } from './print';

/** Prints a structure for some config files or for a schema. Resolves to `true` if it is usable. */
export async function init(flags: Flags): Promise<boolean> {
  const loadOptions = {
    config: flags.config,
    dotenv: flags.dotenv,
    env_prefix: flags['env-prefix'],
    env_separator: flags['env-separator'],
    interpolate: flags.interpolate,
  };
  const { issues: found, ...printout } = await (flags.from
    ? fromSchema(flags.from, loadOptions)
    : fromFiles(loadOptions));
  writeLine(flags.format === 'yaml' ? toYaml(printout) : toTypeScript(printout));

  const issues = [...new Map(found.map((issue) => [issue.message, issue])).values()];
  writeIssues(issues, process.stderr);
  return issues.every(isAdvice);
}
