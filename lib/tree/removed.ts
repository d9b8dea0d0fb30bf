const RECENT = 100;

/**
 * The views of items that reloads have removed. If an item comes back, its old view is updated
 * again. The most recent views are held strongly. Older views are held weakly, so they last only
 * while the user holds them.
 */
export class Removed<Item extends { isUsed(): boolean }> {
  readonly #recent = new Map<string, Item>();
  readonly #older = new Map<string, WeakRef<Item>>();

  add(key: string, item: Item): void {
    this.#recent.set(key, item);
    if (this.#recent.size <= RECENT) return;
    const [oldKey, old] = this.#recent.entries().next().value!;
    this.#recent.delete(oldKey);
    // A WeakRef keeps its target alive until the current turn of the event loop ends, so limit how
    // many unused items get one.
    const isWorthIt = old.isUsed() || this.#older.size < RECENT;
    if (isWorthIt && typeof WeakRef === 'function') this.#older.set(oldKey, new WeakRef(old));
  }

  /** Removes and returns the items that have come back. Also forgets garbage-collected items. */
  takeBack(isBack: (key: string) => boolean): [string, Item][] {
    const back = [...this.#recent].filter(([key]) => isBack(key));
    for (const [key] of back) this.#recent.delete(key);
    for (const [key, held] of this.#older) {
      const item = held.deref();
      if (item && isBack(key)) back.push([key, item]);
      if (!item || isBack(key)) this.#older.delete(key);
    }
    return back;
  }
}
