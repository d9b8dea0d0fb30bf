import { explainTree, keysTo } from '../explain/explain';
import { ConfigError } from '../issues/issue';
import { toJson } from '../schema/json-text';
import type { Node } from '../tree/node';
import { UsageError, type Flags } from './arguments';
import { loadLeniently } from './load';
import { isAdvice, writeIssues, writeLine } from './terminal';

/** Explains as much as was resolved, even if the load then failed. */
export async function explain(flags: Flags): Promise<boolean> {
  const { resolved, issues } = await loadLeniently(flags, { runsHooks: false });
  if (resolved) {
    const { run, root } = resolved;
    const keys = keysOf(root, flags.path ?? '/');
    const depth = keys.length + Number(flags.depth ?? Infinity);
    const explanation = explainTree(run, root, root, keys, { depth, isVerbose: flags.verbose });
    writeLine(flags.json ? toJson(explanation, 2) : explanation.toString());
  }
  writeIssues(issues, process.stderr);
  return issues.every(isAdvice);
}

function keysOf(root: Node, path: string): string[] {
  try {
    return keysTo(root, path);
  } catch (error) {
    throw error instanceof ConfigError ? new UsageError(`--path ${error.message}`) : error;
  }
}
