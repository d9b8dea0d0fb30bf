import { explainTree, keysTo } from '../explain/explain';
import { toJson } from '../schema/json-text';
import { lookUpPath, type Flags } from './arguments';
import { loadLeniently } from './load';
import { isAdvice, writeIssues, writeLine } from './terminal';

/** Explains as much as was resolved, even if the load then failed. */
export async function explain(flags: Flags): Promise<boolean> {
  const { resolved, issues } = await loadLeniently(flags, { runsHooks: false });
  if (resolved) {
    const { run, root } = resolved;
    const keys = lookUpPath(() => keysTo(root, flags.path ?? '/'));
    const depth = keys.length + Number(flags.depth ?? Infinity);
    const explanation = explainTree(run, root, root, keys, { depth, isVerbose: flags.verbose });
    writeLine(flags.json ? toJson(explanation, 2) : explanation.toString());
  }
  writeIssues(issues, process.stderr);
  return issues.every(isAdvice);
}
