import { wrongCall } from '../inputs/options';
import { toError } from '../issues/wording';
import type { UntypedConfig } from './config-static';

/**
 * Gives `registered` its types. Add to it from your own code:
 *
 * ```ts
 * declare module 'config-structured' {
 *   interface Registry { default: typeof config }
 * }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Registry {}

const branches = new Map<string, object>();

export function register(name: unknown, branch: object): object {
  if (typeof name !== 'string' || name === '')
    throw toError(wrongCall('__register_as needs a name'));
  branches.set(name, branch);
  return branch;
}

/**
 * Returns the branch that was registered with `__register_as(name)`, or `undefined` if there is
 * none. Without a name, returns the branch that was registered with `__register_default()`.
 */
export function registered<Name extends string = 'default'>(
  name?: Name,
): (Name extends keyof Registry ? Registry[Name] : UntypedConfig) | undefined;
export function registered(name = 'default'): unknown {
  return branches.get(name);
}
