/*
 * This file decides precedence. To add a sort of input, write a provider for it, and give it a line
 * in `PRECEDENCE` and one in `providersOf`.
 */
import type { Files } from '../inputs/files';
import type { Layer } from '../inputs/input';
import { CONFIG_PRECEDENCE, NO_CANDIDATES, type Candidate } from '../layers/candidate';
import type { Position } from '../structure/position';
import { documentProvider } from './documents';
import { FlagProvider, type FlagInputs } from './flags';
import type { Provider } from './provider';
import { VariableProvider, type VariableInputs } from './variables';

/**
 * The higher number wins. The gaps leave room within a provider: each further layer, dotenv file or
 * secrets folder has one less than the one above it.
 */
export const PRECEDENCE = {
  overrides: 3_000_000,
  flags: 2_000_000,
  variables: 1_000_000,
  // A field's own variable beats the field in its section's JSON, as in `--db='{"host":"a"}'`.
  dataOfSection: 900_000,
  config: CONFIG_PRECEDENCE,
  default: -1_000_000,
};

/** What a load was given. */
export interface Given extends FlagInputs, VariableInputs {
  /** In both lists the winner comes first. */
  overrides: readonly Layer[];
  layers: readonly Layer[];
  /** Reads files for this load. `watch` sees the files that are read through it. */
  files: Files;
  /**
   * Whether the load has a prefix, a separator, an `env` key, a dotenv file or a secrets folder.
   */
  bindsVariables: boolean;
}

/** A provider for each sort of input that the load was given. */
export function providersOf(given: Given): Provider[] {
  const { overrides, setFlags, bindsVariables, layers } = given;
  const providers = [
    overrides.length > 0 && documentProvider(overrides, 'override', PRECEDENCE.overrides),
    setFlags !== undefined && new FlagProvider(given, PRECEDENCE.flags),
    bindsVariables && new VariableProvider(given, PRECEDENCE.variables),
    documentProvider(layers, 'config', PRECEDENCE.config),
  ];
  return providers.filter((provider) => provider !== false);
}

/**
 * All candidates for a setting, the winner first. `inherited` are those that its branch hands down.
 */
export function candidatesAt(
  position: Position,
  inherited: readonly Candidate[],
  providers: readonly Provider[],
): readonly Candidate[] {
  let candidates = NO_CANDIDATES;
  for (const provider of providers) {
    const more = provider.candidatesFor(position);
    if (more.length > 0) candidates = candidates.concat(more);
  }
  if (candidates.length === 0) return inherited;
  return inOrder(candidates.concat(inherited));
}

/** Sorts a list in place. Candidates of equal precedence keep their order. */
export function inOrder(candidates: Candidate[]): Candidate[] {
  return candidates.sort((a, b) => b.input.precedence - a.input.precedence);
}
