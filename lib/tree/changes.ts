import { equal, sameOrder } from '../data/equal';
import { isAbsent, isBlank } from '../data/value';
import type { Issue } from '../issues/issue';
import type { Problem } from '../issues/problem';
import { toIssue } from '../issues/wording';
import { faultOf } from './fault';
import type { Node } from './node';

/** How one tree differs from the one before it. */
export interface Changes {
  /** The leaves that are new, or have a new value. */
  leaves: Node[];
  /**
   * The paths to report, in this order: new or changed leaves, removed leaves, and sections with a
   * change that no leaf shows.
   */
  paths: string[];
  /** The issues of settings that had a value before, and have lost it. */
  losses: Issue[];
  /**
   * A warning for each secret that used to come from a source or from `secrets_dir`, and now comes
   * from the config or a default. Such a value is probably meant for development.
   */
  advice: Problem[];
}

export function changesBetween(before: Node, after: Node): Changes {
  const [oldLeaves, newLeaves] = [before.leaves(), after.leaves()];
  const leaves = [...newLeaves.values()].filter(
    (leaf) => !haveSameValue(oldLeaves.get(leaf.path), leaf),
  );
  const removed = [...oldLeaves.keys()].filter((path) => !newLeaves.has(path));
  const paths = [...leaves.map(({ path }) => path), ...removed];
  const losses = new Map<string, Issue>();
  const compare = (previous: Node, current: Node): void => {
    const loss = !faultOf(previous) && (faultOf(current) ?? emptied(previous, current));
    if (loss) losses.set(loss.message, loss);
    if (!current.isLeaf && isReshaped(previous, current)) paths.push(current.path);
    current.children?.forEach(
      (child, key) => previous.children?.has(key) && compare(previous.children.get(key)!, child),
    );
  };
  compare(before, after);
  const advice = leaves.flatMap(
    (leaf) => secretFallbackAdvice(oldLeaves.get(leaf.path), leaf) ?? [],
  );
  return { leaves, paths, losses: [...losses.values()], advice };
}

function secretFallbackAdvice(previous: Node | undefined, current: Node): Problem | undefined {
  const formerSource =
    current.declared.sensitive && isWritten(current) && previous && keeperOf(previous);
  if (!formerSource) return undefined;
  const text = `${formerSource} gives this secret no more, so the config's value or the default counts`;
  const fix = 'put it back; with no value to fall back on, such a reload is refused';
  return { code: 'advice', path: current.path, text, fix };
}

/**
 * Whether a branch or section has changed in a way that none of its leaves shows. Either its items
 * are in a new order, or it has no leaves at all and its keys or its state have changed.
 */
function isReshaped(previous: Node, current: Node): boolean {
  const [oldKeys, newKeys] = [
    [...(previous.children?.keys() ?? [])],
    [...(current.children?.keys() ?? [])],
  ];
  const keptKeys = newKeys.filter((key) => previous.children?.has(key));
  const isReordered = oldKeys
    .filter((key) => current.children?.has(key))
    .some((key, index) => key !== keptKeys[index]);
  if (isReordered && current.declared.item) return true;
  const differs =
    !previous.children !== !current.children ||
    oldKeys.length + newKeys.length > 2 * keptKeys.length ||
    !faultOf(previous) !== !faultOf(current);
  return differs && previous.leaves().size + current.leaves().size === 0;
}

function haveSameValue(previous: Node | undefined, current: Node): boolean {
  if (!previous) return false;
  const [before, after] = [previous.choice, current.choice];
  const sameInput = before.unchecked !== undefined && equal(before.unchecked, after.unchecked);
  const isEqual =
    equal(before.value, after.value, sameInput) && sameOrder(before.value, after.value);
  return isEqual && !before.deferred === !after.deferred;
}

/** Why `current` cannot follow `previous`, if it is a secret of which a source has left nothing. */
function emptied(previous: Node, current: Node): Issue | undefined {
  const source = current.choice.winners[0]?.input.reference?.source ?? 'env';
  const hadValue = !isAbsent(previous.value) && !isBlank(previous.value);
  if (!current.declared.sensitive || source === 'env' || !hadValue || !isBlank(current.value))
    return undefined;
  const text = `what source '${source}' gives for it is empty now, and had a value`;
  return toIssue({ code: 'unreadable_reference', path: current.path, text });
}

/** The source or the folder that has given a leaf's value, if one has. */
function keeperOf({ choice }: Node): string | undefined {
  const { winners, reference = winners[0]?.input.reference, isConfigured } = choice;
  if (winners[0]?.input.variable?.file) return 'secrets_dir';
  const isFetched = reference && reference.source !== 'env' && isConfigured;
  return isFetched ? `source '${reference.source}'` : undefined;
}

/** Whether a leaf's value is written in the config, or is its default. */
function isWritten({ choice: { winners, reference, isConfigured } }: Node): boolean {
  return winners.length > 0 && !winners[0]!.input.isOutside && !(reference && isConfigured);
}
