const RECENT = 100;

/**
 * The items that reloads have removed, in case they come back. The latest are kept. Older ones are
 * followed for as long as anyone holds them.
 */
export class Removed<Item extends { isUsed(): boolean }> {
  readonly #recent = new Map<string, Item>();
  readonly #older = new Map<string, WeakRef<Item>>();

  add(key: string, item: Item): void {
    this.#recent.set(key, item);
    if (this.#recent.size <= RECENT) return;
    const [oldKey, old] = this.#recent.entries().next().value!;
    this.#recent.delete(oldKey);
    // Even a weak reference lasts until the event loop turns, so not every item can have one.
    const isWorthIt = old.isUsed() || this.#older.size < RECENT;
    if (isWorthIt && typeof WeakRef === 'function') this.#older.set(oldKey, new WeakRef(old));
  }

  /** Gives up those that are back, and forgets those that nobody holds. */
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
