/*
 * Reads the resolver's record out for a user. It resolves nothing, reads nothing and runs no hook.
 */
import { wrongCall } from '../inputs/options';
import { Report } from '../issues/report';
import { toError, toOrigin } from '../issues/wording';
import { placeOf, type Verdict } from '../layers/candidate';
import type { Run } from '../load/pipeline';
import { runningOf } from '../load/running';
import type { Choice } from '../resolve/choice';
import { openContext, type Context } from '../resolve/context';
import { follow } from '../structure/paths';
import { find } from '../tree/find';
import type { Node } from '../tree/node';
import { NODE } from '../tree/proxy';
import { INSPECT } from '../tree/views';
import type { Candidate, Explanation } from './explanation';
import { historiesOf, type Entry } from './history';
import { Masking } from './masking';
import { textOf } from './text';
import { unusedIn } from './unused';

const REASONS: Record<Exclude<Verdict, 'used' | 'repeated'>, string> = {
  blank: 'it is blank',
  unset: 'it refers to something unset or blank',
  null: 'null leaves it unset',
  'kubernetes link': 'it is a Kubernetes link to a Service',
  'service binding': 'it is a binding to a service, not a value',
  'shell variable': 'the shell sets it, and it holds no JSON',
  'other variant': 'it is meant for another variant',
};

/**
 * Tells why each setting at or below `path` has its value, and which inputs no setting has read.
 * Print it with `console.log(String(explain(c)))`. It never shows a secret.
 */
export function explain(config: object, path?: string): Explanation {
  const { run, view, base } = runningOf(config);
  const start = (config as { [NODE]: () => Node })[NODE]();
  if (path !== undefined && typeof path !== 'string')
    throw toError(wrongCall("a path must be a string, as in 'db.host'"));
  const root = view.current();
  const above = keysTo(root, start.path);
  return explainTree(run, root, base, [...above, ...keysTo(start, path ?? '/')]);
}

/**
 * The keys of a path that starts at a node. It throws `unknown_path` if no such setting can exist.
 */
export function keysTo(start: Node, path: string): string[] {
  const { keys, unmatched } = follow(start.declared, path);
  try {
    find(start, path);
  } catch (thrown) {
    // Under `defer`, `find` throws the problem of a section that has failed, and that is worth
    // explaining.
    const isDeferred =
      (thrown as { issues?: { code: string }[] }).issues?.[0]!.code !== 'unknown_path';
    if (unmatched || !isDeferred) throw thrown;
  }
  return keys;
}

/**
 * `base` is the tree without overrides. Leaves that lie more than `depth` keys below the root are
 * left out.
 */
export function explainTree(
  run: Run,
  root: Node,
  base: Node,
  keys: readonly string[],
  { depth = Infinity, isVerbose = false } = {},
): Explanation {
  const roots = [...new Set([root.choice, base.choice])];
  // The providers are not kept after a load. These new ones only tell names, and report to nobody.
  const inputs = { ...run.inputs!, bindsVariables: true };
  const context = openContext(inputs, run.fetcher, run.options, new Report(run.report.policy));
  const masking = new Masking(roots);
  const histories = historiesOf(root.choice, base.choice, keys).filter(
    ({ leaf }) => leaf.path.split('/').length - 1 <= depth,
  );
  const settings = histories.map(({ leaf, entries }) => ({
    path: leaf.path,
    value: masking.valueOf(leaf),
    candidates: entries.map((entry) => toCandidate(entry, masking.candidateOf(leaf, entry))),
    variables: variablesOf(leaf, context),
  }));
  const unused = unusedIn(roots, context, run.options.argv);
  const toString = (): string => textOf(settings, unused, isVerbose);
  return Object.defineProperties(
    { settings, unused: unused.map(({ name, place }) => ({ name, origin: toOrigin(place) })) },
    { toString: { value: toString }, [INSPECT]: { value: toString } },
  );
}

function variablesOf(leaf: Choice, { providers }: Context): string[] {
  return providers.flatMap((provider) => provider.variablesOf?.(leaf) ?? []);
}

function toCandidate(entry: Entry, value: unknown): Candidate {
  const place = placeOf(entry.candidate);
  const reason = reasonFor(entry);
  const isUsed = entry.verdict === 'used';
  return {
    origin: toOrigin(place),
    ...(place.within !== undefined && { file: place.within }),
    status: reason ? 'skipped' : isUsed ? 'used' : 'outranked',
    value,
    ...(reason && { reason }),
  };
}

function reasonFor({ verdict, stoppedAt, isForBranch, candidate }: Entry): string | undefined {
  if (verdict === undefined || verdict === 'repeated') return undefined;
  if (verdict !== 'used')
    return isForBranch
      ? `it is given for ${stoppedAt!.path}, and ${REASONS[verdict]}`
      : REASONS[verdict];
  if (!stoppedAt) return undefined;
  // The candidate of a variable or a flag has the text `null`, and the winner what that spells.
  return isForBranch && (candidate.value === null || stoppedAt.winners[0]?.value === null)
    ? `it is given for ${stoppedAt.path}, and turns that off`
    : `${stoppedAt.path} has failed to load`;
}
