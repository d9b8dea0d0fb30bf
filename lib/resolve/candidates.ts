/* Gathers the candidates of one setting. */
import type { Place } from '../issues/problem';
import { candidateOf, isBound, type Candidate, type Input } from '../layers/candidate';
import { candidatesAt, PRECEDENCE } from '../providers/precedence';
import type { Choice } from './choice';
import type { Context } from './context';
import { isForOtherVariant } from './variant-rules';

const DEFAULT_PLACE: Place = { kind: 'default' };
const DEFAULT: Input = { kind: 'default', precedence: PRECEDENCE.default, place: DEFAULT_PLACE };

/** Records a setting's candidates. `inherited` are those that its branch hands down. */
export function collect(choice: Choice, inherited: readonly Candidate[], context: Context): void {
  const all = choice.isTrial ? inherited : candidatesAt(choice, inherited, context.providers);
  choice.candidates = all === inherited ? all : withoutExcluded(choice, all);
}

/** The candidates that may take part. The others go to `choice.excluded`. */
export function withoutExcluded(choice: Choice, all: readonly Candidate[]): readonly Candidate[] {
  const before = choice.excluded?.length;
  for (const candidate of all) {
    if (!candidate.verdict && isBound(candidate) && isForOtherVariant(choice, candidate))
      candidate.verdict = 'other variant';
    if (candidate.verdict) (choice.excluded ??= []).push(candidate);
  }
  return choice.excluded?.length === before ? all : all.filter(({ verdict }) => !verdict);
}

export function defaultOf({ declared }: Pick<Choice, 'declared'>): Candidate | undefined {
  const { definition, isBare } = declared;
  if (definition.default === undefined) return undefined;
  return candidateOf(definition.default, isBare ? { ...DEFAULT, isBare } : DEFAULT);
}
