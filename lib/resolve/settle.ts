import { check, Mismatch } from '../isa/check';
import { isAbsent } from '../isa/scalars';
import { ConfigError } from '../issues/issue';
import type { Problem } from '../issues/problem';
import type { Report } from '../issues/report';
import { describeReference } from '../issues/wording';
import { placeWithin } from '../layers/merge';
import type { Choice } from './choice';
import { variableOf } from './environment';

/** Checks a choice against its leaf's type. Gives the value, or reports why there is none. */
export function settle(choice: Choice, prefix: string | undefined, report: Report): unknown {
  const { leaf, value, fetch } = choice;
  if (!leaf.type) return undefined;
  if (fetch?.failure) return reportThrown(choice, fetch.failure.thrown, report);
  try {
    const result = check(leaf.type, value);
    if (!(result instanceof Mismatch)) return result;
    return report.add(isAbsent(value) ? missing(choice, prefix) : mismatch(choice, result));
  } catch (thrown) {
    if (!breaksLimit(thrown)) throw thrown;
    return reportThrown(choice, thrown, report);
  }
}

function breaksLimit(thrown: unknown): thrown is ConfigError {
  return thrown instanceof ConfigError && thrown.issues[0]?.code === 'limit_exceeded';
}

function reportThrown(
  { leaf: { path, sensitive }, entries, reference }: Choice,
  thrown: unknown,
  report: Report,
): void {
  const place = placeWithin(entries, []);
  if (breaksLimit(thrown))
    report.fail({ code: 'limit_exceeded', path, place, text: thrown.message });
  else
    report.add({
      code: 'unreadable_reference',
      path,
      place,
      sensitive,
      reference: reference!,
      thrown,
    });
}

function missing({ leaf, entries, value, reference }: Choice, prefix: string | undefined): Problem {
  const variable = variableOf(leaf, prefix);
  const unset = reference ? `, as ${describeReference(reference)} is not set` : '';
  return {
    code: 'missing_value',
    path: leaf.path,
    place: value === null ? placeWithin(entries, []) : undefined,
    text: `no value for type '${leaf.isa}'${unset}`,
    fix: `set it in the config${variable ? ` or through ${variable}` : ''}`,
  };
}

function mismatch(
  { leaf, entries, reference, fetch }: Choice,
  { found, at, expected, verdict }: Mismatch,
): Problem {
  return {
    code: 'type_mismatch',
    path: leaf.path,
    place: placeWithin(entries, fetch ? [] : at),
    isa: leaf.isa,
    sensitive: leaf.sensitive,
    found,
    at,
    verdict,
    reference: fetch && reference,
    fix: expected && `expected ${expected}`,
  };
}
