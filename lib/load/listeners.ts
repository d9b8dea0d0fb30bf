import type { Running } from './running';

/** Hears of a reload that has taken effect, with the paths that it changed. It must not throw. */
export type Listener = (paths: readonly string[]) => void;

const listeners = /* @__PURE__ */ new WeakMap<Running, Set<Listener>>();

/** Returns the function that stops listening. */
export function onReload(running: Running, listener: Listener): () => void {
  const all = listeners.get(running) ?? new Set();
  listeners.set(running, all.add(listener));
  return () => void all.delete(listener);
}

export function notifyListeners(running: Running, paths: readonly string[]): void {
  // A listener that is added meanwhile has not seen the values from before this reload.
  for (const listener of [...(listeners.get(running) ?? [])]) listener(paths);
}
