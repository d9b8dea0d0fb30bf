import type { Layer } from '../inputs/input';
import { NO_CANDIDATES, type Kind } from '../layers/candidate';
import { rootCandidates } from '../layers/merge';
import type { Provider } from './provider';

/**
 * Provides config layers or overrides. Each is a candidate for the root, which hands its keys down.
 */
export function documentProvider(
  layers: readonly Layer[],
  kind: Kind,
  precedence: number,
): Provider {
  return {
    candidatesFor: ({ parent }) =>
      parent ? NO_CANDIDATES : rootCandidates(layers, kind, precedence),
  };
}
