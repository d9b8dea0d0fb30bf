import { equal, sameOrder } from '../data/equal';
import type { Issue } from '../issues/issue';
import { emptiedSecret } from './emptied';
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
   * Each sensitive leaf of the old tree that has changed, with the new leaf unless it was removed.
   */
  secrets: [previous: Node, current: Node | undefined][];
}

/** Walks the trees side by side. An index of their leaves would take as much memory as a tree. */
export function changesBetween(before: Node, after: Node): Changes {
  const leaves: Node[] = [];
  const reshaped: string[] = [];
  const losses = new Map<string, Issue>();
  const secrets: Changes['secrets'] = [];
  visitPairs(after, before, (current, previous) => {
    if (current.isLeaf && !(previous?.isLeaf && haveSameValue(previous, current))) {
      leaves.push(current);
      if (previous?.isLeaf && previous.declared.sensitive) secrets.push([previous, current]);
    }
    if (!previous) return;
    const loss = !faultOf(previous) && (faultOf(current) ?? emptiedSecret(previous, current));
    if (loss) losses.set(loss.message, loss);
    if (!current.isLeaf && isReshaped(previous, current)) reshaped.push(current.path);
  });
  const removed: string[] = [];
  visitPairs(before, after, (previous, current) => {
    if (!previous.isLeaf || current?.isLeaf) return;
    removed.push(previous.path);
    if (previous.declared.sensitive) secrets.push([previous, undefined]);
  });
  const paths = leaves.map(({ path }) => path).concat(removed, reshaped);
  return { leaves, paths, losses: [...losses.values()], secrets };
}

/** Visits each node of a tree in declared order, with the node at the same path of another tree. */
function visitPairs(
  node: Node,
  other: Node | undefined,
  action: (node: Node, other: Node | undefined) => void,
): void {
  action(node, other);
  node.children?.forEach((child, key) => visitPairs(child, other?.children?.get(key), action));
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
  return differs && !hasLeaves(previous) && !hasLeaves(current);
}

function hasLeaves({ isLeaf, children }: Node): boolean {
  return isLeaf || [...(children?.values() ?? [])].some(hasLeaves);
}

function haveSameValue(previous: Node, current: Node): boolean {
  const [before, after] = [previous.choice, current.choice];
  const sameInput = before.unchecked !== undefined && equal(before.unchecked, after.unchecked);
  const isEqual =
    equal(before.value, after.value, sameInput) && sameOrder(before.value, after.value);
  return isEqual && !before.deferred === !after.deferred;
}
