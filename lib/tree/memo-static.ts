/*
 * Lets the compiler recover the structure that a branch came from. A memo is an empty object type,
 * so it never affects assignability, but the compiler remembers the type arguments of its alias.
 * That alias is not exported, so a user's generated declarations contain `{}` instead of a copy of
 * the structure.
 */
type From<Branch, Call> = Record<never, [Branch, Call]>;

export type Memo<Branch, Call> = Branch extends unknown ? From<Branch, Call> : never;

export type NoMemo = Record<never, never>;

/** The branch and the call that a memo records. Both are `unknown` if there is no memo. */
export type Recalled<Kept> =
  Kept extends From<infer Branch, infer Call>
    ? { branch: Branch; call: Call }
    : { branch: unknown; call: unknown };
