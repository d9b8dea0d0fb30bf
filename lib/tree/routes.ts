/* Reads from the record of one load by which route a value has reached its leaf. */
import { append, isBlank, Template } from '../data/value';
import type { Place } from '../issues/problem';
import { placeOf, type Candidate, type Input } from '../layers/candidate';
import { isEmpty } from '../references/answer';
import type { Owner } from '../references/scope';
import { keyOfAnswer, type Fetcher } from '../references/sources';
import type { Step } from '../references/steps';
import type { Choice } from '../resolve/choice';

/** A variable or a ref that a reference or a `${…}` has asked for. */
export interface Lookup {
  /** What messages call the input that answered. */
  name: string;
  /** The higher one wins. It is `NO_ANSWER` if there was no value. */
  precedence: number;
  /** Whether the answer came from a source or a secrets folder. */
  isKept: boolean;
}

export interface Route {
  winner: Candidate;
  /** The input in which the value, or the reference to it, is written. */
  input: Input;
  /** If that is a config layer, a name for it that stays the same from load to load. */
  layer: string | undefined;
  /** By a name that stays the same from load to load. */
  lookups: ReadonlyMap<string, Lookup>;
}

export const NO_ANSWER = -Infinity;

export class Routes {
  /** The names of the config layers, the winner first. */
  readonly layers: readonly string[];
  readonly #layerNames = new Map<Input['placeOf'], string>();
  /** By the setting that took them, or by the name of the dotenv variable that did. */
  readonly #steps = new Map<Owner | string, Step[]>();

  constructor(
    root: Choice,
    private readonly fetcher: Fetcher,
  ) {
    // Only files come and go, so any other layer is known by its number.
    let others = 0;
    for (const candidate of root.candidates) {
      const { kind, name } = placeOf(candidate);
      this.#layerNames.set(
        candidate.input.placeOf,
        kind === 'file' ? `file ${name}` : `${others++}`,
      );
    }
    this.layers = [...this.#layerNames.values()];
    for (const step of root.steps ?? []) {
      const { owner, receiver } = step.scope;
      if (receiver) append(this.#steps, owner.declared ? owner : owner.path, step);
    }
  }

  /** The route of one of a leaf's winners. */
  routeOf(leaf: Choice, winner: Candidate): Route {
    const { original: input = winner.input, isOutside } = winner.input;
    const owners = new Set<Owner | string>([leaf]);
    // A branch above the leaf has asked for such data.
    if (isOutside && winner.input.original)
      for (let branch = leaf.parent; branch; branch = branch.parent) owners.add(branch);
    const layer = input.placeOf && this.#layerNames.get(input.placeOf);
    return { winner, input, layer, lookups: this.#lookupsOf(owners) };
  }

  #lookupsOf(owners: Set<Owner | string>): Map<string, Lookup> {
    const lookups = new Map<string, Lookup>();
    // The loop also reaches the dotenv variables that it adds.
    for (const owner of owners) {
      for (const step of this.#steps.get(owner) ?? []) {
        if (step.kind === 'variable' && step.variable.value instanceof Template)
          owners.add(step.variable.value.name);
        const entry = this.#lookupOf(step);
        if (entry) lookups.set(...entry);
      }
    }
    return lookups;
  }

  #lookupOf(step: Step): [string, Lookup] | undefined {
    if (step.kind === 'unset')
      return [step.name, { name: step.name, precedence: NO_ANSWER, isKept: false }];
    if (step.kind === 'variable' && !step.isOwn) {
      const { name, value, place, setIndex, file } = step.variable;
      const precedence = isBlank(value) ? NO_ANSWER : -setIndex;
      return [name, { name: nameOf(place), precedence, isKept: file !== undefined }];
    }
    if (step.kind !== 'reference' || !step.fetched) return undefined;
    const key = keyOfAnswer(step.fetched);
    const value = this.fetcher.answers.get(key)?.value;
    const precedence = value === undefined || isEmpty(value) ? NO_ANSWER : 0;
    return [key, { name: `source '${step.fetched.source}'`, precedence, isKept: true }];
  }
}

/** What messages call the input at a place. */
export function nameOf({ kind, name, within }: Place): string {
  if (within) return `${name} in ${within}`;
  return name ?? (kind === 'default' ? 'the default' : 'the config');
}
