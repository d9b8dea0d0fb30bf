import type { CustomTypes } from '../isa/custom';
import type { CustomOf, Valid } from './structure-static';

/**
 * Keeps the static types of a structure that is declared apart from `load`, and checks it at
 * compile time. If it uses custom types, pass the same `types` here as to `load`.
 */
export function defineStructure<
  const Structure extends object,
  Types extends CustomTypes,
  Own extends string = never,
>(
  structure: Valid<Structure, CustomOf<Types, Own, false>>,
  options?: { types?: Types & Record<Own, unknown> },
): Structure;
export function defineStructure(structure: unknown): unknown {
  return structure;
}
