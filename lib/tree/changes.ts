import type { Issue } from '../issues/issue';
import type { Problem } from '../issues/problem';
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
  const [old, now] = [before.leaves(), after.leaves()];
  const leaves = [...now.values()].filter((leaf) => !old.get(leaf.path)?.hasValueOf(leaf));
  const removed = [...old.keys()].filter((path) => !now.has(path));
  const paths = [...leaves.map(({ path }) => path), ...removed];
  const losses = new Map<string, Issue>();
  const compare = (was: Node, is: Node): void => {
    const loss = !was.fault() && (is.fault() ?? is.emptied(was));
    if (loss) losses.set(loss.message, loss);
    if (!is.isLeaf && isReshaped(was, is)) paths.push(is.path);
    is.children?.forEach(
      (child, key) => was.children?.has(key) && compare(was.children.get(key)!, child),
    );
  };
  compare(before, after);
  const advice = leaves.flatMap((leaf) => fallenBack(old.get(leaf.path), leaf) ?? []);
  return { leaves, paths, losses: [...losses.values()], advice };
}

function fallenBack(was: Node | undefined, is: Node): Problem | undefined {
  const keeper = is.declared.sensitive && is.isWritten() && was?.keeper();
  if (!keeper) return undefined;
  const text = `${keeper} gives this secret no more, so the config's value or the default counts`;
  const fix = 'put it back; with no value to fall back on, such a reload is refused';
  return { code: 'advice', path: is.path, text, fix };
}

/**
 * Whether a branch or section has changed in a way that none of its leaves shows. Either its items
 * are in a new order, or it has no leaves at all and its keys or its state have changed.
 */
function isReshaped(was: Node, is: Node): boolean {
  const [old, now] = [[...(was.children?.keys() ?? [])], [...(is.children?.keys() ?? [])]];
  const kept = now.filter((key) => was.children?.has(key));
  const isMoved = old.filter((key) => is.children?.has(key)).some((key, at) => key !== kept[at]);
  if (isMoved && is.declared.item) return true;
  const differs =
    !was.children !== !is.children ||
    old.length + now.length > 2 * kept.length ||
    !was.fault() !== !is.fault();
  return differs && was.leaves().size + is.leaves().size === 0;
}
