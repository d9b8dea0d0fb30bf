/* Points the objects that users hold at a new tree, after a reload or an override. */
import { candidateOf, placeOf } from '../layers/candidate';
import { rootChoice, type Choice } from '../resolve/choice';
import type { LeafHooks } from './hooks';
import { Node } from './node';
import { BranchView, kindOf } from './proxy';
import { Removed } from './removed';
import { itemId, SectionView, type ItemView, type View } from './views';

const removedItems = /* @__PURE__ */ new WeakMap<SectionView, Removed<ItemView>>();

/** Points a view at a node, and each view below it at the matching node. */
export function show(view: View, node: Node): void {
  view.pointAt(node);
  if (view instanceof BranchView) showChildren(view, node);
  else if (view instanceof SectionView) showItems(view, node);
}

function showChildren(branch: BranchView, node: Node): void {
  for (const [key, view] of branch.childViews()) {
    const previous = view.current();
    const child = node.children?.get(key);
    const isSameKind = child && kindOf(child) === kindOf(previous);
    show(view, isSameKind ? child : node.blank(previous.declared, previous.path));
  }
}

/** An item that the new node no longer has keeps its last values. */
function showItems(section: SectionView, node: Node): void {
  const items = itemsOf(node);
  const removed = removedItems.get(section) ?? new Removed<ItemView>();
  for (const [id, view] of removed.takeBack((id) => items.has(id))) section.items.set(id, view);
  for (const [id, view] of section.items) {
    const item = items.get(id);
    show(view, item ?? detached(view.current()));
    if (item) continue;
    section.items.delete(id);
    removed.add(id, view);
    removedItems.set(section, removed);
  }
}

/**
 * The items of a section by `itemId`. An optional section is treated as having one item: itself.
 */
function itemsOf(node: Node): Map<string, Node> {
  const keyed: [string, Node][] = node.declared.item ? [...(node.children ?? [])] : [['', node]];
  const items = keyed.filter(([, item]) => item.choice.children);
  return new Map(items.map(([key, item]) => [itemId(key, item), item]));
}

/** A copy of a removed item that keeps neither its tree nor the inputs alive. */
function detached(item: Node): Node {
  const hooks = new Map<string, LeafHooks>();
  const copy = (node: Node): Choice => {
    const { declared, path, winners, isConfigured, reference, deferred } = node.choice;
    const origins = winners.slice(0, 1).map((winner) => {
      const { kind, precedence, reference } = winner.input;
      return candidateOf(undefined, { kind, precedence, reference, place: placeOf(winner) });
    });
    // Text that was cut out of a file keeps all of that file in memory.
    const value: unknown =
      typeof node.value === 'string' ? JSON.parse(JSON.stringify(node.value)) : node.value;
    const children =
      node.children && new Map(Array.from(node.children, ([key, child]) => [key, copy(child)]));
    if (node.hooks) hooks.set(path, node.hooks);
    return {
      ...rootChoice(declared, path),
      winners: origins,
      isConfigured,
      reference,
      deferred,
      value,
      children,
    };
  };
  return new Node(copy(item), { hooks, masksUnasked: item.options.masksUnasked });
}
