const MAX_RECENT = 100;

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
    if (this.#recent.size <= MAX_RECENT) return;
    const [oldestKey, oldest] = this.#recent.entries().next().value!;
    this.#recent.delete(oldestKey);
    // A WeakRef keeps its target alive until the current turn of the event loop ends, so limit how
    // many unused items get one.
    const shouldTrack = oldest.isUsed() || this.#older.size < MAX_RECENT;
    if (shouldTrack && typeof WeakRef === 'function')
      this.#older.set(oldestKey, new WeakRef(oldest));
  }

  /** Removes and returns the items that have come back. Also forgets garbage-collected items. */
  takeBack(isBack: (key: string) => boolean): [string, Item][] {
    const returned = [...this.#recent].filter(([key]) => isBack(key));
    for (const [key] of returned) this.#recent.delete(key);
    for (const [key, weakRef] of this.#older) {
      const item = weakRef.deref();
      if (item && isBack(key)) returned.push([key, item]);
      if (!item || isBack(key)) this.#older.delete(key);
    }
    return returned;
  }
}
