import type { IsEqual } from 'type-fest' with { 'resolution-mode': 'import' };

/** `exactly<string>()(value)` compiles only if `value` is a `string`: no wider and no narrower. */
export declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...verdict: IsEqual<Actual, Expected> extends true ? [] : [theTypesDiffer: never]
) => void;
