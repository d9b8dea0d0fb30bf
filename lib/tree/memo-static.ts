/*
 * Lets the compiler recall the structure that a branch came from. A memo is an empty type that is
 * known by its name, so it never decides what is assignable. That name is not exported, so a
 * user's emitted declarations hold `{}` in its place, and no copy of the structure.
 */
type From<Branch, Call> = Record<never, [Branch, Call]>;

export type Memo<Branch, Call> = Branch extends unknown ? From<Branch, Call> : never;

export type NoMemo = Record<never, never>;

/** Both are `unknown` if there is no memo. */
export type Recalled<Kept> =
  Kept extends From<infer Branch, infer Call>
    ? { branch: Branch; call: Call }
    : { branch: unknown; call: unknown };
